package org.quatsig.dsp;

import static org.quatsig.testing.Rasters.assertClose;
import static org.quatsig.testing.Rasters.noise;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.quatsig.core.Raster;

class FourierTest {
  private static Raster lines(int axis, int length, int others, Random random) {
    int[] size = {others, 2, 1};
    size[(axis + 1) % 3] = others;
    size[(axis + 2) % 3] = others % 2 + 1;
    size[axis] = length;
    return noise(size[0], size[1], size[2], random);
  }

  @Property(seed = "1", tries = 300)
  void fftIsItsDefiningSum(
      @ForAll @IntRange(min = 1, max = 230) int length,
      @ForAll @IntRange(min = 1, max = 9) int others,
      @ForAll @IntRange(max = 2) int axis) {
    Random random = new Random(length);
    Raster re = lines(axis, length, others, random);
    Raster im = lines(axis, length, others, random);
    Raster[] expected = re.blanks(2);
    int stride = re.stride(axis);
    for (int i = 0; i < re.data.length; i++) {
      int k = i / stride % length;
      for (int n = 0; n < length; n++) {
        double angle = -2 * Math.PI * k * n / length;
        int at = i + (n - k) * stride;
        expected[0].data[i] +=
            (float) (re.data[at] * Math.cos(angle) - im.data[at] * Math.sin(angle));
        expected[1].data[i] +=
            (float) (re.data[at] * Math.sin(angle) + im.data[at] * Math.cos(angle));
      }
    }
    Fft.forward(re, im, axis);
    assertClose(expected[0], re, 1e-5);
    assertClose(expected[1], im, 1e-5);
  }

  @Property(seed = "2", tries = 200)
  void dctIsItsDefiningSumAndInverts(
      @ForAll @IntRange(min = 1, max = 70) int length,
      @ForAll @IntRange(min = 1, max = 9) int others,
      @ForAll @IntRange(max = 2) int axis) {
    Random random = new Random(length);
    Raster[] given = new Raster[3];
    Raster[] work = new Raster[3];
    for (int r = 0; r < 3; r++) {
      given[r] = lines(axis, length, others, random);
      work[r] = given[r].copy();
    }
    Dct.along(axis, true, work);
    int stride = given[0].stride(axis);
    for (int r = 0; r < 3; r++) {
      Raster expected = given[r].blank();
      for (int i = 0; i < expected.data.length; i++) {
        int k = i / stride % length;
        for (int n = 0; n < length; n++) {
          double basis =
              Math.sqrt((k == 0 ? 1.0 : 2.0) / length) * Math.cos(Math.PI * k * (n + 0.5) / length);
          expected.data[i] += (float) (basis * given[r].data[i + (n - k) * stride]);
        }
      }
      assertClose(expected, work[r], 1e-5);
    }
    Dct.along(axis, false, work);
    for (int r = 0; r < 3; r++) {
      assertClose(given[r], work[r], 1e-5);
    }
  }
}
