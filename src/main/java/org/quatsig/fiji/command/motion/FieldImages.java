package org.quatsig.fiji.command.motion;

import ij.ImagePlus;
import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.core.internal.axes.Unit;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.internal.images.ImageAxes;

/**
 * A displacement field as an image: the channels dx, dy, perhaps dz and perhaps a confidence, or dy
 * alone, in the unit that it records.
 */
final class FieldImages {
  /** The image property that says what the frames of a series were measured against. */
  static final String AGAINST = "quatsig.against";

  private static final String DZ = "dz";

  private FieldImages() {}

  /** The names of the components, and then these. */
  static String[] names(boolean volume, String... more) {
    int count = volume ? 3 : 2;
    String[] names = Arrays.copyOf(new String[] {"dx", "dy", DZ}, count + more.length);
    System.arraycopy(more, 0, names, count, more.length);
    return names;
  }

  /** Whether the third channel is dz, going by the number of channels or by its label. */
  static boolean hasDz(ImagePlus field) {
    int channels = field.getNChannels();
    return channels > 3 || (channels == 3 && DZ.equals(field.getStack().getSliceLabel(3)));
  }

  /** The field in the pixels of {@code target}, the image to which it points. */
  static Img<FloatType> inPixels(ImagePlus field, boolean hasDz, ImagePlus target) {
    Img<FloatType> values = Images.toImg(field);
    String unit = field.getProp(ImageAxes.VALUE_UNIT);
    if (unit == null || Unit.is(Unit.Kind.COUNT, unit)) {
      return values;
    }
    Hyperstack shifts = Hyperstack.of(values, "The field");
    shifts.requireMemory(shifts.channels, 0, false);
    return shifts
        .map(
            false,
            item -> {
              Raster[] converted = item.clone();
              for (int c = 0; c < Math.min(item.length, hasDz ? 3 : 2); c++) {
                converted[c] = inPixels(item[c], item.length == 1 ? 1 : c, unit, field, target);
              }
              return converted;
            })
        .toImg();
  }

  private static Raster inPixels(
      Raster shift, int axis, String unit, ImagePlus field, ImagePlus target) {
    RegularAxis own = axis(field, axis).in(unit);
    RegularAxis other = axis(target, axis).in(unit);
    RegularAxis from = own == null ? other : own;
    RegularAxis to = other == null ? own : other;
    if (from == null || to == null) {
      throw new Refusal(
          "\"%s\" is in %s, but the %s axis of \"%s\" is in %s. Set its unit in Image >"
              + " Properties.",
          field.getTitle(), unit, "xyz".charAt(axis), target.getTitle(), axis(target, axis).unit);
    }
    Raster pixels = shift.blank();
    for (int y = 0, i = 0; y < shift.height; y++) {
      // A vintage's traces may start at another time, or have another interval, than its shift's.
      double offset = axis == 1 ? to.indexOf(from.at(y)) - y : 0;
      for (int x = 0; x < shift.width; x++, i++) {
        pixels.data[i] = (float) (offset + shift.data[i] / to.step);
      }
    }
    return pixels;
  }

  static RegularAxis axis(ImagePlus image, int axis) {
    return axis == 0 ? ImageAxes.x(image) : axis == 1 ? ImageAxes.y(image) : ImageAxes.z(image);
  }
}
