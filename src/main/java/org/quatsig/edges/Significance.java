package org.quatsig.edges;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;

/**
 * w = s⁴/(s⁴ + t⁴): how surely a zero crossing of the detail b = f − mean is an edge.
 *
 * <p>s is the slope of b in the direction in which f rises. It is negative on the false crossings
 * between two steps and beside each one, which thus vanish. t is the slope that the local noise or
 * the least contrast would give. Both are local, so w does not depend on the amplitude.
 */
final class Significance {
  /** How many standard deviations of the noise's slope give half strength. */
  private static final double NOISE_MARGIN = 3;

  /** Below this share of the mean or of the peak, a step may be a rounding error. */
  private static final double ROUNDING = 1e-5;

  private static final float LEAST_SLOPE = 1e-6f;

  private static final double NOISE_WINDOW = 6;
  private static final float[] SECOND_DIFFERENCE = {1, -2, 1};

  private final double deviation;
  private final double contrast;

  /** Σ ∇b·∇f, Σ |∇f|² and t², over the channels. */
  private final Raster agreement;

  private final Raster steepness;
  private final Raster threshold;

  /** For an envelope of this standard deviation, and a least contrast as a share of the mean. */
  Significance(Raster shape, double deviation, double contrast) {
    this.deviation = deviation;
    this.contrast = Math.max(ROUNDING, contrast);
    agreement = shape.blank();
    steepness = shape.blank();
    threshold = shape.blank();
  }

  /** Adds one channel, whose peak is about 1. */
  void add(Raster detail, Raster mean) {
    float[] noise = noise(detail).data;
    Raster b = Smoothing.gaussian(detail, deviation, deviation);
    Raster m = Smoothing.gaussian(mean, deviation, deviation);
    double slopeOfNoise = NOISE_MARGIN / (Math.sqrt(8 * Math.PI) * deviation * deviation);
    double slopeOfStep =
        (1 - 1 / Math.hypot(1, SelfDisparity.MEAN_WIDTH)) / (Math.sqrt(2 * Math.PI) * deviation);
    Parallel.ranges(
        b.height,
        b.width,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            for (int x = 0, i = y * b.width; x < b.width; x++, i++) {
              addSlopes(b, m, i, x > 0 ? i - 1 : i, x + 1 < b.width ? i + 1 : i);
              addSlopes(b, m, i, y > 0 ? i - b.width : i, y + 1 < b.height ? i + b.width : i);
              double ofNoise = slopeOfNoise * noise[i];
              double ofStep = slopeOfStep * (contrast * Math.abs(m.data[i]) + ROUNDING * ROUNDING);
              threshold.data[i] += (float) (ofNoise * ofNoise + ofStep * ofStep);
            }
          }
        });
  }

  private void addSlopes(Raster b, Raster m, int at, int before, int after) {
    float ofDetail = (b.data[after] - b.data[before]) / 2;
    float ofImage = ofDetail + (m.data[after] - m.data[before]) / 2;
    // Where f is flat, its rounding errors must not say which way it rises.
    if (Math.abs(ofImage) > LEAST_SLOPE * (Math.abs(m.data[at]) + Math.abs(b.data[at]))) {
      agreement.data[at] += ofDetail * ofImage;
      steepness.data[at] += ofImage * ofImage;
    }
  }

  /**
   * The local standard deviation of white noise. Second differences along both axes cancel ramps
   * and straight edges along the grid, and raise the noise sixfold.
   */
  private static Raster noise(Raster f) {
    Raster rough =
        Smoothing.convolve(Smoothing.convolve(f, 0, SECOND_DIFFERENCE), 1, SECOND_DIFFERENCE);
    float deviationPerMagnitude = (float) (Math.sqrt(Math.PI / 2) / 6);
    for (int i = 0; i < rough.data.length; i++) {
      rough.data[i] = deviationPerMagnitude * Math.abs(rough.data[i]);
    }
    return Smoothing.gaussian(rough, NOISE_WINDOW, NOISE_WINDOW);
  }

  /** w, from 0 to 1. */
  Raster weights() {
    Raster weights = agreement.blank();
    Parallel.ranges(
        weights.data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double product = agreement.data[i];
            if (product > 0) {
              double ratio = (double) threshold.data[i] * steepness.data[i] / (product * product);
              weights.data[i] = (float) (1 / (1 + ratio * ratio));
            }
          }
        });
    return weights;
  }
}
