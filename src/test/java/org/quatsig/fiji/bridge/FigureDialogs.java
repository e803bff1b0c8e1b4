package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.macro.Interpreter;
import java.awt.TextField;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.quatsig.testing.MenuEntry;

/** The entries of the Figures menu. */
final class FigureDialogs {
  private FigureDialogs() {}

  static void opens(MenuEntry entry) {
    Desktop.choose(entry);
    GenericDialog dialog = Desktop.awaitDialog(GenericDialog.class);
    Desktop.photograph(dialog, entry.name());
    if (entry.argument().equals("clapp-lloyd")) {
      List<String> entries =
          Desktop.parts(dialog, TextField.class).stream().map(TextField::getText).toList();
      assertEquals(List.of("", "", "8", "18"), entries.subList(0, 4), "two files, two numbers");
    }
    Desktop.leave(dialog, "Cancel");
    Desktop.awaitEnd(entry.label());
    assertEquals(List.of(), Desktop.images());
  }

  static void timeLapseRuns() throws IOException {
    MenuEntry entry = MenuEntry.named("Time-Lapse Figure");
    ImagePlus mine = new Pictures(20, 20, 1, 1, 1).make(0);
    mine.show();
    Desktop.choose(entry);
    Desktop.leave(Desktop.awaitDialog(GenericDialog.class), "OK");
    Desktop.awaitEnd(entry.label());
    assertEquals(List.of(mine.getTitle(), "vectors.png"), List.of(WindowManager.getImageTitles()));
    assertTrue(WindowManager.getImage("vectors.png").getWindow().isShowing());
    assertFalse(Interpreter.isBatchMode());

    Path figure = Path.of(System.getProperty("user.home"), "QuatSig/time-lapse/vectors.png");
    Files.delete(figure);
    IJ.runMacro(Desktop.lastRecorded());
    assertTrue(Files.exists(figure), Desktop.lastRecorded());
    assertEquals(2, Desktop.images().size(), "a script only saves");
  }
}
