package org.quatsig.timelapse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.timelapse.internal.matching.CommonGrid;

/**
 * base(t) ≈ g·(H·monitor)(t + shift): matches a monitor survey to its base in gain g and wavelet H,
 * and measures their time shift, its standard error, and what is left.
 *
 * <pre>{@code
 * TimeLapse change = TimeLapse.analyse(base, monitor, new TimeLapseSettings());
 * Img<FloatType> shift = change.shift();
 * }</pre>
 *
 * <p>All images lie on the base's grid, with a frame for each of the monitor's. An <em>item</em> is
 * one slice of one frame or, for volumes, one frame; slices count fastest.
 */
public final class TimeLapse {
  /** The states of the monitor in which its repeatability is measured. */
  public enum Step {
    /** As it was given. */
    RAW(0),
    /** With the base's gain and wavelet. */
    MATCHED(1),
    /** And with the shift taken out. */
    ALIGNED(2);

    private final int index;

    Step(int index) {
      this.index = index;
    }
  }

  /** Shift, standard error, strain and NRMS come before the matched survey and the difference. */
  private static final int FIELDS = 4;

  private final int components;
  private final List<VintageResult> items = new ArrayList<>();
  private final Hyperstack results;

  private TimeLapse(Hyperstack base, Hyperstack monitor, TimeLapseSettings settings) {
    components = base.channels;
    boolean volume = settings.volume;
    int lines = volume ? 1 : base.slices;
    Set<String> doubts = new LinkedHashSet<>();
    Map<Integer, Vintages> begun = new HashMap<>();
    results =
        Hyperstack.assemble(
            base.slices,
            monitor.frames,
            volume,
            index -> {
              Vintages series = begun.remove(index % lines);
              if (series == null) {
                series = new Vintages(base.item(index, volume), settings, doubts);
              }
              if (base.frames == 1 && index + lines < monitor.items(volume)) {
                begun.put(index % lines, series);
              }
              items.add(series.next(monitor.item(index, volume)));
              return items.get(index).takeImages();
            });
    doubts.forEach(doubt -> Job.warn("%s", doubt));
  }

  /**
   * Analyses a monitor survey, whose frames are further vintages. If the base has as many frames,
   * each pair of frames is analysed alone. Channels are components, and share one shift. The
   * surveys may differ in extent and sampling, as the settings' axes say.
   */
  public static TimeLapse analyse(
      RandomAccessibleInterval<? extends RealType<?>> reference,
      RandomAccessibleInterval<? extends RealType<?>> moving,
      TimeLapseSettings settings) {
    Hyperstack base = Hyperstack.of(reference, "The reference", settings.volume);
    Hyperstack monitor = Hyperstack.of(moving, "The moving image", settings.volume);
    Refusal.unless(
        base.channels == monitor.channels,
        "%s has %d channels but %s has %d. Give both the same components.",
        base.name(),
        base.channels,
        monitor.name(),
        monitor.channels);
    Refusal.unless(
        base.frames == 1 || base.frames == monitor.frames,
        "%s has %d frames but %s has %d. Give one base survey, or one for each frame.",
        base.name(),
        base.frames,
        monitor.name(),
        monitor.frames);
    double vintages = (double) monitor.frames / base.frames;
    double kept = vintages > 1 ? 3 + 6 * base.channels : 0;
    double made = FIELDS + 2 * base.channels + (settings.stepMaps ? 6 : 0);
    base.requireMemory(vintages * made + kept, 12 + 14 * base.channels, settings.volume);
    base = Screen.missingAndOutlying(base);
    monitor = Screen.missingAndOutlying(monitor);
    return new TimeLapse(
        base, CommonGrid.of(base, monitor, settings.referenceAxes, settings.movingAxes), settings);
  }

  /** The time shift, in the unit of the reference's time axis. A delay is positive. */
  public Img<FloatType> shift() {
    return channels(0, 1);
  }

  /** The standard error of the shift, in the same unit. */
  public Img<FloatType> uncertainty() {
    return channels(1, 1);
  }

  /** The time strain d(shift)/dt, as a fraction. */
  public Img<FloatType> strain() {
    return channels(2, 1);
  }

  /** The NRMS round each sample after matching and aligning, in per cent. */
  public Img<FloatType> nrms() {
    return channels(3, 1);
  }

  /** An item's NRMS in the design window, in per cent. */
  public double nrms(int item, Step step) {
    return items.get(item).nrms[step.index];
  }

  /** The monitor, matched and aligned; 0 where it has no data. */
  public Img<FloatType> matched() {
    return channels(FIELDS, components);
  }

  /** {@link #matched} minus the base, or the previous vintage; 0 where either has no data. */
  public Img<FloatType> difference() {
    return channels(FIELDS + components, components);
  }

  /** Six channels in per cent: the NRMS at each {@link Step}, then the predictability. */
  public Img<FloatType> stepMaps() {
    int first = FIELDS + 2 * components;
    Refusal.unless(results.channels > first, "Ask for these maps with withStepMaps(true).");
    return channels(first, results.channels - first);
  }

  private Img<FloatType> channels(int first, int count) {
    return results.channels(first, first + count).toImg();
  }

  /** The number of items. */
  public int items() {
    return items.size();
  }

  /** An item's mean predictability in the design window, in per cent. */
  public double predictability(int item, Step step) {
    return items.get(item).predictability[step.index];
  }

  /** The filter that was applied to an item. */
  public WaveletMatch wavelet(int item) {
    return items.get(item).wavelet;
  }

  /** The median factor by which an item's first component was multiplied after filtering. */
  public double gain(int item) {
    return items.get(item).gain;
  }
}
