package org.quatsig.fiji.bridge;

import ij.IJ;
import ij.Menus;
import java.awt.Component;
import java.awt.Dialog;
import java.awt.Menu;
import java.awt.MenuBar;
import java.awt.MenuItem;
import java.awt.Point;
import java.awt.Robot;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import javax.swing.SwingUtilities;

/** Mouse and key events that go through the display, as a user's do. */
final class Hands {
  private static final int RETRY_MILLISECONDS = 5000;

  private final Robot robot = Desktop.robot();

  /** Clicks at shares of a component's width and height. */
  void click(Component target, double across, double down) {
    robot.waitForIdle();
    // Without a window manager, AWT now and then takes a dialog to lie at the origin.
    if (SwingUtilities.getWindowAncestor(target) instanceof Dialog dialog && dialog.getX() == 0) {
      Desktop.onEventThread(() -> dialog.setLocation(500, 100));
      robot.waitForIdle();
    }
    Point corner = target.getLocationOnScreen();
    robot.mouseMove(
        corner.x + (int) (across * target.getWidth()),
        corner.y + (int) (down * target.getHeight()));
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    robot.waitForIdle();
  }

  void press(int key, int times) {
    for (int i = 0; i < times; i++) {
      robot.keyPress(key);
      robot.keyRelease(key);
    }
  }

  /** Lower-case letters, digits, dots and dashes, and then Enter. */
  void enter(String text) {
    text.chars().forEach(c -> press(KeyEvent.getExtendedKeyCodeForChar(c), 1));
    press(KeyEvent.VK_ENTER, 1);
  }

  /**
   * Does something until it takes effect. Without a window manager, a window that opens late can
   * take the focus or the place that the events were meant for.
   */
  void insist(String what, Runnable action, BooleanSupplier done) {
    long[] next = {0};
    Desktop.await(
        what,
        () -> {
          if (System.currentTimeMillis() > next[0] && !done.getAsBoolean()) {
            action.run();
            next[0] = System.currentTimeMillis() + RETRY_MILLISECONDS;
          }
          return done.getAsBoolean();
        });
  }

  /** Walks the menus with the arrow keys, along a path such as "File>Open...". */
  void choose(String path) {
    AtomicBoolean chosen = new AtomicBoolean();
    AtomicBoolean tried = new AtomicBoolean();
    insist(
        path,
        () -> {
          press(KeyEvent.VK_ESCAPE, tried.getAndSet(true) ? 4 : 0); // out of any open menu
          walk(path, chosen);
        },
        chosen::get);
  }

  private void walk(String path, AtomicBoolean chosen) {
    Desktop.await(
        "the focus",
        () -> {
          // A window manager would do this on a click; the virtual display has none.
          Desktop.onEventThread(IJ.getInstance()::toFront);
          Desktop.onEventThread(IJ.getInstance()::requestFocus);
          robot.waitForIdle();
          return IJ.getInstance().isFocused();
        });
    String[] labels = path.split(">");
    MenuBar bar = Menus.getMenuBar();
    int top =
        IntStream.range(0, bar.getMenuCount())
            .filter(i -> bar.getMenu(i).getLabel().equals(labels[0]))
            .findFirst()
            .orElseThrow();
    press(KeyEvent.VK_F10, 1);
    robot.waitForIdle();
    press(KeyEvent.VK_LEFT, top == 0 ? 0 : bar.getMenuCount() - top); // Right would open File > New
    Menu menu = bar.getMenu(top);
    for (int depth = 1; depth < labels.length; depth++) {
      Menu open = menu;
      List<MenuItem> items =
          IntStream.range(0, open.getItemCount())
              .mapToObj(open::getItem)
              .filter(item -> item.isEnabled() && !item.getLabel().equals("-"))
              .toList();
      int place = items.stream().map(MenuItem::getLabel).toList().indexOf(labels[depth]);
      press(KeyEvent.VK_DOWN, place);
      if (items.get(place) instanceof Menu inner) {
        menu = inner;
        press(KeyEvent.VK_RIGHT, 1);
      } else {
        items.get(place).addActionListener(event -> chosen.set(true));
      }
    }
    press(KeyEvent.VK_ENTER, 1);
  }
}
