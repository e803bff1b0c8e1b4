package org.quatsig.quaternion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.quaternion.MathSettings.Operation;
import org.quatsig.testing.Rasters;

class PixelOperationsTest {
  private static Quaternion apply(Operation operation, Quaternion q) {
    MathSettings settings =
        new MathSettings().withOperation(operation).withConstant(Quaternion.J).withAxis(0, 0, 2);
    Raster[] result = channels(QuaternionMath.apply(img(Pixels.of(1, 1, (x, y) -> q)), settings));
    return Channels.get(Channels.components(result), 0);
  }

  @Test
  void eachOperationGivesItsKnownValue() {
    double angle = Math.atan2(4, 3);
    Map<Operation, Quaternion> expected =
        Map.ofEntries(
            Map.entry(Operation.SUM, new Quaternion(3, 4, 1, 0)),
            Map.entry(Operation.DIFFERENCE, new Quaternion(3, 4, -1, 0)),
            Map.entry(Operation.LEFT_PRODUCT, new Quaternion(0, 0, 3, -4)),
            Map.entry(Operation.RIGHT_PRODUCT, new Quaternion(0, 0, 3, 4)),
            Map.entry(Operation.CONJUGATE, new Quaternion(3, -4, 0, 0)),
            Map.entry(Operation.MODULUS, new Quaternion(5, 0, 0, 0)),
            Map.entry(Operation.INVERSE, new Quaternion(0.12, -0.16, 0, 0)),
            Map.entry(Operation.NORMALIZE, new Quaternion(0.6, 0.8, 0, 0)),
            Map.entry(
                Operation.EXP, new Quaternion(Math.cos(4), Math.sin(4), 0, 0).times(Math.exp(3))),
            Map.entry(Operation.LOG, new Quaternion(Math.log(5), angle, 0, 0)),
            Map.entry(Operation.SQRT, new Quaternion(2, 1, 0, 0)),
            Map.entry(Operation.ROTATE, new Quaternion(3, 0, 4, 0)));
    for (Operation operation : Operation.values()) {
      Pixels.assertClose(
          expected.get(operation), apply(operation, new Quaternion(3, 4, 0, 0)), 1e-5);
      assertTrue(Double.isFinite(apply(operation, Quaternion.ZERO).modulus()), operation.name());
    }
  }

  @Test
  void anOverflowIsRefused() {
    assertThrows(Refusal.class, () -> apply(Operation.EXP, Quaternion.ONE.times(255)));
    Raster huge = Rasters.of(8, 8, (x, y) -> x % 2 == 0 ? 3e38 : -3e38);
    assertThrows(Refusal.class, () -> QuaternionFft.forward(img(huge), new FftSettings()));
  }

  @Test
  void theFftSaysWhereItsInputIsNotFinite() {
    for (FftSettings.Side side : FftSettings.Side.values()) {
      Raster[] q = Pixels.noise(7, 5, new Random(1));
      q[side.ordinal()].set(
          3, 2, side == FftSettings.Side.LEFT ? Double.POSITIVE_INFINITY : Double.NaN);
      Refusal refusal =
          assertThrows(
              Refusal.class, () -> QuaternionFft.forward(img(q), new FftSettings().withSide(side)));
      assertTrue(refusal.getMessage().contains("1 NaN or infinite pixel, the first at x=3, y=2"));
    }
  }

  @Test
  void oneSliceOfAnOperandServesAStack() {
    Raster stack = Rasters.noise(3, 2, 5, new Random(1));
    Raster[] operand = Pixels.of(3, 2, (x, y) -> Quaternion.K.times(x));
    MathSettings product = new MathSettings().withOperation(Operation.LEFT_PRODUCT);
    Raster k = channels(QuaternionMath.apply(img(stack), img(operand), product))[3];
    for (int i = 0; i < k.data.length; i++) {
      assertEquals(i % 3 * stack.data[i], k.data[i], 0);
    }
    assertThrows(
        Refusal.class, () -> QuaternionMath.apply(img(stack), img(new Raster(3, 2, 2)), product));
  }

  @Property(tries = 20, seed = "1")
  void bothPolarFormsRoundTripAtAnyScale(
      @ForAll long seed, @ForAll @IntRange(min = -15, max = 15) int power) {
    Random random = new Random(seed);
    Raster[] q =
        Pixels.of(
            5,
            9,
            (x, y) ->
                List.of(
                        Pixels.random(random),
                        Quaternion.fromPhases(1, y, 2 * y, Math.PI / 4),
                        Quaternion.fromPhases(1, y, 2 * y, -Math.PI / 4),
                        Quaternion.ONE.times(y - 4),
                        Pixels.random(random).vector())
                    .get(x)
                    .times(Math.pow(10, power)));
    Pixels.assertClose(q, channels(PolarForm.toQuaternions(PolarForm.phases(img(q)))), 1e-6);
    Pixels.assertClose(q, channels(PolarForm.toQuaternions(PolarForm.axisAngle(img(q)))), 1e-6);
  }

  @Test
  void evenAndOddPartsOfAPolynomialAreItsTerms() {
    Raster f = Rasters.of(6, 5, (x, y) -> 7 + 2 * (x - 2.5) + 3 * (y - 2) + (x - 2.5) * (y - 2));
    Pixels.assertClose(
        Pixels.of(
            6, 5, (x, y) -> new Quaternion(7, 2 * (x - 2.5), 3 * (y - 2), (x - 2.5) * (y - 2))),
        channels(EvenOddParts.split(img(f), EvenOddParts.About.CENTRE)),
        1e-6);
  }

  @Test
  void eachPartAboutTheOriginIsOneComponentOfTheSpectrum() {
    Raster f = Rasters.noise(8, 7, 1, new Random(2));
    Raster[] spectrum = channels(QuaternionFft.forward(img(f), new FftSettings()));
    Raster[] parts = channels(EvenOddParts.split(img(f), EvenOddParts.About.ORIGIN));
    for (int c = 0; c < 4; c++) {
      Raster[] expected = f.blanks(4);
      expected[c] = spectrum[c];
      Pixels.assertClose(
          expected, channels(QuaternionFft.forward(img(parts[c]), new FftSettings())), 1e-5);
    }
  }

  @Test
  void coloursFitTheirRange() {
    Img<FloatType> grey = img(new Raster(3, 1, 1, new float[] {-1, 0, 3}));
    assertArrayEquals(
        new float[] {0, 63.75f, 255},
        channels(QuaternionImages.toColours(grey, QuaternionImages.Range.STRETCH))[1].data,
        1e-4f);
    assertArrayEquals(
        new float[] {85, 127.5f, 255},
        channels(QuaternionImages.toColours(grey, QuaternionImages.Range.SYMMETRIC))[2].data,
        1e-4f);
  }
}
