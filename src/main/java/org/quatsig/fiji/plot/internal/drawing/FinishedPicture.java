package org.quatsig.fiji.plot.internal.drawing;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.process.ColorProcessor;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An RGB image that has axes of its own, and that remembers its drawing while it is unchanged. */
public final class FinishedPicture {
  private static final String MARK = "quatsig.picture";

  private final Drawing drawing;
  private final int checksum;

  private FinishedPicture(Drawing drawing, ImagePlus image) {
    this.drawing = drawing;
    this.checksum = checksum(image);
  }

  private static int checksum(ImagePlus image) {
    return image.getBitDepth() == 24
        ? Arrays.hashCode((int[]) image.getProcessor().getPixels())
        : 0;
  }

  /** A picture as an image that gets no further axes. */
  public static ImagePlus of(BufferedImage picture, String title) {
    ImagePlus image = new ImagePlus(title, new ColorProcessor(picture));
    image.setProp(MARK, "true");
    return image;
  }

  /** A drawing as an image at the size of a screen, which a figure can draw again for print. */
  public static ImagePlus of(Drawing drawing, String title) {
    ImagePlus image = of(drawing.render(1), title);
    image.setProperty(MARK, new FinishedPicture(drawing, image));
    return image;
  }

  /** Whether an image is one of ours, or one of ImageJ's plots. */
  public static boolean is(ImagePlus image) {
    return image.getProp(MARK) != null || image.getProperty(Plot.PROPERTY_KEY) != null;
  }

  /** The drawing that an image still shows, if it knows one. */
  public static @Nullable Drawing source(ImagePlus image) {
    Object known = image.getProperty(MARK);
    return known instanceof FinishedPicture && ((FinishedPicture) known).checksum == checksum(image)
        ? ((FinishedPicture) known).drawing
        : null;
  }

  /** The sharpest drawing of a finished picture that there is. */
  public static Drawing drawing(ImagePlus image) {
    Drawing source = source(image);
    if (source != null) {
      return source;
    }
    BufferedImage pixels =
        image.getProcessor().duplicate().convertToColorProcessor().getBufferedImage();
    Object plot = image.getProperty(Plot.PROPERTY_KEY);
    return new BitmapDrawing(
        image.getWidth(),
        image.getHeight(),
        scale ->
            scale > 1 && plot instanceof Plot
                ? ((Plot) plot).makeHighResolution("", (float) scale, true, false).getImage()
                : pixels);
  }
}
