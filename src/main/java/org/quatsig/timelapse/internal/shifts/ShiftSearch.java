package org.quatsig.timelapse.internal.shifts;

import java.util.Arrays;
import java.util.Collections;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.balance.SpectralBalance;
import org.quatsig.dsp.internal.delays.CellDelays;
import org.quatsig.dsp.internal.delays.TraceWarp;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.dsp.internal.scan.ResidualScan;
import org.quatsig.dsp.internal.scan.ScanLayout;
import org.quatsig.dsp.internal.scan.ScanStyle;
import org.quatsig.dsp.internal.scan.ScanTrials;
import org.quatsig.dsp.internal.wavelets.WaveletComparison;
import org.quatsig.dsp.internal.wavelets.WaveletFilter;
import org.quatsig.timelapse.internal.plate.AdaptivePlate;

/**
 * base(t) ≈ (H·monitor)(t + u): finds the shift u and the wavelet filter H together.
 *
 * <p>Large shifts live in the low frequencies, so a scan of those finds the cycle. Small ones live
 * in the high frequencies, so Gauss-Newton steps then weigh each frequency by its coherence.
 */
public final class ShiftSearch {
  /** How far the scan reaches either way, in periods. */
  private static final double REACH = 3;

  /** The width of the Gaussian that keeps the low frequencies, in periods. */
  private static final double LOW_PASS = 0.08;

  /** The correlation that unrelated images reach in the window of a delay. */
  private static final double CHANCE = 0.1;

  private static final double TRACES_PER_CELL = 3;
  private static final double PERIODS_PER_CELL = 0.7;
  private static final int STEPS = 4;
  private static final int ROUNDS = 3;

  /** The step before which the wavelets are compared again, now that they are aligned. */
  private static final int REMATCH = 2;

  private Raster[] base;
  private final Raster[] monitor;
  private final double period;
  private final CellGrid cells;
  private final WaveletRule rule;
  private Raster[] filtered;
  private WaveletFilter filter = WaveletFilter.NONE;
  private Raster shift;
  private Raster errors;
  private double shareAtLimit;
  private double phaseError;

  /**
   * Searches from a shift of zero.
   *
   * @param base with even amplitudes, and zeros where it has no data
   * @param monitor likewise, with the same traces; they may be longer
   */
  public ShiftSearch(Raster[] base, Raster[] monitor, double period, WaveletRule rule) {
    this.base = base;
    this.monitor = monitor;
    this.period = period;
    this.rule = rule;
    filtered = monitor;
    int[] size = CellGrid.size(base[0]);
    int[] counts =
        CellGrid.counts(size, TRACES_PER_CELL, PERIODS_PER_CELL * period, TRACES_PER_CELL);
    cells = new CellGrid(size, counts, Kernel.CUBIC);
    shift = cells.blank();
    errors = cells.blank();
  }

  /** Starts at the shift of an earlier vintage, and stacks that vintage with the base. */
  public void follow(ShiftSearch earlier) {
    shift = earlier.shift.copy();
    Raster[] stack = TraceWarp.resample(earlier.filtered, shift());
    for (int c = 0; c < stack.length; c++) {
      stack[c] = Pointwise.map(stack[c], base[c], (a, b) -> a == 0 || b == 0 ? a + b : (a + b) / 2);
    }
    base = stack;
  }

  /** Finds the shift within {@code reach} samples of the start; 0 chooses that from the data. */
  public void run(double reach) {
    Job.part(0, 0.3, () -> scan(reach));
    Percentiles picked = Percentiles.of(Integer.MAX_VALUE, Collections.singletonList(shift.data));
    double[] bounds = {picked.at(0) - period, picked.at(100) + period};
    AdaptivePlate plate = new AdaptivePlate(shift, period);
    shift = plate.field();
    Job.part(0.3, 1, () -> Job.steps(STEPS, step -> refine(plate, step, bounds)));
    // The steps follow frequencies above the dominant one, at which a turn is a shorter delay.
    double bias = phaseError * period / (3 * Math.PI);
    errors = Pointwise.map(plate.standardErrors(), error -> Math.hypot(error, bias));
  }

  private void scan(double given) {
    WaveletComparison wavelets = compare(Math.max(given, 4 * period));
    setFilter(rule.filter(wavelets, false));
    // Half of a bulk delay centres the scan, so that it reaches as far from the start as from that.
    float half = given > 0 ? 0 : (float) Math.rint(wavelets.lag() / 2);
    Pointwise.add(shift, half);
    double reach = Math.min(base[0].height, given > 0 ? given : REACH * period + Math.abs(half));
    ScanTrials trials = ScanTrials.ofShift(reach, period);
    double[] lengths = {2, period, 2};
    ScanLayout layout = new ScanLayout(CellGrid.size(base[0]), lengths, 0, 0);
    Memory.require(layout.bytes(trials.count), "A scan of " + trials.count + " trials");
    Raster[][] pair = {lowPassed(base), lowPassed(TraceWarp.resample(filtered, shift()))};
    ResidualScan scan = new ResidualScan(pair, layout, trials, ScanStyle.PUSH_DOWN, period);
    Pointwise.add(shift, 1, scan.shift(cells));
    shareAtLimit = scan.shareAtLimit();
  }

  private Raster[] lowPassed(Raster[] channels) {
    Raster[] smooth = new Raster[channels.length];
    Arrays.setAll(smooth, c -> Smoothing.gaussian(channels[c], 0, LOW_PASS * period));
    Pointwise.muteLike(smooth, channels, SpectralBalance.SILENCE);
    return smooth;
  }

  private void refine(AdaptivePlate plate, int step, double[] bounds) {
    if (step == REMATCH && rule.looksAtData()) {
      WaveletComparison wavelets = compare(period);
      setFilter(rule.filter(wavelets, true));
      phaseError = rule.phaseError(wavelets);
    }
    Raster[] aligned = TraceWarp.resample(filtered, shift());
    Raster[][] pair =
        step == 0
            ? SpectralBalance.sharingMutes(lowPassed(base), lowPassed(aligned), 0)
            : SpectralBalance.of(base, aligned, period, true);
    CellDelays found = new CellDelays(cells, pair[0], pair[1], CHANCE);
    if (step == 0) { // noise in a narrow band has fewer independent samples than white noise
      Samples.scale(new Raster[] {found.weights}, (float) Math.min(1, 4 / period));
    }
    plate.fit(Pointwise.clamp(found.delays, -period, period), found.weights, ROUNDS);
    Pointwise.clamp(shift, bounds[0], bounds[1]); // a slope would run on where the data end
  }

  private WaveletComparison compare(double reach) {
    Raster[] aligned = TraceWarp.resample(monitor, shift());
    return new WaveletComparison(base, aligned, period, reach, rule.rows);
  }

  private void setFilter(WaveletFilter chosen) {
    filter = chosen;
    filtered = chosen.applyKeepingMutes(monitor);
  }

  /** H. */
  public WaveletFilter filter() {
    return filter;
  }

  /** u in samples, at every sample of the base. */
  public Raster shift() {
    return cells.expand(shift);
  }

  /** The standard error of u, in samples. */
  public Raster standardErrors() {
    return cells.with(Kernel.LINEAR).expand(errors);
  }

  /** The share of the scan's picks that lay at an end of its range. */
  public double shareAtLimit() {
    return shareAtLimit;
  }
}
