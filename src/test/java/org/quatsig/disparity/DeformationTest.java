package org.quatsig.disparity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.disparity.DeformationSettings.Measure;
import org.quatsig.testing.Rasters;

class DeformationTest {
  private static final DeformationSettings PLANE = new DeformationSettings();

  /** d = G·x, in pixels. */
  private static Raster[] affine(double[]... gradient) {
    Raster[] field = new Raster(6, 5, gradient.length == 3 ? 4 : 1).blanks(gradient.length);
    for (int c = 0; c < field.length; c++) {
      for (int axis = 0; axis < field.length; axis++) {
        for (int i = 0; i < field[c].data.length; i++) {
          int place = i / field[c].stride(axis) % field[c].length(axis);
          field[c].data[i] += (float) (gradient[c][axis] * place);
        }
      }
    }
    return field;
  }

  private static double[] at(int index, Raster[] field, DeformationSettings base, Measure measure) {
    return Arrays.stream(
            Rasters.channels(Deformation.measure(Rasters.img(field), base.withMeasure(measure))))
        .mapToDouble(channel -> channel.data[index])
        .toArray();
  }

  private static void expect(double[] found, double... wanted) {
    assertArrayEquals(wanted, found, 1e-5);
  }

  @Property(tries = 20, seed = "1")
  void aRigidRotationHasNoGreenLagrangeStrain(@ForAll @DoubleRange(min = -3, max = 3) double turn) {
    double c = Math.cos(turn) - 1;
    double s = Math.sin(turn);
    Raster[] field = affine(new double[] {c, -s}, new double[] {s, c});
    for (int index : new int[] {0, 14, 29}) {
      expect(at(index, field, PLANE, Measure.GREEN_LAGRANGE), 0, 0, 0);
      expect(at(index, field, PLANE, Measure.STRAIN), c, c, 0);
      expect(at(index, field, PLANE, Measure.VORTICITY), 2 * s);
      assertEquals(0, at(index, field, PLANE.withFinite(true), Measure.PRINCIPAL)[0], 1e-5);
    }
  }

  @Test
  void aShearOfOblongPixelsHasItsClosedForms() {
    Raster[] field = affine(new double[] {0, 0.1}, new double[] {0, 0});
    DeformationSettings timed = PLANE.withPixelSize(4, 2, 1).withInterval(0.5, false);
    expect(at(14, field, timed, Measure.STRAIN), 0, 0, 0.1);
    expect(at(14, field, timed, Measure.GREEN_LAGRANGE), 0, 0.02, 0.1);
    expect(at(14, field, timed, Measure.PRINCIPAL), 0.1, -0.1, 45);
    expect(at(14, field, timed, Measure.VORTICITY), -0.4);
    expect(at(14, field, timed, Measure.DIVERGENCE), 0);
    expect(at(14, field, timed, Measure.SPEED), 1.6, 0);
  }

  @Test
  void aVolumeHasAWholeTensor() {
    Raster[] field =
        affine(
            new double[] {0.1, 0.02, 0.06},
            new double[] {0.04, -0.2, 0.1},
            new double[] {-0.02, 0.3, 0.05});
    DeformationSettings volume = PLANE.withVolume(true);
    expect(at(44, field, volume, Measure.STRAIN), 0.1, -0.2, 0.05, 0.03, 0.02, 0.2);
    expect(at(44, field, volume, Measure.VORTICITY), 0.2, 0.08, 0.02);
    expect(at(44, field, volume, Measure.DIVERGENCE), -0.05);
    double[][] strain = {{0.1, 0.03, 0.02}, {0.03, -0.2, 0.2}, {0.02, 0.2, 0.05}};
    expect(
        at(44, field, volume, Measure.PRINCIPAL),
        new EigenDecomposition(MatrixUtils.createRealMatrix(strain)).getRealEigenvalues());
  }

  @Test
  void noDifferenceReachesAcrossAWall() {
    Raster dx = Rasters.of(9, 1, (x, y) -> x == 4 ? Float.NaN : x < 4 ? 0.1 * x : 7 - 0.2 * x);
    Raster[] field = {dx, dx.blank()};
    expect(at(3, field, PLANE, Measure.DIVERGENCE), 0.1);
    expect(at(4, field, PLANE, Measure.DIVERGENCE), Double.NaN);
    expect(at(5, field, PLANE, Measure.DIVERGENCE), -0.2);
  }

  @Test
  void totalMotionIsDividedByTheTimeSinceTheFirstFrame() {
    Raster shape = new Raster(2, 2);
    Hyperstack fields = Hyperstack.assemble(1, 4, false, t -> Pairs.constant(shape, 3 * t, 4 * t));
    DeformationSettings speed = PLANE.withMeasure(Measure.SPEED).withInterval(2, true);
    Hyperstack found = Hyperstack.of(Deformation.measure(fields.toImg(), speed), "speed");
    assertEquals(2.5, found.plane(0, 0, 3)[0], 1e-6);
    assertEquals(Math.toDegrees(Math.atan2(4, 3)), found.plane(1, 0, 3)[0], 1e-4);
  }
}
