package org.quatsig.denoise.internal.noise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.denoise.internal.filling.FilledChannel;
import org.quatsig.denoise.internal.noise.NoiseModel.Kind;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * Takes a channel's samples to units in which their noise is white, of σ = 1, and back: it divides
 * by the noise's spectrum, and then by its level.
 */
public final class Whitening {
  /** Noise below this share of the signal is lost in the rounding of the transforms. */
  private static final double FAINTEST_NOISE = 1e-6;

  private static final double LOUDEST_NOISE = 1e6;

  private final Raster data;
  private final double sigma;
  private final double unit;
  private final @Nullable Raster level;

  /** The amplitude spectrum over its root mean square, if it is not flat. */
  private final double @Nullable [] colour;

  /** For these data, whose noise is taken to be {@code strength} times that of the model. */
  public Whitening(Raster data, FilledChannel channel, NoiseModel model, double strength) {
    this.data = data;
    sigma = relativeSigma(channel, model);
    unit = Math.min(sigma * strength, LOUDEST_NOISE);
    if (model.kind == Kind.SHOT) {
      level = ShotNoise.levels(channel, model);
    } else {
      level = model.kind.uneven ? LevelMap.measure(data, channel, model) : null;
    }
    double total = model.sigma();
    colour =
        model.kind.coloured ? Arrays.stream(model.spectrum()).map(a -> a / total).toArray() : null;
  }

  private static double relativeSigma(FilledChannel channel, NoiseModel model) {
    return model.kind == Kind.SHOT ? 1 : model.sigma() / channel.unit;
  }

  /** Whether the data have noise of this model that can be removed. */
  public static boolean isWorthwhile(
      Raster data, FilledChannel channel, NoiseModel model, double strength) {
    return channel.unit > 0
        && relativeSigma(channel, model) * strength > FAINTEST_NOISE * Samples.peak(data);
  }

  /** A whitened copy of the data. */
  public Raster whitened() {
    Raster white = Samples.scaled(new Raster[] {data}, (float) (1 / unit))[0];
    if (colour != null) {
      Curves.unfilter(white, 1, colour);
    }
    if (level != null) {
      Pointwise.divide(white, level);
    }
    return white;
  }

  /** Takes an estimate of the whitened signal back to the units of the data, in place. */
  public Raster restored(Raster white) {
    Samples.scale(new Raster[] {white}, (float) unit);
    if (level != null) {
      Pointwise.multiply(white, level);
    }
    return colour == null ? white : Curves.filter(white, 1, colour);
  }

  /** The noise's standard deviation at each sample, in the units of the data. */
  public Raster deviations() {
    return level == null
        ? data.filled((float) sigma)
        : Samples.scaled(new Raster[] {level}, (float) sigma)[0];
  }
}
