package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.disparity.Disparity;
import org.quatsig.disparity.DisparitySettings;
import org.quatsig.disparity.DisparitySettings.Against;
import org.quatsig.disparity.DisparitySettings.Direction;
import org.quatsig.disparity.DisparitySettings.Method;
import org.quatsig.disparity.DisparitySettings.Motion;
import org.quatsig.disparity.PhaseDisparity;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.bridge.Selections;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link PhaseDisparity}. */
@Plugin(
    type = Command.class,
    label = "Phase Disparity",
    description =
        "Measures what moved between two surveys or images: reference(x) = moving(x + d).",
    headless = true,
    visible = false)
public final class PhaseDisparityCommand extends ScreeningCommand implements Chunkable {
  private static final String STIFFNESS = "stiffness";

  /** In a table of drift, shifts with less confidence do not count. */
  private static final double SURE = 0.3;

  /** A batch's chunks overlap by this many traces, or half as many lines: the plate is short. */
  private static final int REACH = 96;

  @Parameter(
      label = "Reference",
      description = "The base survey or first image; or a whole time series.")
  private ImagePlus reference;

  @Parameter(
      label = "Moving",
      description = "The monitor survey or second image. Leave it out for a time series.",
      style = "expected",
      required = false,
      autoFill = false)
  private @Nullable ImagePlus moving;

  @Parameter(
      label = "Region",
      description =
          "A mask: only where it is not 0 is measured, and nothing is smoothed across the rest.",
      required = false,
      autoFill = false)
  private @Nullable ImagePlus region;

  @Parameter(
      label = "Use the reference's selection",
      description = "Without a mask, the area selected on the reference is the region.")
  private boolean selection;

  @Parameter(
      label = "Method",
      description = "multiscale is far more accurate; single-filter is the paper's.")
  private Method method = Method.MULTISCALE;

  @Parameter(
      label = "Motion",
      description =
          "For multiscale: smooth suits rock, tissue and fluids; piecewise keeps the edges of"
              + " moving objects, and is slower.")
  private Motion motion = Motion.SMOOTH;

  @Parameter(label = "Direction", description = "vertical allows time or depth shifts only.")
  private Direction direction = Direction.ALL;

  @Parameter(label = "Slices form a volume", description = "Also measure dz, across the slices.")
  private boolean volume;

  @Parameter(
      label = "A series is compared with frame",
      description =
          "Without a moving image: the frame that each is compared with. accumulated gives the"
              + " motion since the first by way of those between, and follows a large deformation.")
  private Against against = Against.FIRST;

  @Parameter(
      label = "Standard errors",
      description = "Also estimate each component's standard error. It needs smooth motion.")
  private boolean uncertainty;

  @Parameter(
      label = "Mean field of a series",
      description = "Also average the fields from the second on, each by its confidence.")
  private boolean mean;

  @Parameter(
      label = "Drift by frame",
      description = "Also list and plot the mean shift of each slice and frame.",
      style = "once")
  private boolean drift;

  @Parameter(
      label = "Channel (0 = all)",
      description = "The one channel to measure on, such as that of the beads.",
      min = "0",
      style = "advanced")
  private int channel;

  @Parameter(
      label = "Stiffness (pixels, 0 = automatic)",
      description =
          "The length over which smooth motion is smoothed, from 1 to 48: one, or one for each"
              + " component and axis as the Log gives them.",
      style = "advanced",
      required = false)
  private String stiffness = "0";

  @Parameter(
      label = "Single filter: wavelength in x (pixels)",
      description = "0 is twice the reference's dominant wavelength.",
      min = "0",
      max = "4096",
      style = "advanced")
  private double wavelengthX;

  @Parameter(
      label = "Single filter: wavelength in y (pixels)",
      description = "0 is twice the reference's dominant wavelength.",
      min = "0",
      max = "4096",
      style = "advanced")
  private double wavelengthY;

