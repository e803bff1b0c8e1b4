package org.quatsig.fiji.internal.windows;

import ij.IJ;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Moves the windows that open after it was made to where they cover least. */
public final class WindowPlaces {
  private static final int STEP = 16;
  private static final int MOST_ZOOM_STEPS = 6;

  /** How much worse it is to cover a new window than an old one. */
  private static final int PRECIOUS = 20;

  private final List<Frame> old = showing();

  private static List<Frame> showing() {
    return Arrays.stream(Frame.getFrames()).filter(Frame::isShowing).collect(Collectors.toList());
  }

  /** Zooms an image out until its window is no larger than this. */
  public static void zoomOutToFit(ImageWindow window, int width, int height) {
    for (int step = 0;
        step < MOST_ZOOM_STEPS && (window.getWidth() > width || window.getHeight() > height);
        step++) {
      window.getCanvas().zoomOut(0, 0);
    }
  }

  /** Places them, the last to open first. */
  public void spreadNewWindows() {
    List<Frame> opened = showing();
    opened.removeAll(old);
    Collections.reverse(opened);
    List<Rectangle> cheap = old.stream().map(Frame::getBounds).collect(Collectors.toList());
    List<Rectangle> precious = new ArrayList<>();
    if (IJ.getInstance() != null) {
      // Its menus and status bar are needed for the next step, so it counts many times.
      precious.addAll(Collections.nCopies(PRECIOUS, IJ.getInstance().getBounds()));
    }
    for (Frame window : opened) {
      Rectangle bounds = window.getBounds();
      bounds.setLocation(leastCovering(bounds, GUI.getMaxWindowBounds(window), cheap, precious));
      window.setLocation(bounds.getLocation());
      precious.add(bounds);
    }
  }

  private static Point leastCovering(
      Rectangle window, Rectangle screen, List<Rectangle> cheap, List<Rectangle> precious) {
    Point best = window.getLocation();
    double least = Double.POSITIVE_INFINITY;
    for (int x = screen.x; x + window.width <= screen.getMaxX(); x += STEP) {
      for (int y = screen.y; y + window.height <= screen.getMaxY(); y += STEP) {
        Rectangle place = new Rectangle(x, y, window.width, window.height);
        double cost = covered(place, cheap, 0) + PRECIOUS * covered(place, precious, 1);
        if (cost < least) {
          least = cost;
          best = place.getLocation();
        }
      }
    }
    return best;
  }

  /**
   * Σ s(s + edge) over the covered shares s. The square has two windows half covered before one is
   * lost from sight; without the edge's price, a thin strip would be free.
   */
  private static double covered(Rectangle place, List<Rectangle> windows, double edge) {
    double sum = 0;
    for (Rectangle window : windows) {
      Rectangle both = window.intersection(place);
      if (!both.isEmpty()) {
        double share = both.getWidth() * both.height / window.width / window.height;
        sum += share * (share + edge);
      }
    }
    return sum;
  }
}
