package org.quatsig.denoise;

import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;
import org.quatsig.lapped.BuiltInBank;
import org.quatsig.lapped.DyadicTransform;
import org.quatsig.lapped.FilterBank;

/** How {@link Denoising} works. The defaults need no tuning. */
public final class DenoiseSettings extends Settings<DenoiseSettings> {
  private static final int PAPER_LEVELS = 5;
  private static final int PILOT_LEVELS = 4;

  /** The ways to denoise. */
  public enum Method {
    /** Trees on shifted lapped transforms, then a Wiener filter in Fourier windows. */
    BEST,
    /** Duval and Chaux's method: trees on one lapped transform. */
    LAPPED,
    /** Their baseline: trees on five levels of 30-tap Coiflets. */
    WAVELET
  }

  /** What is known of the noise. It is always taken to differ from trace to trace. */
  public enum Noise {
    /** Equally strong at all frequencies. */
    WHITE,
    /** With a spectrum along the traces, which is estimated: the noise of processed data. */
    BAND_LIMITED
  }

  Method method = Method.BEST;
  Noise noise = Noise.WHITE;
  double sigma;
  double strength = 1;
  boolean volume;
  private @Nullable FilterBank alongX;
  private @Nullable FilterBank alongY;

  /** The method. */
  public DenoiseSettings withMethod(Method value) {
    return with(s -> s.method = value);
  }

  /** The kind of noise. */
  public DenoiseSettings withNoise(Noise value) {
    return with(s -> s.noise = value);
  }

  /** The noise's standard deviation, or 0 to estimate it for each channel of each image. */
  public DenoiseSettings withSigma(double value) {
    Refusal.unless(
        value >= 0 && Double.isFinite(value),
        "sigma must be above 0, or 0 to estimate it, not %s.",
        Text.number(value));
    return with(s -> s.sigma = value);
  }

  /** A factor on the noise level: above 1 removes more. */
  public DenoiseSettings withStrength(double value) {
    Refusal.unless(
        value > 0 && Double.isFinite(value),
        "strength must be above 0, not %s.",
        Text.number(value));
    return with(s -> s.strength = value);
  }

  /** Whether the slices form a volume, so that each gains from its neighbours. */
  public DenoiseSettings withVolume(boolean value) {
    return with(s -> s.volume = value);
  }

  /** The banks across and along the traces. Null keeps the method's own. */
  public DenoiseSettings withBanks(@Nullable FilterBank x, @Nullable FilterBank y) {
    return with(
        s -> {
          s.alongX = x;
          s.alongY = y;
        });
  }

  /** The transform that carries the trees. */
  DyadicTransform transform() {
    if (method == Method.WAVELET) {
      return DyadicTransform.wavelet(PAPER_LEVELS);
    }
    boolean best = method == Method.BEST;
    FilterBank given = alongX == null ? alongY : alongX;
    boolean wide = given == null ? best : given.channels() == 16;
    FilterBank own = (wide ? BuiltInBank.ORTHOGONAL_16X64 : BuiltInBank.ORTHOGONAL_8X32).bank();
    return DyadicTransform.lapped(
        alongX == null ? own : alongX,
        alongY == null ? own : alongY,
        best ? PILOT_LEVELS : PAPER_LEVELS);
  }
}
