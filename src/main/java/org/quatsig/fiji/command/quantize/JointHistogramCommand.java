package org.quatsig.fiji.command.quantize;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.File;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.bridge.Selections;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.internal.drawing.Quantity;
import org.quatsig.quantize.Codebook;
import org.quatsig.quantize.HistogramSettings;
import org.quatsig.quantize.JointHistogram;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link JointHistogram}. */
@Plugin(
    type = Command.class,
    label = "Joint Histogram",
    description = "Shows how two parameters cluster, and where a codebook's entries lie.",
    headless = true,
    visible = false)
public final class JointHistogramCommand extends ScreeningCommand {
  @Parameter(
      label = "Image",
      description =
          "Two or more channels. Missing samples and pixels outside the selection are left out.")
  private ImagePlus image;

  @Parameter(label = "Horizontal channel", description = "Counted from 1.", min = "1")
  private int channelX = 1;

  @Parameter(label = "Vertical channel", description = "Counted from 1.", min = "1")
  private int channelY = 2;

  @Parameter(
      label = "Row (-1 for all)",
      description = "Count only this depth step, from 0, in all slices.",
      min = "-1")
  private int row = HistogramSettings.ALL_ROWS;

  @Parameter(
      label = "Mark codebook",
      description = "A file that Lloyd Quantize saved. Its entries are drawn as stars.",
      required = false)
  private @Nullable File codebook;

  @Parameter(
      label = "Bins on each axis",
      description = "They span the range of the pixels that are counted.",
      style = "advanced",
      min = "1",
      max = "" + HistogramSettings.MOST_BINS)
  private int bins = 64;

  @Parameter(
      label = "Same axes for every row",
      description = "Span the ranges of the whole image, so that rows can be compared.",
      style = "advanced")
  private boolean commonAxes;

  @Parameter(
      label = "Logarithmic shading",
      description = "Keeps rare pairs visible beside common ones.",
      style = "advanced")
  private boolean logarithmic = true;

  @Parameter(
      label = "Plot size (pixels)",
      description = "The width and height of the plotting area.",
      style = "advanced",
      min = "64",
      max = "2048")
  private int size = 384;

  @Parameter(type = ItemIO.OUTPUT, description = "The picture, with axes and marks.")
  ImagePlus histogram;

  @Parameter(type = ItemIO.OUTPUT, description = "The counts, calibrated in the channels' units.")
  ImagePlus counts;

  @Override
  protected void execute() {
    HistogramSettings settings =
        new HistogramSettings()
            .withChannels(channelX - 1, channelY - 1)
            .withRow(row)
            .withBins(bins)
            .withCommonAxes(commonAxes);
    JointHistogram counted = JointHistogram.of(pixels(image), Selections.mask(image), settings);
    List<double[]> marks =
        codebook == null
            ? Collections.emptyList()
            : counted.marks(Codebook.load(codebook.getPath()));
    counts = Images.toImagePlus(counted.counts(), ResultImages.title(image, "counts"));
    Calibration scale = counts.getCalibration();
    scale.pixelWidth = (counted.high(0) - counted.low(0)) / bins;
    scale.pixelHeight = (counted.high(1) - counted.low(1)) / bins;
    scale.xOrigin = -counted.low(0) / scale.pixelWidth - 0.5;
    scale.yOrigin = -counted.low(1) / scale.pixelHeight - 0.5;
    scale.setUnit(" ");
    String[] names = ChannelNames.of(image);
    counts.setProp(Axis.X_NAME, axisName(names, channelX));
    counts.setProp(Axis.Y_NAME, axisName(names, channelY));
    histogram =
        HistogramPicture.draw(
            counts, marks, logarithmic, size, ResultImages.title(image, "histogram"));
  }

  private String axisName(String[] names, int channel) {
    return new Quantity(names[channel - 1], Quantity.of(image, channel).unit).label();
  }
}
