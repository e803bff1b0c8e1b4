package org.quatsig.disparity.internal.pyramid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;

/** Finds what an image lacks, and bridges the gaps so that filters can run across them. */
public final class MissingData {
  private MissingData() {}

  /** 1 where all channels are finite and 0 elsewhere, or null if they are everywhere. */
  public static @Nullable Raster finite(Raster... channels) {
    Raster presence = null;
    for (Raster channel : channels) {
      if (Samples.countNotFinite(channel.data) > 0) {
        presence = presence == null ? channel.filled(1) : presence;
        for (int i = 0; i < channel.data.length; i++) {
          presence.data[i] *= Float.isFinite(channel.data[i]) ? 1 : 0;
        }
      }
    }
    return presence;
  }

  /**
   * As {@link #finite}, and 0 along dead traces too. Those are columns of zeros, but only in signed
   * data: in a picture they are merely black.
   */
  public static @Nullable Raster presence(Raster[] channels) {
    Raster shape = channels[0];
    Raster presence = finite(channels);
    int[] dead =
        IntStream.range(0, shape.height > 1 ? shape.width * shape.depth : 0)
            .map(trace -> shape.index(trace % shape.width, 0, trace / shape.width))
            .filter(top -> Arrays.stream(channels).allMatch(channel -> isZero(channel, top)))
            .toArray();
    if (dead.length == 0 || Arrays.stream(channels).noneMatch(MissingData::isSigned)) {
      return presence;
    }
    presence = presence == null ? shape.filled(1) : presence;
    for (int top : dead) {
      for (int y = 0; y < shape.height; y++) {
        presence.data[top + y * shape.width] = 0;
      }
    }
    return presence;
  }

  private static boolean isZero(Raster channel, int top) {
    for (int y = channel.height - 1; y >= 0; y--) {
      if (channel.data[top + y * channel.width] != 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSigned(Raster channel) {
    return IntStream.range(0, channel.data.length).anyMatch(i -> channel.data[i] < 0);
  }

  /** A copy whose gaps are interpolated along x, or else y or z; zeros if all is missing. */
  public static Raster bridged(Raster channel, Raster presence) {
    Raster result = channel.copy();
    for (int i = 0; i < result.data.length; i++) {
      result.data[i] = presence.data[i] > 0 ? result.data[i] : Float.NaN;
    }
    for (int axis = 0; axis < Raster.AXES; axis++) {
      int length = result.length(axis);
      int stride = result.stride(axis);
      for (int line = 0; line < result.data.length / length; line++) {
        bridge(result.data, line / stride * stride * length + line % stride, stride, length);
      }
    }
    if (Float.isNaN(result.data[0])) {
      Arrays.fill(result.data, 0);
    }
    return result;
  }

  private static void bridge(float[] data, int first, int stride, int length) {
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
