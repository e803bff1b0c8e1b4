package org.quatsig.fiji.command.traces;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.filters.AmplitudeSpectrum;
import org.quatsig.filters.PassBand;
import org.quatsig.filters.TraceFilters;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link TraceFilters#spectrum}. */
@Plugin(
    type = Command.class,
    label = "Amplitude Spectrum",
    description =
        "Plots the mean spectrum of all traces, within the bounds of any selection. Frequencies are"
            + " in Hz where the y axis is time, and otherwise in cycles per unit of that axis.",
    headless = true,
    visible = false)
public final class AmplitudeSpectrumCommand extends ScreeningCommand {
  /** The scale of the vertical axis. */
  public enum AmplitudeScale {
    /** Decibels below the first image's peak. */
    DB,
    /** The unit of the samples. */
    LINEAR
  }

  private static final double BAND_DECIBELS = 6;
  private static final double LOWEST_DECIBELS = -60;
  private static final Color OTHER = new Color(0xd6604d);

  @Parameter(label = "Image", description = "Traces, with time or depth downwards.")
  private ImagePlus image;

  @Parameter(
      label = "Compare with",
      description = "Another survey or a result, drawn on the same axes from the same selection.",
      required = false,
      autoFill = false)
  private @Nullable ImagePlus other;

  @Parameter(
      label = "Scale",
      description =
          "db is relative to the first image's peak. On linear, a sinusoid peaks at its amplitude.")
  private AmplitudeScale scale = AmplitudeScale.DB;

  @Parameter(
      label = "List the spectrum",
      description = "Gives a row for each frequency, in place of the summary.",
      style = "once")
  private boolean table;

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "The plot. Results gets the peak and mean frequency, and the band within 6 dB of the"
              + " peak.")
  ImagePlus amplitudes;

  @Override
  protected void execute() {
    RegularAxis axis = ImageAxes.y(image);
    boolean decibels = scale == AmplitudeScale.DB;
    Plot plot =
        new Plot(
            ResultImages.title(image, "amplitudes"),
            "Frequency (" + axis.frequencyUnit() + ")",
            decibels ? "Amplitude (dB)" : "Amplitude");
    AmplitudeSpectrum first = measure(image);
    double top = draw(plot, image, first, first.peak(), Color.BLACK);
    if (other != null) {
      String unit = ImageAxes.y(other).frequencyUnit();
      Refusal.unless(
          unit.equals(axis.frequencyUnit()),
          "\"%s\" has frequencies in %s, but \"%s\" in %s. Give both the same y unit.",
          image.getTitle(),
          axis.frequencyUnit(),
          other.getTitle(),
          unit);
      top = Math.max(top, draw(plot, other, measure(other), first.peak(), OTHER));
      plot.setColor(Color.BLACK);
      plot.setLegend(image.getTitle() + "\n" + other.getTitle(), Plot.TOP_RIGHT);
    }
    double nyquist = Math.abs(axis.frequency(0.5));
    plot.setLimits(
        0,
        nyquist,
        decibels ? LOWEST_DECIBELS : 0,
        decibels ? Math.max(0, top) + 3 : top > 0 ? 1.05 * top : 1);
    amplitudes = plot.getImagePlus();
  }

  private AmplitudeSpectrum measure(ImagePlus source) {
    RandomAccessibleInterval<FloatType> traces = pixels(source);
    Roi selection = image.getRoi();
    if (selection != null && selection.isArea()) {
      Rectangle box =
          selection.getBounds().intersection(new Rectangle(source.getWidth(), source.getHeight()));
      Refusal.unless(
          !box.isEmpty(),
          "The selection lies outside \"%s\". Move or remove it.",
          source.getTitle());
      long[] from = Intervals.minAsLongArray(traces);
      long[] to = Intervals.maxAsLongArray(traces);
      from[0] = box.x;
      from[1] = box.y;
      to[0] = box.x + box.width - 1L;
      to[1] = box.y + box.height - 1L;
      String name = "the selection of \"" + source.getTitle() + "\"";
      traces = Hyperstack.of(Views.zeroMin(Views.interval(traces, from, to)), name).toImg();
    }
    return TraceFilters.spectrum(traces);
  }

  /** Draws and reports one spectrum, and returns the top of its curve. */
  private double draw(
      Plot plot, ImagePlus source, AmplitudeSpectrum spectrum, double peak, Color colour) {
    RegularAxis axis = ImageAxes.y(source);
    double rate = Math.abs(axis.frequency(1));
    double[] frequencies = Arrays.stream(spectrum.frequencies()).map(f -> rate * f).toArray();
    double[] values =
        Arrays.stream(spectrum.amplitudes())
            .map(a -> scale == AmplitudeScale.DB ? decibels(a, peak) : a)
            .toArray();
    plot.setColor(colour);
    plot.add("line", frequencies, values);
    for (int k = 0; table && k < values.length; k++) {
      addRow(source);
      report("Frequency", frequencies[k]);
      report("Amplitude", values[k]);
    }
    if (!table) {
      PassBand band = spectrum.band(BAND_DECIBELS);
      addRow(source);
      report("Peak", rate * spectrum.peakFrequency());
      report("Mean", rate * spectrum.meanFrequency());
      report("Low", rate * band.low());
      report("High", rate * band.high());
      report("Unit", axis.frequencyUnit());
    }
    return Arrays.stream(values).max().orElse(0);
  }

  /** Floats resolve nothing below −140 dB. */
  private static double decibels(double amplitude, double peak) {
    return 20 * Math.log10(Math.max(1e-7, peak > 0 ? amplitude / peak : 0));
  }
}
