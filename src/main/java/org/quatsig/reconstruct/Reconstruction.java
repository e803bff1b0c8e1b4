package org.quatsig.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.reconstruct.ReconstructionSettings.Method;
import org.quatsig.reconstruct.ReconstructionSettings.Packing;
import org.quatsig.reconstruct.internal.gaps.Densification;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.reconstruct.internal.gaps.Masking;
import org.quatsig.reconstruct.internal.pocs.Pocs;

/**
 * Finds d from S·d, where S keeps some traces or pixels: after Eftekhari and Siahkoohi (2019), or
 * by default through kriging along local dips. The channels are the components.
 *
 * <pre>{@code
 * Reconstruction result = Reconstruction.of(gather, new ReconstructionSettings());
 * result.image();
 * result.reports().get(0).expectedSnr();
 * }</pre>
 */
public final class Reconstruction {
  /** NaN where a sample is missing. */
  private final Hyperstack data;

  /** The same, with NaN for spikes too. */
  private final Hyperstack trusted;

  private final ReconstructionSettings settings;
  private final List<Report> reports = new ArrayList<>();

  /** The error energy to expect, for each item as {@code [channel][trace]}. */
  private final List<double[][]> errors = new ArrayList<>();

  private final GapWarnings warnings;
  private final Img<FloatType> image;

  private Reconstruction(Hyperstack data, ReconstructionSettings settings) {
    this.data = data;
    this.settings = settings;
    trusted = Screen.outlying(data);
    warnings = new GapWarnings(data.name(), settings);
    image = assemble(this::rebuild);
    warnings.tell();
  }

  /** Rebuilds NaN, infinite and null pixels, and traces that are dead in any component. */
  public static Reconstruction of(
      RandomAccessibleInterval<? extends RealType<?>> image, ReconstructionSettings settings) {
    return new Reconstruction(Screen.gaps(read(image, settings)), settings);
  }

  /**
   * Rebuilds NaN, infinite and null pixels, and those where the mask is not 0.
   *
   * @param mask of the image's size; a single row, channel, slice or frame stands for all
   */
  public static Reconstruction of(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> mask,
      ReconstructionSettings settings) {
    Hyperstack data = Screen.stated(read(image, settings));
    Hyperstack marks = Hyperstack.of(mask, "The mask", settings.volume());
    return new Reconstruction(Masking.apply(data, marks), settings);
  }

  /** The image with its gaps filled. */
  public Img<FloatType> image() {
    return image;
  }

  /** One report for each slice of each frame or, for volumes, for each frame. */
  public List<Report> reports() {
    return Collections.unmodifiableList(reports);
  }

  /**
   * The standard error of each trace, in the data's unit, on the grid of {@link #image}: the RMS
   * error to expect in its rebuilt samples, and 0 in the live ones. Where nothing could be hidden
   * for a trial, it is the spread of the live samples; in a channel or slice with nothing live,
   * NaN. POCS and QPOCS refuse.
   */
  public Img<FloatType> uncertainty() {
    Refusal.unless(settings.method() == Method.AUTO, "Only method=auto foretells its error.");
    requireMemory(data, settings, data.channels);
    return assemble(
        index -> {
          Raster[] item = item(data, index);
          Raster[] result = new Raster[item.length];
          Arrays.setAll(result, c -> standardErrors(item[c], errors.get(index)[c]));
          return result;
        });
  }

  private static Raster standardErrors(Raster marked, double[] energies) {
    float[] given = marked.data;
    int[] missing = new int[energies.length];
    Gaps.forEachSample(marked, (at, trace) -> missing[trace] += Float.isNaN(given[at]) ? 1 : 0);
    Raster result = marked.blank();
    Gaps.forEachSample(
        marked,
        (at, trace) ->
            result.data[at] =
                Float.isNaN(given[at]) ? (float) Math.sqrt(energies[trace] / missing[trace]) : 0);
    return result;
  }

  private static Hyperstack read(
      RandomAccessibleInterval<? extends RealType<?>> image, ReconstructionSettings settings) {
    Hyperstack data = Hyperstack.of(image, "The image", settings.volume());
    requireMemory(data, settings, workFloats(data, settings));
    return data;
  }

