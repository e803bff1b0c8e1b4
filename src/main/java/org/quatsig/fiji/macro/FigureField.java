package org.quatsig.fiji.macro;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.TextField;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.typing.TypedText;
import org.quatsig.fiji.internal.windows.Dialogs;
import org.quatsig.fiji.internal.windows.ImageChoice;

/** One option of a figure macro in its dialog. Its key and default decide the widget. */
final class FigureField {
  static final String OUTPUT = "output";

  private static final int PATH_COLUMNS = 40;
  private static final String NUMBER = "-?\\d*\\.?\\d+([eE][-+]?\\d+)?";

  final String key;
  private final String label;
  private final String usual;
  private final String[] choices;
  private String hint = "";
  private @Nullable ImageChoice images;
  private String text;
  private Runnable reader = () -> {};

  FigureField(String key, String label, String usual, String... choices) {
    this.key = key;
    this.label = label;
    this.usual = usual;
    this.choices = choices.clone();
    this.text = usual;
  }

  /** Lets an input be one of the open images, if there are any. */
  FigureField offering(@Nullable ImagePlus likeliest) {
    if (isFile() && !key.endsWith("table") && !ImageChoice.openImages().isEmpty()) {
      images = new ImageChoice(likeliest, true, "(none of the open images)");
    }
    return this;
  }

  /** Adds a remark beside the field. */
  FigureField hinting(String remark) {
    hint = remark;
    return this;
  }

  private boolean isFile() {
    return usual.isEmpty();
  }

  void addTo(GenericDialog dialog) {
    if (usual.matches("true|false")) {
      dialog.addCheckbox(label, Boolean.parseBoolean(text));
      Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
      reader = () -> text = String.valueOf(box.getState());
    } else if (choices.length > 0) {
      dialog.addChoice(label, choices, text);
      Choice choice = (Choice) dialog.getChoices().lastElement();
      reader = () -> text = choice.getSelectedItem();
    } else {
      TextField field = addTextField(dialog);
      reader = () -> text = field.getText().trim();
      if (!hint.isEmpty()) {
        Dialogs.addHint(dialog, field, hint);
      }
    }
  }

  private TextField addTextField(GenericDialog dialog) {
    if (images != null) {
      images.addTo(dialog, label);
      dialog.addFileField("or a file", text, PATH_COLUMNS);
    } else if (key.equals(OUTPUT)) {
      dialog.addDirectoryField(label, text, PATH_COLUMNS);
    } else if (isFile()) {
      dialog.addFileField(label, text, PATH_COLUMNS);
    } else {
      dialog.addStringField(label, text, 8);
    }
    return (TextField) dialog.getStringFields().lastElement();
  }

  /** Takes what the widgets hold now. */
  void read() {
    reader.run();
    if (images != null) {
      images.read();
    }
  }

  /** The option's text, or a refusal. A file that is named goes before an open image. */
  String value() {
    ImagePlus image = images == null || !text.isEmpty() ? null : images.image();
    Refusal.unless(
        !isFile() || text.isEmpty() || TypedText.file(text).isFile(),
        "%s: there is no file %s. Check the path.",
        label,
        text);
    Refusal.unless(
        !usual.matches(NUMBER) || text.isEmpty() || text.matches(NUMBER),
        "%s must be a number such as %s, not \"%s\".",
        label,
        usual,
        text);
    return image == null ? text : image.getTitle();
  }
}
