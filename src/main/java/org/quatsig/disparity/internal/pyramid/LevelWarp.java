package org.quatsig.disparity.internal.pyramid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Spline;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** moving(x + d) at one level of two pyramids, and where it meets the reference's data. */
public final class LevelWarp {
  /** Along axes this long, the outermost samples are spared: the spline errs most there. */
  private static final int LONG_AXIS = 32;

  public final ImagePyramid reference;

  /** The axes along which there are shifts. */
  public final int[] axes;

  private final Spline[] moving;
  private final @Nullable Spline movingPresence;

  /** A warp along {@code axes}. */
  public LevelWarp(ImagePyramid reference, ImagePyramid moving, int[] axes) {
    this.reference = reference;
    this.axes = axes;
    movingPresence = moving.presence == null ? null : new Spline(moving.presence, axes);
    this.moving = new Spline[moving.channels.length];
    Pointwise.forEach(moving.channels, c -> this.moving[c] = new Spline(moving.channels[c], axes));
  }

  /** The moving image's channels under shifts that are in this level's samples. */
  public Raster[] warp(Raster[] shifts) {
    Raster[] warped = new Raster[moving.length];
    Arrays.setAll(warped, c -> moving[c].warp(shifts, axes));
    return warped;
  }

  /** From 0 to 1: whether both images have data. */
  public Raster overlap(Raster[] shifts) {
    Raster both = movingPresence == null ? shifts[0].blank() : movingPresence.warp(shifts, axes);
    Raster own = reference.presence;
    Parallel.ranges(
        both.height * both.depth,
        both.width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int first = row * both.width;
            for (int i = first; i < first + both.width; i++) {
              float present = movingPresence == null ? 1 : unit(2 * both.data[i] - 1);
              both.data[i] = own == null ? present : present * own.data[i];
            }
            for (int c = 0; c < axes.length; c++) {
              keepInside(both, row, axes[c], shifts[c].data);
            }
          }
        });
    return both;
  }

  private static void keepInside(Raster presence, int row, int axis, float[] shift) {
    float last = presence.length(axis) - 1;
    float margin = presence.length(axis) >= LONG_AXIS ? 1 : 0;
    int position = axis == 1 ? row % presence.height : row / presence.height;
    for (int x = 0, i = row * presence.width; x < presence.width; x++, i++) {
      float source = (axis == 0 ? x : position) + shift[i];
      if (source < margin || source > last - margin) {
        presence.data[i] *= unit(1 - margin + Math.min(source, last - source));
      }
    }
  }

  /**
   * Makes the warped image equal to the reference outside their overlap, so that the edge of a gap
   * is no evidence of a shift.
   */
  public static void substitute(Raster warped, Raster reference, Raster overlap) {
    float[] out = warped.data;
    Parallel.ranges(
        out.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] += (1 - overlap.data[i]) * (reference.data[i] - out[i]);
          }
        });
  }

  private static float unit(float value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
  }
}
