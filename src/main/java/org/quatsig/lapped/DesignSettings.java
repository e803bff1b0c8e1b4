package org.quatsig.lapped;

import java.util.Arrays;
import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;

/** What {@link BankDesigner} aims at. The defaults give the built-in orthogonal 8 x 32 bank. */
public final class DesignSettings extends Settings<DesignSettings> {
  /** The default weight of the coding gain. */
  public static final double GAIN_WEIGHT = 1;

  /** The default weight of each stop-band cost. */
  public static final double STOP_BAND_WEIGHT = 500;

  /** The default weight of the DC leakage. */
  public static final double DC_WEIGHT = 1000;

  /** The default weight of the mirror frequencies. */
  public static final double MIRROR_WEIGHT = 1;

  /** The largest |ρ|. At 1 the coding gain is infinite. */
  static final double MOST_CORRELATION = 0.999;

  int channels = 8;
  int length = 32;
  boolean orthogonal = true;
  double rho = 0.95;
  double[] weights = {GAIN_WEIGHT, STOP_BAND_WEIGHT, STOP_BAND_WEIGHT, DC_WEIGHT, MIRROR_WEIGHT};

  /** An even number of channels, and a multiple of it as the length of the filters. */
  public DesignSettings withSize(int newChannels, int newLength) {
    FilterBank.requireSize(newChannels, newLength);
    return with(
        s -> {
          s.channels = newChannels;
          s.length = newLength;
        });
  }

  /** Whether the synthesis filters must be the analysis filters. */
  public DesignSettings withOrthogonal(boolean value) {
    return with(s -> s.orthogonal = value);
  }

  /** The correlation between neighbouring samples of the AR(1) signal to design for. */
  public DesignSettings withRho(double value) {
    Refusal.unless(
        Math.abs(value) <= MOST_CORRELATION,
        "rho must lie between -%1$s and %1$s, not %2$s.",
        Text.number(MOST_CORRELATION),
        Text.number(value));
    return with(s -> s.rho = value);
  }

  /** The weights of the coding gain in dB and of the four other costs, which are energy shares. */
  public DesignSettings withWeights(
      double codingGain,
      double analysisStopBand,
      double synthesisStopBand,
      double dcLeakage,
      double mirrorFrequencies) {
    double[] all = {codingGain, analysisStopBand, synthesisStopBand, dcLeakage, mirrorFrequencies};
    Refusal.unless(
        Arrays.stream(all).allMatch(w -> w >= 0 && Double.isFinite(w))
            && Arrays.stream(all).anyMatch(w -> w > 0),
        "No weight may be negative, and at least one must be above 0.");
    return with(s -> s.weights = all);
  }
}
