package org.quatsig.disparity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.disparity.Pairs.DEFAULTS;
import static org.quatsig.disparity.Pairs.box;
import static org.quatsig.disparity.Pairs.errors;
import static org.quatsig.disparity.Pairs.expectBelow;
import static org.quatsig.disparity.Pairs.inside;
import static org.quatsig.disparity.Pairs.mean;
import static org.quatsig.disparity.Pairs.measure;
import static org.quatsig.disparity.Pairs.moved;
import static org.quatsig.disparity.Pairs.noisy;
import static org.quatsig.disparity.Pairs.quantile;
import static org.quatsig.disparity.Pairs.texture;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Text;
import org.quatsig.disparity.DisparitySettings.Against;
import org.quatsig.synthetic.Sample;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.SharedData;

/** Particles, speckle, walls and series. It prints the figures that the manual quotes. */
class LaboratoryTest {
  private static Raster[] read(String name) {
    return SharedData.stack("deformation/" + name).item(0, true);
  }

  @ParameterizedTest
  @CsvSource({
    "piv_turbulence, 0.052",
    "piv_ocean, 0.058",
    "piv_isotropic, 0.105",
    "piv_step, 0.0036",
    "dic_waves, 0.009"
  })
  void publishedPairsAreRecoveredWithinTheirStandardErrors(String name, double bound) {
    Raster first = read(name + "_1.png")[0];
    Raster[] truth = Arrays.copyOf(read(name + "_truth.tif"), 2);
    Disparity found =
        PhaseDisparity.analyse(
            Rasters.img(first),
            Rasters.img(read(name + "_2.png")[0]),
            DEFAULTS.withUncertainty(true));
    Raster errors = errors(truth, Rasters.channels(found.field()));
    Raster[] standard = Rasters.channels(Objects.requireNonNull(found.uncertainty()));
    Raster predicted = errors(first.blanks(2), standard);
    IntPredicate scored = inside(first, 16);
    // The mean length of a round Gaussian error is √π/2 of its root mean square.
    double ratio = mean(errors, scored) / mean(predicted, scored) / (Math.sqrt(Math.PI) / 2);
    System.out.println(Text.format("%s, real over standard error: %.2f", name, ratio));
    expectBelow(bound, mean(errors, scored), name + ", error");
    assertTrue(ratio > 0.7 && ratio < 1.35, "real over standard error: " + ratio);
  }

  @Test
  void theStrainAtTheEdgeOfAHoleIsFound() {
    Raster[][] plate = Pairs.sample(Sample.SPECKLE);
    Raster[] field = measure(plate[0], plate[1], DEFAULTS.withRegion(Rasters.img(plate[2])));
    IntPredicate solid = i -> plate[2][0].data[i] > 0;
    expectBelow(0.006, mean(errors(plate[3], field), solid.and(inside(field[0], 8))), "Plate");
    assertEquals(Float.NaN, field[0].get(192, 128));
    assertEquals(0, field[2].get(192, 128));
    Raster strain =
        Rasters.channels(Deformation.measure(Rasters.img(field), new DeformationSettings()))[0];
    double exact = (plate[3][0].get(193, 86) - plate[3][0].get(191, 86)) / 2;
    assertEquals(exact, strain.get(192, 86), 0.15 * exact);
  }

  @ParameterizedTest
  @CsvSource({"0, SMOOTH", "40, SMOOTH", "40, PIECEWISE"})
  void nothingIsSmoothedAcrossAWallOrACrack(int tip, DisparitySettings.Motion motion) {
    Raster scene = texture(160, 96, 1, 1);
    Raster[] truth = {
      Rasters.of(160, 96, (x, y) -> (y < 48 ? 1 : -1) * (tip == 0 ? 4 : opening(x - tip))),
      scene.blank()
    };
    Raster region = Rasters.of(160, 96, (x, y) -> x >= tip && (y == 47 || y == 48) ? 0 : 1);
    DisparitySettings settings = DEFAULTS.withRegion(Rasters.img(region)).withMotion(motion);
    Raster[] field = measure(noisy(moved(scene, truth), 0.03, 1), noisy(scene, 0.03, 2), settings);
    IntPredicate beside = box(scene, 8, 152, 43, 53).and(i -> region.data[i] > 0);
    expectBelow(0.03, mean(errors(truth, field), beside), "Beside a wall");
  }

