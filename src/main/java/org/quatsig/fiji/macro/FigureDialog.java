package org.quatsig.fiji.macro;

import ij.ImagePlus;
import ij.Prefs;
import ij.gui.GenericDialog;
import java.awt.Color;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.OptionText;
import org.quatsig.fiji.internal.windows.Dialogs;

/** Asks for a figure macro's options, and keeps the entries for when it has to ask again. */
final class FigureDialog {
  private static final int LINE_LENGTH = 76;

  private final String title;
  private final String preference;
  private final MacroHeader header;
  private final List<FigureField> fields = new ArrayList<>();
  private final List<FigureField> printing = new ArrayList<>();
  private boolean advanced;

  FigureDialog(String title, String name, String macro) {
    this.title = title;
    this.preference = "quatsig.figures." + name;
    this.header = new MacroHeader(macro);
    File home = new File(System.getProperty("user.home"), "QuatSig/" + name);
    List<ImagePlus> pair = Commands.likeliestPair();
    for (String key : header.keys()) {
      int place = key.matches("base|reference") ? 0 : key.matches("monitor|moving") ? 1 : 2;
      fields.add(
          key.equals(FigureField.OUTPUT)
              ? new FigureField(key, "Output folder", Prefs.get(preference, home.getPath()))
              : new FigureField(
                      key, sentence(key.replace('_', ' ')), header.usual(key), header.choices(key))
                  .offering(place < pair.size() ? pair.get(place) : null));
    }
    printing.add(new FigureField("dpi", "Resolution (dpi)", "96").hinting("300 or more for print"));
    printing.add(
        new FigureField("print_width", "Printed width (mm)", "0").hinting("0 is as on the screen"));
    printing.add(new FigureField("captions", "Captions in the pictures", "true"));
  }

  /** The options that the user enters, or null if they cancel. */
  @Nullable String ask(String complaint) {
    GenericDialog dialog = build(complaint);
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return null;
    }
    List<FigureField> shown = new ArrayList<>(fields);
    if (advanced) {
      shown.addAll(printing);
    }
    shown.forEach(FigureField::read);
    if (!dialog.wasOKed()) {
      advanced = true;
      return ask("");
    }
    try {
      return options(shown);
    } catch (Refusal refusal) {
      return ask(String.valueOf(refusal.getMessage()));
    }
  }

  private String options(List<FigureField> shown) {
    StringJoiner options = new StringJoiner(" ").setEmptyValue(" ");
    for (FigureField field : shown) {
      String value = field.value();
      if (!value.isEmpty()) {
        options.add(field.key + "=" + OptionText.quote(value));
        if (field.key.equals(FigureField.OUTPUT)) {
          Prefs.set(preference, value);
        }
      }
    }
    return options.toString();
  }

  private GenericDialog build(String complaint) {
    GenericDialog dialog = new GenericDialog(title);
    dialog.setInsets(0, 0, 0);
    dialog.addMessage(Dialogs.wrapped(header.introduction(), LINE_LENGTH));
    for (FigureField field : fields) {
      String description = header.description(field.key);
      // The longer dialog would not fit a small screen with them.
      if (!description.isEmpty() && !advanced) {
        dialog.setInsets(6, 0, 0);
        dialog.addMessage(
            Dialogs.wrapped(sentence(description), LINE_LENGTH), null, Color.DARK_GRAY);
        dialog.setInsets(0, 0, 2);
      }
      field.addTo(dialog);
    }
    if (advanced) {
      printing.forEach(field -> field.addTo(dialog));
    } else {
      dialog.enableYesNoCancel("OK", "More options");
    }
    Dialogs.complain(dialog, complaint);
    dialog.addHelp(help());
    return dialog;
  }

  private String help() {
    StringBuilder page = new StringBuilder("<html><body style='width: 480px'><h2>");
    page.append(title).append("</h2><p>");
    page.append(Dialogs.html(header.introduction() + " " + header.remarks())).append("</p><dl>");
    for (String key : header.keys()) {
      page.append("<dt><code>").append(key).append("</code></dt>");
      if (!header.description(key).isEmpty()) {
        page.append("<dd>").append(Dialogs.html(sentence(header.description(key)))).append("</dd>");
      }
    }
    return page.append("</dl></body></html>").toString();
  }

  private static String sentence(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
