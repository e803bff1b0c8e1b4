package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.HTMLDialog;
import ij.macro.Interpreter;
import java.awt.Color;
import java.awt.TextField;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JEditorPane;
import org.quatsig.testing.MenuEntry;

/** The entries of the Figures menu. */
final class FigureDialogs {
  private FigureDialogs() {}

  static void opens(MenuEntry entry) {
    ImagePlus mine = new Pictures(20, 20, 1, 1, 1).make(0);
    mine.show();
    Desktop.choose(entry);
    GenericDialog dialog = Desktop.awaitDialog(GenericDialog.class);
    Desktop.photograph(dialog, entry.name());
    if (entry.argument().equals("clapp-lloyd")) {
      List<String> entries =
          Desktop.parts(dialog, TextField.class).stream().map(TextField::getText).toList();
      assertEquals(List.of("", "", "8", "18"), entries.subList(0, 4), "two files, two numbers");
    }
    GenericDialog longer = Desktop.moreOptions(dialog);
    Desktop.photograph(longer, entry.name() + ", more options");
    Desktop.leave(longer, "Cancel");
    Desktop.awaitEnd(entry.label());
    assertEquals(List.of(mine), Desktop.images());
  }

  static void wrongPathIsAskedAgain() throws IOException {
    MenuEntry entry = MenuEntry.named("Time-Lapse Figure");
    String recorded = Desktop.lastRecorded();
    String notes = Files.writeString(Path.of("notes.sgy"), "Not seismic at all.").toString();
    Desktop.choose(entry);
    GenericDialog dialog = Desktop.awaitDialog(GenericDialog.class);
    for (String path : List.of("absent.sgy", notes)) {
      Desktop.parts(dialog, TextField.class).subList(0, 2).forEach(field -> field.setText(path));
      Desktop.leave(dialog, "OK");
      dialog = Desktop.awaitDialog(GenericDialog.class);
      assertEquals(entry.name(), dialog.getTitle(), "not a macro error");
      assertEquals(path, Desktop.parts(dialog, TextField.class).get(0).getText());
      assertEquals(Color.RED.darker(), dialog.getMessage().getForeground());
    }
    Desktop.photograph(dialog, entry.name() + ", refused");
    Desktop.leave(dialog, "Cancel");
    Desktop.awaitEnd(entry.label());
    assertEquals(recorded, Desktop.lastRecorded());
  }

  static void functionsExplain() {
    MenuEntry entry = MenuEntry.named("QuatSig Macro Functions");
    Desktop.choose(entry);
    HTMLDialog help = Desktop.awaitDialog(HTMLDialog.class);
    assertTrue(Desktop.parts(help, JEditorPane.class).get(0).getText().contains("Ext.openData"));
    Desktop.photograph(help, entry.name());
    Desktop.onEventThread(help::dispose);
  }

  static void timeLapseRuns() throws IOException {
    MenuEntry entry = MenuEntry.named("Time-Lapse Figure");
    ImagePlus mine = new Pictures(20, 20, 1, 1, 1).make(0);
    mine.show();
    Desktop.choose(entry);
    Desktop.leave(Desktop.awaitDialog(GenericDialog.class), "OK");
    Desktop.awaitEnd(entry.label());
    assertEquals(
        List.of(mine.getTitle(), "report.png", "vectors.png"),
        List.of(WindowManager.getImageTitles()));
    assertTrue(WindowManager.getImage("vectors.png").getWindow().isShowing());
    assertFalse(Interpreter.isBatchMode());

    Path figure = Path.of(System.getProperty("user.home"), "QuatSig/time-lapse/vectors.png");
    Files.delete(figure);
    IJ.runMacro(Desktop.lastRecorded());
    assertTrue(Files.exists(figure), Desktop.lastRecorded());
    assertEquals(3, Desktop.images().size(), "a script only saves");
  }
}
