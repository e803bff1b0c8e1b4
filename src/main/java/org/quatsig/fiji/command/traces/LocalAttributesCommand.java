package org.quatsig.fiji.command.traces;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.attributes.AttributeSettings;
import org.quatsig.attributes.AttributeSettings.Attribute;
import org.quatsig.attributes.LocalAttributes;
import org.quatsig.core.Text;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.fiji.plot.internal.drawing.Quantity;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link LocalAttributes}. */
@LivePreview
@Plugin(
    type = Command.class,
    label = "Local Attributes",
    description = "Measures the frequency, envelope, phase or slope of traces at every sample.",
    headless = true,
    visible = false)
public final class LocalAttributesCommand extends ScreeningCommand implements Chunkable {
  /** How many radii the smooth division reaches, through all the passes of a slope. */
  private static final int RADII_REACHED = 5;

  @Parameter(label = "Image", description = "Traces, with time or depth downwards.")
  private ImagePlus image;

  @Parameter(
      label = "Attribute",
      description =
          "frequency and slope are local: smooth within the radii. The others belong to single"
              + " samples.")
  private Attribute attribute = Attribute.FREQUENCY;

  @Parameter(
      label = "Radius in x (traces)",
      description = "How far to smooth across traces; 1 treats each trace alone.",
      min = "1")
  private int radiusX = 5;

  @Parameter(
      label = "Radius in y (samples)",
      description = "How far to smooth in time or depth. 0 is two dominant periods.",
      min = "0")
  private int radiusY;

  @Parameter(
      label = "Radius in z (slices)",
      description = "How far to smooth across the slices of a volume.",
      min = "1")
  private int radiusZ = 5;

  @Parameter(
      label = "Slices form a volume",
      description = "Also smooth across slices, and give the slope across them.")
  private boolean volume;

  @Parameter(
      label = "Balance amplitudes",
      description =
          "Gives weak zones the same resolution as strong ones. The paper's method does not.",
      style = "advanced")
  private boolean balance = true;

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "Titled by the attribute. Frequency is in Hz, or cycles per unit of a y axis that is not"
              + " time; phase in degrees; slope in y units per trace and, in a volume, per slice.")
  ImagePlus result;

  @Override
  protected void execute() {
    Img<FloatType> traces = pixels(image);
    AttributeSettings settings =
        new AttributeSettings()
            .withAttribute(attribute)
            .withRadii(radiusX, radiusY, radiusZ)
            .withVolume(volume)
            .withBalance(balance);
    Img<FloatType> values = LocalAttributes.measure(traces, settings);
    RegularAxis axis = ImageAxes.y(image);
    String name = Text.choice(attribute);
    if (attribute == Attribute.SLOPE) {
      values.forEach(value -> value.mul(axis.step));
      result = ResultImages.of(values, image, name, "slope x", "slope z");
      DisplayRanges.symmetric(result, result.getNChannels());
      String unit = axis.isBare() ? "samples" : axis.unit;
      ImageAxes.setValueUnit(result, unit + "/trace");
      if (volume) {
        result.setProp(ImageAxes.VALUE_UNIT + ".2", unit + "/slice");
      }
    } else if (attribute == Attribute.ENVELOPE || attribute == Attribute.PHASE) {
      result = ResultImages.of(values, image, name);
      boolean phase = attribute == Attribute.PHASE;
      for (int c = 0; phase && c < result.getNChannels(); c++) {
        DisplayRanges.set(result, c, -180, 180);
      }
      ImageAxes.setValueUnit(result, phase ? "degrees" : ImageAxes.valueUnit(image));
    } else {
      double rate = Math.abs(axis.frequency(1));
      values.forEach(value -> value.mul(rate));
      result = ResultImages.of(values, image, name);
      ImageAxes.setValueUnit(result, axis.isBare() ? "cycles/sample" : axis.frequencyUnit());
    }
    result.setProp(Quantity.NAME, quantity());
    int[] chosen = choosesRadius() ? LocalAttributes.radiusY(traces, volume) : new int[0];
    for (int item = 0; item < chosen.length; item++) {
      addRow(image, item, volume);
      report("Radius y", chosen[item]);
    }
  }

  private String quantity() {
    String words = Text.choice(attribute).replace('-', ' ');
    return attribute.isLocal()
        ? "Local " + words
        : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  private boolean choosesRadius() {
    return attribute.isLocal() && radiusY == 0;
  }

  @Override
  public Reach reach() {
    return volume && attribute.isLocal()
        ? new Reach(reached(radiusX), reached(radiusZ))
        : Reach.LINE;
  }

  private static int reached(int radius) {
    return (int) Math.min(Reach.ALL, (long) RADII_REACHED * radius);
  }

  @Override
  public Choices estimate(int slab) {
    return volume && choosesRadius()
        ? Choices.NONE.with("radius_y", LocalAttributes.radiusY(pixels(image), true)[0])
        : Choices.NONE;
  }

  @Override
  public void adopt(Choices choices) {
    radiusY = (int) choices.number("radius_y", radiusY);
  }
}
