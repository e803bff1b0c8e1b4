package org.quatsig.similarity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.balance.AmplitudeBalance;
import org.quatsig.dsp.internal.balance.DominantPeriod;
import org.quatsig.dsp.internal.balance.SpectralBalance;
import org.quatsig.dsp.internal.delays.CellMoments;
import org.quatsig.dsp.internal.delays.TraceWarp;
import org.quatsig.dsp.internal.division.LocalRatios;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.dsp.internal.scan.ResidualScan;
import org.quatsig.dsp.internal.scan.ScanLayout;
import org.quatsig.dsp.internal.scan.ScanStyle;
import org.quatsig.dsp.internal.scan.ScanTrials;
import org.quatsig.dsp.internal.wavelets.WaveletComparison;
import org.quatsig.dsp.internal.wavelets.WaveletFilter;
import org.quatsig.similarity.RegistrationSettings.Method;
import org.quatsig.similarity.RegistrationSettings.Mode;

/** Finds the warp of one section or volume: balance, guess, scan, pick and refine. */
final class Aligner {
  private static final int REFINEMENTS = 3;

  /** The share of picks at the end of the scan that earns a warning. */
  private static final double MOST_AT_LIMIT = 0.05;

  /** How far the second scan reaches from the first pick, in periods; more between groups. */
  private static final double SECOND_REACH = 1.5;

  /** A scan under more than this turn of phase wavers between two cycles, and is made again. */
  private static final double MISLEADING_PHASE = Math.PI / 4;

  /** The similarity of PP and PS images that have their reflections in common. */
  private static final double GOOD_MATCH = 0.8;

  /** A stiffer plate is beyond the precision of a float. */
  private static final double LONGEST_SMOOTHING = 300;

  private final RegistrationSettings settings;
  private final Raster[] reference;
  private final Raster[] unturned;
  private final int[] size;

  /**
   * The longer of the images' dominant periods, in samples of the reference. It scales the rest.
   */
  private final double period;

  private final ScanLayout full;
  private final List<String> doubts = new ArrayList<>();
  private Raster[] moving;
  private WaveletFilter rotation = WaveletFilter.NONE;
  private TimeWarp warp;
  private double spread = 1;
  private double smoothness = Double.NaN;
  private @Nullable ScanPanel panel;

  /** Starts at the first guess. {@code kept} is the trace and slice of the {@link #panel}. */
  Aligner(Raster[] a, Raster[] b, FirstGuess guess, RegistrationSettings settings, int[] kept) {
    this.settings = settings;
    size = CellGrid.size(a[0]);
    period =
        Math.min(
            Math.max(4, size[1]),
            settings.period > 0
                ? settings.period
                : Math.max(DominantPeriod.of(a), DominantPeriod.of(b) / guess.slope()));
    reference = prepared(a, period);
    unturned = antiAliased(prepared(b, period * guess.slope()), guess.slope());
    moving = unturned;
    turn(Double.isNaN(settings.phase) ? 0 : Math.toRadians(settings.phase));
    int[] counts = CellGrid.counts(size, Math.max(5, period / 4), period * 0.7, 3);
    for (int axis = 0; axis < Raster.AXES; axis++) {
      int friendly = Fft.friendlyLength(counts[axis]); // the smooth fit transforms the cells
      counts[axis] = friendly <= size[axis] ? friendly : counts[axis];
    }
    warp = guess.on(new CellGrid(size, counts, Kernel.CUBIC));
    double[] lengths = {
      chosen(settings.radiusX, 12) / 2,
      chosen(settings.radiusY, 1.5 * period) / 2,
      chosen(settings.radiusZ, 4)
    };
    full = new ScanLayout(size, lengths, kept[0], kept[1]);
  }

  private Raster[] prepared(Raster[] channels, double ownPeriod) {
    return settings.balance
        ? AmplitudeBalance.of(channels, ownPeriod)
        : Pointwise.atUnitScale(zeroed(channels));
  }

  /** Without the frequencies that would alias when every {@code step}th sample is taken. */
  private static Raster[] antiAliased(Raster[] channels, double step) {
    if (step < 1.15) {
      return channels;
    }
    int radius = (int) Math.min(channels[0].height, Math.ceil(3 * step));
    float[] kernel = new float[2 * radius + 1];
    for (int k = -radius; k <= radius; k++) {
      double phase = Math.PI * k / step;
      double taper = Math.cos(Math.PI / 2 * k / (radius + 1));
      kernel[radius + k] = (float) ((k == 0 ? 1 : Math.sin(phase) / phase) * taper * taper / step);
    }
    return Arrays.stream(channels)
        .map(c -> Smoothing.convolve(c, 1, kernel))
        .toArray(Raster[]::new);
  }

  /** The channels with zeros for what is missing. */
  static Raster[] zeroed(Raster[] channels) {
    return Arrays.stream(channels).map(c -> RealSamples.of(c).zeroed(c)).toArray(Raster[]::new);
  }

  private static double chosen(double given, double automatic) {
    return given > 0 ? given : automatic;
  }

