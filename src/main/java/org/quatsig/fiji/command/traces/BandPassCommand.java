package org.quatsig.fiji.command.traces;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.filters.PassBand;
import org.quatsig.filters.TraceFilters;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link TraceFilters#bandPass}. */
@LivePreview
@Plugin(
    type = Command.class,
    label = "Band-Pass Traces",
    description =
        "Keeps a band of frequencies, with zero phase. They are in Hz where the y axis is time, and"
            + " otherwise in cycles per unit of that axis.",
    headless = true,
    visible = false)
public final class BandPassCommand extends ScreeningCommand implements Chunkable {
  /** The automatic band holds what comes this near to the spectrum's peak. */
  private static final double DECIBELS = 12;

  @Parameter(label = "Image", description = "Traces, with time or depth downwards.")
  private ImagePlus image;

  @Parameter(
      label = "Low (Hz)",
      description = "The least frequency to keep whole. 0 is no low cut.",
      min = "0")
  private double low;

  @Parameter(
      label = "High (Hz)",
      description =
          "The greatest. 0 is no high cut (both 0: automatic). The automatic band is what lies"
              + " within 12 dB of the peak of the whole stack's spectrum.",
      min = "0")
  private double high;

  @Parameter(
      label = "Low stop (Hz)",
      description = "Nothing below it passes. 0 is an octave below low.",
      min = "0",
      style = "advanced")
  private double lowStop;

  @Parameter(
      label = "High stop (Hz)",
      description = "Nothing above it passes. 0 is half an octave above high.",
      min = "0",
      style = "advanced")
  private double highStop;

  @Parameter(type = ItemIO.OUTPUT, description = "The filtered traces.")
  ImagePlus filtered;

  @Override
  protected void execute() {
    Img<FloatType> traces = pixels(image);
    Choices chosen = choose(traces);
    double from = chosen.number("low", low);
    double to = chosen.number("high", high);
    filtered = ResultImages.of(TraceFilters.bandPass(traces, band(from, to)), image, "filtered");
    if (chosen.has("low")) {
      addRow(image);
      report("Low", from);
      report("High", to);
      report("Unit", ImageAxes.y(image).frequencyUnit());
    }
  }

  private Choices choose(Img<FloatType> traces) {
    if (low > 0 || high > 0) {
      return Choices.NONE;
    }
    PassBand band = TraceFilters.spectrum(traces).band(DECIBELS);
    return Choices.NONE.with("low", rate() * band.low()).with("high", rate() * band.high());
  }

  private double rate() {
    return Math.abs(ImageAxes.y(image).frequency(1));
  }

  private PassBand band(double from, double to) {
    RegularAxis axis = ImageAxes.y(image);
    double rate = rate();
    Refusal.unless(
        low < rate / 2 && (axis.isTime() || high <= rate / 2),
        "\"%s\" holds no frequency above %s %s. Give a band below that%s.",
        image.getTitle(),
        Text.number(rate / 2, 6),
        axis.frequencyUnit(),
        axis.isTime() ? "" : " or, for Hz, give the y axis a time unit in Image > Properties");
    return new PassBand(from / rate, to > 0 ? to / rate : 0.5)
        .withStops(lowStop / rate, highStop / rate);
  }

  @Override
  public Reach reach() {
    return Reach.LINE;
  }

  @Override
  public Choices estimate(int slab) {
    return choose(pixels(image));
  }

  @Override
  public void adopt(Choices choices) {
    low = choices.number("low", low);
    high = choices.number("high", high);
  }
}
