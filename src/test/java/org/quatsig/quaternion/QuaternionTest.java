package org.quatsig.quaternion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.quaternion.Pixels.assertClose;
import static org.quatsig.quaternion.Quaternion.I;
import static org.quatsig.quaternion.Quaternion.J;
import static org.quatsig.quaternion.Quaternion.K;
import static org.quatsig.quaternion.Quaternion.ONE;
import static org.quatsig.quaternion.Quaternion.ZERO;
import static org.quatsig.testing.Rasters.channels;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.ImgFactory;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Refusal;

class QuaternionTest {
  @Test
  void unitsMultiplyAsHamiltonSaid() {
    assertEquals(K, I.times(J));
    assertEquals(K.negate(), J.times(I));
    assertEquals(I, J.times(K));
    assertEquals(J, K.times(I));
    assertEquals(ONE.negate(), I.times(J).times(K));
    assertEquals(ZERO.hashCode(), ZERO.negate().hashCode());
    assertEquals("1 + 2i - 0.5j + 0k", new Quaternion(1, 2, -0.5, 0).toString());
  }

  @Property(tries = 100, seed = "1")
  void obeysTheLawsOfTheAlgebra(@ForAll long seed) {
    Random random = new Random(seed);
    Quaternion p = Pixels.random(random);
    Quaternion q = Pixels.random(random);
    Quaternion r = Pixels.random(random);
    assertClose(p.times(q).times(r), p.times(q.times(r)), 1e-12);
    assertClose(p.times(q.plus(r)), p.times(q).plus(p.times(r)), 1e-12);
    assertClose(p.times(q).conjugate(), q.conjugate().times(p.conjugate()), 1e-12);
    assertEquals(p.modulus() * q.modulus(), p.times(q).modulus(), 1e-12);
    assertClose(p, p.times(q).divide(q), 1e-12);
    assertClose(q, q.log().exp(), 1e-12);
    assertClose(q, q.sqrt().times(q.sqrt()), 1e-12);
    assertClose(q, Quaternion.fromAxisAngle(q.modulus(), q.axis(), q.angle()), 1e-12);
  }

  @Test
  void realsAndExtremesHaveTheirKnownValues() {
    assertClose(I.times(Math.PI), ONE.negate().log(), 1e-15);
    assertClose(I.times(2), ONE.times(-4).sqrt(), 1e-15);
    assertClose(J, I.rotate(Quaternion.GREY, 2 * Math.PI / 3), 1e-15);
    assertEquals(ZERO, ZERO.normalize());
    assertEquals(0, ZERO.negate().angle());
    assertEquals(5e-200, new Quaternion(0, 3e-200, 0, 4e-200).modulus(), 1e-214);
    assertClose(ONE, J.times(1e200).inverse().times(J.times(1e200)), 1e-15);
    assertThrows(Refusal.class, () -> I.rotate(ONE, 1));
  }

  @Property(tries = 100, seed = "2")
  void phasesAreRecovered(@ForAll long seed) {
    Random random = new Random(seed);
    double[] phases = new double[3];
    Arrays.setAll(phases, p -> (2 * random.nextDouble() - 1) * Math.PI / (1 << p));
    assertArrayEquals(
        phases, Quaternion.fromPhases(3, phases[0], phases[1], phases[2]).phases(), 1e-9);
  }

  @Property(tries = 200, seed = "3")
  void phasesRoundTripAtAndNearTheSingularPsi(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 20) int digits, @ForAll boolean upper) {
    Random random = new Random(seed);
    double psi = (Math.PI / 4 - Math.pow(10, -digits)) * (upper ? 1 : -1);
    Quaternion q = Quaternion.fromPhases(1, 7 * random.nextDouble(), 7 * random.nextDouble(), psi);
    double[] phases = q.phases();
    assertClose(q, Quaternion.fromPhases(1, phases[0], phases[1], phases[2]), 1e-13);
    assertEquals(psi, phases[2], 1e-14);
    assertTrue(digits < 17 || phases[1] == 0, "θ is 0 at the singularity");
  }

  @Test
  void thePixelTypeLivesInEveryContainer() {
    QuaternionType type = new QuaternionType();
    for (ImgFactory<QuaternionType> factory :
        List.of(
            new ArrayImgFactory<>(type),
            new PlanarImgFactory<>(type),
            new CellImgFactory<>(type, 2))) {
      Img<QuaternionType> image = factory.create(3, 5, 2);
      image.forEach(QuaternionType::setOne);
      QuaternionType pixel = image.getAt(2, 3, 1);
      pixel.add(new QuaternionType(I));
      pixel.mul(new QuaternionType(J));
      assertEquals(J.plus(K), image.copy().getAt(2, 3, 1).get());
      pixel.div(new QuaternionType(J));
      pixel.pow(2);
      assertClose(I.times(2), pixel.get(), 1e-6);
      assertEquals(ONE, image.getAt(1, 3, 1).get());
      RandomAccessibleInterval<FloatType> channels = QuaternionViews.asChannels(image);
      assertArrayEquals(new long[] {3, 5, 4, 2}, channels.dimensionsAsLongArray());
      channels.getAt(0, 4, 3, 1).set(7);
      assertEquals(new Quaternion(1, 0, 0, 7), image.getAt(0, 4, 1).get());
    }
  }

  @Test
  void theViewSharesThePixelsOfFourChannels() {
    float[] data = new float[3 * 2 * 4 * 2];
    data[24 + 6 + 4] = 5;
    RandomAccessibleInterval<QuaternionType> view =
        QuaternionViews.asQuaternions(
            Views.translate(ArrayImgs.floats(data, 3, 2, 4, 2), 10, 20, 30, 40));
    assertArrayEquals(new long[] {3, 2, 2}, view.dimensionsAsLongArray());
    assertEquals(I.times(5), view.getAt(11, 21, 41).get());
    Views.flatIterable(view).forEach(pixel -> pixel.mul(new QuaternionType(J)));
    assertEquals(0, data[24 + 6 + 4], 0);
    assertEquals(5, data[24 + 18 + 4]);
    assertThrows(Refusal.class, () -> QuaternionViews.asQuaternions(ArrayImgs.floats(3, 2, 3)));
  }
}
