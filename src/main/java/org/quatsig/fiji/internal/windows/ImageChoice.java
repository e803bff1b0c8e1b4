package org.quatsig.fiji.internal.windows;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.Choice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;

/** A choice among the open images, by their place since titles may repeat. It outlives a dialog. */
public final class ImageChoice {
  private final List<@Nullable ImagePlus> images = new ArrayList<>(openImages());
  private final String none;
  private int chosen;
  private @Nullable Choice widget;

  /** If the image is {@code optional} or none is open, the first entry is {@code none}. */
  public ImageChoice(@Nullable ImagePlus likeliest, boolean optional, String none) {
    this.none = none;
    if (optional || images.isEmpty()) {
      images.add(0, null);
    }
    chosen = Math.max(0, images.indexOf(likeliest));
  }

  /** The open images, in the order of opening. */
  public static List<ImagePlus> openImages() {
    int[] ids = WindowManager.getIDList();
    return Arrays.stream(ids == null ? new int[0] : ids)
        .mapToObj(WindowManager::getImage)
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }

  /** Adds a row to a dialog. */
  public void addTo(GenericDialog dialog, String label) {
    dialog.addChoice(label, images.stream().map(this::title).toArray(String[]::new), "");
    Choice choice = (Choice) dialog.getChoices().lastElement();
    choice.select(chosen);
    widget = choice;
  }

  /** Takes what the dialog holds now. */
  public void read() {
    chosen = widget == null ? chosen : widget.getSelectedIndex();
  }

  /** The image last read. Refuses one that has been closed since. */
  public @Nullable ImagePlus image() {
    ImagePlus image = images.get(chosen);
    Refusal.unless(
        image == null || image.getProcessor() != null,
        "\"%s\" has been closed. Choose another image.",
        title(image));
    return image;
  }

  /** Titles grow with each command, and a long one would push the dialog off the screen. */
  private String title(@Nullable ImagePlus image) {
    return image == null ? none : image.getTitle().replaceFirst("^(.{24}).{4,}(.{33})$", "$1...$2");
  }
}
