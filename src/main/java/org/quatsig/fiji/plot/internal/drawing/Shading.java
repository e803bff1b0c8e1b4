package org.quatsig.fiji.plot.internal.drawing;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import org.quatsig.core.Raster;

/** Colours for a range of values. It paints samples by interpolating values, not colours. */
public final class Shading {
  /** The number of colours. */
  public static final int LEVELS = 256;

  /** A buff that no map has, so that a missing sample cannot pass for zero. */
  private static final int MISSING = 0xffd9d2b6;

  public final double low;
  public final double high;
  private final int[] colours;
  private final int missing;

  /** The colours of a lookup table from {@code low} to {@code high}. */
  public Shading(ColorModel table, double low, double high) {
    this(new int[LEVELS], MISSING, low, high);
    Arrays.setAll(colours, table::getRGB);
  }

  private Shading(int[] colours, int missing, double low, double high) {
    boolean flat = !(low < high) || !Double.isFinite(high - low);
    double middle = Double.isFinite(low) ? low : 0;
    double reach = Math.max(1, Math.abs(middle));
    this.colours = colours;
    this.missing = missing;
    this.low = flat ? middle - reach : low;
    this.high = flat ? middle + reach : high;
  }

  /** A grey that hides what lies under it at 0, nearly, and is clear from {@code clear} up. */
  public static Shading veil(double clear) {
    int[] colours = new int[LEVELS];
    Arrays.setAll(colours, level -> (225 * (LEVELS - 1 - level) / (LEVELS - 1)) << 24 | 0xb4b4b4);
    return new Shading(colours, 0, 0, clear);
  }

  /** The same colours over another range. */
  public Shading over(double from, double to) {
    return new Shading(colours, missing, from, to);
  }

  /** The same, with a share s of the range in the colour of s to this power: small values show. */
  public Shading bent(double gamma) {
    int[] bent = new int[LEVELS];
    Arrays.setAll(
        bent, l -> colours[(int) Math.round((LEVELS - 1) * Math.pow(l / (LEVELS - 1.0), gamma))]);
    return new Shading(bent, missing, low, high);
  }

  /** For laying over another picture. Of a range about zero, the values near zero fade out. */
  public Shading translucent(double opacity) {
    int[] faded = new int[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      double share = isAboutZero() ? Math.min(1, 4 * Math.abs(level / (LEVELS - 1.0) * 2 - 1)) : 1;
      faded[level] = (int) Math.round(255 * opacity * share) << 24 | (colours[level] & 0xffffff);
    }
    return new Shading(faded, 0, low, high);
  }

  /** Whether the range is symmetric about zero. */
  public boolean isAboutZero() {
    return Math.abs(low + high) < 1e-3 * (high - low);
  }

  /** Whether it has no colour but greys. */
  public boolean isGrey() {
    return Arrays.stream(colours).allMatch(rgb -> (rgb & 0xffffff) == (rgb & 255) * 0x010101);
  }

  /** Fills a box with one raster in these colours, or with three as red, green and blue. */
  public void paint(Graphics2D pen, Rectangle2D box, boolean smooth, Raster... parts) {
    Rectangle2D exact = pen.getTransform().createTransformedShape(box).getBounds2D();
    Rectangle device = new Rectangle();
    device.setFrameFromDiagonal(
        Math.rint(exact.getMinX()),
        Math.rint(exact.getMinY()),
        Math.rint(exact.getMaxX()),
        Math.rint(exact.getMaxY()));
    if (device.isEmpty()) {
      return;
    }
    // A cubic keeps a wavelet's peaks, but would put a halo round the edge of a salt body.
    Stretch.Kernel kernel =
        !smooth ? Stretch.Kernel.BOX : isAboutZero() ? Stretch.Kernel.CUBIC : Stretch.Kernel.TENT;
    BufferedImage picture =
        new BufferedImage(device.width, device.height, BufferedImage.TYPE_INT_ARGB);
    int[] pixels = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
    for (Raster part : parts) {
      float[] values = Stretch.to(part, device.width, device.height, kernel);
      double perValue = LEVELS / (high - low);
      for (int i = 0; i < pixels.length; i++) {
        int level = Math.max(0, Math.min(LEVELS - 1, (int) ((values[i] - low) * perValue)));
        pixels[i] =
            parts.length > 1
                ? (colours[LEVELS - 1] & 0xff000000) | (pixels[i] & 0xffff) << 8 | level
                : Float.isNaN(values[i]) ? missing : colours[level];
      }
    }
    Graphics2D plain = Pens.at(pen, 0, 0);
    plain.setTransform(new AffineTransform());
    plain.drawImage(picture, device.x, device.y, null);
  }
}
