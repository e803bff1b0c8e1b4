package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Calibrated images of dipping events with a little noise, of any shape. */
record Pictures(int width, int height, int channels, int slices, int frames) {
  Pictures(int width, int height) {
    this(width, height, 1, 1, 1);
  }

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

  /** Text that differs if the title, shape or any pixel does. */
  static String fingerprint(ImagePlus image) {
    ImageStack stack = image.getStack();
    Object[] planes = IntStream.rangeClosed(1, stack.size()).mapToObj(stack::getPixels).toArray();
    return image.getTitle() + Arrays.toString(image.getDimensions()) + Arrays.deepHashCode(planes);
  }

  static List<String> rows(ResultsTable table) {
    return IntStream.range(0, table == null ? 0 : table.size())
        .mapToObj(table::getRowAsString)
        .toList();
  }
}
