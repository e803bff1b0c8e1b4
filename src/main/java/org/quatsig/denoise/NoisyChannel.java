package org.quatsig.denoise;

import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.denoise.DenoiseSettings.Method;
import org.quatsig.denoise.internal.erratic.Bursts;
import org.quatsig.denoise.internal.erratic.Stripes;
import org.quatsig.denoise.internal.filling.FilledChannel;
import org.quatsig.denoise.internal.noise.Curves;
import org.quatsig.denoise.internal.noise.NoiseModel;
import org.quatsig.denoise.internal.noise.Whitening;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;

/** One channel on its way from the noise that it has to white noise of σ = 1, and back. */
final class NoisyChannel {
  /** A pilot for weighing the traces had better lose signal than keep a trace's own noise. */
  private static final double[] PILOT_STRENGTHS = {1.5, 1.1};

  /** With more of the samples in narrow gaps, a second round pays. */
  private static final double FEW_GAPS = 0.02;

  /** Erratic noise is a burst where it has this many times the steady noise's amplitude. */
  private static final float BURST = 2;

  /** The radius down a trace over which the size of erratic noise is measured. */
  private static final int BURST_RADIUS = 8;

  final FilledChannel filled;
  final NoiseSearch search;
  private final DenoiseSettings settings;
  private final Raster real;

  /** The samples with even noise. */
  private Raster evened;

  private @Nullable Whitening whitening;

  /**
   * Finds the noise of a screened channel.
   *
   * @param present NaN where a sample is missing
   * @param real NaN there and at the spikes
   */
  NoisyChannel(
      Raster present, Raster real, DenoiseSettings settings, NoiseProfile.@Nullable Choice given) {
    this.settings = settings;
    this.real = settings.stripes ? Stripes.removed(real) : real;
    filled = new FilledChannel(present, this.real);
    search = new NoiseSearch(filled, settings, given);
    evened = search.calm;
  }

  /** Evens out the noise between the traces, and returns whether any is left to remove. */
  boolean prepare(WhiteNoiseFilter filter) {
    if (!Whitening.isWorthwhile(evened, filled, search.model, settings.strength)) {
      return false;
    }
    Job.steps(
        search.erratic ? PILOT_STRENGTHS.length : 0,
        round -> {
          Whitening rough = new Whitening(evened, filled, search.model, PILOT_STRENGTHS[round]);
          Raster[] pilot = {rough.whitened()};
          if (round == 0) {
            filter.firstPass(pilot[0]);
          } else {
            filter.estimate(pilot.clone(), pilot);
          }
          evened = Bursts.reweighted(rough.restored(pilot[0]), filled);
        });
    whitening = new Whitening(evened, filled, search.model, settings.strength);
    return true;
  }

  /** Whether its gaps should be bridged anew with a first estimate. */
  boolean isGappy() {
    return settings.method == Method.BEST && !search.erratic && filled.bridgedShare() > FEW_GAPS;
  }

  /** A copy in the units of the noise. */
  Raster whitened() {
    return whitening == null ? evened.blank() : whitening.whitened();
  }

  /** The denoised channel in the image's units, from an estimate of the whitened signal. */
  Raster restored(Raster white) {
    Raster signal = whitening == null ? white : whitening.restored(white);
    if (search.model.kind == NoiseModel.Kind.IN_BAND) {
      double[] kept = search.model.keptShares();
      Pointwise.add(signal, 1, Curves.filter(Pointwise.add(evened.copy(), -1, signal), 1, kept));
    }
    if (search.model.kind == NoiseModel.Kind.IN_BAND || search.erratic) {
      Leakage.putBack(signal, filled.residual(signal));
    }
    return filled.inImageUnits(search.correlated(signal));
  }

  /** The result where there is no steady noise to remove. Real samples keep their exact values. */
  Raster unfiltered() {
    Raster result = filled.inImageUnits(search.correlated(evened.copy()));
    return search.erratic
        ? result
        : Pointwise.map(real, result, (own, fill) -> Double.isNaN(own) ? fill : own);
  }

  /** The standard deviation of the noise at each sample, bursts included, in the image's units. */
  Raster levels() {
    Raster steady = steadyLevels();
    Raster all =
        search.erratic
            ? Pointwise.map(steady, erraticPower(), (s, e) -> Math.sqrt(s * s + e))
            : steady;
    return filled.zeroMissing(Pointwise.map(all, level -> level * filled.unit));
  }

  private Raster steadyLevels() {
    return whitening == null ? evened.blank() : whitening.deviations();
  }

  private Raster erraticPower() {
    Raster erratic = Pointwise.add(filled.samples.copy(), -1, evened);
    return Pointwise.map(
        Smoothing.triangle(Pointwise.multiply(erratic, erratic), 1, BURST_RADIUS),
        p -> Math.max(0, p));
  }

  NoiseReport report(Raster denoised) {
    double leakage = Leakage.of(real, denoised);
    NoiseModel model = search.model;
    int spikes = settings.method == Method.BEST ? filled.spikes + search.clicks : 0;
    String kind =
        model.kind.words + (search.across.length > 0 ? ", shared by neighbouring traces" : "");
    if (!model.kind.uneven && !search.erratic) {
      return new NoiseReport(kind, model.sigma(), spikes, 0, leakage);
    }
    float[] steady = steadyLevels().data;
    float[] erratic = search.erratic ? erraticPower().data : new float[steady.length];
    double power = 0;
    int bursts = 0;
    for (int at = 0; at < steady.length; at++) {
      if (!filled.isMissing(at)) {
        power += (double) steady[at] * steady[at];
        bursts += erratic[at] > BURST * BURST * steady[at] * steady[at] + 1e-12f ? 1 : 0;
      }
    }
    double live = Math.max(1, filled.liveCount());
    double sigma = filled.unit * Math.sqrt(power / live);
    return new NoiseReport(kind, sigma, spikes, bursts / live, leakage);
  }
}
