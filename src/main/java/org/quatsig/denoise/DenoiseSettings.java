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
    /**
     * Whatever is there, of any spectrum and level, with bursts and bad channels. It is white for
     * the paper's methods, and where sigma is given.
     */
    AUTO,
    /** Equally strong at all frequencies. */
    WHITE,
    /** With a spectrum along the traces, which is estimated, and one level. */
    BAND_LIMITED
  }

  Method method = Method.BEST;
  Noise noise = Noise.AUTO;
  double sigma;
  double strength = 1;
  boolean volume;
  boolean stripes;
  boolean levelMap;
  @Nullable NoiseProfile profile;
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

  /** Whether to remove what all traces share, as in a fibre-optic record. Flat events go too. */
  public DenoiseSettings withStripes(boolean value) {
    return with(s -> s.stripes = value);
  }

  /** Whether to make {@link Denoised#levelMap}. */
  public DenoiseSettings withLevelMap(boolean value) {
    return with(s -> s.levelMap = value);
  }

  /** The noise as {@link Denoising#measure} found it under these settings, or null to find it. */
  public DenoiseSettings withProfile(@Nullable NoiseProfile value) {
    return with(s -> s.profile = value);
  }

  /** The banks across and along the traces. Null keeps the method's own. */
  public DenoiseSettings withBanks(@Nullable FilterBank x, @Nullable FilterBank y) {
    return with(
        s -> {
          s.alongX = x;
          s.alongY = y;
        });
  }

  /** Whether the kind of noise is chosen from the data. */
  boolean findsNoise() {
    return noise == Noise.AUTO && method == Method.BEST && sigma == 0;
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
