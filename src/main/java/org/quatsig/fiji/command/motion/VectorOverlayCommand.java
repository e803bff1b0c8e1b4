package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.core.Text;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.fiji.plot.Chart;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command that draws a displacement field as arrows. */
@LivePreview
@Plugin(
    type = Command.class,
    label = "Vector Overlay",
    description =
        "Draws a displacement field as arrows or streamlines, with a key, on a copy of an image.",
    headless = true,
    visible = false)
public final class VectorOverlayCommand extends ScreeningCommand {
  /** What is drawn. */
  public enum Style {
    /** An arrow at each place of a grid. */
    ARROWS,
    /** Lines that follow the field. */
    STREAMLINES
  }

  /** How it is coloured. */
  public enum Colouring {
    /** All alike. */
    YELLOW,
    /** By the length of the shift, with a colour bar. */
    LENGTH
  }

  private static final int ARROWS_ACROSS = 30;
  private static final int LEAST_PICTURE = 512;

  /** Shorter shifts, in pixels, are noise that the automatic scale should not blow up. */
  private static final double LEAST_SHIFT = 0.05;

  @Parameter(label = "Image", description = "What to draw on, as it is displayed.")
  private ImagePlus image;

  @Parameter(
      label = "Displacement field",
      description = "Channels dx and dy, as Phase Disparity gives them, or a vertical shift.",
      autoFill = false)
  private ImagePlus field;

  @Parameter(label = "Draw", description = "Streamlines follow the field, about a step apart.")
  private Style draw = Style.ARROWS;

  @Parameter(label = "Colour", description = "length colours by the shift, with a colour bar.")
  private Colouring colour = Colouring.YELLOW;

  @Parameter(
      label = "Subtract the mean motion",
      description = "Shows eddies and strain that a drift would hide, for each slice and frame.")
  private boolean subtractMean;

  @Parameter(
      label = "Step in x (pixels, 0 = automatic)",
      description = "The distance between arrows; 0 gives about 30 along the longer side.",
      min = "0")
  private int stepX;

  @Parameter(
      label = "Step in y (pixels, 0 = automatic)",
      description = "As the step in x.",
      min = "0")
  private int stepY;

  @Parameter(
      label = "Scale (0 = automatic)",
      description = "An arrow's length over its shift; 0 makes the long arrows one step long.",
      min = "0",
      max = "100000")
  private double scale;

  @Parameter(
      label = "Least confidence (0 to 1)",
      description = "No arrow is drawn where the field is less sure than this.",
      min = "0",
      max = "1")
  private double leastConfidence = 0.3;

  @Parameter(
      label = "List the arrows",
      description = "Also put them into the Results table.",
      style = "once")
  private boolean table;

  @Parameter(
      label = "Zoom (0 = automatic)",
      description = "Enlarges the copy; 0 enlarges it to at least 512 pixels.",
      min = "0",
      max = "64",
      style = "advanced")
  private int zoom;

  @Parameter(
      label = "As an overlay",
      description = "Keeps the arrows out of the pixels, so that Image > Overlay can hide them.")
  private boolean overlay;

  @Parameter(type = ItemIO.OUTPUT, description = "An RGB copy with arrows and a key.")
  ImagePlus vectors;

  @Override
  protected void execute() {
    boolean hasDz = FieldImages.hasDz(field);
    Hyperstack shifts = Hyperstack.of(FieldImages.inPixels(field, hasDz, field), "The field");
    Hyperstack ground = Hyperstack.of(pixels(image), "The image");
    ground.requireSameGrid(shifts);
    int longer = Math.max(shifts.width, shifts.height);
    int usualStep = Math.max(1, Math.round((float) longer / ARROWS_ACROSS));
    int across = stepX > 0 ? stepX : usualStep;
    int down = stepY > 0 ? stepY : usualStep;
    int enlarged = zoom > 0 ? zoom : (LEAST_PICTURE + longer - 1) / longer;
    double area = shifts.itemPixels(false) * enlarged * enlarged;
    Refusal.unless(area < Memory.LONGEST_ARRAY, "The zoom is too large. Give a smaller one.");
    Memory.require(
        Integer.BYTES * area * (shifts.items(false) + 2) + 64 * shifts.pixels() / across / down,
        "Drawing " + shifts.name());
    List<List<Arrow>> arrows = new ArrayList<>();
    List<FieldSlice> slices = new ArrayList<>();
    for (int item = 0; item < shifts.items(false); item++) {
      Job.checkCancelled();
      slices.add(new FieldSlice(shifts.item(item, false), hasDz, leastConfidence, subtractMean));
      arrows.add(slices.get(item).arrows(across, down));
    }
    long places = (long) slices.size() * slices.get(0).places(across, down);
    long left = places - arrows.stream().mapToLong(List::size).sum();
    if (left > 0) {
      Job.note(
          "%d of %d arrows are left out, where the field is missing or its confidence is below %s.",
          left, places, Text.number(leastConfidence));
    }
    double spacing = Math.min(longer / 4.0, Math.sqrt((double) across * down));
    paint(Screen.missing(ground), slices, arrows, spacing, enlarged);
    for (int item = 0; table && item < arrows.size(); item++) {
      list(arrows.get(item), item, hasDz);
    }
  }

