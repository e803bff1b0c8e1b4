package org.quatsig.timelapse;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.internal.balance.AmplitudeBalance;
import org.quatsig.dsp.internal.balance.DominantPeriod;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.dsp.internal.wavelets.WaveletFilter;
import org.quatsig.timelapse.TimeLapseSettings.Against;
import org.quatsig.timelapse.TimeLapseSettings.Match;
import org.quatsig.timelapse.internal.matching.GainMatch;
import org.quatsig.timelapse.internal.matching.SurveyTraces;
import org.quatsig.timelapse.internal.repeatability.Repeatability;
import org.quatsig.timelapse.internal.shifts.ShiftSearch;
import org.quatsig.timelapse.internal.shifts.WaveletRule;

/**
 * Analyses the vintages of one line or cube in turn. Each is aligned with the stack of the base and
 * the vintage before, starting from that one's shift. So there is one shift for each vintage, those
 * between any two add up round every loop, and a push-down may grow beyond the reach of one scan.
 */
final class Vintages {
  /** The share of picks at the end of the scan that earns a warning. */
  private static final double MOST_AT_LIMIT = 0.03;

  /** Aligned surveys with a higher NRMS, or a lower predictability, may be unrelated. */
  private static final double UNRELATED_NRMS = 120;

  private static final double UNRELATED_PREDICTABILITY = 20;

  private final TimeLapseSettings settings;
  private final Set<String> doubts;
  private final int height;
  private final int[] window;

  /** The power of two that brings the base to unit scale, where all amplitudes here are. */
  private final float scale;

  private final SurveyTraces base;
  private final double period;
  private final Raster[] balancedBase;
  private @Nullable ShiftSearch lastSearch;

  /** The survey that the next is compared with, and its shift and standard error if it has them. */
  private SurveyTraces datum;

  private Raster @Nullable [] datumShift;

  /**
   * Starts at a base survey with NaN for what is not real. Warnings are added to {@code doubts}.
   */
  Vintages(Raster[] survey, TimeLapseSettings settings, Set<String> doubts) {
    this.settings = settings;
    this.doubts = doubts;
    height = survey[0].height;
    window = settings.rows(height);
    scale = Samples.unitScale(survey);
    base = new SurveyTraces(survey).times(scale);
    datum = base;
    period =
        settings.wavelet == null ? DominantPeriod.of(base.channels()) : settings.wavelet.period();
    balancedBase = AmplitudeBalance.of(base.channels(), period);
  }

  /** Analyses the next vintage, which has the base's traces and at least their length. */
  VintageResult next(Raster[] survey) {
    float ownScale = settings.match == Match.AUTO ? Samples.unitScale(survey) : scale;
    SurveyTraces monitor = new SurveyTraces(survey).times(ownScale);
    ShiftSearch search = search(monitor);
    Raster shift = search.shift();
    SurveyTraces filtered = monitor.filtered(search.filter());
    SurveyTraces aligned = filtered.shifted(shift);
    SurveyTraces matched = filtered.rows(0, height);
    double gain = 1;
    if (settings.match == Match.AUTO) {
      GainMatch[] matches = gainMatches(aligned);
      Raster[] gains =
          Arrays.stream(matches).map(m -> m.gains(window[0], height)).toArray(Raster[]::new);
      aligned = aligned.times(gains);
      matched = matched.times(gains);
      gain = matches[0].typical() * ownScale / scale;
    }
    VintageResult result = new VintageResult(new WaveletMatch(search.filter(), period), gain);
    SurveyTraces raw = new SurveyTraces(survey).rows(0, height).times(scale);
    Raster[] stepMaps = measureSteps(result, raw, matched, aligned);
    addImages(result, new Raster[] {shift, search.standardErrors()}, aligned);
    result.add(stepMaps);
    lastSearch = search;
    return result;
  }

  private ShiftSearch search(SurveyTraces monitor) {
    Raster[] balanced = AmplitudeBalance.of(monitor.channels(), period);
    SurveyTraces level =
        new SurveyTraces(Pointwise.atUnitScale(monitor.rows(0, height).channels()));
    Raster[][] pair = base.sharedWith(level);
    new GainMatch(pair[0], pair[1], period, false).muteNewReflections(balanced);
    ShiftSearch search = new ShiftSearch(balancedBase, balanced, period, waveletRule());
    if (lastSearch != null) {
      search.follow(lastSearch);
    }
    Job.part(0.05, 0.85, () -> search.run(settings.maxShift / settings.referenceAxes[1].step));
    if (search.shareAtLimit() > MOST_AT_LIMIT) {
      doubts.add("Many shifts lie at the end of the range that was searched. Raise max_shift.");
    }
    return search;
  }

