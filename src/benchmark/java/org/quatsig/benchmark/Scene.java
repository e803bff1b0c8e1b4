package org.quatsig.benchmark;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.Random;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Spline;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.synthetic.Sample;

/** A square time-lapse pair of any size: a synthetic section, mirrored, shifted and noisy. */
final class Scene {
  final Raster base;
  final Raster monitor;

  Scene(int size) {
    Raster section = Hyperstack.of(Sample.TIME_LAPSE.make(1).get(1).pixels(), "").item(0, false)[0];
    monitor = Borders.window(section, 0, 0, 0, size, size, 1);
    Raster[] shifts = monitor.blanks(2);
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        shifts[0].set(x, y, Math.cos(x / 90.0 - y / 70.0));
        shifts[1].set(x, y, 3 * Math.sin(x / 80.0) * Math.sin(y / 110.0));
      }
    }
    base = Spline.of(monitor).warp(shifts, 0, 1);
    Random random = new Random(1);
    for (int i = 0; i < base.data.length; i++) {
      base.data[i] += (float) (0.1 * random.nextGaussian());
      monitor.data[i] += (float) (0.1 * random.nextGaussian());
    }
  }

  /** An image whose channels are the two surveys in turn. */
  ImagePlus image(int channels) {
    Raster[] planes = new Raster[channels];
    Arrays.setAll(planes, c -> (c % 2 == 0 ? base : monitor).copy());
    return image(planes);
  }

  static ImagePlus image(Raster... channels) {
    return Images.toImagePlus(Hyperstack.of(channels).toImg(), "scene");
  }

  /** A raster as Mines JTK wants it: one array for each trace. */
  static float[][] traces(Raster raster) {
    float[][] traces = new float[raster.width][raster.height];
    for (int x = 0; x < raster.width; x++) {
      for (int y = 0; y < raster.height; y++) {
        traces[x][y] = raster.get(x, y);
      }
    }
    return traces;
  }
}
