package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.quatsig.core.Hyperstack;

/** Calibrated images of dipping events with a little noise, of any shape. */
record Pictures(int width, int height, int channels, int slices, int frames) {
  /** Picture 1 shows the events of picture 0, shifted by a fraction of a pixel. */
  ImagePlus make(int number) {
    Random random = new Random(number);
    ImageStack stack = new ImageStack(width, height);
    for (int p = 0; p < channels * slices * frames; p++) {
      FloatProcessor plane = new FloatProcessor(width, height);
      for (int i = 0; i < width * height; i++) {
        double x = i % width - 0.4 * number;
        double y = i / width - 0.7 * number;
        double events =
            Math.sin(0.7 * y + 0.2 * x + p) + 0.6 * Math.cos(0.45 * y - 0.5 * x + 2 * p);
        plane.setf(i, (float) (events + 0.1 * random.nextGaussian()));
      }
      stack.addSlice(plane);
    }
    ImagePlus image = new ImagePlus("line " + number + ".tif", stack);
    image.setDimensions(channels, slices, frames);
    Calibration scale = image.getCalibration();
    scale.pixelWidth = 12.5;
    scale.pixelHeight = 4;
    scale.setXUnit("m");
    scale.setYUnit("ms");
    return image;
  }

  /** Changes every sample of a 32-bit image, in place. */
  static ImagePlus mapped(ImagePlus image, DoubleUnaryOperator change) {
    for (int p = 1; p <= image.getStackSize(); p++) {
      float[] plane = (float[]) image.getStack().getPixels(p);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) change.applyAsDouble(plane[i]);
      }
    }
    return image;
  }

  /** The same values in 8 or 16 bits, or three channels as RGB. */
  static ImagePlus withBits(ImagePlus image, int bits) {
    if (bits == 24) {
      return ResultImages.inherit(Images.toRgb(Images.toImg(image), image.getTitle()), image);
    }
    ImageStack stack = new ImageStack(image.getWidth(), image.getHeight());
    for (int p = 1; p <= image.getStackSize(); p++) {
      ImageProcessor plane = image.getStack().getProcessor(p);
      stack.addSlice(bits == 8 ? plane.convertToByte(false) : plane.convertToShort(false));
    }
    return like(image, stack, image.getNSlices());
  }

  /** The same image, whose planes are made anew each time that they are asked for. */
  static ImagePlus virtual(ImagePlus image) {
    ImageStack stack =
        new VirtualStack(image.getWidth(), image.getHeight(), image.getStackSize()) {
          @Override
          public ImageProcessor getProcessor(int plane) {
            return image.getStack().getProcessor(plane).duplicate();
          }
        };
    return like(image, stack, image.getNSlices());
  }

  /** One slice so many times over that a single float for each pixel would not fit in the heap. */
  static ImagePlus repeatedBeyondMemory(ImagePlus image) {
    int area = image.getWidth() * image.getHeight();
    int slices = (int) (Runtime.getRuntime().maxMemory() / Float.BYTES / area) + 1;
    int channels = image.getNChannels();
    ImageStack stack = new ImageStack(image.getWidth(), image.getHeight(), slices * channels);
    for (int p = 0; p < stack.size(); p++) {
      stack.setPixels(image.getStack().getPixels(p % channels + 1), p + 1);
    }
    return like(image, stack, slices);
  }

  /** The channels of the last slice of the last frame. */
  static ImagePlus lastSlice(ImagePlus image) {
    ImageStack stack = new ImageStack(image.getWidth(), image.getHeight());
    for (int p = image.getStackSize() - image.getNChannels(); p < image.getStackSize(); p++) {
      stack.addSlice(image.getStack().getProcessor(p + 1));
    }
    ImagePlus slice = new ImagePlus(image.getTitle(), stack);
    slice.setDimensions(stack.size(), 1, 1);
    return ResultImages.inherit(slice, image);
  }

  private static ImagePlus like(ImagePlus image, ImageStack stack, int slices) {
    ImagePlus other = new ImagePlus(image.getTitle(), stack);
    other.setDimensions(image.getNChannels(), slices, image.getNFrames());
    other.setProperties(image.getPropertiesAsArray());
    return ResultImages.inherit(other, image);
  }

  static Hyperstack floats(ImagePlus image) {
    return Hyperstack.of(Images.toImg(image), image.getTitle());
  }

  static int notFinite(ImagePlus image) {
    Hyperstack samples = floats(image);
    int count = 0;
    for (int p = 0; p < samples.planeCount(); p++) {
      for (float sample : samples.plane(p)) {
        count += Float.isFinite(sample) ? 0 : 1;
      }
    }
    return count;
  }

  /** Text that differs if the title, shape or any pixel does. */
  static String fingerprint(ImagePlus image) {
    ImageStack stack = image.getStack();
    Object[] planes = IntStream.rangeClosed(1, stack.size()).mapToObj(stack::getPixels).toArray();
    return image.getTitle() + Arrays.toString(image.getDimensions()) + Arrays.deepHashCode(planes);
  }

  static List<String> rows(ResultsTable table) {
    return IntStream.range(0, table == null ? 0 : table.size())
        .mapToObj(row -> table.getRowAsString(row))
        .toList();
  }
}
