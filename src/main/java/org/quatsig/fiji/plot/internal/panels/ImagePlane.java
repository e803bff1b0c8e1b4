package org.quatsig.fiji.plot.internal.panels;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.Arrays;
import org.quatsig.core.Raster;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.ColourMap;
import org.quatsig.fiji.plot.internal.drawing.Quantity;
import org.quatsig.fiji.plot.internal.drawing.Shading;

/** A copy of one plane of an image, with its axes, its quantity and the colours that it has. */
public final class ImagePlane {
  public final Axis horizontal;
  public final Axis vertical;
  public final Quantity quantity;
  final Shading shown;

  /** The values; or red, green and blue. */
  final Raster[] parts;

  private ImagePlane(
      Axis horizontal, Axis vertical, Quantity quantity, Shading shown, Raster... parts) {
    this.horizontal = horizontal;
    this.vertical = vertical;
    this.quantity = quantity;
    this.shown = shown;
    this.parts = parts;
  }

  /** The plane on view. */
  public static ImagePlane of(ImagePlus image) {
    ImageProcessor pixels = image.getProcessor();
    Calibration scale = image.getCalibration();
    Shading shown =
        image.getBitDepth() == 24
            ? new Shading(ColourMap.GREY.lut(), 0, Shading.LEVELS)
            : new Shading(
                pixels.getColorModel(),
                scale.getCValue(pixels.getMin()),
                scale.getCValue(pixels.getMax()));
    return new ImagePlane(
        Axis.horizontal(image),
        Axis.vertical(image),
        Quantity.of(image),
        shown,
        values(image, pixels));
  }

  /** A copy of the calibrated values of one of an image's planes; three rasters for RGB. */
  public static Raster[] values(ImagePlus image, ImageProcessor pixels) {
    Raster[] parts = new Raster[pixels.getNChannels()];
    float[] table = parts.length > 1 ? null : image.getCalibration().getCTable();
    for (int c = 0; c < parts.length; c++) {
      float[] values = ((float[]) pixels.toFloat(c, null).getPixels()).clone();
      for (int i = 0; table != null && i < values.length; i++) {
        values[i] = table[(int) values[i]];
      }
      parts[c] = new Raster(pixels.getWidth(), pixels.getHeight(), 1, values);
    }
    return parts;
  }

  /** Other samples of the same image, on their own axes. */
  public ImagePlane with(Axis across, Axis down, Raster... samples) {
    return new ImagePlane(across, down, quantity, shown, samples);
  }

  /** The same under another name or unit. */
  public ImagePlane named(Quantity other) {
    return new ImagePlane(horizontal, vertical, other, shown, parts);
  }

  /** The samples in a box, which lies within the plane. */
  public ImagePlane cropped(Rectangle box) {
    if (box.width == width() && box.height == height()) {
      return this;
    }
    Raster[] cut = new Raster[parts.length];
    Arrays.setAll(cut, c -> new Raster(box.width, box.height));
    for (int c = 0; c < cut.length; c++) {
      for (int y = 0; y < box.height; y++) {
        int from = parts[c].index(box.x, box.y + y, 0);
        System.arraycopy(parts[c].data, from, cut[c].data, y * box.width, box.width);
      }
    }
    return with(
        horizontal.part(box.getMinX() / width(), box.getMaxX() / width()),
        vertical.part(box.getMinY() / height(), box.getMaxY() / height()),
        cut);
  }

  /** The number of traces. */
  public int width() {
    return parts[0].width;
  }

  /** The number of samples in a trace. */
  public int height() {
    return parts[0].height;
  }

  /** Whether it has a colour, and not a value, at each sample. */
  public boolean isRgb() {
    return parts.length > 1;
  }

  /** The values; of RGB, the mean of the three. */
  public Raster values() {
    if (!isRgb()) {
      return parts[0];
    }
    Raster mean = parts[0].blank();
    for (int i = 0; i < mean.data.length; i++) {
      mean.data[i] = (parts[0].data[i] + parts[1].data[i] + parts[2].data[i]) / 3;
    }
    return mean;
  }

  /** Where a sample lies, as in "CDP 310, Time 1204 ms". */
  public String place(int column, int row) {
    return read(horizontal, (column + 0.5) / width())
        + ", "
        + read(vertical, (row + 0.5) / height());
  }

  /** The name, value and unit at a fraction of an axis. */
  public static String read(Axis axis, double fraction) {
    double value = axis.at(fraction);
    boolean roundOff = Math.abs(value) < 1e-9 * Math.abs(axis.end - axis.start);
    return Quantity.parse(axis.label).read(roundOff ? 0 : value, 7);
  }

  /** What a sample holds, as in "Shift 1.25 ms". */
  public String value(int column, int row) {
    return isRgb()
        ? "RGB "
            + Arrays.toString(
                Arrays.stream(parts).mapToInt(p -> (int) p.get(column, row)).toArray())
        : quantity.read(parts[0].get(column, row), 5);
  }
}
