package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Robot;
import java.awt.TextField;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.MenuSelectionManager;
import javax.swing.plaf.basic.ComboPopup;
import org.quatsig.testing.Launch;
import org.quatsig.testing.MenuEntry;
import org.quatsig.testing.NumberedCube;

/** Works the section view with the display's own pointer and keys. */
final class SectionViewWalk {
  private static final int BUTTON = InputEvent.BUTTON1_DOWN_MASK;

  private final Robot robot = new Robot();
  private Frame window = IJ.getInstance();

  private SectionViewWalk() throws AWTException {}

  static void twoSurveys() throws AWTException, IOException {
    SectionViewWalk user = new SectionViewWalk();
    ImagePlus monitor = imported("time-lapse-monitor.sgy");
    ImagePlus base = imported("time-lapse-base.sgy");
    user.open(base);
    String first = user.read(0.3, 0.5);
    assertTrue(first.matches("Crossline \\d+, Time \\d+ ms, Amplitude \\S+"), first);
    user.choose("Colour map", "seismic");
    user.choose("Compare with", monitor.getTitle());
    user.drag("Clip", 0.68, 0.5, 0.45, 0.5);
    user.assertShows(monitor, 0.7);
    user.drag("Picture", 0.483, 0.7, 0.8, 0.7); // the seam
    user.assertShows(base, 0.7);
    user.photograph("wipe");

    user.key(KeyEvent.VK_F);
    user.assertShows(monitor, 0.3);
    user.key(KeyEvent.VK_SPACE);
    user.assertShows(base, 0.7);
    user.drag("Wipe", 0.94, 0.5, 0.5, 0.5);
    user.assertShows(base, 0.3);
    user.assertShows(monitor, 0.7);

    String corner = user.read(0.2, 0.4);
    user.drag("Picture", 0.2, 0.4, 0.3, 0.6);
    assertEquals(number(corner, "Crossline"), number(user.read(0.09, 0.5), "Crossline"), 1);
    user.choose("Compare with", "(none)");
    user.choose("Overlay", monitor.getTitle());
    assertTrue(user.read(0.5, 0.5).matches(".*Amplitude .*, Amplitude .*"), "both values");
    user.choose("Traces as", "wiggles");
    user.photograph("wiggles");
    user.saveAndReplay(base);

    String zoomed = user.read(0.3, 0.5);
    user.key(KeyEvent.VK_HOME);
    assertNotEquals(zoomed, user.read(0.3, 0.5));
    Desktop.close(List.of(base));
    Desktop.await("the view to close with its image", () -> !user.window.isDisplayable());
  }

  static void virtualCube() throws AWTException {
    SectionViewWalk user = new SectionViewWalk();
    ImagePlus cube = new NumberedCube().image();
    user.open(cube);
    String onMap = user.read(0.2, 0.2);
    user.click(user.part("Picture"), 0.2, 0.2);
    assertEquals(number(onMap, "Inline") - 99, cube.getZ(), "the image's own window follows");
    user.key(KeyEvent.VK_RIGHT);
    user.key(KeyEvent.VK_DOWN);
    assertEquals(number(onMap, "Crossline") + 1, number(user.read(0.75, 0.6), "Crossline"));
    assertEquals(number(onMap, "Time") + 4, number(user.read(0.2, 0.2), "Time"));
    cube.setZ(4);
    user.settle();
    String onInline = user.read(0.3, 0.6);
    assertEquals(103, number(onInline, "Inline"));
    assertEquals(
        3 + 100 * (number(onInline, "Crossline") - 300) + number(onInline, "Time") / 400,
        number(onInline, "Value"),
        0.051);
    user.robot.mouseWheel(-2);
    user.settle();
    assertTrue(number(user.read(0.09, 0.6), "Crossline") > 303, "the wheel zooms");
    user.photograph("cube");
  }

  static void statusBar() throws AWTException {
    SectionViewWalk user = new SectionViewWalk();
    ImagePlus base = imported("time-lapse-base.sgy");
    IJ.run(base, "Wiggle Plot...", "width=500 height=400");
    for (ImagePlus image : Desktop.images()) {
      Desktop.activate(image);
      Desktop.onEventThread(image.getWindow()::toFront);
      user.point(image.getCanvas(), 0.5, 0.5);
      JLabel status = Desktop.parts(IJ.getInstance(), JLabel.class).get(0);
      Desktop.await(
          "real units over " + image,
          () -> status.getText().matches("Crossline \\d+, Time \\d+ ms, Amplitude .+"));
    }
  }

