package org.quatsig.fiji.internal.images;

import ij.ImagePlus;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.axes.RegularAxis;

/** One axis of two images, from their calibrations, in the unit of the first. */
public final class PairedAxes {
  public final RegularAxis reference;
  public final RegularAxis moving;

  private PairedAxes(RegularAxis reference, RegularAxis moving) {
    this.reference = reference;
    this.moving = moving;
  }

  /** The vertical axes. If only one image has a scale, the other is taken to be sampled alike. */
  public static PairedAxes vertical(ImagePlus reference, ImagePlus moving) {
    RegularAxis first = ImageAxes.y(reference);
    RegularAxis second = ImageAxes.y(moving);
    if (first.isBare() == second.isBare()) {
      return inOneUnit("y", reference, first, moving, second);
    }
    Job.warn(
        "\"%s\" has no vertical scale, so it is taken to be sampled as the other image is.",
        (first.isBare() ? reference : moving).getTitle());
    return first.isBare() ? new PairedAxes(second, second) : new PairedAxes(first, first);
  }

  /** The axes across the traces (0) or slices (2). Without two scales, both start at one place. */
  public static PairedAxes lateral(ImagePlus reference, ImagePlus moving, int axis) {
    RegularAxis first = axis == 0 ? ImageAxes.x(reference) : ImageAxes.z(reference);
    RegularAxis second = axis == 0 ? ImageAxes.x(moving) : ImageAxes.z(moving);
    int dimension = axis == 0 ? 0 : 3;
    boolean sameLength = reference.getDimensions()[dimension] == moving.getDimensions()[dimension];
    // An origin in pixels places one image on the other's pixels.
    boolean unplaced =
        first.unit.equals(second.unit)
            ? isUnplaced(first) && isUnplaced(second)
            : isUnplaced(first) || isUnplaced(second);
    if (unplaced && !sameLength) {
      Job.warn(
          "\"%s\" has no scale along %s, so both images are taken to start at one place. Set the"
              + " origins in Image > Properties if they do not.",
          (isUnplaced(first) ? reference : moving).getTitle(), axis == 0 ? "x" : "z");
    }
    return unplaced || (sameLength && second.in(first.unit) == null)
        ? new PairedAxes(first, first)
        : inOneUnit(axis == 0 ? "x" : "z", reference, first, moving, second);
  }

  /** ImageJ's own default, which says nothing of where an image lies. */
  private static boolean isUnplaced(RegularAxis axis) {
    return axis.step == 1 && axis.first == 0 && axis.unit.matches("pixels?");
  }

  private static PairedAxes inOneUnit(
      String name, ImagePlus reference, RegularAxis first, ImagePlus moving, RegularAxis second) {
    RegularAxis converted = first.isBare() && second.isBare() ? second : second.in(first.unit);
    if (converted == null) {
      throw new Refusal(
          "The %s axis of \"%s\" is in %s, but that of \"%s\" is in %s. Give both one unit in Image"
              + " > Properties.",
          name, reference.getTitle(), first.unit, moving.getTitle(), second.unit);
    }
    return new PairedAxes(first, converted);
  }
}
