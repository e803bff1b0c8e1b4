package org.quatsig.quaternion;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;

/**
 * q = |q| e^{iφ} e^{kψ} e^{jθ}, or q = |q| e^{μ·angle}: quaternion images as a modulus and angles
 * in radians.
 */
public final class PolarForm {
  private PolarForm() {}

  /** The channels |q|, φ, θ and ψ; see {@link Quaternion#phases}. */
  public static Img<FloatType> phases(RandomAccessibleInterval<? extends RealType<?>> image) {
    Hyperstack stack = Channels.read(image, "The image");
    stack.requireMemory(4, 1, false);
    return Channels.requireInRange(stack.map(false, PolarForm::phases), stack).toImg();
  }

  static Raster[] phases(Raster[] item) {
    Raster[] q = Channels.components(item);
    return Channels.fill(q[0], i -> phases(Channels.get(q, i)));
  }

  /** |q|, φ, θ and ψ, packed as the components of a quaternion. */
  static Quaternion phases(Quaternion q) {
    double[] phases = q.phases();
    return new Quaternion(q.modulus(), phases[0], phases[1], phases[2]);
  }

  /** The channels |q|, the angle from 0 to π, and the i, j and k of the unit axis μ. */
  public static Img<FloatType> axisAngle(RandomAccessibleInterval<? extends RealType<?>> image) {
    Hyperstack stack = Channels.read(image, "The image");
    stack.requireMemory(5, 1, false);
    return Channels.requireInRange(stack.map(false, PolarForm::axisAngle), stack).toImg();
  }

  private static Raster[] axisAngle(Raster[] item) {
    Raster[] q = Channels.components(item);
    Raster[] turn =
        Channels.fill(
            q[0],
            i -> {
              Quaternion pixel = Channels.get(q, i);
              return pixel.axis().plus(Quaternion.ONE.times(pixel.angle()));
            });
    return new Raster[] {Channels.modulus(item), turn[0], turn[1], turn[2], turn[3]};
  }

  /** Undoes {@link #phases}, given four channels, or {@link #axisAngle}, given five. */
  public static Img<FloatType> toQuaternions(
      RandomAccessibleInterval<? extends RealType<?>> polar) {
    Hyperstack stack = Hyperstack.of(polar, "The polar form");
    Refusal.unless(
        stack.channels == 4 || stack.channels == 5,
        "%s is no polar form: it needs 4 channels (modulus and three phases) or 5 (modulus, angle"
            + " and axis), not %d. Make one with Quaternion Polar Form.",
        stack.name(),
        stack.channels);
    stack.requireFinite().requireMemory(4, 0, false);
    return stack.map(false, item -> Channels.fill(item[0], i -> cartesian(item, i))).toImg();
  }

  private static Quaternion cartesian(Raster[] polar, int i) {
    Quaternion first = Channels.get(polar, i);
    return polar.length == 4
        ? Quaternion.fromPhases(first.w, first.x, first.y, first.z)
        : Quaternion.fromAxisAngle(
            first.w, new Quaternion(0, first.y, first.z, polar[4].data[i]), first.x);
  }
}
