package org.quatsig.fiji.command.quaternion;

import ij.ImagePlus;
import ij.measure.Calibration;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.quaternion.QuaternionFft;
import org.quatsig.quaternion.SpectrumSettings;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link QuaternionFft#amplitude}. */
@Plugin(
    type = Command.class,
    label = "Quaternion Spectrum",
    description = "The amplitude spectrum of all components together, on calibrated f-k axes.",
    headless = true,
    visible = false)
public final class QuaternionSpectrumCommand extends ScreeningCommand {
  @Parameter(label = "Image", description = "Grey, RGB, or up to four channels.")
  private ImagePlus image;

  @Parameter(
      label = "Scale",
      description = "Amplitudes as they are, or in decibels below the peak.")
  private SpectrumSettings.Scale scale = SpectrumSettings.Scale.LINEAR;

  @Parameter(
      label = "Taper the borders",
      description = "Removes the mean and fades the borders, which otherwise draw a cross.")
  private boolean taper;

  @Parameter(type = ItemIO.OUTPUT, description = "The amplitude of the left transform.")
  ImagePlus spectrum;

  @Override
  protected void execute() {
    SpectrumSettings settings = new SpectrumSettings().withScale(scale).withTaper(taper);
    spectrum = ResultImages.of(QuaternionFft.amplitude(pixels(image), settings), image, "spectrum");
    Calibration source = image.getCalibration();
    Calibration axes = spectrum.getCalibration();
    Reciprocal x = new Reciprocal(ImageAxes.x(image), image.getWidth());
    Reciprocal y = new Reciprocal(ImageAxes.y(image), image.getHeight());
    axes.setZUnit(source.getZUnit()); // or it would follow that of x
    axes.setXUnit(x.unit);
    axes.setYUnit(y.unit);
    axes.pixelWidth = x.step;
    axes.pixelHeight = y.step;
    axes.xOrigin = x.origin;
    axes.yOrigin = y.origin;
    axes.setInvertY(false);
    axes.setValueUnit(scale == SpectrumSettings.Scale.DB ? "dB" : source.getValueUnit());
    spectrum.setProp(Axis.X_NAME, x.name);
    spectrum.setProp(Axis.Y_NAME, y.name);
  }

  /** The frequency axis that belongs to an axis of time or distance. */
  private static final class Reciprocal {
    final String name;
    final String unit;
    final double step;
    final int origin;

    Reciprocal(RegularAxis axis, int length) {
      name = axis.isTime() ? "Frequency" : "Wavenumber";
      unit = axis.frequencyUnit();
      step = axis.frequency(1.0 / length);
      origin = length / 2;
    }
  }
}
