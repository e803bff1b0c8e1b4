package org.quatsig.fiji.internal.viewer;

import ij.ImagePlus;
import ij.WindowManager;
import java.awt.Dimension;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.internal.scene.ViewedChannel;
import org.quatsig.fiji.plot.internal.drawing.Quantity;

/** A list of the open images, or of their channels. */
final class SecondImageChoice extends JComboBox<SecondImageChoice.Entry> {
  private final boolean optional;
  private final ToIntFunction<ImagePlus> offered;
  private String listed = "";

  /** One line. Two images may have one title, so it is no string. */
  static final class Entry {
    private final @Nullable ViewedChannel channel;
    private final String name;

    private Entry(@Nullable ViewedChannel channel, String name) {
      this.channel = channel;
      this.name = name;
    }

    /** Swing takes a text that starts with an HTML tag for markup; a space keeps it text. */
    @Override
    public String toString() {
      return " " + name;
    }
  }

  /** {@code offered} says how many of an image's channels are listed. */
  SecondImageChoice(boolean optional, ToIntFunction<ImagePlus> offered) {
    this.optional = optional;
    this.offered = offered;
    setMaximumRowCount(20);
  }

  /** Swing makes the open list as wide as this says. Results' titles differ at their ends. */
  @Override
  public Dimension getSize() {
    Dimension size = super.getSize();
    size.width = Math.max(size.width, getPreferredSize().width);
    return size;
  }

  @Nullable ViewedChannel chosen() {
    return getItemAt(getSelectedIndex()).channel;
  }

  void refresh(@Nullable ViewedChannel current) {
    List<Entry> entries = new ArrayList<>();
    if (optional) {
      entries.add(new Entry(null, "(none)"));
    }
    int selected = 0;
    StringBuilder ids = new StringBuilder();
    for (ImagePlus image : openImages(current)) {
      int channels = offered.applyAsInt(image);
      for (int c = 1; c <= channels; c++) {
        if (current != null && current.image.equals(image) && c <= current.channel) {
          selected = entries.size();
        }
        String name = Quantity.channelName(image, c);
        String part = channels == 1 ? "" : (name.isEmpty() ? "Channel " + c : name) + " of ";
        entries.add(new Entry(new ViewedChannel(image, c), part + image.getTitle()));
        ids.append(image.getID());
      }
    }
    if (!listed.equals(ids + " " + entries)) {
      listed = ids + " " + entries;
      setModel(new DefaultComboBoxModel<>(entries.toArray(new Entry[0])));
    }
    setSelectedIndex(selected);
    setToolTipText(entries.get(selected).toString());
  }

  /** The images that have a window, and the one chosen even if it has none. */
  private static Set<ImagePlus> openImages(@Nullable ViewedChannel current) {
    Set<ImagePlus> images = new LinkedHashSet<>();
    int[] ids = WindowManager.getIDList();
    for (int i = 0; ids != null && i < ids.length; i++) {
      ImagePlus image = WindowManager.getImage(ids[i]);
      if (image != null && image.getWindow() != null) {
        images.add(image);
      }
    }
    if (current != null) {
      images.add(current.image);
    }
    return images;
  }
}
