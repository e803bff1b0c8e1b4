package org.quatsig.fiji.command.seismic;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.fiji.internal.source.ImageSource;
import org.quatsig.seismic.Gain;
import org.quatsig.seismic.GainSettings;
import org.quatsig.seismic.Sampling;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Gain}. */
@LivePreview
@Plugin(
    type = Command.class,
    label = "Seismic Gain",
    description =
        "Evens out amplitudes by a power of time, AGC, a signed power and trace balance, in that"
            + " order.",
    headless = true,
    visible = false)
public final class SeismicGainCommand extends ScreeningCommand implements Chunkable {
  private static final String WINDOW = "AGC window in samples";

  /** Whether to apply AGC. */
  public enum Agc {
    /** AGC, unless another gain is asked for. */
    AUTO,
    /** AGC, after any power of time. */
    TRUE,
    /** No AGC. */
    FALSE
  }

  @Parameter(label = "Image", description = "Traces, with time or depth downwards.")
  private ImagePlus image;

  @Parameter(
      label = "Automatic gain control",
      description =
          "Divide by the local root mean square. auto does so if window is given, or no other gain"
              + " is.")
  private Agc agc = Agc.AUTO;

  @Parameter(
      label = "AGC window (unit of the y axis)",
      description = "Its full length, such as 500 for an axis in ms. 0 takes ten dominant periods.",
      min = "0")
  private double window;

  @Parameter(
      label = "Power of time",
      description =
          "Multiply by t to this power, t being in seconds or km. 2 offsets spreading; 0 does"
              + " nothing.",
      min = "-8",
      max = "8")
  private double timePower;

  @Parameter(
      label = "Signed power",
      description =
          "Raise magnitudes to this power, keeping signs. 0.5 lifts weak events; 1 does nothing.",
      min = "0.01",
      max = "8")
  private double power = 1;

  @Parameter(label = "Balance traces", description = "Give every trace a root mean square of 1.")
  private boolean balance;

  @Parameter(
      label = "One gain for all channels",
      description = "Keeps the ratios between components under AGC and balance.",
      style = "advanced")
  private boolean jointly = true;

  @Parameter(type = ItemIO.OUTPUT, description = "The gained image.")
  ImagePlus gained;

  private int settledWindow;

  @Override
  public Reach reach() {
    return new Reach(0, 0);
  }

  @Override
  public Choices estimate(int slab) {
    return (isControlled() && window == 0)
        ? Choices.NONE.with(WINDOW, Gain.window(pixels(image)))
        : Choices.NONE;
  }

  @Override
  public void adopt(Choices choices) {
    settledWindow = (int) choices.number(WINDOW, 0);
  }

  @Override
  public int bytesPerSample() {
    return 32;
  }

  private boolean isControlled() {
    return agc == Agc.AUTO
        ? window > 0 || (timePower == 0 && power == 1 && !balance)
        : agc == Agc.TRUE;
  }

  @Override
  protected void execute() {
    Img<FloatType> pixels = pixels(image);
    RegularAxis y = ImageSource.of(image, true).y();
    Sampling vertical = new Sampling("Time", y.unit, y.first, y.step);
    boolean controlled = isControlled();
    GainSettings settings =
        new GainSettings()
            .withTimePower(timePower, vertical)
            .withAgc(controlled)
            .withPower(power)
            .withBalance(balance)
            .withJointly(jointly);
    if (controlled && window > 0) {
      settings = settings.withWindow(window, vertical);
    } else if (controlled) {
      int samples = settledWindow > 0 ? settledWindow : Gain.window(pixels);
      settings = settings.withWindow(samples);
      addRow(image);
      report("AGC window", samples * Math.abs(y.step));
    }
    gained = ResultImages.of(Gain.apply(pixels, settings), image, "gained");
  }
}
