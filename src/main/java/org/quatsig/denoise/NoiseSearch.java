package org.quatsig.denoise;

import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.denoise.DenoiseSettings.Noise;
import org.quatsig.denoise.internal.erratic.Bursts;
import org.quatsig.denoise.internal.erratic.Clicks;
import org.quatsig.denoise.internal.erratic.RoughTraces;
import org.quatsig.denoise.internal.filling.FilledChannel;
import org.quatsig.denoise.internal.noise.Curves;
import org.quatsig.denoise.internal.noise.NoiseModel;
import org.quatsig.denoise.internal.noise.NoiseSurvey;
import org.quatsig.denoise.internal.noise.ShotNoise;

/**
 * Finds what noise a channel has. Clicks and bursts would hide the steady noise, so on the way the
 * channel loses its clicks, and a copy of it its bursts.
 */
final class NoiseSearch {
  /** Spikes and rough stretches that make up more of a channel are worth a closer look. */
  private static final double SOME_SPIKES = 1e-4;

  private static final double SOME_ROUGHNESS = 1e-3;

  /** Each round uncovers more of the noise's spectrum, and so smaller clicks. */
  private static final int CLICK_ROUNDS = 3;

  /** A white level so far below the noise of the signal's band is only what a filter left. */
  private static final double FILTERED = 0.2;

  /** Noise below this share of the signal's reach cannot be seen. */
  private static final double VISIBLE = 0.002;

  /** The steady noise. */
  final NoiseModel model;

  /** Whether the noise also differs from trace to trace in level. */
  final boolean erratic;

  /** The noise's spectrum across the traces, by which the samples were divided; often empty. */
  final double[] across;

  /** The samples without their bursts. */
  final Raster calm;

  /** How many clicks were removed. */
  int clicks;

  /** Whether white noise was asked for, and there is only noise in the signal's band. */
  boolean missesBand;

  private final FilledChannel channel;

  /** Looks at a channel. A choice from a {@link NoiseProfile} settles what it would decide. */
  NoiseSearch(
      FilledChannel channel, DenoiseSettings settings, NoiseProfile.@Nullable Choice given) {
    this.channel = channel;
    Raster samples = channel.samples;
    if (!settings.findsNoise()) {
      model = given == null ? stated(settings) : given.model;
      erratic = false;
      across = new double[0];
      calm = samples;
      return;
    }
    NoiseSurvey survey = new NoiseSurvey(samples, channel);
    boolean traces = survey.holdsTraces();
    across = given == null ? survey.acrossTraces() : given.across;
    if (across.length > 0) {
      survey = new NoiseSurvey(Curves.unfilter(samples, 0, across), channel);
    }
    NoiseModel first = given == null ? steady(survey) : given.model;
    erratic = traces && (given == null ? looksErratic(first) : given.erratic);
    for (int round = 0, found = 1; erratic && round < CLICK_ROUNDS && found > 0; round++) {
      survey = round == 0 ? survey : new NoiseSurvey(samples, channel);
      found = Clicks.remove(samples, survey.floorSpectrum(Clicks.NOTCH));
      clicks += found;
    }
    calm = erratic ? Bursts.muted(channel) : samples;
    model = erratic && given == null ? new NoiseSurvey(calm, channel).asFound() : first;
  }

  /** Undoes the division by {@link #across}, in place. */
  Raster correlated(Raster samples) {
    return across.length > 0 ? Curves.filter(samples, 0, across) : samples;
  }

  /** What was decided here. */
  NoiseProfile.Choice choice() {
    return new NoiseProfile.Choice(model, erratic, across);
  }

  private NoiseModel stated(DenoiseSettings settings) {
    if (settings.noise == Noise.BAND_LIMITED) {
      NoiseModel found = new NoiseSurvey(channel.samples, channel).asBandLimited();
      return settings.sigma > 0 ? found.withSigma(settings.sigma) : found;
    }
    if (settings.sigma > 0) {
      return NoiseModel.white(settings.sigma);
    }
    NoiseSurvey survey = new NoiseSurvey(channel.samples, channel);
    NoiseModel white = survey.asWhite();
    double visible = VISIBLE * channel.unit;
    missesBand =
        white.sigma() < visible
            && survey.asBandLimited().sigma() > Math.max(visible, white.sigma() / FILTERED);
    return white;
  }

  private NoiseModel steady(NoiseSurvey survey) {
    NoiseModel shot = survey.holdsTraces() ? null : ShotNoise.find(channel);
    return shot == null ? survey.asFound() : shot;
  }

  /** Noise in the signal's band comes from the field, where no two traces are equally noisy. */
  private boolean looksErratic(NoiseModel steady) {
    return steady.kind.coloured
        || channel.spikes > SOME_SPIKES * channel.liveCount()
        || RoughTraces.share(channel) > SOME_ROUGHNESS;
  }
}
