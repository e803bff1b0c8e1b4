package org.quatsig.fiji.command.reconstruct;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.awt.Point;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.reconstruct.Reconstruction;
import org.quatsig.reconstruct.ReconstructionSettings;
import org.quatsig.reconstruct.ReconstructionSettings.Method;
import org.quatsig.reconstruct.ReconstructionSettings.Packing;
import org.quatsig.reconstruct.ReconstructionSettings.Schedule;
import org.quatsig.reconstruct.Report;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Reconstruction}. */
@Plugin(
    type = Command.class,
    label = "Reconstruct Traces",
    description = "Rebuilds dead traces and missing pixels, in all components together.",
    headless = true,
    visible = false)
public final class ReconstructTracesCommand extends ScreeningCommand implements Chunkable {
  /** In traces and lines: the windows in which dips are learnt. */
  private static final int REACH = 16;

  /** What the image's selection marks as missing. */
  enum Selection {
    PIXELS,
    TRACES,
    IGNORE
  }

  @Parameter(
      label = "Image",
      description = "Channels are components. NaN, null values and dead traces are missing.")
  private ImagePlus image;

  @Parameter(
      label = "Method",
      description =
          "auto follows local dips, tunes itself on hidden traces and reports the S/N to expect;"
              + " qpocs is the paper's method; pocs treats each component alone.")
  private Method method = Method.AUTO;

  @Parameter(
      label = "Mask of what is missing",
      description =
          "Not 0 where data are missing; one row marks whole traces. With a mask, unmarked traces"
              + " of zeros are live.",
      autoFill = false,
      required = false)
  private @Nullable ImagePlus mask;

  @Parameter(
      label = "Selection marks as missing",
      description = "Its pixels, every trace that it touches, or nothing; in all planes.")
  private Selection selection = Selection.PIXELS;

  @Parameter(
      label = "Weight of live data (alpha)",
      description = "1 keeps the live samples exactly; less also denoises them.",
      min = "0",
      max = "1")
  private double alpha = 1;

  @Parameter(
      label = "Slices form a volume",
      description = "Also use the neighbouring slices: 3-D reconstruction by frequency slice.")
  private boolean volume;

  @Parameter(
      label = "Make denser (times)",
      description =
          "2, 3 or 4 puts 1, 2 or 3 new traces between each two; in a volume, new slices too.",
      min = "1",
      max = "4")
  private int densify = 1;

  @Parameter(
      label = "Standard error of each trace",
      description = "For auto: an image of the RMS error to expect in each rebuilt trace.")
  private boolean uncertainty;

  @Parameter(
      label = "POCS iterations",
      description = "For qpocs and pocs, as are the options below.",
      min = "1",
      style = "advanced")
  private int iterations = 100;

  @Parameter(
      label = "Threshold schedule",
      description =
          "The threshold falls in equal steps, by equal factors, or past equal numbers of the"
              + " observed amplitudes.",
      style = "advanced")
  private Schedule schedule = Schedule.LINEAR;

  @Parameter(
      label = "First threshold (% of peak)",
      description = "Of the observed spectrum's peak; in a volume, of each frequency's peak.",
      min = "0",
      max = "100",
      style = "advanced")
  private double firstThreshold = 99;

  @Parameter(
      label = "Last threshold (% of peak)",
      description = "Set it at the level of the noise.",
      min = "0",
      max = "100",
      style = "advanced")
  private double lastThreshold = 1;

  @Parameter(
      label = "Time window (samples)",
      description = "Half-overlapping windows suit curved events; 0 takes whole traces.",
      min = "0",
      style = "advanced")
  private int window;

  @Parameter(
      label = "Pad with missing traces",
      description = "Doubles the trace axes, so that events need not wrap around.",
      style = "advanced")
  private boolean padding;

  @Parameter(
      label = "Quaternion packing",
      description =
          "time makes a quaternion of each sample; frequency, of two components' spectra (the"
              + " paper's eq 12), which is a joint threshold and takes any number.",
      style = "advanced")
  private Packing packing = Packing.TIME;

  @Parameter(
      label = "Plot the convergence",
      description = "The misfit to the live samples at each iteration.",
      style = "advanced")
  private boolean plot;

