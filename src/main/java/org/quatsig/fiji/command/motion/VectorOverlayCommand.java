package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.List;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.LivePreview;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.bridge.ResultImages;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command that draws a displacement field as arrows. */
@LivePreview
@Plugin(
    type = Command.class,
    label = "Vector Overlay",
    description = "Draws a displacement field as arrows, with a key, on a copy of an image.",
    headless = true,
    visible = false)
public final class VectorOverlayCommand extends QuatSigCommand {
  private static final int ARROWS_ACROSS = 30;
  private static final int LEAST_PICTURE = 512;

  /** Shorter shifts, in pixels, are noise that the automatic scale should not blow up. */
  private static final double LEAST_SHIFT = 0.05;

  @Parameter(label = "Image", description = "What to draw on, as it is displayed.")
  private ImagePlus image;

  @Parameter(
      label = "Displacement field",
      description = "Channels dx and dy in pixels, as Phase Disparity gives them.",
      autoFill = false)
  private ImagePlus field;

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

  @Parameter(type = ItemIO.OUTPUT, description = "An RGB copy with arrows and a key.")
  ImagePlus vectors;

  @Override
  protected void execute() {
    Hyperstack shifts = checkedField();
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
    boolean hasDz = FieldChannels.hasDz(field);
    for (int item = 0; item < shifts.items(false); item++) {
      arrows.add(Arrow.sample(shifts.item(item, false), hasDz, across, down, leastConfidence));
    }
    double spacing = Math.min(longer / 4.0, Math.sqrt((double) across * down));
    double factor = scale > 0 ? scale : spacing / longShift(arrows);
    draw(arrows, new ArrowPainter(enlarged, factor, spacing), enlarged);
    for (int item = 0; table && item < arrows.size(); item++) {
      list(arrows.get(item), item, hasDz);
    }
  }

  private Hyperstack checkedField() {
    Hyperstack shifts = Hyperstack.of(Images.toImg(field), "The field");
    Refusal.unless(
        shifts.channels >= 2,
        "%s is no displacement field: it needs the channels dx and dy. Make one with Phase"
            + " Disparity.",
        shifts.name());
    Hyperstack.of(Images.toImg(image), "The image").requireSameGrid(shifts);
    return shifts;
  }

  /** The length that one arrow in fifty exceeds. */
  private static double longShift(List<List<Arrow>> arrows) {
    double[] lengths =
        arrows.stream().flatMap(List::stream).mapToDouble(Arrow::length).sorted().toArray();
    return Math.max(LEAST_SHIFT, lengths.length == 0 ? 1 : lengths[(int) (0.98 * lengths.length)]);
  }

  private void draw(List<List<Arrow>> arrows, ArrowPainter painter, int enlarged) {
    ImageStack stack = new ImageStack(enlarged * image.getWidth(), enlarged * image.getHeight());
    Job.steps(arrows.size(), item -> stack.addSlice(painter.paint(shown(item), arrows.get(item))));
    vectors = new ImagePlus(ResultImages.title(image, "vectors"), stack);
    vectors.setDimensions(1, image.getNSlices(), image.getNFrames());
    vectors.setOpenAsHyperStack(image.getNFrames() > 1);
    Calibration calibration = ResultImages.inherit(vectors, image).getCalibration();
    calibration.pixelWidth /= enlarged;
    calibration.pixelHeight /= enlarged;
    calibration.xOrigin = (calibration.xOrigin + 0.5) * enlarged - 0.5;
    calibration.yOrigin = (calibration.yOrigin + 0.5) * enlarged - 0.5;
  }

  /** The channel on view of one slice, with the display range and lookup table on view. */
  private ImageProcessor shown(int item) {
    ImageProcessor slice =
        image.getStack().getProcessor(item * image.getNChannels() + image.getC());
    if (image.getBitDepth() != 24) {
      slice.setLut(image.getProcessor().getLut());
      slice.setMinAndMax(image.getDisplayRangeMin(), image.getDisplayRangeMax());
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