  private static ImagePlus imported(String name) {
    IJ.run("Import Seismic...", "file=[" + Launch.ROOT.resolve("sample-images/" + name) + "]");
    return Commands.openImage(name);
  }

  private static double number(String readOut, String name) {
    return Double.parseDouble(readOut.replaceFirst(".*" + name + " ([^ ,]+).*", "$1"));
  }

  private void assertShows(ImagePlus survey, double across) {
    String line = read(across, 0.7);
    int x = (int) Math.round(survey.getCalibration().getRawX(number(line, "Crossline")));
    int y = (int) Math.round(survey.getCalibration().getRawY(number(line, "Time")));
    double value = survey.getProcessor().getf(x, y);
    assertEquals(value, number(line, "Amplitude"), 1e-4 * Math.abs(value), survey + ": " + line);
  }

  private void saveAndReplay(ImagePlus image) throws IOException {
    Path file =
        Files.createTempDirectory(Path.of("").toAbsolutePath(), "pictures").resolve("a.png");
    point(part("Save picture..."), 0.5, 0.5);
    robot.mousePress(BUTTON);
    robot.mouseRelease(BUTTON);
    GenericDialog dialog = Desktop.awaitDialog(GenericDialog.class);
    Desktop.photograph(dialog, "Section View, saving");
    Desktop.parts(dialog, TextField.class).get(2).setText("150");
    Desktop.parts(dialog, TextField.class).get(3).setText(file.getParent().toString());
    Desktop.parts(dialog, TextField.class).get(4).setText("a.png");
    Desktop.leave(dialog, "OK");
    Desktop.awaitEnd("QuatSig picture");
    byte[] saved = Files.readAllBytes(file);
    Files.move(
        file,
        Path.of(System.getProperty("screenshots"), "Section View, saved.png"),
        StandardCopyOption.REPLACE_EXISTING);
    Desktop.activate(image);
    IJ.runMacro(Desktop.lastRecorded());
    assertArrayEquals(saved, Files.readAllBytes(file), Desktop.lastRecorded());
    Desktop.onEventThread(window::toFront);
    click(part("Picture"), 0.02, 0.02);
  }

  private void open(ImagePlus image) {
    Desktop.activate(image);
    Desktop.choose(MenuEntry.named("Section View"));
    Desktop.await("the view", () -> views().findAny().isPresent());
    window = views().findAny().orElseThrow();
    settle();
    click(part("Picture"), 0.02, 0.02);
  }

  static Stream<Frame> views() {
    return Stream.of(Frame.getFrames())
        .filter(frame -> frame.isShowing() && frame.getTitle().startsWith("Section View of"));
  }

  private JComponent part(String name) {
    return Desktop.parts(window, JComponent.class).stream()
        .filter(part -> name.equals(part.getName()))
        .findFirst()
        .orElseThrow();
  }

  private void settle() {
    robot.waitForIdle();
    Desktop.await("the picture", () -> !Desktop.isCalling("SceneCanvas"));
    robot.waitForIdle();
  }

  private void point(Component part, double across, double down) {
    Point corner = part.getLocationOnScreen();
    int x = corner.x + (int) (across * part.getWidth());
    int y = corner.y + (int) (down * part.getHeight());
    robot.mouseMove(x + 1, y); // a pointer that stays put sends nothing
    robot.mouseMove(x, y);
    robot.waitForIdle();
  }

  private String read(double across, double down) {
    point(part("Picture"), across, down);
    return ((JLabel) part("Read-out")).getText().trim();
  }

  private void click(Component part, double across, double down) {
    point(part, across, down);
    robot.mousePress(BUTTON);
    robot.mouseRelease(BUTTON);
    settle();
  }

  private void drag(String name, double fromX, double fromY, double toX, double toY) {
    point(part(name), fromX, fromY);
    robot.mousePress(BUTTON);
    point(part(name), toX, toY);
    robot.mouseRelease(BUTTON);
    settle();
  }

  private void key(int key) {
    robot.keyPress(key);
    robot.keyRelease(key);
    settle();
  }

  private void choose(String name, String item) {
    JComboBox<?> box = (JComboBox<?>) part(name);
    click(box, 0.5, 0.5);
    int index =
        IntStream.range(0, box.getItemCount())
            .filter(i -> box.getItemAt(i).toString().trim().equals(item))
            .findFirst()
            .orElseThrow();
    JList<?> list =
        ((ComboPopup) MenuSelectionManager.defaultManager().getSelectedPath()[0]).getList();
    click(list, 0.5, (index + 0.5) / box.getItemCount());
    assertEquals(index, box.getSelectedIndex(), name);
  }

  private void photograph(String what) {
    Desktop.photograph(window, "Section View, " + what);
  }
}