  @Parameter(type = ItemIO.OUTPUT, description = "The image with its gaps filled.")
  ImagePlus reconstructed;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "On request, the standard error of each rebuilt trace; 0 in live samples.")
  @Nullable ImagePlus standardError;

  @Parameter(type = ItemIO.OUTPUT, description = "The convergence plot, on request.")
  @Nullable ImagePlus convergence;

  /** Each slice is rebuilt whole, as its trials and its Fourier transform span it. */
  @Override
  public Reach reach() {
    if (densify > 1) {
      return Reach.WHOLE;
    }
    return volume ? new Reach(REACH, REACH) : Reach.LINE;
  }

  @Override
  protected void execute() {
    Refusal.unless(
        !plot || method != Method.AUTO,
        "method=auto has no iterations to plot. Choose qpocs or pocs, or leave out plot.");
    Refusal.unless(
        !uncertainty || method == Method.AUTO,
        "Only method=auto foretells its error. Choose it, or leave out uncertainty.");
    ReconstructionSettings settings =
        new ReconstructionSettings()
            .withMethod(method)
            .withAlpha(alpha)
            .withVolume(volume)
            .withDensify(densify)
            .withIterations(iterations)
            .withSchedule(schedule)
            .withThresholds(firstThreshold, lastThreshold)
            .withWindow(window)
            .withPadding(padding)
            .withPacking(packing);
    Reconstruction result =
        mask == null
            ? Reconstruction.of(data(), settings)
            : Reconstruction.of(data(), Images.toImg(mask), settings);
    reconstructed = placed(result.image(), "reconstructed");
    standardError = uncertainty ? placed(result.uncertainty(), "uncertainty") : null;
    convergence = plot ? plot(result.reports()) : null;
    tabulate(result.reports());
  }

  /** A result in which each given trace keeps its calibrated position. */
  private ImagePlus placed(Img<FloatType> pixels, String name) {
    ImagePlus result = ResultImages.of(pixels, image, name);
    Calibration calibration = result.getCalibration();
    if (result.getWidth() > image.getWidth()) {
      calibration.pixelWidth /= densify;
      calibration.xOrigin *= densify;
    }
    if (result.getNSlices() > image.getNSlices()) {
      calibration.pixelDepth /= densify;
      calibration.zOrigin *= densify;
    }
    return result;
  }

  /** The image, with NaN where it is selected. */
  private Img<FloatType> data() {
    Roi roi = image.getRoi();
    if (roi == null || selection == Selection.IGNORE) {
      return pixels(image);
    }
    Hyperstack source = Hyperstack.of(pixels(image), "The image");
    source.requireMemory(source.channels, 1, false);
    int[] selected = selectedPixels(roi);
    Job.note("The selection marks %d pixels of each plane as missing.", selected.length);
    float[][] planes = new float[source.planeCount()][];
    BitSet flagged = new BitSet();
    for (int p = 0; p < planes.length; p++) {
      int first = p * source.width;
      source.flaggedTraces(p).stream().forEach(x -> flagged.set(first + x));
      planes[p] = source.plane(p).clone();
      for (int at : selected) {
        planes[p][at] = Float.NaN;
      }
    }
    return new Hyperstack(source.width, source.height, source.channels, source.slices, planes)
        .named(source.name())
        .withFlaggedTraces(flagged)
        .toImg();
  }

  private int[] selectedPixels(Roi roi) {
    int width = image.getWidth();
    int height = image.getHeight();
    boolean traces = selection == Selection.TRACES;
    boolean[] marked = new boolean[width * height];
    for (Point point : roi) {
      if (point.x >= 0 && point.x < width && point.y >= 0 && point.y < height) {
        marked[(traces ? 0 : point.y * width) + point.x] = true;
      }
    }
    return IntStream.range(0, marked.length).filter(i -> marked[traces ? i % width : i]).toArray();
  }

  private void tabulate(List<Report> reports) {
    for (int i = 0; i < reports.size(); i++) {
      addRow(image, i, volume);
      report("Rebuilt traces", reports.get(i).traces());
      report("Rebuilt pixels", reports.get(i).pixels());
      if (method == Method.AUTO) {
        report("Expected SNR (dB)", reports.get(i).expectedSnr());
      }
    }
  }

  private ImagePlus plot(List<Report> reports) {
    Plot curves =
        new Plot(ResultImages.title(image, "convergence"), "Iteration", "Misfit of live data (%)");
    curves.setLimits(0, iterations, 0, 100);
    for (Report report : reports) {
      double[] misfit = Arrays.stream(report.convergence()).map(m -> 100 * m).toArray();
      if (misfit.length > 0) {
        curves.add("line", IntStream.rangeClosed(1, iterations).asDoubleStream().toArray(), misfit);
      }
    }
    return curves.getImagePlus();
  }
}
