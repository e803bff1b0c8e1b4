package org.quatsig.fiji.command.motion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Lines along a field, by the midpoint rule. A line ends where it would crowd another. */
final class Streamlines {
  /** Steps across one of the squares of which each holds one line. */
  static final int STEPS_PER_SQUARE = 4;

  private final FieldSlice field;
  private final double side;
  private final int columns;
  private final boolean[] taken;

  private Streamlines(FieldSlice field, double spacing) {
    this.field = field;
    side = Math.max(1, 0.6 * spacing);
    columns = (int) (field.width / side) + 1;
    taken = new boolean[columns * ((int) (field.height / side) + 1)];
  }

  /** Lines from these seeds. Each point is x, y and the length of the shift there, in pixels. */
  static List<List<double[]>> trace(FieldSlice field, List<Arrow> seeds, double spacing) {
    Streamlines tracer = new Streamlines(field, spacing);
    List<List<double[]>> lines = new ArrayList<>();
    for (Arrow seed : seeds) {
      if (!tracer.taken[tracer.square(seed.x, seed.y)]) {
        List<double[]> line = tracer.follow(seed, -1);
        Collections.reverse(line);
        line.addAll(tracer.follow(seed, 1));
        if (line.size() > 3 * STEPS_PER_SQUARE) {
          lines.add(line);
        } else {
          line.forEach(point -> tracer.taken[tracer.square(point[0], point[1])] = false);
        }
      }
    }
    return lines;
  }

  private int square(double x, double y) {
    int row = (int) (y / side);
    return row * columns + (int) (x / side);
  }

  private List<double[]> follow(Arrow seed, int sign) {
    List<double[]> points = new ArrayList<>();
    double step = sign * side / STEPS_PER_SQUARE;
    double x = seed.x;
    double y = seed.y;
    int square = square(x, y);
    // A line that stays in one square has met a sink, or circles a vortex.
    for (int stayed = 0; stayed < 2 * STEPS_PER_SQUARE; stayed++) {
      double dx = field.at(0, x, y);
      double dy = field.at(1, x, y);
      double length = Math.hypot(dx, dy);
      if (!(length > 0) || (square(x, y) != square && taken[square(x, y)])) {
        break;
      }
      stayed = square(x, y) == square ? stayed : 0;
      square = square(x, y);
      taken[square] = true;
      points.add(new double[] {x, y, length});
      double halfX = x + 0.5 * step * dx / length;
      double halfY = y + 0.5 * step * dy / length;
      double angle = Math.atan2(field.at(1, halfX, halfY), field.at(0, halfX, halfY));
      x += step * Math.cos(angle);
      y += step * Math.sin(angle);
    }
    return points;
  }
}
