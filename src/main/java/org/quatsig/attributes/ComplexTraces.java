package org.quatsig.attributes;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.dsp.internal.traces.TraceFilter;

/** A complex number at each sample: the trace c = f + i·Hilbert(f), or a product of such. */
final class ComplexTraces {
  final Raster re;
  final Raster im;

  ComplexTraces(Raster... parts) {
    re = parts[0];
    im = parts[1];
  }

  /** The complex trace; 0 where a run of samples is missing. */
  static ComplexTraces of(Raster traces) {
    return zeroed(TraceFilter.analytic(TraceFilter.mended(traces)));
  }

  /** The same of traces less their means, which would hold the phase still. */
  static ComplexTraces ofWiggles(Raster traces) {
    return zeroed(TraceFilter.analyticAboutMean(TraceFilter.mended(traces)));
  }

  private static ComplexTraces zeroed(Raster[] parts) {
    RealSamples real = RealSamples.of(parts[0]);
    return new ComplexTraces(real.fill(parts[0], 0), real.fill(parts[1], 0));
  }

  Raster modulus() {
    return Pointwise.map(re, im, (x, y) -> Math.sqrt(x * x + y * y));
  }

  /** In radians. */
  Raster argument() {
    return Pointwise.map(im, re, Math::atan2);
  }

  /**
   * c[y + 1]·c*[y] + c[y]·c*[y − 1]. Its argument is the rate of the phase, exactly so for a
   * sinusoid of any frequency, and its modulus is twice the squared envelope.
   */
  ComplexTraces turnPerSample() {
    ComplexTraces turn = new ComplexTraces(re.blanks(2));
    int width = re.width;
    Parallel.ranges(
        re.height * re.depth,
        width,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int y = row % re.height;
            for (int at = row * width; at < (row + 1) * width; at++) {
              if (y + 1 < re.height) {
                turn.addProduct(
                    at, re.data[at + width], im.data[at + width], re.data[at], im.data[at]);
              }
              if (y > 0) {
                turn.addProduct(
                    at, re.data[at], im.data[at], re.data[at - width], im.data[at - width]);
              }
            }
          }
        });
    return turn;
  }

  /** Adds a·b* to one sample. */
  void addProduct(int at, float realA, float imaginaryA, float realB, float imaginaryB) {
    re.data[at] += realA * realB + imaginaryA * imaginaryB;
    im.data[at] += imaginaryA * realB - realA * imaginaryB;
  }

  /** Adds another, in place. */
  ComplexTraces add(ComplexTraces other) {
    Pointwise.add(re, 1, other.re);
    Pointwise.add(im, 1, other.im);
    return this;
  }

  ComplexTraces smoothed(int... radii) {
    return new ComplexTraces(Smoothing.triangle(re, radii), Smoothing.triangle(im, radii));
  }
}
