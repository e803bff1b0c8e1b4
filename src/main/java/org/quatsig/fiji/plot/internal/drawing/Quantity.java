package org.quatsig.fiji.plot.internal.drawing;

import ij.ImagePlus;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Text;
import org.quatsig.fiji.internal.images.ImageAxes;

/** What an image's values are: a name, and a unit or none. */
public final class Quantity {
  /** The image property that names its values. As with the unit's, ".2" makes it channel 2's. */
  public static final String NAME = "quatsig.quantity";

  public final String name;
  public final String unit;

  /** A quantity; an empty unit is none. */
  public Quantity(String name, String unit) {
    this.name = name;
    this.unit = unit;
  }

  /** That of the channel on view: from the properties, or else the label and the calibration. */
  public static Quantity of(ImagePlus image) {
    String name = property(image, NAME);
    String own = image.getProp(ImageAxes.VALUE_UNIT + "." + image.getC());
    String unit = own != null ? own.trim() : ImageAxes.valueUnit(image);
    if (name == null) {
      String channel = channelName(image);
      boolean signed = image.getDisplayRangeMin() < 0 && image.getDisplayRangeMax() > 0;
      String usual = signed && unit.isEmpty() ? "Amplitude" : "Value";
      name = channel.isEmpty() ? usual : channel;
    }
    return new Quantity(name, unit);
  }

  private static @Nullable String property(ImagePlus image, String key) {
    String own = image.getProp(key + "." + image.getC());
    return own != null ? own : image.getProp(key);
  }

  /** The plane's label without words of place, such as "Inline=120", or ImageJ's "c:1/3". */
  private static String channelName(ImagePlus image) {
    if (image.getNChannels() == 1) {
      return "";
    }
    String label = Objects.toString(image.getStack().getSliceLabel(image.getCurrentSlice()), "");
    return label.replaceAll("(?s)\n.*|^c:\\d.*|\\S+=\\S+", "").trim();
  }

  /** The quantity that an axis's label, such as "Time (ms)", names. */
  public static Quantity parse(String label) {
    int open = label.lastIndexOf(" (");
    return open < 0 || !label.endsWith(")")
        ? new Quantity(label, "")
        : new Quantity(label.substring(0, open), label.substring(open + 2, label.length() - 1));
  }

  /** As in "Time (ms)". */
  public String label() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  /** As in "Time 1204 ms", to some significant digits. */
  public String read(double value, int digits) {
    return Double.isFinite(value)
        ? (name + " " + Text.number(value, digits) + " " + unit).trim()
        : name + " missing";
  }
}
