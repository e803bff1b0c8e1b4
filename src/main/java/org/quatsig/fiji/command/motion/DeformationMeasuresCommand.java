package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import java.util.Locale;
import org.quatsig.core.Job;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.disparity.Deformation;
import org.quatsig.disparity.DeformationSettings;
import org.quatsig.disparity.DeformationSettings.Measure;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.plot.ColourMap;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link Deformation}. */
@Plugin(
    type = Command.class,
    label = "Deformation Measures",
    description = "Turns a displacement field into strain, divergence, vorticity or speed.",
    headless = true,
    visible = false)
public final class DeformationMeasuresCommand extends QuatSigCommand implements Chunkable {
  @Parameter(
      label = "Displacement field",
      description = "Channels dx, dy and perhaps dz, as Phase Disparity gives them.")
  private ImagePlus field;

  @Parameter(
      label = "Measure",
      description =
          "strain is the small strain; green-lagrange stays true under large rotations. Vorticity"
              + " and directions are clockwise on the screen.")
  private Measure measure = Measure.STRAIN;

  @Parameter(
      label = "Time between images (s, 0 = the frame interval)",
      description = "With a time, speed, divergence and vorticity are per second.",
      min = "0")
  private double interval;

  @Parameter(
      label = "Least confidence (0 to 1)",
      description = "The result is NaN where the field is less sure than this.",
      min = "0",
      max = "1")
  private double leastConfidence;

  @Parameter(
      label = "Principal strains are Green-Lagrange",
      description = "Otherwise they are those of the small strain.",
      style = "advanced")
  private boolean finite;

  @Parameter(
      label = "Third channel is dz",
      description = "Also take slopes across slices. A volume's field from Phase Disparity does.",
      style = "advanced")
  private boolean volume;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "Titled by the measure. A tensor's components are named channels.")
  ImagePlus result;

  /** Differences reach a few lines. */
  @Override
  public Reach reach() {
    return volume ? new Reach(Reach.ALL, 4) : Reach.LINE;
  }

  @Override
  public Choices estimate(int slab) {
    return FieldImages.hasDz(field) ? Choices.NONE.with("volume", 1) : Choices.NONE;
  }

  @Override
  public void adopt(Choices choices) {
    volume |= choices.has("volume");
  }

  @Override
  protected void execute() {
    boolean deep = volume || FieldImages.hasDz(field);
    RegularAxis frames = ImageAxes.frames(field).in("s");
    double seconds = interval > 0 || frames == null ? interval : frames.step;
    String against = field.getProp(FieldImages.AGAINST);
    RegularAxis[] axes = commonAxes(deep);
    DeformationSettings settings =
        new DeformationSettings()
            .withMeasure(measure)
            .withVolume(deep)
            .withFinite(finite)
            .withLeastConfidence(leastConfidence)
            .withPixelSize(axes[0].step, axes[1].step, axes[2].step)
            .withInterval(seconds, against != null && !against.equals("previous"));
    String[] names = Deformation.channelNames(settings);
    result =
        ResultImages.of(
            Deformation.measure(FieldImages.inPixels(field, deep, field), settings),
            field,
            measure.name().toLowerCase(Locale.ROOT).replace('_', '-'),
            names);
    String length = measure != Measure.SPEED ? "" : axes[0].isBare() ? "pixel" : axes[0].unit;
    boolean perSecond = measure.isRate() && seconds > 0;
    ImageAxes.setValueUnit(result, perSecond ? (length.isEmpty() ? "1" : length) + "/s" : length);
    for (int c = 0; c < names.length; c++) {
      if (names[c].equals("direction") || names[c].equals("elevation")) {
        result.setProp(ImageAxes.VALUE_UNIT + "." + (c + 1), "degrees");
        double reach = measure == Measure.SPEED ? 180 : 90;
        ColourMap.CYCLIC.apply(result, c, -reach, reach);
      }
    }
  }

  /** The axes in the unit of x or, if they measure different things, in pixels. */
  private RegularAxis[] commonAxes(boolean deep) {
    RegularAxis x = ImageAxes.x(field);
    RegularAxis y = ImageAxes.y(field).in(x.unit);
    RegularAxis z = deep ? ImageAxes.z(field).in(x.unit) : x;
    if (y == null || z == null) {
      Job.note("The axes of \"%s\" share no unit, so lengths are in pixels.", field.getTitle());
      return new RegularAxis[] {RegularAxis.SAMPLES, RegularAxis.SAMPLES, RegularAxis.SAMPLES};
    }
    return new RegularAxis[] {x, y, z};
  }
}
