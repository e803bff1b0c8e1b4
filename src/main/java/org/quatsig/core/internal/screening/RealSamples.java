package org.quatsig.core.internal.screening;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;

/**
 * Which samples of an image or volume are real: those that are finite in every channel given, once
 * {@link Screen} has marked the others. Traces are counted with x fastest, then z.
 */
public final class RealSamples {
  private final Raster shape;
  private final BitSet missing = new BitSet();

  private RealSamples(Raster shape) {
    this.shape = shape;
  }

  /** The samples that are finite in all of these channels, of one image or of several. */
  public static RealSamples of(Raster... channels) {
    RealSamples real = new RealSamples(channels[0]);
    for (Raster channel : channels) {
      if (Samples.countNotFinite(channel.data) > 0) {
        for (int at = 0; at < channel.data.length; at++) {
          if (!Float.isFinite(channel.data[at])) {
            real.missing.set(at);
          }
        }
      }
    }
    return real;
  }

  /** Whether nothing is missing. */
  public boolean isComplete() {
    return missing.isEmpty();
  }

  /** How many samples are real. */
  public int count() {
    return shape.data.length - missing.cardinality();
  }

  /** Whether the sample at this place in the data is real. */
  public boolean isReal(int at) {
    return !missing.get(at);
  }

  /** The places of the missing samples, as a copy. */
  public BitSet missing() {
    return (BitSet) missing.clone();
  }

  /** 1 where a sample is real and 0 elsewhere, or null if all are real. */
  public @Nullable Raster presence() {
    return isComplete() ? null : fill(shape.filled(1), 0);
  }

  /** Whether each trace has a real sample. */
  public boolean[] liveTraces() {
    boolean[] live = new boolean[shape.width * shape.depth];
    for (int trace = 0; trace < live.length; trace++) {
      int top = shape.index(trace % shape.width, 0, trace / shape.width);
      for (int y = 0; y < shape.height && !live[trace]; y++) {
        live[trace] = isReal(top + y * shape.width);
      }
    }
    return live;
  }

  /** Writes a value over the missing samples of {@code target}, and returns it. */
  public Raster fill(Raster target, float value) {
    for (int from = missing.nextSetBit(0); from >= 0; ) {
      int to = missing.nextClearBit(from);
      Arrays.fill(target.data, from, to, value);
      from = missing.nextSetBit(to);
    }
    return target;
  }

  /** The channel with zeros for what is missing; the channel itself if nothing is. */
  public Raster zeroed(Raster channel) {
    return isComplete() ? channel : fill(channel.copy(), 0);
  }

  /**
   * The channel with its gaps interpolated linearly along x, or else y or z, so that filters can
   * run across them; zeros if all is missing, and the channel itself if nothing is.
   */
  public Raster bridged(Raster channel) {
    if (isComplete() || count() == 0) {
      return zeroed(channel);
    }
    Raster result = fill(channel.copy(), Float.NaN);
    for (int axis = 0; axis < Raster.AXES && Samples.countNotFinite(result.data) > 0; axis++) {
      Job.checkCancelled();
      int length = result.length(axis);
      int stride = result.stride(axis);
      Parallel.ranges(
          result.data.length / length,
          length,
          (from, to) -> {
            for (int line = from; line < to; line++) {
              bridge(result.data, line / stride * stride * length + line % stride, stride, length);
            }
          });
    }
    return result;
  }

  /** Each channel {@linkplain #bridged(Raster) bridged} across its own gaps. */
  public static Raster[] bridgedEach(Raster[] channels) {
    return Arrays.stream(channels).map(c -> of(c).bridged(c)).toArray(Raster[]::new);
  }

  /** Interpolates the NaN of one line in place, holding its end values. A line of NaN stays. */
  public static void bridge(float[] data, int first, int stride, int length) {
    int known = -1;
    for (int n = 0; n <= length; n++) {
      if (n < length ? Float.isNaN(data[first + n * stride]) : known < 0) {
        continue;
      }
      float before = data[first + (known < 0 ? n : known) * stride];
      float after = n < length ? data[first + n * stride] : before;
      for (int gap = known + 1; gap < n; gap++) {
        float t = (float) (gap - known) / (n - known);
        data[first + gap * stride] = (1 - t) * before + t * after;
      }
      known = n;
    }
  }
}
