package org.quatsig.fiji.command.motion;

import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.LUT;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.quatsig.fiji.plot.ColourMap;

/** Collects arrows and streamlines as paths on an enlarged slice, to paint or to lay over it. */
final class ArrowPainter {
  /** Yellow with a dark rim shows on black, white and every grey. */
  private static final Color INK = new Color(255, 214, 0);

  private static final Color RIM = new Color(0, 0, 0, 200);
  private static final int SHADES = 32;

  /** The darkest part of the colour map is left out, as it would vanish in the rim. */
  private static final int DARKEST = 56;

  private final LUT shades = ColourMap.VIRIDIS.lut();
  private final Map<Color, Path2D> paths = new LinkedHashMap<>();
  private final int zoom;
  private final float thickness;
  private final double brightest;

  /**
   * A painter for arrows {@code spacing} pixels apart.
   *
   * @param brightest the shift, in pixels, at the end of the colour map; 0 for plain yellow
   */
  ArrowPainter(int zoom, double spacing, double brightest) {
    this.zoom = zoom;
    this.brightest = brightest;
    thickness = (float) Math.max(1, spacing * zoom / 16);
  }

  /** The colour of a shift of this many pixels. */
  Color colour(double shift) {
    if (brightest == 0) {
      return INK;
    }
    int shade = (int) Math.min(SHADES - 1, SHADES * shift / brightest);
    return new Color(shades.getRGB(DARKEST + shade * (255 - DARKEST) / (SHADES - 1)));
  }

  private Path2D path(Color colour) {
    return paths.computeIfAbsent(colour, unused -> new Path2D.Double());
  }

  private double place(double pixel) {
    return zoom * (pixel + 0.5);
  }

  /** Adds an arrow that is {@code scale} times as long as its shift. */
  void add(Arrow arrow, double scale) {
    double factor = zoom * scale;
    Path2D path = path(colour(arrow.length()));
    append(path, place(arrow.x), place(arrow.y), factor * arrow.dx, factor * arrow.dy);
  }

  /** Adds an arrow of the key, in the picture's pixels. */
  void addKey(double x, double y, double dx, double dy) {
    append(path(brightest == 0 ? INK : Color.WHITE), x, y, dx, dy);
  }

  /** Adds a line of {@link Streamlines}, with a head now and then. */
  void add(List<double[]> line) {
    int apart = 8 * Streamlines.STEPS_PER_SQUARE;
    for (int n = 1; n < line.size(); n++) {
      double[] from = line.get(n - 1);
      double[] to = line.get(n);
      Path2D path = path(colour(to[2]));
      path.moveTo(place(from[0]), place(from[1]));
      path.lineTo(place(to[0]), place(to[1]));
      if (n % apart == line.size() / 2 % apart) {
        double angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
        appendHead(path, place(to[0]), place(to[1]), angle, 4.5 * thickness);
      }
    }
  }

  private void append(Path2D path, double x, double y, double dx, double dy) {
    double angle = Math.atan2(dy, dx);
    // An arrow far beyond the picture would only slow the drawing.
    double length = Math.min(1e5, Math.hypot(dx, dy));
    if (length < thickness) {
      path.append(new Ellipse2D.Double(x - 0.25, y - 0.25, 0.5, 0.5), false);
      return;
    }
    double tipX = x + length * Math.cos(angle);
    double tipY = y + length * Math.sin(angle);
    path.moveTo(x, y);
    path.lineTo(tipX, tipY);
    appendHead(path, tipX, tipY, angle, Math.min(0.45 * length, 4.5 * thickness));
  }

  private static void appendHead(Path2D path, double x, double y, double angle, double size) {
    path.moveTo(x - size * Math.cos(angle - 0.45), y - size * Math.sin(angle - 0.45));
    path.lineTo(x, y);
    path.lineTo(x - size * Math.cos(angle + 0.45), y - size * Math.sin(angle + 0.45));
  }

  /** Paints what was added, and forgets it. */
  void paint(Graphics2D pen) {
    pen.setColor(RIM);
    pen.setStroke(stroke(2.1f * thickness));
    paths.values().forEach(pen::draw);
    pen.setStroke(stroke(thickness));
    paths.forEach(
        (colour, path) -> {
          pen.setColor(colour);
          pen.draw(path);
        });
    paths.clear();
  }

  /** Moves what was added into an overlay; {@code position} ties each part to its plane. */
  void layOver(Overlay overlay, Consumer<Roi> position) {
    paths.forEach(
        (colour, path) -> {
          // As filled outlines, since ImageJ closes open paths when it saves them.
          Roi part = new ShapeRoi(stroke(thickness).createStrokedShape(path));
          part.setFillColor(colour);
          position.accept(part);
          overlay.add(part);
        });
    paths.clear();
  }

  private static BasicStroke stroke(float width) {
    return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }
}
