package org.quatsig.dsp.internal.traces;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.quatsig.testing.Rasters.assertClose;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.testing.Rasters;

class TraceFilterTest {
  /** A wave of 0.15 cycles per sample under a Gaussian, narrow in time and in frequency. */
  private static Raster packets(double delay, double phase) {
    return Rasters.of(
        9,
        101,
        (x, y) -> {
          double t = y - 45 - x - delay;
          return Math.exp(-t * t / 128) * Math.cos(2 * Math.PI * 0.15 * t + phase);
        });
  }

  @Test
  void theAnalyticSignalOfACosineHoldsTheSine() {
    Raster[] analytic = TraceFilter.analytic(packets(0, 0));
    assertClose(packets(0, 0), analytic[0], 1e-4);
    assertClose(packets(0, -Math.PI / 2), analytic[1], 1e-4);
  }

  @Test
  void aResponseDelaysAndRotates() {
    Raster moved =
        TraceFilter.apply(
            packets(0, 0), f -> ComplexUtils.polar2Complex(1, 0.7 - 2 * Math.PI * f * 2.3));
    assertClose(packets(2.3, 0.7), moved, 1e-4);
  }

  @Property(seed = "1", tries = 40)
  void aUnitResponseChangesNothing(
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll @IntRange(min = 1, max = 3) int depth) {
    Raster noise = Rasters.noise(width, height, depth, new Random(height));
    assertClose(noise, TraceFilter.apply(noise, f -> Complex.ONE), 1e-5);
  }

  @Test
  void aMissingSampleStaysMissingAndAlone() {
    Raster holed = packets(0, 0);
    holed.set(3, 2, Float.NaN);
    Raster quadrature = TraceFilter.analytic(holed)[1];
    assertEquals(Float.NaN, quadrature.get(3, 2));
    quadrature.set(3, 2, 0);
    assertClose(packets(0, -Math.PI / 2), quadrature, 1e-4);
  }
}
