package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.quatsig.testing.MenuEntry;
import org.quatsig.testing.Screen;

/** A user's hands and eyes on an ImageJ with windows. */
final class Desktop {
  private static final int PATIENCE_MILLISECONDS = 120_000;

  /** What a title bar and a task bar take from the screen; the virtual display has neither. */
  private static final int BARS = 70;

  private Desktop() {}

  static void await(String what, BooleanSupplier done) {
    long end = System.currentTimeMillis() + PATIENCE_MILLISECONDS;
    while (!done.getAsBoolean()) {
      if (System.currentTimeMillis() > end) {
        Thread.getAllStackTraces()
            .forEach((thread, calls) -> System.err.println(thread + Arrays.toString(calls)));
        fail("Waited in vain for " + what + "; the dialogs are " + dialogs(Dialog.class).toList());
      }
      IJ.wait(5);
    }
  }

  static void onEventThread(Runnable action) {
    CompletableFuture.runAsync(action, EventQueue::invokeLater).join();
  }

  /** Finds the item in the real menu bar, and chooses it. */
  static void choose(MenuEntry entry) {
    Menu menu = Menus.getImageJMenu(entry.menu());
    MenuItem item =
        IntStream.range(0, menu.getItemCount())
            .mapToObj(menu::getItem)
            .filter(candidate -> candidate.getLabel().equals(entry.label()))
            .findFirst()
            .orElseThrow();
    onEventThread(() -> item.dispatchEvent(click(item, item.getActionCommand())));
  }

  private static ActionEvent click(Object source, String command) {
    return new ActionEvent(source, ActionEvent.ACTION_PERFORMED, command);
  }

  static <D extends Dialog> Stream<D> dialogs(Class<D> type) {
    return Stream.of(Window.getWindows())
        .filter(window -> type.isInstance(window) && window.isShowing())
        .map(type::cast);
  }

  static <D extends Dialog> D awaitDialog(Class<D> type) {
    await("a " + type.getSimpleName(), () -> dialogs(type).findAny().isPresent());
    onEventThread(() -> {});
    D dialog = dialogs(type).findAny().orElseThrow();
    // AWT waits for ever on a modal dialog that is closed before its opener has begun to wait.
    await("the dialog's opener to wait", () -> !dialog.isModal() || isWaitingForDialog());
    return dialog;
  }

  private static boolean isWaitingForDialog() {
    return isCalling("(Object.wait|pumpEvents).*WaitDispatchSupport");
  }

  /** Whether some thread's stack, innermost call first, holds this pattern. */
  static boolean isCalling(String pattern) {
    return Thread.getAllStackTraces().values().stream()
        .map(Arrays::toString)
        .anyMatch(calls -> calls.matches(".*" + pattern + ".*"));
  }

  static <C> List<C> parts(Component whole, Class<C> type) {
    Component[] children = whole instanceof Container c ? c.getComponents() : new Component[0];
    return Stream.concat(
            Stream.of(whole).filter(type::isInstance).map(type::cast),
            Stream.of(children).flatMap(child -> parts(child, type).stream()))
        .toList();
  }

  static Optional<Button> button(Dialog dialog, String label) {
    return parts(dialog, Button.class).stream()
        .filter(button -> button.getLabel().trim().equals(label))
        .findFirst();
  }

  /** Does not wait, since the button may open a modal window. */
  static void press(Button button) {
    EventQueue.invokeLater(() -> button.dispatchEvent(click(button, button.getLabel())));
  }

  /** Presses a button that closes its dialog. */
  static void leave(Dialog dialog, String label) {
    press(button(dialog, label).orElseThrow());
    await("the dialog to close", () -> !dialog.isDisplayable());
  }

  static GenericDialog moreOptions(GenericDialog dialog) {
    leave(dialog, "More options");
    return awaitDialog(GenericDialog.class);
  }

  /** Waits until the command has ended, and fails if it asks or complains instead. */
  static void awaitEnd(String label) {
    await(
        label + " to end", () -> !isRunning(label) || dialogs(Dialog.class).findAny().isPresent());
    dialogs(Dialog.class).forEach(dialog -> fail("Unexpected: " + photograph(dialog, "failure")));
  }

  private static boolean isRunning(String label) {
    return Thread.getAllStackTraces().keySet().stream().anyMatch(t -> t.getName().contains(label));
  }

  /** Checks that a window fits the screen, and saves a picture of it for people to look at. */
  static File photograph(Window window, String name) {
    onEventThread(window::toFront);
    settle();
    // Without a window manager, a new window reports its place late.
    robot().delay(window.getLocationOnScreen().equals(new Point()) ? 200 : 0);
    File file = capture(new Rectangle(window.getLocationOnScreen(), window.getSize()), name);
    assertTrue(
        window.getWidth() <= Screen.WIDTH && window.getHeight() <= Screen.HEIGHT - BARS,
        name + " does not fit the screen: " + window.getSize());
    return file;
  }

  static void photographScreen(String name) {
    capture(new Rectangle(Screen.WIDTH, Screen.HEIGHT), name);
  }

  private static File capture(Rectangle area, String name) {
    File file = new File(System.getProperty("screenshots"), name + ".png");
    settle();
    try {
      ImageIO.write(robot().createScreenCapture(area), "png", file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }

  private static void settle() {
    robot().waitForIdle();
  }

  static Robot robot() {
    try {
      return new Robot();
    } catch (AWTException e) {
      throw new IllegalStateException(e);
    }
  }

  static void activate(ImagePlus image) {
    image.show();
    // A window that has just opened or closed may yet shift the focus.
    await(
        image.getTitle() + " to be active",
        () -> {
          settle();
          onEventThread(image.getWindow()::requestFocus);
          WindowManager.setCurrentWindow(image.getWindow());
          settle();
          return image.equals(WindowManager.getCurrentImage());
        });
  }

  static List<ImagePlus> images() {
    int[] ids = WindowManager.getIDList();
    return Arrays.stream(ids == null ? new int[0] : ids).mapToObj(WindowManager::getImage).toList();
  }

  static String lastRecorded() {
    return Recorder.getInstance()
        .getText()
        .lines()
        .reduce("", (all, line) -> line.startsWith("run(") ? line : all);
  }

  static void close(List<ImagePlus> images) {
    for (ImagePlus image : images) {
      image.changes = false;
      image.close();
    }
  }

  /** Leaves the desktop as a new one, whatever the last check left on it. */
  static void clear() {
    dialogs(GenericDialog.class).forEach(dialog -> leave(dialog, "Cancel"));
    dialogs(Dialog.class).forEach(Dialog::dispose);
    close(images());
    ResultsTable.getResultsTable().reset();
    Stream.of(WindowManager.getNonImageWindows())
        .filter(window -> !window.getTitle().matches("Recorder|Results"))
        .forEach(
            window -> {
              WindowManager.removeWindow(window);
              window.dispose();
            });
  }
}
