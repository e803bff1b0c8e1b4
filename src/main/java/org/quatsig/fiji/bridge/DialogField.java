package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.TextField;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;

/** One option in a dialog: what the user has entered, which outlives the dialog's widgets. */
final class DialogField {
  private static final int PATH_COLUMNS = 36;

  private final Option option;
  private final String preference;
  private final String usual;

  /** The images on offer, chosen by their place since titles may repeat. Null is "(none)". */
  private final List<@Nullable ImagePlus> images = new ArrayList<>();

  private String text;
  private int chosenImage;
  private Runnable reader = () -> {};

  /** Starts from the value last used, or else from the one in {@code defaults}. */
  DialogField(Option option, QuatSigCommand defaults) {
    this.option = option;
    this.preference = "quatsig." + defaults.getClass().getSimpleName() + "." + option.key();
    this.usual = Option.text(option.get(defaults));
    this.text = usual;
    if (option.type() == ImagePlus.class) {
      offerImages();
    } else {
      recall();
    }
  }

  private void recall() {
    text = Prefs.get(preference, usual);
    try {
      value();
    } catch (Refusal outdated) {
      text = usual;
    }
  }

  /** Chooses the likeliest: the active image or, for a second input, the newest of its size. */
  private void offerImages() {
    ImagePlus active = WindowManager.getCurrentImage();
    int[] ids = WindowManager.getIDList();
    if (!option.parameter().required() || ids == null) {
      images.add(null);
    }
    boolean wanted = option.parameter().required() || option.hasStyle("expected");
    for (int id : ids == null ? new int[0] : ids) {
      ImagePlus image = WindowManager.getImage(id);
      if (option.takesActiveImage() ? image.equals(active) : wanted && isPartner(image, active)) {
        chosenImage = images.size();
      }
      images.add(image);
    }
  }

  private static boolean isPartner(ImagePlus image, @Nullable ImagePlus active) {
    return active != null
        && !image.equals(active)
        && image.getWidth() == active.getWidth()
        && image.getHeight() == active.getHeight();
  }

  /** Whether the field can stay behind "More options": it is advanced and has its default. */
  boolean mayHide() {
    return option.hasStyle("advanced") && text.equals(usual);
  }

  void addTo(GenericDialog dialog) {
    String label = option.parameter().label();
    if (option.type() == boolean.class) {
      dialog.addCheckbox(label, Boolean.parseBoolean(text));
      Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
      reader = () -> text = String.valueOf(box.getState());
    } else if (option.type().isEnum()) {
      dialog.addChoice(label, option.choices().toArray(new String[0]), text);
      Choice choice = (Choice) dialog.getChoices().lastElement();
      reader = () -> text = choice.getSelectedItem();
    } else if (option.type() == ImagePlus.class) {
      dialog.addChoice(label, images.stream().map(DialogField::title).toArray(String[]::new), "");
      Choice choice = (Choice) dialog.getChoices().lastElement();
      choice.select(chosenImage);
      reader = () -> chosenImage = choice.getSelectedIndex();
    } else {
      TextField field = addTextField(dialog, label);
      reader = () -> text = field.getText();
    }
  }

  /** Titles grow with each command, and a long one would push the dialog off the screen. */
  private static String title(@Nullable ImagePlus image) {
    String title = image == null ? Option.NO_IMAGE : image.getTitle();
    return title.replaceFirst("^(.{24}).{4,}(.{33})$", "$1...$2");
  }

  private TextField addTextField(GenericDialog dialog, String label) {
    if (option.type() != File.class) {
      dialog.addStringField(label, text, option.type() == String.class ? 24 : 8);
    } else if (option.hasStyle("directory")) {
      dialog.addDirectoryField(label, text, PATH_COLUMNS);
    } else {
      dialog.addFileField(label, text, PATH_COLUMNS);
    }
    TextField field = (TextField) dialog.getStringFields().lastElement();
    if (option.hasStyle("save")) {
      // ImageJ's own Browse button can only choose a file that exists.
      Button browse = (Button) field.getParent().getComponent(1);
      Arrays.stream(browse.getActionListeners()).forEach(browse::removeActionListener);
      browse.addActionListener(event -> browseToSave(label, field));
    }
    return field;
  }

  private static void browseToSave(String label, TextField field) {
    File last = new File(field.getText());
    String folder = last.getParent() == null ? OpenDialog.getDefaultDirectory() : last.getParent();
    SaveDialog chooser = new SaveDialog(label, folder, last.getName(), null);
    if (chooser.getFileName() != null) {
      field.setText(new File(chooser.getDirectory(), chooser.getFileName()).getPath());
    }
  }

  /** Gives the command the entry last read, or refuses it. */
  void applyTo(QuatSigCommand command) {
    option.set(command, value());
    option.check(command);
  }

  /** Takes what the widget holds now. */
  void read() {
    reader.run();
  }

  private @Nullable Object value() {
    if (option.type() != ImagePlus.class) {
      return option.parse(text, Commands::openImage);
    }
    ImagePlus image = images.get(chosenImage);
    Refusal.unless(
        image == null || image.getProcessor() != null,
        "\"%s\" has been closed. Choose another image.",
        title(image));
    return image;
  }

  void remember() {
    // With the last file to save filled in, a hasty OK would overwrite it.
    if (option.type() != ImagePlus.class && !option.hasStyle("save")) {
      Prefs.set(preference, text);
    }
  }
}
