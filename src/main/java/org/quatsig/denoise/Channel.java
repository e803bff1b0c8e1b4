package org.quatsig.denoise;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.denoise.DenoiseSettings.Noise;
import org.quatsig.dsp.Dct;

/**
 * One channel and its noise. It converts to and from units in which the noise is white, of σ = 1.
 */
final class Channel {
  /** Noise below this share of the signal is lost in the rounding of the transforms. */
  private static final double FAINTEST_NOISE = 1e-6;

  private static final double LOUDEST_NOISE = 1e6;

  /** A white level so far below the noise of the signal's band is only what a filter left. */
  private static final double FILTERED = 0.2;

  /** Noise below this share of the signal's reach cannot be seen. */
  private static final double VISIBLE = 0.002;

  /** The noise's standard deviation, as given or estimated. */
  final double sigma;

  final DeadSamples dead;
  private final double unit;

  /** The noise's amplitude spectrum along the traces, of mean square 1; empty for white noise. */
  private final double[] colour;

  Channel(Raster source, DenoiseSettings settings) {
    dead = new DeadSamples(source);
    if (settings.noise == Noise.WHITE) {
      sigma = settings.sigma > 0 ? settings.sigma : new NoiseSpectrum(source, dead).white();
      colour = new double[0];
    } else {
      double[] spectrum = new NoiseSpectrum(source, dead).alongTraces(source.height);
      double found = rootMeanSquare(spectrum);
      sigma = settings.sigma > 0 ? settings.sigma : found;
      colour = found > 0 ? Arrays.stream(spectrum).map(a -> a / found).toArray() : new double[0];
    }
    unit = Math.min(sigma * settings.strength, LOUDEST_NOISE * dead.reach());
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(a -> a * a).average().orElse(0));
  }

  /** Tells the user why next to nothing will be removed from this source, if that is so. */
  void advise(Raster source, DenoiseSettings settings) {
    if (!isNoisy() && sigma > 0 && dead.reach() > 0) {
      Job.note(
          "The noise is under a millionth of the largest value, so none is removed. If that value"
              + " is a spike or a null, set it to NaN.");
    } else if (settings.noise == Noise.WHITE
        && settings.sigma == 0
        && sigma < VISIBLE * dead.reach()) {
      double inBand = rootMeanSquare(new NoiseSpectrum(source, dead).alongTraces(source.height));
      if (sigma < FILTERED * inBand && inBand > VISIBLE * dead.reach()) {
        Job.note(
            "There is next to no white noise. To remove the noise within the signal's band,"
                + " choose noise=band-limited.");
      }
    }
  }

  /** Whether there is noise to remove. */
  boolean isNoisy() {
    return unit > FAINTEST_NOISE * dead.reach();
  }

  /** A copy in the units of the noise. */
  Raster whitened() {
    Raster white = dead.centred(unit);
    filter(white, k -> 1 / colour[k]);
    return white;
  }

  /** Undoes {@link #whitened} in place. */
  Raster restored(Raster white) {
    filter(white, k -> colour[k]);
    dead.restore(white, unit);
    return white;
  }

  private void filter(Raster raster, IntToDoubleFunction response) {
    if (colour.length > 0) {
      Dct.along(1, true, raster);
      for (int row = 0; row < raster.height * raster.depth; row++) {
        float factor = (float) response.applyAsDouble(row % raster.height);
        for (int i = row * raster.width; i < (row + 1) * raster.width; i++) {
          raster.data[i] *= factor;
        }
      }
      Dct.along(1, false, raster);
    }
  }
}
