package org.quatsig.fiji.bridge;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;

/**
 * Converts between ImageJ and ImgLib2 images, whose axes are x, y, channel, z and frame, less
 * trailing ones of length 1.
 *
 * <p>A 32-bit ImageJ image and the results of our methods are shared, not copied. Other images are
 * converted to floats: calibrated values for 8 and 16 bits, and three channels for RGB.
 */
public final class Images {
  private Images() {}

  /** An ImageJ image as an ImgLib2 image. */
  public static Img<FloatType> toImg(ImagePlus image) {
    ImageStack stack = image.getStack();
    int parts = image.getBitDepth() == 24 ? 3 : 1;
    String name = "\"" + image.getTitle() + "\"";
    float[][] planes = new float[parts * stack.getSize()][];
    if (image.getBitDepth() != 32 || stack.isVirtual()) {
      double pixels = (double) image.getWidth() * image.getHeight();
      Memory.require(Float.BYTES * pixels * planes.length, "Reading " + name);
    }
    for (int p = 0; p < stack.getSize(); p++) {
      Job.checkCancelled();
      for (int part = 0; part < parts; part++) {
        planes[parts * p + part] = floats(image, stack, p + 1, part);
      }
    }
    int channels = parts * image.getNChannels();
    return new Hyperstack(image.getWidth(), image.getHeight(), channels, image.getNSlices(), planes)
        .named(name)
        .toImg();
  }

  /** One plane of an image's stack, from 1, as floats; {@code part} is the colour of RGB. */
  public static float[] floats(ImagePlus image, ImageStack stack, int plane, int part) {
    if (image.getBitDepth() == 32) {
      return (float[]) stack.getPixels(plane);
    }
    ImageProcessor pixels = stack.getProcessor(plane);
    float[] values = (float[]) pixels.toFloat(part, null).getPixels();
    float[] table = image.getCalibration().getCTable();
    if (table != null && !(pixels instanceof ColorProcessor)) {
      for (int i = 0; i < values.length; i++) {
        values[i] = table[(int) values[i]];
      }
    }
    return values;
  }

  /** An ImgLib2 image as a 32-bit ImageJ image, with a display range that suits its values. */
  public static ImagePlus toImagePlus(
      RandomAccessibleInterval<? extends RealType<?>> image, String title) {
    Hyperstack source = Hyperstack.of(image, title);
    ImageStack stack = new ImageStack(source.width, source.height);
    for (int p = 0; p < source.planeCount(); p++) {
      stack.addSlice(null, source.plane(p));
    }
    ImagePlus result = arranged(title, stack, source.channels, source.slices, source.frames);
    DisplayRanges.fit(result);
    return result;
  }

  /** An image of three channels as an RGB image; values are rounded and clipped to 0 to 255. */
  public static ImagePlus toRgb(
      RandomAccessibleInterval<? extends RealType<?>> image, String title) {
    Hyperstack source = Hyperstack.of(image, title);
    Refusal.unless(
        source.channels == 3,
        "%s has %d channels. RGB needs three.",
        source.name(),
        source.channels);
    ImageStack stack = new ImageStack(source.width, source.height);
    for (int p = 0; p < source.planeCount(); p += 3) {
      int[] packed = new int[source.width * source.height];
      for (int c = 0; c < 3; c++) {
        float[] plane = source.plane(p + c);
        for (int i = 0; i < packed.length; i++) {
          packed[i] = packed[i] << 8 | Math.max(0, Math.min(255, Math.round(plane[i])));
        }
      }
      stack.addSlice(null, new ColorProcessor(source.width, source.height, packed));
    }
    return arranged(title, stack, 1, source.slices, source.frames);
  }

  /** A stack as a hyperstack, whose channels show one at a time in grey. */
  public static ImagePlus arranged(
      String title, ImageStack stack, int channels, int slices, int frames) {
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(channels, slices, frames);
    image.setOpenAsHyperStack(channels > 1 || frames > 1);
    return channels > 1 ? new CompositeImage(image, IJ.GRAYSCALE) : image;
  }
}
