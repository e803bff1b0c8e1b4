package org.quatsig.similarity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.dsp.internal.delays.TraceWarp;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.similarity.RegistrationSettings.Method;
import org.quatsig.similarity.RegistrationSettings.Mode;

/**
 * reference(x, y) ≈ moving(x, y + shift(x, y)): the smooth shift along the traces that ties a
 * monitor survey or a converted-wave image to its reference.
 *
 * <pre>{@code
 * Registration tied = Registration.register(pp, ps, new RegistrationSettings().withMode(Mode.PS));
 * Img<FloatType> ratio = tied.vpvs();
 * }</pre>
 *
 * <p>An <em>item</em> is one slice of one frame or, for volumes, one frame; slices count fastest.
 */
public final class Registration {
  /** About the similarity that the search reaches between unrelated images. */
  private static final double CHANCE = 0.35;

  private final RegistrationSettings settings;
  private final Hyperstack reference;
  private final Hyperstack moving;

  /** The moving image as it is registered: only estimates leave its spikes out. */
  private final Hyperstack withSpikes;

  private final List<Item> items = new ArrayList<>();
  private final Set<String> doubts = new LinkedHashSet<>();
  private final Hyperstack results;
  private @Nullable ScanPanel scan;

  /** What is kept of each item besides its pixels. */
  private static final class Item {
    private final TimeWarp warp;
    private final double before;
    private final double after;
    private final double phase;
    private final double period;
    private final double smoothness;

    Item(Aligner aligner, double before, double after) {
      warp = aligner.warp();
      this.before = before;
      this.after = after;
      phase = Math.toDegrees(aligner.rotation().phase());
      period = aligner.period();
      smoothness = aligner.smoothness();
    }
  }

  private Registration(Hyperstack reference, Hyperstack[] screened, RegistrationSettings settings) {
    this.settings = settings;
    this.reference = reference;
    withSpikes = screened[0];
    moving = screened[1];
    IntFunction<FirstGuess> guesses = guesses(settings, reference, moving);
    int trace = settings.scanTrace < 0 ? reference.width / 2 : settings.scanTrace;
    int slice = settings.scanSlice < 0 ? reference.slices / 2 : settings.scanSlice;
    Refusal.unless(
        trace < reference.width && slice < reference.slices,
        "%s is %s, so it has no column %d in slice %d. Choose another scan_trace or scan_slice.",
        reference.name(),
        reference.size(),
        trace,
        slice + 1);
    results =
        reference.mapIndexed(
            settings.volume, index -> register(index, guesses.apply(index), trace, slice));
    doubts.forEach(doubt -> Job.warn("%s", doubt));
  }

  /**
   * Registers two images with the same traces, which may differ in length and sample interval.
   * Channels are components, and share one shift.
   */
  public static Registration register(
      RandomAccessibleInterval<? extends RealType<?>> reference,
      RandomAccessibleInterval<? extends RealType<?>> moving,
      RegistrationSettings settings) {
    Hyperstack a = Hyperstack.of(reference, "The reference", settings.volume);
    Hyperstack b = Hyperstack.of(moving, "The moving image", settings.volume);
    Refusal.unless(
        a.width == b.width && a.slices == b.slices && a.frames == b.frames,
        "%s is %s but %s is %s. Only their heights may differ: crop them to the same traces.",
        a.name(),
        a.size(),
        b.name(),
        b.size());
    Refusal.unless(
        a.channels == b.channels,
        "%s has %d channels but %s has %d. Give both the same components.",
        a.name(),
        a.channels,
        b.name(),
        b.channels);
    double lengths = (double) b.height / a.height;
    double copies = settings.volume ? 1 + lengths : 0;
    a.requireMemory(a.channels + 1.1, 3 + a.channels * (5 + 3 * lengths + copies), settings.volume);
    return new Registration(Screen.missingAndOutlying(a), Screen.missingThenOutlying(b), settings);
  }