  private static double workFloats(Hyperstack data, ReconstructionSettings settings) {
    if (settings.method() == Method.AUTO) {
      return 4 + 11 * data.channels;
    }
    double padding = !settings.padding() ? 1 : settings.volume() ? 6 : 2.5;
    return 4 * data.channels + padding * (3 + 5.5 * Math.max(2, data.channels));
  }

  private static void requireMemory(
      Hyperstack data, ReconstructionSettings settings, double workFloats) {
    double growth = Math.pow(settings.densify(), settings.volume() && data.slices > 1 ? 2 : 1);
    // Screening makes a copy that lasts as long as the result.
    data.requireMemory((growth + 1) * data.channels, growth * workFloats, settings.volume());
  }

  private Img<FloatType> assemble(IntFunction<Raster[]> items) {
    int slices = Densification.length(data.slices, settings.volume() ? settings.densify() : 1);
    return Hyperstack.assemble(slices, data.frames, settings.volume(), items).toImg();
  }

  private Raster[] item(Hyperstack source, int index) {
    return Densification.spread(source.item(index, settings.volume()), settings.densify());
  }

  private Raster[] rebuild(int index) {
    Raster[] item = item(data, index);
    Gaps all = Gaps.in(item);
    Raster[] result = all.zeroed(item);
    int[] usable =
        IntStream.range(0, item.length).filter(c -> Gaps.count(all.liveTraces[c]) > 0).toArray();
    warnings.add(item, all, usable.length);
    double[][] expected = new double[item.length][all.liveTraces[0].length];
    Arrays.stream(expected).forEach(component -> Arrays.fill(component, Double.NaN));
    errors.add(expected);
    Gaps gaps = all.of(usable);
    if (usable.length == 0 || (gaps.missingPixels() == 0 && settings.alpha() == 1)) {
      reports.add(new Report(0, 0, Double.NaN, new double[0]));
      return result;
    }
    Raster[] calm = item(trusted, index);
    Raster[] known =
        gaps.zeroed(
            Arrays.stream(usable).mapToObj(c -> despiked(item[c], calm[c])).toArray(Raster[]::new));
    Raster[] rebuilt =
        settings.method() == Method.AUTO
            ? fillAutomatically(
                known,
                gaps,
                Arrays.stream(usable).mapToObj(c -> expected[c]).toArray(double[][]::new))
            : fillByPocs(known, gaps);
    for (int i = 0; i < usable.length; i++) {
      int c = usable[i];
      result[c] = rebuilt[i];
      for (int at = 0; at < item[c].data.length; at++) {
        if (gaps.live[i][at] && (settings.alpha() == 1 || Float.isNaN(calm[c].data[at]))) {
          result[c].data[at] = item[c].data[at];
        }
      }
    }
    return result;
  }

  /** The spikes are bridged down their traces, so that they do not spread into the gaps. */
  private static Raster despiked(Raster given, Raster calm) {
    if (Samples.countNotFinite(calm.data) == Samples.countNotFinite(given.data)) {
      return given;
    }
    Raster bridged = calm.copy();
    for (int trace = 0; trace < calm.width * calm.depth; trace++) {
      int top = calm.index(trace % calm.width, 0, trace / calm.width);
      RealSamples.bridge(bridged.data, top, calm.width, calm.height);
    }
    return RealSamples.of(bridged).zeroed(bridged);
  }

  private Raster[] fillAutomatically(Raster[] known, Gaps gaps, double[][] expected) {
    double snr = AutomaticFill.fill(known, gaps, settings.alpha(), expected);
    reports.add(new Report(gaps.deadTraces(), gaps.missingPixels(), snr, new double[0]));
    warnings.addExpectation(snr);
    return known;
  }

  private Raster[] fillByPocs(Raster[] known, Gaps gaps) {
    Pocs pocs =
        new Pocs(ThresholdSchedule.iterations(settings), settings.window(), settings.padding());
    boolean quaternions = known.length <= 4 && settings.packing() == Packing.TIME;
    Raster[] rebuilt =
        settings.method() == Method.POCS
            ? pocs.apart(known, gaps)
            : quaternions ? pocs.asQuaternions(known, gaps) : pocs.jointly(known, gaps);
    reports.add(
        new Report(gaps.deadTraces(), gaps.missingPixels(), Double.NaN, pocs.convergence()));
    return rebuilt;
  }
}
