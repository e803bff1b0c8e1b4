package org.quatsig.fiji.plot.internal.panels;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Rectangle;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.ColourMap;
import org.quatsig.fiji.plot.internal.drawing.Quantity;
import org.quatsig.fiji.plot.internal.drawing.Shading;

/** A copy of one plane of an image, with its axes, its quantity and the colours that it has. */
public final class ImagePlane {
  /** The confidence below which a measure is left out. */
  public static final double LEAST_CONFIDENCE = 0.3;

  /** The confidence from which a measure has its full colour. */
  public static final double SURE = 0.5;

  public final Axis horizontal;
  public final Axis vertical;
  public final Quantity quantity;

  /** The colours and range that it has in its own window. */
  public final Shading shown;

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
    return of(image, image.getC(), values(image, image.getProcessor()));
  }

  /** Samples of a channel, counted from 1, on the image's x and y axes. */
  public static ImagePlane of(ImagePlus image, int channel, Raster... samples) {
    return new ImagePlane(
        Axis.horizontal(image),
        Axis.vertical(image),
        Quantity.of(image, channel),
        shown(image, channel),
        samples);
  }

  private static Shading shown(ImagePlus image, int channel) {
    if (image.getBitDepth() == 24) {
      return new Shading(ColourMap.GREY.lut(), 0, Shading.LEVELS);
    }
    ImageProcessor pixels = image.getProcessor();
    LUT lut =
        image.isComposite() && channel != image.getC()
            ? ((CompositeImage) image).getChannelLut(channel)
            : new LUT((IndexColorModel) pixels.getColorModel(), pixels.getMin(), pixels.getMax());
    Calibration scale = image.getCalibration();
    return new Shading(
        image.getCompositeMode() == IJ.GRAYSCALE && channel != image.getC()
            ? ColourMap.GREY.lut()
            : lut,
        scale.getCValue(lut.min),
        scale.getCValue(lut.max));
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

  /**
   * A copy whose columns from {@code column} on are those of another plane of its size and kind.
   */
  public ImagePlane wiped(ImagePlane other, int column) {
    Raster[] both = new Raster[parts.length];
    for (int c = 0; c < both.length; c++) {
      both[c] = parts[c].copy();
      for (int at = column; at < both[c].data.length; at += width()) {
        System.arraycopy(other.parts[c].data, at, both[c].data, at, width() - column);
      }
    }
    return with(horizontal, vertical, both);
  }

  /** A copy that is missing wherever the confidence, on the same grid, is below {@code least}. */
  public ImagePlane trusted(ImagePlane confidence, double least) {
    Raster kept = values().copy();
    float[] trust = confidence.values().data;
    for (int i = 0; i < trust.length; i++) {
      kept.data[i] = trust[i] >= least ? kept.data[i] : Float.NaN;
    }
    return with(horizontal, vertical, kept);
  }

  /** A copy with gaps for nulls. Mutes and spikes stay, since a picture should show them. */
  public ImagePlane withoutNulls(String name) {
    return screened(name, Screen::stated);
  }

  /** A copy with gaps for all that must move no scale: nulls, dead traces, mutes and spikes. */
  public ImagePlane forScale(String name) {
    return screened(name, Screen::missingAndOutlying);
  }

  private ImagePlane screened(String name, UnaryOperator<Hyperstack> screen) {
    return isRgb()
        ? this
        : with(
            horizontal,
            vertical,
            screen.apply(Hyperstack.of(parts).named('"' + name + '"')).item(0, false));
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