  private WaveletRule waveletRule() {
    if (settings.match == Match.NONE) {
      return new WaveletRule(window, WaveletFilter.NONE, Double.NaN);
    }
    WaveletFilter given = settings.wavelet == null ? null : settings.wavelet.filter;
    return new WaveletRule(window, given, Math.toRadians(settings.phase));
  }

  /** One for each component, as their sensors differ. */
  private GainMatch[] gainMatches(SurveyTraces aligned) {
    Raster[][] pair = inWindow(base, aligned);
    GainMatch[] matches = new GainMatch[pair[0].length];
    Arrays.setAll(
        matches,
        c -> new GainMatch(new Raster[] {pair[0][c]}, new Raster[] {pair[1][c]}, period, true));
    return matches;
  }

  private Raster[][] inWindow(SurveyTraces first, SurveyTraces second) {
    return first.rows(window[0], window[1]).sharedWith(second.rows(window[0], window[1]));
  }

  /** Returns the maps of NRMS at each step and then of predictability, if they are wanted. */
  private Raster[] measureSteps(VintageResult result, SurveyTraces... steps) {
    Raster[] maps = new Raster[settings.stepMaps ? 2 * steps.length : 0];
    int last = steps.length - 1;
    for (int step = 0; step <= last; step++) {
      Repeatability summed = repeatability(inWindow(datum, steps[step]));
      result.nrms[step] = summed.nrms();
      result.predictability[step] = summed.predictability();
      if (settings.stepMaps) {
        Repeatability mapped = repeatability(datum.sharedWith(steps[step]));
        maps[step] = mapped.nrmsMap();
        maps[steps.length + step] = mapped.predictabilityMap();
      }
    }
    if (result.nrms[last] > UNRELATED_NRMS
        && result.predictability[last] < UNRELATED_PREDICTABILITY) {
      doubts.add(
          "The surveys match little better than chance. Check that they show the same traces, or"
              + " raise max_shift.");
    }
    return maps;
  }

  /** A raw monitor may have any scale, so both are scaled afresh. */
  private Repeatability repeatability(Raster[][] pair) {
    float common = Math.min(Samples.unitScale(pair[0]), Samples.unitScale(pair[1]));
    return common > 1e-3
        ? new Repeatability(pair[0], pair[1], period)
        : new Repeatability(
            Samples.scaled(pair[0], common), Samples.scaled(pair[1], common), period);
  }

  /** {@code fromBase} is the shift and its standard error, in samples. */
  private void addImages(VintageResult result, Raster[] fromBase, SurveyTraces aligned) {
    Raster[] shift = fromBase;
    if (datumShift != null) {
      shift =
          new Raster[] {
            Pointwise.add(fromBase[0].copy(), -1, datumShift[0]),
            Pointwise.map(fromBase[1], datumShift[1], Math::hypot)
          };
    }
    Raster[][] pair = datum.sharedWith(aligned);
    Raster[] difference = new Raster[pair[0].length];
    Arrays.setAll(difference, c -> Pointwise.add(pair[1][c].copy(), -1, pair[0][c]));
    Samples.scale(difference, 1 / scale);
    result.add(Samples.scaled(shift, (float) settings.referenceAxes[1].step));
    result.add(slopes(shift[0]), repeatability(pair).nrmsMap());
    result.add(Samples.scaled(aligned.zeroed(), 1 / scale));
    result.add(difference);
    if (settings.against == Against.PREVIOUS) {
      datum = aligned;
      datumShift = fromBase;
    }
  }

  /** du/dt by central differences, and one-sided ones at the ends. */
  private static Raster slopes(Raster shift) {
    Raster slopes = shift.blank();
    for (int row = 0; row < shift.height * shift.depth; row++) {
      int up = Math.min(1, row % shift.height) * shift.width;
      int down = Math.min(1, shift.height - 1 - row % shift.height) * shift.width;
      float perRow = up > 0 && down > 0 ? 0.5f : 1;
      for (int i = row * shift.width; i < (row + 1) * shift.width; i++) {
        slopes.data[i] = perRow * (shift.data[i + down] - shift.data[i - up]);
      }
    }
    return slopes;
  }
}
