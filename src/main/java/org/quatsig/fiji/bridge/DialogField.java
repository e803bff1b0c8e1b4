package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.GenericDialog;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.TextField;
import java.io.File;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.internal.windows.Dialogs;
import org.quatsig.fiji.internal.windows.ImageChoice;

/** One option in a dialog: what the user has entered, which outlives the dialog's widgets. */
final class DialogField {
  private static final int PATH_COLUMNS = 36;
  private static final int LONGEST_HINT = 46;
  private static final Pattern ZERO = Pattern.compile("(?:^|[.;] )(0 [a-z].*?)(?:[.;,] |\\.?$)");

  private final Option option;
  private final String preference;
  private final String usual;

  private final @Nullable ImageChoice images;

  private String text;
  private Runnable reader = () -> {};

  /** Starts from the likeliest image, the value last used, or the one in {@code defaults}. */
  DialogField(Option option, QuatSigCommand defaults, @Nullable ImagePlus likeliest) {
    this.option = option;
    this.preference = "quatsig." + defaults.getClass().getSimpleName() + "." + option.key();
    this.usual = Option.text(option.get(defaults));
    this.text = usual;
    if (option.type() == ImagePlus.class) {
      images = new ImageChoice(likeliest, !option.parameter().required(), Option.NO_IMAGE);
    } else {
      images = null;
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

  /** Whether the field can stay behind "More options": it is advanced and has its default. */
  boolean mayHide() {
    return option.hasStyle("advanced") && text.equals(usual);
  }

  /** Whether the field stands beside the one before it, so that a long dialog fits the screen. */
  boolean sharesRow() {
    return option.hasStyle("beside");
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
    } else if (images != null) {
      images.addTo(dialog, label);
      reader = images::read;
    } else {
      TextField field = addTextField(dialog, label);
      reader = () -> text = field.getText();
      if (!meaningOfZero().isEmpty()) {
        Dialogs.addHint(dialog, field, meaningOfZero());
      }
    }
  }

  /** What the description says of a default of 0, unless the label says it already. */
  private String meaningOfZero() {
    Matcher clause = ZERO.matcher(option.parameter().description());
    if (!usual.equals("0") || option.parameter().label().contains("0 =") || !clause.find()) {
      return "";
    }
    return clause.group(1).length() > LONGEST_HINT ? "0 = automatic" : clause.group(1);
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
    return images == null ? option.parse(text, Commands::openImage) : images.image();
  }

  void remember() {
    // With the last file to save filled in, a hasty OK would overwrite it.
    if (images == null && !option.hasStyle("save") && !option.hasStyle("once")) {
      Prefs.set(preference, text);
    }
  }
}
