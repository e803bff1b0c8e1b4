package org.quatsig.fiji.plot.internal.drawing;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;

/** Something that paints itself at any resolution. Its lengths are the pixels of a screen. */
public interface Drawing {
  /** The size. */
  Dimension size();

  /** Paints from the pen's origin. */
  void paint(Graphics2D pen);

  /** The same with its data larger or smaller by a factor, and its lettering as it is. */
  Drawing resized(double factor);

  /** The x over which its label is centred. */
  default double middle() {
    return size().width / 2.0;
  }

  /** The picture on white, with {@code scale} pixels for each unit of length. */
  default BufferedImage render(double scale) {
    Dimension size = size();
    double width = Math.max(1, Math.rint(scale * size.width));
    double height = Math.max(1, Math.rint(scale * size.height));
    Memory.require(3.0 * Integer.BYTES * width * height, "The picture");
    Refusal.unless(
        width * height < Memory.LONGEST_ARRAY,
        "The picture has too many pixels. Give a lower resolution or a smaller size.");
    BufferedImage picture = Pens.blank((int) width, (int) height);
    Graphics2D pen = Pens.on(picture);
    pen.scale(scale, scale);
    paint(pen);
    return picture;
  }
}
