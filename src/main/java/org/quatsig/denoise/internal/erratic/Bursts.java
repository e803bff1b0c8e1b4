package org.quatsig.denoise.internal.erratic;

import java.util.Arrays;
import java.util.function.Function;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.denoise.internal.filling.FilledChannel;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Evens out noise that is louder on some traces than on their neighbours, for a while or
 * throughout, and in some bands or in all: swell, bursts and bad channels.
 */
public final class Bursts {
  /** In power over the neighbours' median: a burst in the data, and in what a pilot leaves. */
  private static final float LOUD = 4;

  private static final float LOUD_RESIDUAL = 7;

  /** A trace's own level is its mean over this many windows on either side. */
  private static final int LEVEL_REACH = 8;

  /** Bursts count in that mean up to this loudness. */
  private static final float LEVEL_CLIP = 8;

  /** The mean loudness of steady noise, which is skewed about its median. */
  private static final double STEADY = 1.07;

  /**
   * Over the number of values in that mean: the squared logarithm of a level that is half trusted.
   */
  private static final double LEVEL_DOUBT = 8;

  /** Bands this far below the loudest, in power, have half a say in a trace's level. */
  private static final double FAINT = 0.03;

  private static final int WEIGHT_REACH = 7;
  private static final float MOST_WEIGHT = 3;

  private Bursts() {}

  /** A copy in which what is far louder than the neighbouring traces, and no event, is muted. */
  public static Raster muted(FilledChannel channel) {
    return channel.refill(scaled(channel.samples, channel, Bursts::mutingGains));
  }

  /**
   * p + w·(y − p), with w the inverse variance of each trace's noise over its local mean. A filter
   * for even noise then does what one that knew those variances would: it trusts quiet traces more,
   * and takes the pilot p where y says nothing.
   */
  public static Raster reweighted(Raster pilot, FilledChannel channel) {
    return Pointwise.add(scaled(channel.residual(pilot), channel, Bursts::weights), 1, pilot);
  }

  private static Raster scaled(
      Raster data, FilledChannel channel, Function<Loudness, float[][]> gainsOf) {
    Raster result = data.blank();
    Parallel.forEach(
        data.depth,
        z -> {
          Raster slice = Borders.window(data, 0, 0, z, data.width, data.height, 1);
          Loudness loudness = new Loudness(slice, channel.missingIn(z));
          float[][] gains = gainsOf.apply(loudness);
          for (int x = 0; x < gains.length; x++) {
            loudness.spectra.multiply(x, gains[x]);
          }
          Arrays.fill(slice.data, 0);
          loudness.times.synthesise(loudness.spectra, slice);
          System.arraycopy(slice.data, 0, result.data, data.index(0, 0, z), slice.data.length);
        });
    return result;
  }

  private static float[][] mutingGains(Loudness loudness) {
    NarrowEvents events = new NarrowEvents(loudness);
    float[][] gains = new float[loudness.ratio.length][loudness.times.lanes];
    Parallel.forEach(
        gains.length,
        x -> {
          for (int lane = 0; lane < gains[x].length; lane++) {
            float ratio = loudness.ratio[x][lane];
            gains[x][lane] = ratio > LOUD && !events.passThrough(x, lane) ? 1 / ratio : 1;
          }
        });
    return gains;
  }

  private static float[][] weights(Loudness loudness) {
    double faint = FAINT * Arrays.stream(loudness.usualSpectrum).max().orElse(0);
    double[] say =
        Arrays.stream(loudness.usualSpectrum).map(p -> p > 0 ? p / (p + faint) : 0).toArray();
    int traces = loudness.ratio.length;
    int lanes = loudness.times.lanes;
    float[][] precisions = loudness.ratio;
    Parallel.forEach(traces, x -> invert(precisions[x], traceLevels(loudness, x, say)));
    float[][] weights = new float[traces][lanes];
    Parallel.forEach(
        traces,
        x -> {
          float[] weight = weights[x];
          for (int n = x - WEIGHT_REACH; n <= x + WEIGHT_REACH; n++) {
            float[] other = precisions[Borders.mirror(n, traces)];
            Vectors.addScaled(weight, 1f / (2 * WEIGHT_REACH + 1), other, lanes);
          }
          for (int lane = 0; lane < lanes; lane++) {
            weight[lane] = Math.min(MOST_WEIGHT, precisions[x][lane] / weight[lane]);
          }
        });
    return weights;
  }

  /** Replaces each loudness by the inverse of its trace's level, or of itself in a burst. */
  private static void invert(float[] ratio, float[] levels) {
    for (int first = 0; first < ratio.length; first += levels.length) {
      for (int window = 0; window < levels.length; window++) {
        float own = ratio[first + window];
        ratio[first + window] = 1 / (own > LOUD_RESIDUAL * levels[window] ? own : levels[window]);
      }
    }
  }

  /** The level of a trace in each window, drawn to that of steady noise as far as chance goes. */
  private static float[] traceLevels(Loudness loudness, int x, double[] say) {
    int count = loudness.times.count;
    double allSay = Arrays.stream(say).sum();
    double[] sums = new double[count];
    for (int f = 0; f < say.length; f++) {
      for (int window = 0; window < count; window++) {
        sums[window] += say[f] * Math.min(LEVEL_CLIP, loudness.ratio[x][f * count + window]);
      }
    }
    float[] levels = new float[count];
    for (int window = 0; window < count; window++) {
      double sum = 0;
      double values = 0;
      int last = Math.min(count - 1, window + LEVEL_REACH);
      for (int w = Math.max(0, window - LEVEL_REACH); w <= last; w++) {
        sum += loudness.isLive(x, w) ? sums[w] : 0;
        values += loudness.isLive(x, w) ? allSay : 0;
      }
      double log = sum > 0 ? StrictMath.log(Math.max(1e-3, sum / values / STEADY)) : 0;
      double byChance = LEVEL_DOUBT / Math.max(1, values);
      levels[window] = (float) (STEADY * StrictMath.exp(log * log * log / (log * log + byChance)));
    }
    return levels;
  }
}
