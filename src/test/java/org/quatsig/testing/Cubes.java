package org.quatsig.testing;

import java.io.File;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.quatsig.core.Raster;
import org.quatsig.seismic.Encoding;
import org.quatsig.seismic.Geometry;
import org.quatsig.seismic.Planes;
import org.quatsig.seismic.SeismicFile;
import org.quatsig.seismic.SeismicWriter;

/** Synthetic surveys of any size as files, made a line at a time. */
public final class Cubes {
  private Cubes() {}

  /**
   * Folded layers with noise, 4 ms apart, that are stronger towards the last lines.
   *
   * @param delay the largest delay in samples, as of a monitor survey; it also seeds the noise
   */
  public static File write(Path file, int width, int height, int lines, double delay) {
    float[] layers = layers(height + 64);
    SeismicWriter.write(
        file.toFile(),
        new Planes(width, height, 1, lines, 1) {
          @Override
          public float[] plane(int channel, int z, int frame) {
            SplittableRandom random = new SplittableRandom(z + (long) (1e6 * delay));
            float[] plane = new float[width * height];
            for (int x = 0; x < width; x++) {
              double fold = 24 + 5 * Math.sin(x / 19.0) + 4 * Math.cos(z / 23.0 + x / 41.0);
              double strain = delay * (0.6 + 0.4 * Math.sin(x / 17.0 + z / 13.0)) / height;
              for (int y = 0; y < height; y++) {
                double signal =
                    layers[(int) (16 * (y + fold - strain * y))] * (1 + 0.5 * z / lines);
                plane[y * width + x] = (float) (signal + random.nextDouble(-0.3, 0.3));
              }
            }
            return plane;
          }
        },
        Geometry.ofInterval(4),
        Encoding.AUTO);
    return file.toFile();
  }

  /** Random reflectors under a Ricker wavelet with a period of 9 samples, 16 values a sample. */
  private static float[] layers(int samples) {
    float[] trace = new float[16 * samples];
    SplittableRandom random = new SplittableRandom(1);
    for (int top = 0; top < trace.length; top += 16 + random.nextInt(48)) {
      double strength = random.nextGaussian();
      for (int i = Math.max(0, top - 200); i < Math.min(trace.length, top + 200); i++) {
        double phase = Math.pow(Math.PI * (i - top) / (16 * 9), 2);
        trace[i] += (float) (strength * (1 - 2 * phase) * Math.exp(-phase));
      }
    }
    return trace;
  }

  /** The channels of a file, as volumes. */
  public static Raster[] read(Path file) {
    return Rasters.channels(SeismicFile.open(file.toFile()).read());
  }
}
