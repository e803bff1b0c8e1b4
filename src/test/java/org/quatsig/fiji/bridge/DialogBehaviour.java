package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.MessageDialog;
import ij.measure.ResultsTable;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.FileDialog;
import java.awt.Label;
import java.awt.TextField;
import java.awt.event.ItemEvent;
import java.awt.event.KeyEvent;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.function.Executable;
import org.quatsig.fiji.internal.windows.Tables;

/** What all dialogs share, tried on {@link ProbeCommand}. */
final class DialogBehaviour {
  private static final String LABEL = "Probe...";
  private static final String PREVIEW = "Preview of Probe";

  private DialogBehaviour() {}

  static Map<String, Executable> checks() {
    return new TreeMap<>(
        Map.of(
            "the preview follows the entries", DialogBehaviour::previewFollowsEntries,
            "a bad entry is asked for again", DialogBehaviour::badEntryIsAskedAgain,
            "a refused run is asked for again", DialogBehaviour::refusedRunIsAskedAgain,
            "another command does not stop the Recorder", DialogBehaviour::recorderIsPatient,
            "unlike numbers get tables of their own", DialogBehaviour::tablesAreNotMixed,
            "dialogs remember and macros do not", DialogBehaviour::onlyDialogsRemember,
            "Browse opens or saves", DialogBehaviour::browseOpensOrSaves,
            "Esc stops a command", DialogBehaviour::escapeStops,
            "no image is a message", DialogBehaviour::noImageIsAMessage));
  }

  @SuppressWarnings("unchecked") // ImageJ's table is a raw type
  private static void start() {
    Menus.getCommands()
        .put(LABEL, Bridge.class.getName() + "(\"" + ProbeCommand.class.getName() + "\")");
    IJ.doCommand(LABEL);
  }

  /** Opens the dialog as on first use, on a stack whose slice on view has the value 5. */
  private static GenericDialog open() {
    Option.inputs(ProbeCommand.class)
        .forEach(option -> Prefs.set("quatsig.ProbeCommand." + option.key(), null));
    ImagePlus stack = IJ.createImage("a stack.tif", "32-bit black", 60, 40, 3);
    stack.getStack().getProcessor(2).add(5);
    Desktop.activate(stack);
    stack.setSlice(2);
    start();
    return Desktop.awaitDialog(GenericDialog.class);
  }

  private static TextField field(GenericDialog dialog, int index) {
    return Desktop.parts(dialog, TextField.class).get(index);
  }

  private static void type(GenericDialog dialog, int index, String text) {
    Desktop.onEventThread(() -> field(dialog, index).setText(text));
  }

  static void tickPreview(GenericDialog dialog) {
    Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
    Desktop.onEventThread(
        () -> {
          box.setState(!box.getState());
          box.dispatchEvent(
              new ItemEvent(box, ItemEvent.ITEM_STATE_CHANGED, "Preview", ItemEvent.SELECTED));
        });
  }

  private static void awaitPreview(float value) {
    Desktop.await(
        "a preview of " + value,
        () -> {
          ImagePlus preview = WindowManager.getImage(PREVIEW);
          return preview != null && preview.getProcessor().getf(0) == value;
        });
  }

  private static void previewFollowsEntries() {
    GenericDialog dialog = open();
    tickPreview(dialog);
    awaitPreview(10);
    int window = WindowManager.getImage(PREVIEW).getID();
    type(dialog, 0, "13");
    type(dialog, 0, "3");
    awaitPreview(15);
    assertEquals(window, WindowManager.getImage(PREVIEW).getID(), "the window stays");
    tickPreview(dialog);
    Desktop.await("the preview to close", () -> WindowManager.getImage(PREVIEW) == null);
    tickPreview(dialog);
    GenericDialog longer = Desktop.moreOptions(dialog);
    type(longer, 0, "4");
    awaitPreview(20);
    Desktop.photograph(longer, "Probe");
    Desktop.leave(longer, "OK");
    Desktop.awaitEnd(LABEL);
    assertEquals(List.of("a stack.tif", "a stack-scaled"), List.of(WindowManager.getImageTitles()));
    assertEquals(20, Desktop.images().get(1).getProcessor().getf(0));
  }

  private static void badEntryIsAskedAgain() {
    GenericDialog first = open();
    type(first, 0, "abc");
    Desktop.leave(first, "OK");
    GenericDialog again = Desktop.awaitDialog(GenericDialog.class);
    assertEquals("abc", field(again, 0).getText());
    assertEquals(
        "factor must be a number such as 0.5, not \"abc\".",
        ((Label) again.getMessage()).getText());
    Desktop.photograph(again, "Probe, refused");
    String recorded = Desktop.lastRecorded();
    Desktop.leave(again, "Cancel");
    Desktop.awaitEnd(LABEL);
    assertEquals(1, Desktop.images().size());
    assertEquals(recorded, Desktop.lastRecorded());
  }

