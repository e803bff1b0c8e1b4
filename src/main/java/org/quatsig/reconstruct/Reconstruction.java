package org.quatsig.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.reconstruct.ReconstructionSettings.Method;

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
  private final Hyperstack data;
  private final @Nullable Hyperstack mask;
  private final ReconstructionSettings settings;
  private final List<Report> reports = new ArrayList<>();
  private final Findings findings;
  private final Img<FloatType> image;

  private Reconstruction(
      Hyperstack data, @Nullable Hyperstack mask, ReconstructionSettings settings) {
    this.data = data;
    this.mask = mask;
    this.settings = settings;
    findings = new Findings(data.name(), settings);
    data.requireMemory(data.channels, workFloats(), settings.volume());
    image = data.mapIndexed(settings.volume(), this::rebuild).toImg();
    findings.tell();
  }

  /** Rebuilds NaN and infinite pixels, and traces that hold nothing but zeros in a component. */
  public static Reconstruction of(
      RandomAccessibleInterval<? extends RealType<?>> image, ReconstructionSettings settings) {
    return new Reconstruction(Hyperstack.of(image, "The image", settings.volume()), null, settings);
  }

  /**
   * Rebuilds NaN and infinite pixels, and those where the mask is not 0.
   *
   * @param mask of the image's size; a single row, channel, slice or frame stands for all
   */
  public static Reconstruction of(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> mask,
      ReconstructionSettings settings) {
    Hyperstack data = Hyperstack.of(image, "The image", settings.volume());
    Hyperstack marks = Hyperstack.of(mask, "The mask", settings.volume());
    Refusal.unless(
        marks.width == data.width
            && fits(marks.height, data.height)
            && fits(marks.channels, data.channels)
            && fits(marks.slices, data.slices)
            && fits(marks.frames, data.frames),
        "%s (%s, channels: %d) is no mask for %s (%s, channels: %d). Give it the same width, and"
            + " either one or as many rows, channels, slices and frames.",
        marks.name(),
        marks.size(),
        marks.channels,
        data.name(),
        data.size(),
        data.channels);
    return new Reconstruction(data, marks, settings);
  }

  private static boolean fits(int ofMask, int ofImage) {
    return ofMask == 1 || ofMask == ofImage;
  }

  /** The image with its gaps filled. */
  public Img<FloatType> image() {
    return image;
  }

  /** One report for each slice of each frame or, for volumes, for each frame. */
  public List<Report> reports() {
    return Collections.unmodifiableList(reports);
  }

  private double workFloats() {
    if (settings.method() == Method.AUTO) {
      return 4 + 10 * data.channels;
    }
    double padding = !settings.padding() ? 1 : settings.volume() ? 6 : 2.5;
    return 3 * data.channels + padding * (3 + 5.5 * Math.max(2, data.channels));
  }

  private Raster @Nullable [] marks(int index) {
    if (mask == null) {
      return null;
    }
    if (settings.volume()) {
      return mask.item(index % mask.frames, true);
    }
    int frame = index / data.slices % mask.frames;
    return mask.item(frame * mask.slices + index % mask.slices, false);
  }

  private Raster[] rebuild(int index) {
    Raster[] item = data.item(index, settings.volume());
    Gaps all = Gaps.find(item, marks(index));
    Raster[] result = all.zeroed(item);
    int[] usable =
        IntStream.range(0, item.length).filter(c -> Gaps.count(all.liveTraces[c]) > 0).toArray();
    findings.add(item, all, usable.length, mask != null);
    Gaps gaps = all.of(usable);
    if (usable.length == 0 || (gaps.missingPixels() == 0 && settings.alpha() == 1)) {
      reports.add(new Report(0, 0, Double.NaN, new double[0]));
      return result;
    }
    Raster[] known = Arrays.stream(usable).mapToObj(c -> result[c]).toArray(Raster[]::new);
    Raster[] rebuilt = fill(known, gaps);
    for (int i = 0; i < usable.length; i++) {
      result[usable[i]] = rebuilt[i];
      if (settings.alpha() == 1) {
        Gaps.copyLive(item[usable[i]].data, gaps.live[i], rebuilt[i].data);
      }
    }
    return result;
  }

  private Raster[] fill(Raster[] known, Gaps gaps) {
    if (settings.method() == Method.AUTO) {
      double snr = Automatic.fill(known, gaps, settings.alpha());
      reports.add(new Report(gaps.deadTraces(), gaps.missingPixels(), snr, new double[0]));
      findings.addExpectation(snr);
      return known;
    }
    Pocs pocs = new Pocs(settings);
    Raster[] rebuilt = pocs.run(known, gaps);
    reports.add(
        new Report(gaps.deadTraces(), gaps.missingPixels(), Double.NaN, pocs.convergence()));
    return rebuilt;
  }
}
