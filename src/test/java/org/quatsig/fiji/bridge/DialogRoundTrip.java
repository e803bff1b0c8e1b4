package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.HTMLDialog;
import ij.measure.ResultsTable;
import java.awt.Choice;
import java.awt.TextField;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import javax.swing.JEditorPane;
import org.quatsig.testing.MenuEntry;

/** Opens a command's dialog from the menu, presses OK, and replays the line that was recorded. */
final class DialogRoundTrip {
  private final MenuEntry entry;
  private final Class<? extends QuatSigCommand> type;
  private final QuatSigCommand wanted;
  private final List<ImagePlus> given;

  DialogRoundTrip(MenuEntry entry) throws IOException {
    this.entry = entry;
    this.type = entry.create().getClass();
    Path folder = Files.createTempDirectory(Path.of("").toAbsolutePath(), "my files");
    Trial trial = new Trial(entry, Map.of(), folder);
    this.wanted = trial.prepare(new Pictures(48, 64, Inputs.channels(trial), 1, 1)::make);
    this.given = Trial.inputs(wanted);
  }

  void check() throws IOException {
    given.forEach(ImagePlus::show);
    activateInput();
    Desktop.choose(entry);
    GenericDialog dialog = Desktop.awaitDialog(GenericDialog.class);
    assertEquals(entry.name(), dialog.getTitle());
    Desktop.photograph(dialog, entry.name());
    if (Desktop.button(dialog, "More options").isPresent()) {
      dialog = Desktop.moreOptions(dialog);
      Desktop.photograph(dialog, entry.name() + ", more options");
    }
    checkHelp(dialog);
    fillIn(dialog);
    if (type.isAnnotationPresent(LivePreview.class)) {
      DialogBehaviour.tickPreview(dialog);
      Desktop.await("a preview", () -> WindowManager.getImage("Preview of " + entry) != null);
    }
    Desktop.leave(dialog, "OK");
    Desktop.awaitEnd(entry.label());
    List<String> byHand = takeResults();
    assertFalse(byHand.isEmpty(), "no result");

    String line = Desktop.lastRecorded();
    assertTrue(line.startsWith("run(\"" + entry.label()), line);
    activateInput();
    IJ.redirectErrorMessages(); // a message box would wait for ever
    IJ.runMacro(line);
    assertEquals(byHand, takeResults(), line + "\n" + IJ.getErrorMessage());
  }

  private void activateInput() {
    Option.inputs(type).stream()
        .filter(Option::takesActiveImage)
        .forEach(input -> Desktop.activate((ImagePlus) input.get(wanted)));
  }

  private void checkHelp(GenericDialog dialog) {
    Desktop.press(Desktop.button(dialog, "Help").orElseThrow());
    HTMLDialog help = Desktop.awaitDialog(HTMLDialog.class);
    String page = Desktop.parts(help, JEditorPane.class).get(0).getText().replaceAll("\\s+", " ");
    assertTrue(page.contains("<h2> " + entry.name() + " </h2>"), page);
    Option.inputs(type).forEach(input -> assertTrue(page.contains(input.key()), input.key()));
    Desktop.photograph(help, entry.name() + ", help");
    Desktop.onEventThread(help::dispose);
  }

  private void fillIn(GenericDialog dialog) {
    Iterator<Choice> choices = Desktop.parts(dialog, Choice.class).iterator();
    Iterator<TextField> fields = Desktop.parts(dialog, TextField.class).iterator();
    for (Option option : Option.inputs(type)) {
      String text = Option.text(option.get(wanted));
      if (option.type() == ImagePlus.class || option.type().isEnum()) {
        Choice choice = choices.next();
        if (option.takesActiveImage() || option.key().equals("moving")) {
          assertEquals(text, choice.getSelectedItem(), "the first guess for " + option.key());
        }
        choice.select(text);
      } else if (option.type() != boolean.class) {
        TextField field = fields.next();
        if (option.type() == File.class) {
          field.setText(text);
        }
      }
    }
  }

  /** A summary of the images, numbers and files that the command made, which are then removed. */
  private List<String> takeResults() throws IOException {
    List<ImagePlus> made = Desktop.images().stream().filter(i -> !given.contains(i)).toList();
    List<String> summary = new ArrayList<>(made.stream().map(Pictures::fingerprint).toList());
    Desktop.close(made);
    summary.addAll(Pictures.rows(ResultsTable.getResultsTable()));
    ResultsTable.getResultsTable().reset();
    for (Option option : Option.inputs(type)) {
      if (option.hasStyle("save") && option.get(wanted) instanceof File file) {
        summary.add("file " + Arrays.hashCode(Files.readAllBytes(file.toPath())));
        Files.delete(file.toPath());
      }
    }
    return summary;
  }
}
