package org.quatsig.denoise;

import org.quatsig.core.Text;

/** What {@link Denoising} found in one channel of one image or volume. */
public final class NoiseReport {
  private final String kind;
  private final double sigma;
  private final int spikes;
  private final double burstShare;
  private final double leakage;

  NoiseReport(String kind, double sigma, int spikes, double burstShare, double leakage) {
    this.kind = kind;
    this.sigma = sigma;
    this.spikes = spikes;
    this.burstShare = burstShare;
    this.leakage = leakage;
  }

  /** The kind of steady noise in a few words, such as "white". */
  public String kind() {
    return kind;
  }

  /** The steady noise's standard deviation; where that varies, its root mean square. */
  public double sigma() {
    return sigma;
  }

  /** How many spikes and hot pixels were removed. */
  public int spikes() {
    return spikes;
  }

  /** The share of the live samples that lie in bursts or on bad channels. */
  public double burstShare() {
    return burstShare;
  }

  /**
   * The local similarity of the denoised and the removed part in blocks of 16 x 16 samples,
   * averaged by the energy removed. Near 1, what was removed is signal.
   */
  public double leakage() {
    return leakage;
  }

  /** As in "Noise: white, sigma 0.5; 3 spikes." */
  @Override
  public String toString() {
    return Text.format("Noise: %s, sigma %s", kind, Text.number(sigma, 3))
        + (spikes > 0 ? Text.format("; %d %s", spikes, spikes == 1 ? "spike" : "spikes") : "")
        + (burstShare > 0
            ? "; bursts on " + Text.number(100 * burstShare, 2) + " % of the samples"
            : "")
        + ".";
  }
}