  /** The first guess of each item. */
  private static IntFunction<FirstGuess> guesses(
      RegistrationSettings settings, Hyperstack reference, Hyperstack moving) {
    Hyperstack given = settings.firstShift;
    if (given == null) {
      FirstGuess forAll = new TiedGuess(settings, reference, moving);
      return index -> forAll;
    }
    reference.requireSameGrid(given);
    Refusal.unless(
        settings.tiePoints.isEmpty(), "Give either tie points or a first shift, but not both.");
    return index -> new GivenGuess(given.item(index, settings.volume)[0], given.name());
  }

  private Raster[] register(int index, FirstGuess guess, int trace, int slice) {
    Raster[] a = reference.item(index, settings.volume);
    Raster[] b = moving.item(index, settings.volume);
    int[] kept = {trace, settings.volume ? slice : 0};
    Aligner aligner = new Aligner(a, b, guess, settings, kept);
    a = Aligner.zeroed(a);
    b = Aligner.zeroed(b);
    double before = aligner.similarity(a, TraceWarp.resample(b, aligner.warp().shift()));
    aligner.align();
    Raster shift = aligner.warp().shift();
    Raster[] turned = aligner.rotation().applyKeepingMutes(b);
    Raster[] registered = TraceWarp.resample(turned, shift);
    double after = aligner.similarity(a, registered);
    Raster[] given = Aligner.zeroed(withSpikes.item(index, settings.volume));
    if (!settings.rotate
        && !IntStream.range(0, b.length)
            .allMatch(c -> Arrays.equals(given[c].data, turned[c].data))) {
      registered = TraceWarp.resample(given, shift);
    }
    items.add(new Item(aligner, before, after));
    if (after != 0 && after < CHANCE && settings.method != Method.GUESS) {
      doubts.add("The images match little better than chance. Check the mode, or add tie points.");
    }
    doubts.addAll(aligner.doubts());
    if (index == (settings.volume ? 0 : slice)) {
      scan = aligner.panel();
    }
    Raster[] channels = Arrays.copyOf(registered, registered.length + 1);
    channels[registered.length] = shift;
    return channels;
  }

  /**
   * The moving image on the reference's grid, unfiltered unless rotated; 0 where it has no samples.
   */
  public Img<FloatType> registered() {
    return results.channels(0, reference.channels).toImg();
  }

  /** The shift in samples on the reference's grid, first guess included. */
  public Img<FloatType> shift() {
    return results.channels(reference.channels, results.channels).toImg();
  }

  /** The interval Vp/Vs on the reference's grid, from the slope of the warp. PS and SS only. */
  public Img<FloatType> vpvs() {
    reference.requireMemory(1, 2, settings.volume);
    return reference
        .mapIndexed(
            settings.volume,
            item -> new Raster[] {items.get(item).warp.cells.expand(vpvsOnCells(item))})
        .toImg();
  }

  /** An item's mean Vp/Vs. PS and SS only. */
  public double meanVpVs(int item) {
    return Samples.mean(vpvsOnCells(item));
  }

  private Raster vpvsOnCells(int item) {
    Refusal.unless(
        settings.mode != Mode.EQUAL, "Equal time axes say nothing of Vp/Vs. Choose ps or ss.");
    double intervals = settings.movingInterval / settings.referenceInterval;
    return Pointwise.map(items.get(item).warp.slopes(), w -> settings.mode.vpvs(w * intervals));
  }

  /** The residual scan at the chosen trace and slice of the first frame, if the method made one. */
  public Optional<ScanPanel> scan() {
    return Optional.ofNullable(scan);
  }

  /** The number of items. */
  public int items() {
    return items.size();
  }

  /** An item's mean local correlation under the first guess, where both images have data. */
  public double similarityBefore(int item) {
    return items.get(item).before;
  }

  /** The same for the registered image, with its phase taken out. */
  public double similarityAfter(int item) {
    return items.get(item).after;
  }

  /** θ in degrees: an item's moving image has cos(ωt + θ) where the reference has cos ωt. */
  public double phase(int item) {
    return items.get(item).phase;
  }

  /** The dominant period found in an item, in samples, from which the default lengths follow. */
  public double period(int item) {
    return items.get(item).period;
  }

  /** The length over which an item's shift was smoothed, in samples; NaN without refinement. */
  public double smoothness(int item) {
    return items.get(item).smoothness;
  }
}
