package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.io.OpenDialog;
import java.awt.Choice;
import java.awt.FileDialog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.windows.Legend;
import org.quatsig.testing.Launch;
import org.quatsig.testing.MenuEntry;

/** From two SEG-Y files to a saved report, by mouse and keys, accepting every default. */
final class NewUser {
  private static final String BASE = "line-1994.sgy";
  private static final String MONITOR = "line-2001.sgy";

  private final Hands hands = new Hands();
  private final Path home = Path.of(System.getProperty("user.home"));
  private int step;

  void walk() throws IOException {
    OpenDialog.setDefaultDirectory(home.toString());
    open("time-lapse-base.sgy", BASE);
    open("time-lapse-monitor.sgy", MONITOR);
    look("two surveys");

    accept("Phase Disparity", BASE, MONITOR);
    ImagePlus field = WindowManager.getImage("line-1994-disparity");
    ImagePlus magnitude = WindowManager.getImage("line-1994-magnitude");
    assertFalse(field.getWindow().getBounds().intersects(magnitude.getWindow().getBounds()));
    Legend legend = Desktop.parts(field.getWindow(), Legend.class).get(0);
    hands.insist("the tab of dy", () -> hands.click(legend, 0.5, 0.1), () -> field.getC() == 2);
    look("dy");
    accept("Vector Overlay", BASE, field.getTitle());
    accept("Warp by Displacement", MONITOR, field.getTitle());
    Desktop.close(Desktop.images().subList(2, Desktop.images().size()));

    accept("Time-Lapse Analysis", BASE, MONITOR);
    assertEquals("ms", ImageAxes.valueUnit(WindowManager.getImage("line-1994-shift")));
    accept("Time-Lapse Figure", BASE, MONITOR);
    assertTrue(Files.exists(home.resolve("QuatSig/time-lapse/report.png")));
    assertTrue(Desktop.lastRecorded().contains("base=" + BASE), Desktop.lastRecorded());
  }

  private void open(String sample, String name) throws IOException {
    Files.copy(Launch.ROOT.resolve("sample-images").resolve(sample), home.resolve(name));
    hands.choose("File>Open...");
    FileDialog chooser = Desktop.awaitDialog(FileDialog.class);
    Desktop.await("the chooser's focus", chooser::isFocused);
    hands.enter(name);
    Desktop.await(name, () -> WindowManager.getImage(name) != null);
    Desktop.awaitEnd("Open...");
    Desktop.await(
        "its section view",
        () -> SectionViewWalk.views().anyMatch(view -> view.getTitle().endsWith(name)));
    Desktop.await("its picture", () -> !Desktop.isCalling("SceneCanvas"));
    assertEquals("ms", WindowManager.getImage(name).getCalibration().getYUnit());
  }

  /** Chooses a command, sees that it offers these images first, and clicks OK. */
  private void accept(String name, String... images) {
    MenuEntry entry = MenuEntry.named(name);
    hands.choose(entry.menu() + ">" + entry.label());
    GenericDialog dialog = Desktop.awaitDialog(GenericDialog.class);
    assertEquals(name, dialog.getTitle());
    look(name + ", asking");
    List<String> offered =
        Desktop.parts(dialog, Choice.class).stream().map(Choice::getSelectedItem).toList();
    assertEquals(List.of(images), offered.subList(0, images.length), name);
    hands.insist(
        "the dialog to close",
        () -> hands.click(Desktop.button(dialog, "OK").orElseThrow(), 0.5, 0.5),
        () -> !dialog.isDisplayable());
    Desktop.awaitEnd(entry.label());
    look(name);
  }

  private void look(String what) {
    IJ.wait(100); // for the windows to be painted
    Desktop.photographScreen("A new user %02d, %s".formatted(++step, what));
  }
}