  @Parameter(
      label = "Single filter: sigma (pixels)",
      description = "The width of the filter's envelope; 0 is half a wavelength.",
      min = "0",
      max = "4096",
      style = "advanced")
  private double sigma;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "Channels dx, dy and, for a volume, dz, in pixels; then confidence, 0 to 1.")
  ImagePlus disparity;

  @Parameter(type = ItemIO.OUTPUT, description = "The length of the shift, in pixels.")
  ImagePlus magnitude;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "STEM-uncertainty, on request: each component's standard error, in pixels.")
  @Nullable ImagePlus standardErrors;

  @Parameter(type = ItemIO.OUTPUT, description = "STEM-mean, on request: the mean field.")
  @Nullable ImagePlus meanField;

  @Parameter(type = ItemIO.OUTPUT, description = "STEM-drift, on request: a plot of the drift.")
  @Nullable ImagePlus driftPlot;

  @Override
  protected void execute() {
    Disparity found = analyse();
    Img<FloatType> field = found.field();
    disparity = fieldImage(field, "disparity");
    magnitude = inPixels(ResultImages.of(PhaseDisparity.magnitude(field), reference, "magnitude"));
    DisplayRanges.set(magnitude, 0, 0, magnitude.getDisplayRangeMax());
    Img<FloatType> errors = found.uncertainty();
    standardErrors =
        errors == null
            ? null
            : inPixels(
                ResultImages.of(errors, reference, "uncertainty", FieldImages.names(volume)));
    meanField = mean ? fieldImage(PhaseDisparity.mean(field, volume), "mean") : null;
    driftPlot = drift ? listDrift(Hyperstack.of(field, "The field")) : null;
    if (found.stiffness().length > 0 && lengths()[0] == 0) {
      Job.note("The data chose stiffness=%s (pixels).", words(found.stiffness()));
    }
  }

  private Disparity analyse() {
    ImagePlus mask = region;
    if (mask == null && !selection && reference.getRoi() != null && reference.getRoi().isArea()) {
      Job.note("The whole image is measured. Give selection=true to keep to the selection.");
    }
    DisparitySettings settings =
        new DisparitySettings()
            .withMethod(method)
            .withMotion(motion)
            .withDirection(direction)
            .withVolume(volume)
            .withRegion(
                mask != null ? Images.toImg(mask) : selection ? Selections.mask(reference) : null)
            .withUncertainty(uncertainty)
            .withStiffness(lengths())
            .withWavelengths(wavelengthX, wavelengthY)
            .withSigma(sigma);
    return moving == null
        ? PhaseDisparity.analyseSeries(measured(reference), against, settings)
        : PhaseDisparity.analyse(measured(reference), measured(moving), settings);
  }

  private Img<FloatType> measured(ImagePlus image) {
    Img<FloatType> all = pixels(image);
    if (channel == 0) {
      return all;
    }
    Hyperstack stack = Hyperstack.of(all, "The image");
    Refusal.unless(
        channel <= stack.channels,
        "%s has no channel %d. Give one up to %d, or 0 for all.",
        stack.name(),
        channel,
        stack.channels);
    return stack.channels(channel - 1, channel).toImg();
  }

  private double[] lengths() {
    String text = stiffness == null || stiffness.trim().isEmpty() ? "0" : stiffness.trim();
    try {
      return Arrays.stream(text.split("[\\s,;]+", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw new Refusal("stiffness must be lengths such as 8.5 or 12,12,8,8, not \"%s\".", text);
    }
  }

  private static String words(double[] lengths) {
    return Arrays.stream(lengths).mapToObj(l -> Text.number(l, 3)).collect(Collectors.joining(","));
  }

  private ImagePlus fieldImage(Img<FloatType> field, String name) {
    ImagePlus image =
        inPixels(ResultImages.of(field, reference, name, FieldImages.names(volume, "confidence")));
    int components = image.getNChannels() - 1;
    DisplayRanges.symmetric(image, components);
    DisplayRanges.set(image, components, 0, 1);
    return image;
  }

  private ImagePlus inPixels(ImagePlus result) {
    ImageAxes.setValueUnit(result, "pixel");
    if (moving == null) {
      result.setProp(FieldImages.AGAINST, against.name().toLowerCase(Locale.ROOT));
    }
    return result;
  }

  private ImagePlus listDrift(Hyperstack field) {
    String[] names = FieldImages.names(volume, "Share measured");
    double[][] shifts = new double[names.length - 1][field.items(volume)];
    for (int item = 0; item < field.items(volume); item++) {
      double[] row = new FieldSlice(field.item(item, volume), volume, SURE, false).drift();
      addRow(reference, item, volume);
      for (int c = 0; c < names.length; c++) {
        report(names[c], row[c]);
      }
      for (int c = 0; c < shifts.length; c++) {
        shifts[c][item] = row[c];
      }
    }
    return DriftPlot.of(shifts, names, ResultImages.title(reference, "drift"));
  }

  @Override
  public Reach reach() {
    return volume ? new Reach(REACH, REACH / 2) : Reach.LINE;
  }

  @Override
  public Choices estimate(int slab) {
    boolean chooses = volume && method == Method.MULTISCALE && lengths()[0] == 0;
    double[] chosen = chooses ? analyse().stiffness() : new double[0];
    return chosen.length == 0 ? Choices.NONE : Choices.NONE.with(STIFFNESS, chosen);
  }

  @Override
  public void adopt(Choices choices) {
    if (choices.has(STIFFNESS)) {
      stiffness = words(choices.numbers(STIFFNESS));
    }
  }

  @Override
  public int bytesPerSample() {
    return motion == Motion.PIECEWISE ? 400 : 280;
  }
}