  /** The length that one arrow in fifty exceeds. */
  private static double longShift(List<List<Arrow>> arrows) {
    double[] lengths =
        arrows.stream().flatMap(List::stream).mapToDouble(Arrow::length).sorted().toArray();
    return Math.max(LEAST_SHIFT, lengths.length == 0 ? 1 : lengths[(int) (0.98 * lengths.length)]);
  }

  private void paint(
      Hyperstack ground,
      List<FieldSlice> slices,
      List<List<Arrow>> arrows,
      double spacing,
      int enlarged) {
    double longest = longShift(arrows);
    double factor = scale > 0 ? scale : spacing / longest;
    double brightest = colour == Colouring.LENGTH ? ArrowKey.round(longest, ImageAxes.x(image)) : 0;
    ArrowPainter painter = new ArrowPainter(enlarged, spacing, brightest);
    int[] size = {enlarged * image.getWidth(), enlarged * image.getHeight()};
    ImageStack stack = new ImageStack(size[0], size[1]);
    Overlay layer = new Overlay();
    Job.steps(
        arrows.size(),
        item -> {
          BufferedImage picture = Chart.blank(size[0], size[1]);
          Graphics2D pen = Chart.pen(picture);
          pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
          pen.setRenderingHint(
              RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
          pen.drawImage(shown(ground, item).createImage(), 0, 0, size[0], size[1], null);
          if (draw == Style.ARROWS) {
            arrows.get(item).forEach(arrow -> painter.add(arrow, factor));
          } else {
            Streamlines.trace(slices.get(item), arrows.get(item), spacing).forEach(painter::add);
          }
          if (overlay) {
            painter.layOver(layer, part -> part.setPosition(item + 1));
          } else {
            painter.paint(pen);
          }
          ArrowKey key = new ArrowKey(pen, painter, ImageAxes.x(image), ImageAxes.y(image), size);
          if (draw == Style.ARROWS) {
            key.drawArrows(Math.max(spacing * enlarged, 24), enlarged * factor);
          }
          if (brightest > 0) {
            key.drawColourBar(brightest);
          }
          stack.addSlice(new ColorProcessor(picture));
        });
    publish(stack, enlarged).setOverlay(overlay ? layer : null);
  }

  private ImagePlus publish(ImageStack stack, int enlarged) {
    vectors = new ImagePlus(ResultImages.title(image, "vectors"), stack);
    vectors.setDimensions(1, image.getNSlices(), image.getNFrames());
    vectors.setOpenAsHyperStack(image.getNFrames() > 1);
    Calibration calibration = ResultImages.inherit(vectors, image).getCalibration();
    calibration.pixelWidth /= enlarged;
    calibration.pixelHeight /= enlarged;
    calibration.xOrigin = (calibration.xOrigin + 0.5) * enlarged - 0.5;
    calibration.yOrigin = (calibration.yOrigin + 0.5) * enlarged - 0.5;
    return vectors;
  }

  /** The channel on view of one slice, with the display range and lookup table on view. */
  private ImageProcessor shown(Hyperstack marked, int item) {
    ImageProcessor slice =
        image.getStack().getProcessor(item * image.getNChannels() + image.getC());
    if (image.getBitDepth() != 24) {
      slice.setLut(image.getProcessor().getLut());
      slice.setMinAndMax(image.getDisplayRangeMin(), image.getDisplayRangeMax());
      // Nulls stretch the range with which an image opens, and leave the data one flat grey.
      float[] values = marked.plane(item * marked.channels + image.getC() - 1);
      Percentiles real = Percentiles.of(1 << 14, Collections.singletonList(values));
      double span = real.at(100) - real.at(0);
      if (image.getBitDepth() == 32
          && Samples.countNotFinite(values) > 0
          && span > 0
          && slice.getMax() - slice.getMin() > 10 * span) {
        slice = new FloatProcessor(marked.width, marked.height, values);
        slice.setLut(image.getProcessor().getLut());
        slice.setMinAndMax(real.at(0.2), real.at(99.8));
      }
    }
    return slice;
  }

  private void list(List<Arrow> arrows, int item, boolean hasDz) {
    for (Arrow arrow : arrows) {
      addRow(field);
      report("x", arrow.x);
      report("y", arrow.y);
      if (field.getStackSize() > field.getNChannels()) {
        report("slice", item % field.getNSlices() + 1);
        report("frame", Math.floorDiv(item, field.getNSlices()) + 1);
      }
      report("dx", arrow.dx);
      report("dy", arrow.dy);
      if (hasDz) {
        report("dz", arrow.dz);
      }
      report("confidence", arrow.confidence);
    }
  }
}