  /** Improves the warp by the chosen method. */
  void align() {
    if (settings.method == Method.GUESS) {
      return;
    }
    TimeWarp guess = warp;
    Job.part(0, 0.3, this::firstScan);
    measurePhase();
    if (settings.findsPhase() && Math.abs(rotation.phase()) > MISLEADING_PHASE) {
      warp = guess;
      doubts.clear();
      Job.part(0.3, 0.4, this::firstScan);
    }
    if (settings.method == Method.BEST) {
      // The first scan sees the warp's own strain as a mismatch, and no stretch undoes a static.
      double periods = Math.min(4, SECOND_REACH * Math.sqrt(spread));
      Job.part(0.4, 0.55, () -> scan(ScanTrials.ofShift(periods * period, period)));
      Job.part(0.55, 1, this::refine);
    }
    if (settings.findsPhase() && !settings.rotate && Math.abs(rotation.phase()) > 0.8 * Math.PI) {
      doubts.add(
          "The images seem to have opposite polarities. The shift allows for that; rotate=true also"
              + " corrects the registered image.");
    }
  }

  private void measurePhase() {
    if (settings.findsPhase()) {
      Raster[] aligned = TraceWarp.resample(unturned, warp.shift());
      turn(
          new WaveletComparison(reference, aligned, period, period, new int[] {0, size[1]})
              .phase());
    }
  }

  private void turn(double phase) {
    rotation = WaveletFilter.turning(phase);
    moving = rotation.applyKeepingMutes(unturned);
  }

  private void firstScan() {
    double percent = !settings.searchesVpVs() ? 15 : settings.mode == Mode.PS ? 32 : 45;
    double samples =
        chosen(settings.maxShift, Math.max(2.5 * period, Math.min(64, 0.05 * size[1])));
    ScanTrials trials =
        settings.scansStretch()
            ? ScanTrials.ofStretch(
                chosen(settings.maxStretch, percent) / 100, period, size[1], settings.zeroRow())
            : ScanTrials.ofShift(Math.min(samples, size[1] - 1), period);
    ResidualScan scan = scan(trials);
    panel = new ScanPanel(scan.keptScan(), trials, scan.keptPick(), scan.keptTrace());
    if (scan.shareAtLimit() > MOST_AT_LIMIT) {
      doubts.add(
          "Many picks lie at the end of the scan. Raise "
              + (settings.scansStretch() ? "max_stretch" : "max_shift")
              + ", or improve the first guess.");
    }
    if (!settings.findsPhase() && scan.looksReversed()) {
      doubts.add("The images seem to have opposite polarities. Multiply one of them by -1.");
    }
  }

  private ResidualScan scan(ScanTrials trials) {
    ScanLayout layout = settings.method == Method.BEST ? full.affording(trials.count) : full;
    Memory.require(layout.bytes(trials.count), "A scan of " + trials.count + " trials");
    spread = layout.spread;
    ResidualScan scan =
        new ResidualScan(
            compared(false),
            layout,
            trials,
            settings.method == Method.FOMEL ? ScanStyle.CONVERGED : ScanStyle.SMOOTH,
            period);
    warp = warp.after(scan.shift(warp.cells));
    return scan;
  }

  /** The reference and the warped image, balanced. Once aligned they also share their mutes. */
  private Raster[][] compared(boolean aligned) {
    Raster[] warped = TraceWarp.resample(moving, warp.shift());
    if (settings.balance) {
      return SpectralBalance.of(reference, warped, period, aligned);
    }
    return aligned
        ? SpectralBalance.sharingMutes(reference, warped, 0)
        : new Raster[][] {reference, warped};
  }

  private void refine() {
    // Vp/Vs is a derivative down the traces, so it needs a warp that is smoother that way.
    boolean shear = settings.mode != Mode.EQUAL;
    double shortest = shear ? (7 + period) * disagreement() : 4 + 0.15 * period;
    smoothness = Math.min(LONGEST_SMOOTHING, chosen(settings.smoothness, shortest));
    Job.steps(
        REFINEMENTS,
        step -> {
          if (step == 1) {
            measurePhase();
          }
          Raster[][] pair = compared(true);
          Refinement refinement = new Refinement(warp, pair[0], pair[1], period, shear ? 2 : 1);
          if (step == 1 && settings.smoothness == 0) {
            smoothness = refinement.likeliestLength(shortest, 8 * period);
          }
          warp = refinement.warp(smoothness);
        });
  }

  /**
   * From 1 to 2, as the images match worse. Reflections that only one of them has run on from trace
   * to trace, so they pass for signal when the smoothness is chosen.
   */
  private double disagreement() {
    double match = similarity(reference, TraceWarp.resample(moving, warp.shift()));
    return Math.max(1, Math.min(2, Math.pow(GOOD_MATCH / Math.max(0.1, match), 3)));
  }

  /** The mean local correlation of two images on the reference's grid, where both have data. */
  double similarity(Raster[] a, Raster[] b) {
    CellMoments sums =
        new CellMoments(full.cells, Pointwise.atUnitScale(a), Pointwise.atUnitScale(b));
    Raster live = Pointwise.map(sums.aa, sums.bb, (p, q) -> p > 0 && q > 0 ? 1 : 0);
    Raster similarity =
        new LocalRatios(sums.ab, new Raster[] {sums.aa, sums.bb}, new int[] {2, 2, 1}, false)
            .signedRoot();
    double share = Samples.mean(live);
    return share > 0 ? Samples.mean(Pointwise.multiply(similarity, live)) / share : 0;
  }

  TimeWarp warp() {
    return warp;
  }

  /** The filter that takes the phase out of the moving image. */
  WaveletFilter rotation() {
    return rotation;
  }

  double period() {
    return period;
  }

  /** The refinement's smoothing length in samples; NaN without one. */
  double smoothness() {
    return smoothness;
  }

  /** What the user should be warned of. */
  List<String> doubts() {
    return doubts;
  }

  /** The first scan at the kept trace, if there was one. */
  @Nullable ScanPanel panel() {
    return panel;
  }
}
