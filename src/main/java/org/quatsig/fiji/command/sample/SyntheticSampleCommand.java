package org.quatsig.fiji.command.sample;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.synthetic.Sample;
import org.quatsig.synthetic.SampleImage;
import org.quatsig.synthetic.SampleImage.Domain;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Sample}. */
@Plugin(
    type = Command.class,
    label = "Synthetic Sample",
    description = "Makes example data, with the true answer where there is one.",
    headless = true,
    visible = false)
public final class SyntheticSampleCommand extends QuatSigCommand {
  @Parameter(label = "Sample", description = "What to make.")
  private Sample name = Sample.TIME_LAPSE;

  @Parameter(label = "Seed", description = "Another seed gives other layers and noise.")
  private long seed = 1;

  @Parameter(type = ItemIO.OUTPUT, description = "The sample, or the first image of a pair.")
  ImagePlus image;

  @Parameter(type = ItemIO.OUTPUT, description = "The second image of a pair.")
  @Nullable ImagePlus second;

  @Parameter(type = ItemIO.OUTPUT, description = "The true answer for a pair.")
  @Nullable ImagePlus truth;

  @Override
  protected void execute() {
    List<SampleImage> made = name.make(seed);
    image = labelled(made.get(0));
    second = made.size() > 1 ? labelled(made.get(1)) : null;
    truth = made.size() > 2 ? labelled(made.get(2)) : null;
  }

  private ImagePlus labelled(SampleImage sample) {
    String title = sample.name().isEmpty() ? name.toString() : name + "-" + sample.name();
    ImagePlus result = Images.toImagePlus(sample.pixels(), title);
    ResultImages.nameChannels(result, sample.channelNames().toArray(new String[0]));
    if (sample.domain() != Domain.PIXELS) {
      boolean time = sample.domain() == Domain.TIME;
      Calibration scale = result.getCalibration();
      scale.pixelWidth = time ? 1 : sample.interval();
      scale.pixelHeight = sample.interval();
      scale.setXUnit(time ? "trace" : "m");
      scale.setYUnit(time ? "ms" : "m");
      result.setProp(Axis.X_NAME, time ? "Trace" : "Distance");
      result.setProp(Axis.Y_NAME, time ? "Time" : "Depth");
    }
    return result;
  }
}