  private static double opening(double along) {
    return along > 0 ? 1.5 * Math.pow(along / 120, 2) : 0;
  }

  @Test
  void accumulatedMotionFollowsALargeTurnPastABlankFrame() {
    Raster scene = texture(96, 96, 1, 2);
    Hyperstack series =
        Hyperstack.assemble(
            1,
            8,
            false,
            t -> new Raster[] {t == 3 ? scene.blank() : moved(scene, turn(-0.12 * t))});
    Hyperstack fields =
        Hyperstack.of(
            PhaseDisparity.measureSeries(series.toImg(), Against.ACCUMULATED, DEFAULTS), "fields");
    Raster[] last = fields.item(7, false);
    expectBelow(0.003, mean(errors(turn(0.84), last), inside(scene, 24)), "Turn of 48 degrees");
    assertEquals(0, quantile(fields.item(3, false)[2], i -> true, 1));
    assertTrue(last[2].get(48, 48) > 0.9);
    assertEquals(0, last[2].get(2, 2), "a corner that has left the frame");
  }

  private static Raster[] turn(double angle) {
    double c = Math.cos(angle) - 1;
    double s = Math.sin(angle);
    return new Raster[] {
      Rasters.of(96, 96, (x, y) -> c * (x - 47.5) - s * (y - 47.5)),
      Rasters.of(96, 96, (x, y) -> s * (x - 47.5) + c * (y - 47.5))
    };
  }

  @Test
  void theMeanFieldWeighsFramesByConfidenceAndLeavesOutTheFirst() {
    Raster shape = new Raster(1, 1);
    double[][] frames = {{0, 0, 1}, {1, 2, 0.75}, {5, 2, 0.25}, {99, 99, 0}};
    Hyperstack fields = Hyperstack.assemble(1, 4, false, t -> Pairs.constant(shape, frames[t]));
    Raster[] mean = Rasters.channels(PhaseDisparity.mean(fields.toImg(), false));
    assertArrayEquals(
        new double[] {2, 2, 1.0 / 3},
        Arrays.stream(mean).mapToDouble(channel -> channel.data[0]).toArray(),
        1e-3);
  }

  @Test
  void theReportedStiffnessGivesTheFieldAgainAndAStifferOneFlattensIt() {
    Raster[][] pair = Pairs.sample(Sample.PARTICLES);
    Disparity found = PhaseDisparity.analyse(Rasters.img(pair[0]), Rasters.img(pair[1]), DEFAULTS);
    Raster[] field = Arrays.copyOf(Rasters.channels(found.field()), 2);
    IntPredicate scored = inside(field[0], 8);
    expectBelow(0.015, mean(errors(pair[2], field), scored), "Vortices");
    Raster[] again = measure(pair[0], pair[1], DEFAULTS.withStiffness(found.stiffness()));
    expectBelow(0.004, mean(errors(field, again), scored), "Vortices, at the reported stiffness");
    assertTrue(
        mean(errors(field, measure(pair[0], pair[1], DEFAULTS.withStiffness(20))), scored) > 0.1);
  }

  @Test
  void aVolumeIsRefinedBelowThePlatesCells() {
    Raster scene = texture(32, 32, 32, 3);
    Raster[] truth = scene.blanks(3);
    for (int i = 0; i < scene.data.length; i++) {
      for (int c = 0; c < 3; c++) {
        int place = i / scene.stride((c + 1) % 3) % 32;
        truth[c].data[i] = (float) (0.5 * Math.sin(2 * Math.PI * place / 14));
      }
    }
    Raster[] field = measure(moved(scene, truth), scene, DEFAULTS.withVolume(true));
    expectBelow(0.01, mean(errors(truth, field), inside(scene, 3)), "Volume");
  }
}