  private static void refusedRunIsAskedAgain() {
    String recorded = Desktop.lastRecorded();
    GenericDialog first = open();
    type(first, 0, "13");
    Desktop.leave(first, "OK");
    GenericDialog again = Desktop.awaitDialog(GenericDialog.class);
    assertEquals("factor cannot be 13.", ((Label) again.getMessage()).getText());
    assertEquals(recorded, Desktop.lastRecorded());
    type(again, 0, "12");
    Desktop.leave(again, "OK");
    Desktop.awaitEnd(LABEL);
    assertEquals(60, Desktop.images().get(1).getProcessor().getf(0));
  }

  private static void recorderIsPatient() {
    GenericDialog dialog = open();
    IJ.doCommand("Next Slice [>]");
    Desktop.await("the step", () -> Desktop.lastRecorded().contains("Next Slice"));
    Desktop.leave(dialog, "OK");
    Desktop.awaitEnd(LABEL);
    assertTrue(Desktop.lastRecorded().startsWith("run(\"Probe..."), Desktop.lastRecorded());
  }

  private static void tablesAreNotMixed() {
    ResultsTable results = ResultsTable.getResultsTable();
    Tables.addWhereItFits(column("a", 1), "A");
    Tables.addWhereItFits(column("b", 1), "B");
    Tables.addWhereItFits(column("a", 2), "A");
    Tables.addWhereItFits(column("b", 1), "B");
    Tables.addWhereItFits(column("b", 800), "B");
    assertEquals(List.of("a"), List.of(results.getHeadings()));
    assertEquals(3, results.size());
    assertEquals(2, ResultsTable.getResultsTable("B").size());
    assertEquals(800, ResultsTable.getResultsTable("B (2)").size());
  }

  private static ResultsTable column(String heading, int rows) {
    ResultsTable table = new ResultsTable();
    table.setValues(heading, new double[rows]);
    return table;
  }

  private static void onlyDialogsRemember() {
    GenericDialog first = Desktop.moreOptions(open());
    type(first, 0, "7");
    type(first, 2, "out.sgy");
    type(first, 3, "9");
    Desktop.leave(first, "OK");
    Desktop.awaitEnd(LABEL);
    assertEquals(
        "run(\"Probe...\", \"factor=7 pace=at-once target=out.sgy window_size=9 flag=false\");",
        Desktop.lastRecorded());
    start();
    GenericDialog second = Desktop.awaitDialog(GenericDialog.class);
    assertEquals("7", field(second, 0).getText());
    assertEquals("", field(second, 2).getText(), "the next OK must not overwrite the file");
    assertEquals("9", field(second, 3).getText(), "a changed advanced option stays in view");
    Desktop.leave(second, "Cancel");
    IJ.runMacro("run('Probe...', 'image=[a stack.tif]');");
    assertEquals(10, Desktop.images().get(2).getProcessor().getf(0));
  }

  private static void browseOpensOrSaves() {
    GenericDialog dialog = open();
    File chosen = new File("a b.sgy").getAbsoluteFile();
    int[] modes = {FileDialog.LOAD, FileDialog.SAVE};
    for (int i = 0; i < modes.length; i++) {
      Desktop.press(Desktop.parts(dialog, Button.class).get(i));
      FileDialog chooser = Desktop.awaitDialog(FileDialog.class);
      assertEquals(modes[i], chooser.getMode());
      chooser.setDirectory(chosen.getParent() + File.separator);
      chooser.setFile(chosen.getName());
      chooser.setVisible(false);
      TextField path = field(dialog, 1 + i);
      Desktop.await("the chosen path", () -> path.getText().equals(chosen.getPath()));
    }
  }

  private static void escapeStops() {
    GenericDialog dialog = open();
    Desktop.parts(dialog, Choice.class).get(2).select("never-ending");
    tickPreview(dialog); // a trial that never ends must not hold up OK either
    IJ.wait(300);
    Desktop.leave(dialog, "OK");
    Desktop.await("the run", () -> Desktop.isCalling("ProbeCommand.execute.*Bridge.run"));
    IJ.getInstance()
        .keyPressed(
            new KeyEvent(IJ.getInstance(), KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, '\033'));
    Desktop.awaitEnd(LABEL);
    assertNull(WindowManager.getImage("a stack-scaled"));
    assertFalse(Desktop.lastRecorded().contains("never-ending"));
  }

  private static void noImageIsAMessage() {
    start();
    MessageDialog message = Desktop.awaitDialog(MessageDialog.class);
    Desktop.leave(message, "OK");
    Desktop.awaitEnd(LABEL);
    assertTrue(IJ.getErrorMessage().contains("No image is open"));
  }
}
