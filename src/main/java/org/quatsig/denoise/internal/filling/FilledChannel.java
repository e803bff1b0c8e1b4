package org.quatsig.denoise.internal.filling;

import java.util.BitSet;
import java.util.Collections;
import java.util.function.IntPredicate;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * One channel as (value − centre) / unit, within ±1, without its spikes and without the edges of
 * its dead zones, which would ring into the live samples. Narrow gaps are bridged linearly; the
 * rest mirror the live samples, as borders do.
 */
public final class FilledChannel {
  private static final int WIDEST_BRIDGE = 8;
  private static final int SAMPLE = 2048;

  /** A share of the usual range of the values, within which two centres count as one. */
  private static final double NEAR = 0.25;

  /** The filled samples. Removing noise from them in place is allowed. */
  public final Raster samples;

  /** The mean of the real samples, or their median where a few wild ones drag the mean away. */
  public final double centre;

  /** How far the real samples reach from the centre; 0 if all are equal. */
  public final double unit;

  /** Whether the values swing about zero, as amplitudes do and intensities do not. */
  public final boolean signed;

  /** How many spikes were bridged. */
  public final int spikes;

  private final BitSet missing;
  private final BitSet bridged;

  /**
   * Fills a screened channel.
   *
   * @param present NaN where a sample is missing
   * @param real NaN there and at the spikes
   */
  public FilledChannel(Raster present, Raster real) {
    RealSamples realSamples = RealSamples.of(real);
    BitSet empty = realSamples.missing();
    missing = empty.isEmpty() ? empty : RealSamples.of(present).missing();
    spikes = empty.cardinality() - missing.cardinality();
    Percentiles values = Percentiles.of(SAMPLE, Collections.singletonList(real.data));
    double near = NEAR * (values.at(90) - values.at(10));
    double mean =
        Samples.mean(realSamples.zeroed(real))
            * real.data.length
            / Math.max(1, realSamples.count());
    centre = Math.abs(mean - values.median()) <= near ? mean : values.median();
    signed = -values.at(1) > NEAR * values.at(99) && Math.abs(values.median()) <= near;
    unit = reach(real.data, centre);
    samples = real.blank();
    double scale = unit > 0 ? 1 / unit : 0;
    Parallel.ranges(
        real.data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            samples.data[i] = (float) ((real.data[i] - centre) * scale);
          }
        });
    bridged = fill(samples, empty);
  }

  /** Fills the missing samples anew in a cleaner version of the samples, and returns that. */
  public Raster refill(Raster cleaner) {
    missing.stream().forEach(i -> cleaner.data[i] = Float.NaN);
    fill(cleaner, missing);
    return cleaner;
  }

  /** Fills the places that are NaN, and returns those that were bridged. */
  private static BitSet fill(Raster samples, BitSet empty) {
    BitSet narrow = bridgeNarrowGaps(samples, empty);
    BitSet wide = (BitSet) empty.clone();
    wide.andNot(narrow);
    mirrorWideGaps(samples, wide);
    return narrow;
  }

  private static double reach(float[] data, double centre) {
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    for (float value : data) {
      if (value < least || value > most) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
    return Math.max(0, Math.max(most - centre, centre - least));
  }

  private static BitSet bridgeNarrowGaps(Raster samples, BitSet empty) {
    BitSet bridged = new BitSet();
    int width = samples.width;
    for (int from = empty.nextSetBit(0); from >= 0; ) {
      int to = empty.nextClearBit(from);
      if (from > 0 && (from - 1) / width == to / width && to - from <= WIDEST_BRIDGE) {
        RealSamples.bridge(samples.data, from - 1, 1, to - from + 2);
        bridged.set(from, to);
      }
      from = empty.nextSetBit(to);
    }
    return bridged;
  }

  private static void mirrorWideGaps(Raster samples, BitSet empty) {
    for (int axis : new int[] {1, 0, 2}) {
      int stride = samples.stride(axis);
      int length = samples.length(axis);
      for (int line = 0; line < samples.data.length / length && !empty.isEmpty(); line++) {
        Job.checkCancelled();
        int start = line / stride * stride * length + line % stride;
        mirrorLine(samples.data, empty, start, stride, length);
      }
    }
    empty.stream().forEach(i -> samples.data[i] = 0);
  }

  /** Fills each gap of a line from the stretch beside its nearer end, unless it is all gap. */
  private static void mirrorLine(float[] data, BitSet empty, int start, int stride, int length) {
    IntPredicate isEmpty = i -> empty.get(start + i * stride);
    int from = next(isEmpty, 0, length);
    int before = from;
    while (from < length) {
      int to = next(isEmpty.negate(), from, length);
      int after = next(isEmpty, to, length) - to;
      for (int i = from; i < to && before + after > 0; i++) {
        int image =
            after == 0 || (before > 0 && i - from < to - i)
                ? from - 1 - Borders.mirror(i - from, before)
                : to + Borders.mirror(to - 1 - i, after);
        data[start + i * stride] = data[start + image * stride];
        empty.clear(start + i * stride);
      }
      before = after;
      from = to + after;
    }
  }

  private static int next(IntPredicate wanted, int from, int length) {
    int i = from;
    while (i < length && !wanted.test(i)) {
      i++;
    }
    return i;
  }

  /** The samples less an estimate, and 0 where they are missing. */
  public Raster residual(Raster estimate) {
    return zeroMissing(Pointwise.add(samples.copy(), -1, estimate));
  }

  /** Writes 0 wherever a sample is missing, and returns the target. */
  public Raster zeroMissing(Raster target) {
    missing.stream().forEach(i -> target.data[i] = 0);
    return target;
  }

  /** Whether the sample at this place in the data is missing. */
  public boolean isMissing(int at) {
    return missing.get(at);
  }

  /** How many samples are not missing. */
  public int liveCount() {
    return samples.data.length - missing.cardinality();
  }

  /** The places of the missing samples of one slice, counted from its start. */
  public BitSet missingIn(int z) {
    return missing.get(samples.index(0, 0, z), samples.index(0, 0, z + 1));
  }

  /** The traces that are live from row y on for so many rows of slice z. */
  public int[] liveTraces(int y, int z, int rows) {
    BitSet live = new BitSet();
    live.set(0, samples.width);
    for (int row = y; row < y + rows && !missing.isEmpty(); row++) {
      int start = samples.index(0, row, z);
      live.andNot(missing.get(start, start + samples.width));
    }
    return live.stream().toArray();
  }

  /** The share of the samples that lie in narrow gaps between live traces. */
  public double bridgedShare() {
    return (double) bridged.cardinality() / samples.data.length;
  }

  /** Bridges the narrow gaps anew with an estimate, which follows the dips and has no noise. */
  public void bridge(Raster noisy, Raster estimate) {
    bridged.stream().forEach(i -> noisy.data[i] = estimate.data[i]);
  }

  /** Takes filled samples back to the image's units, in place. */
  public Raster inImageUnits(Raster filled) {
    float[] out = filled.data;
    Parallel.ranges(
        out.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = (float) (out[i] * unit + centre);
          }
        });
    return filled;
  }
}
