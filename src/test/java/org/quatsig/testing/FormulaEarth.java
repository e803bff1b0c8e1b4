package org.quatsig.testing;

import java.util.Random;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** Band-limited layers as a sum of cosines: exact at any time and phase, with no interpolation. */
public final class FormulaEarth {
  /** The period at the spectrum's peak, in samples. */
  public static final double PERIOD = 10;

  private static final int WAVES = 48;

  /** Amplitude, frequency, wavenumbers along x and z, and phase. */
  private final double[][] waves = new double[WAVES][];

  /** A function of trace, time and slice, in samples. */
  @FunctionalInterface
  public interface Field {
    double at(double x, double t, double z);
  }

  /** An earth of unit variance, whose layers dip by up to about {@code dips} samples a trace. */
  public FormulaEarth(long seed, double dips) {
    Random random = new Random(seed);
    double power = 0;
    for (int w = 0; w < WAVES; w++) {
      double relative = 0.2 + 2.2 * (w + random.nextDouble()) / WAVES;
      double amplitude = relative * relative * Math.exp(-relative * relative);
      double frequency = 2 * Math.PI * relative / PERIOD;
      waves[w] =
          new double[] {
            amplitude,
            frequency,
            frequency * dips * random.nextGaussian(),
            frequency * dips * random.nextGaussian(),
            2 * Math.PI * random.nextDouble()
          };
      power += amplitude * amplitude / 2;
    }
    for (double[] wave : waves) {
      wave[0] /= Math.sqrt(power);
    }
  }

  /** The earth seen with a wavelet that is turned by some degrees. */
  public double at(double x, double t, double z, double degrees) {
    double sum = 0;
    for (double[] wave : waves) {
      sum +=
          wave[0]
              * Math.cos(
                  wave[1] * t + wave[2] * x + wave[3] * z + wave[4] + Math.toRadians(degrees));
    }
    return sum;
  }

  /** A field's values on a grid of this width, height and depth. */
  public static Raster sample(int[] size, Field field) {
    Raster raster = new Raster(size[0], size[1], size[2]);
    for (int i = 0; i < raster.data.length; i++) {
      int row = i / size[0];
      raster.data[i] = (float) field.at(i % size[0], row % size[1], Math.floorDiv(row, size[1]));
    }
    return raster;
  }

  /** The survey m with m(t + shift(t)) = earth(t), turned by some degrees. */
  public Raster survey(int[] size, Field shift, double degrees) {
    return sample(
        size,
        (x, time, z) -> {
          double t = time;
          for (double change = 1; Math.abs(change) > 1e-5; t += change) {
            change = time - shift.at(x, t, z) - t;
          }
          return at(x, t, z, degrees);
        });
  }

  /** Adds noise of this standard deviation in the signal's band, and returns the survey. */
  public static Raster noisy(Raster survey, double level, long seed) {
    Raster white = Rasters.noise(survey.width, survey.height, survey.depth, new Random(seed));
    Raster noise = Smoothing.gaussian(white, 0.6, 1.3);
    Pointwise.add(noise, -1, Smoothing.gaussian(noise, 0, 3));
    double rms = Math.sqrt(Vectors.dot(noise.data, noise.data) / noise.data.length);
    return Pointwise.add(survey, (float) (level / rms), noise);
  }
}
