package org.quatsig.timelapse.internal.plate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.testing.Rasters;

class ColumnSystemsTest {
  @Property(seed = "1", tries = 20)
  void solutionAndVariancesAreThoseOfTheMatrixThatTheRoughnessApplies(
      @ForAll @IntRange(min = 3, max = 12) int height, @ForAll long seed) {
    Random random = new Random(seed);
    Raster weights = positive(height, random);
    Roughness[] kinds = Roughness.allOf(weights);
    Arrays.stream(kinds).forEach(kind -> kind.setStiffness(positive(height, random)));
    RealMatrix matrix = MatrixUtils.createRealMatrix(height, height);
    for (int column = 0; column < height; column++) {
      Raster unit = weights.blank();
      unit.data[column] = 1;
      Raster image = Pointwise.multiply(unit.copy(), weights);
      Arrays.stream(kinds).forEach(kind -> kind.addForce(unit, unit.blanks(2), image));
      for (int row = 0; row < height; row++) {
        matrix.setEntry(row, column, image.data[row]);
      }
    }
    RealMatrix inverse = MatrixUtils.inverse(matrix);
    ColumnSystems system = new ColumnSystems(weights, kinds[0].stiffness(), kinds[1].stiffness());
    Raster impulse = weights.blank();
    impulse.data[1] = 1;
    Raster solution = system.solve(impulse);
    for (int row = 0; row < height; row++) {
      assertEquals(inverse.getEntry(row, 1), solution.data[row], 1e-5);
      assertEquals(inverse.getEntry(row, row), system.variances().data[row], 1e-5);
    }
  }

  private static Raster positive(int height, Random random) {
    return Pointwise.map(Rasters.noise(1, height, 1, random), Math::exp);
  }
}
