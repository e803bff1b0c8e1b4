package org.quatsig.denoise.internal.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.denoise.internal.filling.FilledChannel;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** The noise of a camera, whose variance is a + b·intensity. */
public final class ShotNoise {
  private static final int SAMPLE = 1 << 14;
  private static final int FEWEST_PER_GROUP = 100;

  /** The groups' ends as shares of the sample, by intensity. Bright pixels are few. */
  private static final double[] GROUPS = {0, .2, .4, .6, .75, .85, .92, .96, .985, 1};

  /** The variance must grow by this factor, and follow the line to within this share. */
  private static final double LEAST_GROWTH = 2;

  private static final double MOST_MISFIT = 0.2;

  /** The median of a squared normal variable. */
  private static final double MEDIAN_SQUARE = 0.4549;

  /** Third differences along both axes, which leave next to nothing of a focused image. */
  private static final int[] DIFFERENCE = {1, -3, 3, -1};

  private static final double DIFFERENCE_NORM = 20;

  /**
   * The intensity is a mean over this standard deviation in pixels, so that small things keep their
   * shape when divided by the level.
   */
  private static final double BLUR = 6;

  private ShotNoise() {}

  /** The channel's shot noise, or null if its variance is no rising line of the intensity. */
  public static @Nullable NoiseModel find(FilledChannel channel) {
    List<double[]> blocks = blocks(channel);
    if (blocks.size() * (1 - GROUPS[GROUPS.length - 2]) < FEWEST_PER_GROUP) {
      return null;
    }
    blocks.sort(Comparator.comparingDouble(block -> block[0]));
    double[] means = new double[GROUPS.length - 1];
    double[] variances = new double[means.length];
    for (int g = 0; g < means.length; g++) {
      List<double[]> group =
          blocks.subList((int) (GROUPS[g] * blocks.size()), (int) (GROUPS[g + 1] * blocks.size()));
      means[g] = median(group, 0);
      variances[g] = median(group, 1) / MEDIAN_SQUARE;
    }
    double[] line = fit(means, variances);
    if (line == null) {
      return null;
    }
    double gain = line[1] * channel.unit;
    return NoiseModel.shot(line[0] * channel.unit * channel.unit - gain * channel.centre, gain);
  }

  private static double median(List<double[]> group, int part) {
    return new Median().evaluate(group.stream().mapToDouble(block -> block[part]).toArray());
  }

  /** The intensity and the squared difference of 4 x 4 blocks from all over the channel. */
  private static List<double[]> blocks(FilledChannel channel) {
    Raster image = channel.samples;
    int side = DIFFERENCE.length;
    int count = Math.min(SAMPLE, image.data.length);
    List<double[]> blocks = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int corner = Percentiles.spread(k, count, image.data.length);
      if (corner % image.width + side <= image.width
          && corner / image.width % image.height + side <= image.height) {
        double mean = 0;
        double difference = 0;
        for (int n = 0; n < side * side; n++) {
          int at = corner + n / side * image.width + n % side;
          double weight = DIFFERENCE[n / side] * DIFFERENCE[n % side] / DIFFERENCE_NORM;
          mean += channel.isMissing(at) ? Double.NaN : image.data[at] / (double) (side * side);
          difference += weight * image.data[at];
        }
        if (!Double.isNaN(mean)) {
          blocks.add(new double[] {mean, difference * difference});
        }
      }
    }
    return blocks;
  }

  /** {a, b} with the least relative misfit, if that line holds and rises enough. */
  private static double @Nullable [] fit(double[] x, double[] y) {
    double[] sums = new double[5];
    for (int g = 0; g < x.length; g++) {
      double weight = y[g] > 0 ? 1 / (y[g] * y[g]) : 0;
      double[] terms = {1, x[g], x[g] * x[g], y[g], x[g] * y[g]};
      for (int s = 0; s < sums.length; s++) {
        sums[s] += weight * terms[s];
      }
    }
    double b = (sums[0] * sums[4] - sums[1] * sums[3]) / (sums[0] * sums[2] - sums[1] * sums[1]);
    double a = (sums[3] - b * sums[1]) / sums[0];
    double misfit = 0;
    for (int g = 0; g < x.length; g++) {
      double share = y[g] > 0 ? (a + b * x[g]) / y[g] - 1 : 0;
      misfit += share * share / x.length;
    }
    boolean rises = b > 0 && a + b * x[x.length - 1] > LEAST_GROWTH * Math.abs(a + b * x[0]);
    return rises && misfit < MOST_MISFIT * MOST_MISFIT ? new double[] {a, b} : null;
  }

  /** The standard deviation at each sample, in the units of the channel's samples. */
  static Raster levels(FilledChannel channel, NoiseModel model) {
    double[] line = model.spectrum();
    double offset = (line[0] + line[1] * channel.centre) / channel.unit / channel.unit;
    double gain = line[1] / channel.unit;
    double darkest = gain * gain / 4; // a quarter of a photon
    return Pointwise.map(
        Smoothing.gaussian(channel.samples, BLUR, BLUR),
        y -> Math.sqrt(Math.max(darkest, offset + gain * y)));
  }
}
