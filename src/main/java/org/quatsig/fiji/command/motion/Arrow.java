package org.quatsig.fiji.command.motion;

import java.util.ArrayList;
import java.util.List;
import org.quatsig.core.Raster;

/** A displacement field's value at one pixel. */
final class Arrow {
  final int x;
  final int y;
  final float dx;
  final float dy;
  final float dz;
  final float confidence;

  private Arrow(Raster[] field, boolean hasDz, int x, int y) {
    this.x = x;
    this.y = y;
    dx = field[0].get(x, y);
    dy = field[1].get(x, y);
    dz = hasDz ? field[2].get(x, y) : 0;
    confidence = field.length > (hasDz ? 3 : 2) ? field[field.length - 1].get(x, y) : 1;
  }

  /** The finite and confident arrows of one slice, on a grid that is centred on it. */
  static List<Arrow> sample(
      Raster[] field, boolean hasDz, int stepX, int stepY, double leastConfidence) {
    List<Arrow> arrows = new ArrayList<>();
    for (long y = first(field[0].height, stepY); y < field[0].height; y += stepY) {
      for (long x = first(field[0].width, stepX); x < field[0].width; x += stepX) {
        Arrow arrow = new Arrow(field, hasDz, (int) x, (int) y);
        if (Double.isFinite(arrow.length()) && arrow.confidence >= leastConfidence) {
          arrows.add(arrow);
        }
      }
    }
    return arrows;
  }

  private static int first(int length, int step) {
    return (length - (Math.max(1, length / step) - 1) * step) / 2;
  }

  /** The length within the slice, in pixels. */
  double length() {
    return Math.hypot(dx, dy);
  }
}
