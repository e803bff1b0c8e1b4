package org.quatsig.disparity.internal.search;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.dsp.Spline;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Dₙ(x) = δ(x) + Dₙ₋₁(x + δ(x)): the total motion of a series on its first frame's grid. δ is
 * measured between two neighbouring frames, both moved back by Dₙ₋₁, so it stays small however far
 * the series deforms, and a region drawn on the first frame goes with the material.
 */
public final class Accumulation {
  /** A frame that matches less well than this anywhere is passed over. */
  private static final float LEAST_CONFIDENCE = 0.1f;

  private final BiFunction<Raster[], Raster[], PairField> measure;
  private Raster[] anchor = {};
  private @Nullable PairField total;

  /** An accumulation of the steps that {@code measure} finds from a reference to a moving image. */
  public Accumulation(BiFunction<Raster[], Raster[], PairField> measure) {
    this.measure = measure;
  }

  /** The total motion up to the next frame. */
  public PairField add(Raster[] frame) {
    PairField before = total;
    PairField step =
        before == null
            ? measure.apply(frame, frame)
            : measure.apply(movedBack(anchor, before.shifts), movedBack(frame, before.shifts));
    PairField sum = before == null ? step : composed(before, step);
    if (Samples.peak(step.confidence) >= LEAST_CONFIDENCE) {
      anchor = frame;
      total = sum;
    }
    return sum;
  }

  private static PairField composed(PairField before, PairField step) {
    int[] axes = IntStream.range(0, step.shifts.length).toArray();
    Raster[] finite = finite(step.shifts);
    Raster[] shifts = new Raster[axes.length];
    for (int c = 0; c < shifts.length; c++) {
      Raster carried = Spline.of(bridged(before.shifts[c])).warp(finite, axes);
      shifts[c] = Pointwise.add(carried, 1, step.shifts[c]);
    }
    Raster[] errors = new Raster[step.errors.length];
    Arrays.setAll(errors, c -> Pointwise.map(before.errors[c], step.errors[c], Math::hypot));
    Raster confidence = Pointwise.map(before.confidence, step.confidence, Math::min);
    return new PairField(shifts, confidence, errors, step.stiffness);
  }

  private static Raster bridged(Raster channel) {
    return RealSamples.of(channel).bridged(channel);
  }

  private static Raster[] finite(Raster[] field) {
    return Arrays.stream(field).map(Accumulation::bridged).toArray(Raster[]::new);
  }

  /** NaN where the material has left the frame, as the mirrored border would be matched there. */
  private static Raster[] movedBack(Raster[] frame, Raster[] field) {
    Raster[] shifts = finite(field);
    int[] axes = IntStream.range(0, shifts.length).toArray();
    Raster inside = shifts[0].filled(1);
    for (int axis : axes) {
      int length = inside.length(axis);
      for (int i = 0; i < inside.data.length; i++) {
        float place = (i / inside.stride(axis)) % length + shifts[axis].data[i];
        inside.data[i] *= place < -0.5f || place > length - 0.5f ? 0 : 1;
      }
    }
    Raster[] moved = new Raster[frame.length];
    Arrays.setAll(moved, c -> GapWarp.warp(frame[c], frame[c], shifts, axes));
    return RegionPart.blankOutside(moved, inside);
  }
}
