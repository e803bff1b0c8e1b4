package org.quatsig.quaternion;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.BinaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.quaternion.MathSettings.Operation;

/** Quaternion algebra on each pixel, in double precision. */
public final class QuaternionMath {
  private static final Quaternion LOG_OF_ZERO = Quaternion.ONE.times(Float.MIN_VALUE).log();

  private QuaternionMath() {}

  /** An operation on the image alone, or with the settings' constant. */
  public static Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> image, MathSettings settings) {
    Hyperstack stack = Channels.read(image, "The image");
    stack.requireMemory(4, 1, false);
    LongAdder zeros = new LongAdder();
    Hyperstack result = stack.map(false, item -> alone(item, settings, zeros));
    if (zeros.sum() > 0) {
      Job.warn(
          "%s is zero in %d pixels, where the %s does not exist. They are set to %s.",
          stack.name(),
          zeros.sum(),
          Text.choice(settings.operation()),
          settings.operation() == Operation.LOG ? Text.number(LOG_OF_ZERO.w, 4) : "0");
    }
    return Channels.requireInRange(result, stack).toImg();
  }

  /** A sum, difference or product with an image of the same size, or with one slice of it. */
  public static Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> operand,
      MathSettings settings) {
    Refusal.unless(
        settings.operation().takesOperand(),
        "The operation %s takes no operand. Leave it out, or choose a sum, difference or product.",
        Text.choice(settings.operation()));
    Hyperstack stack = Channels.read(image, "The image");
    Hyperstack second = Channels.read(operand, "The operand");
    Channels.requirePartner(stack, second);
    stack.requireMemory(4, 2, false);
    BinaryOperator<Quaternion> function = function(settings, new LongAdder());
    Hyperstack result =
        stack.mapIndexed(
            false,
            index -> {
              Raster[] q = Channels.components(stack.item(index, false));
              Raster[] p = Channels.partner(second, index);
              return Channels.fill(
                  q[0], i -> function.apply(Channels.get(q, i), Channels.get(p, i)));
            });
    return Channels.requireInRange(result, stack).toImg();
  }

  private static Raster[] alone(Raster[] item, MathSettings settings, LongAdder zeros) {
    if (settings.operation() == Operation.MODULUS) {
      return new Raster[] {Channels.modulus(item)};
    }
    BinaryOperator<Quaternion> function = function(settings, zeros);
    Raster[] q = Channels.components(item);
    return Channels.fill(q[0], i -> function.apply(Channels.get(q, i), settings.constant()));
  }

  /** The operation on (q, p), which counts the zeros on which it is undefined. */
  private static BinaryOperator<Quaternion> function(MathSettings settings, LongAdder zeros) {
    switch (settings.operation()) {
      case SUM:
        return Quaternion::plus;
      case DIFFERENCE:
        return Quaternion::minus;
      case LEFT_PRODUCT:
        return (q, p) -> p.times(q);
      case RIGHT_PRODUCT:
        return Quaternion::times;
      case CONJUGATE:
        return (q, p) -> q.conjugate();
      case INVERSE:
        return (q, p) -> isCountedZero(q, zeros) ? q : q.inverse();
      case NORMALIZE:
        return (q, p) -> q.normalize();
      case EXP:
        return (q, p) -> q.exp();
      case LOG:
        return (q, p) -> isCountedZero(q, zeros) ? LOG_OF_ZERO : q.log();
      case SQRT:
        return (q, p) -> q.sqrt();
      default:
        Quaternion rotor =
            Quaternion.fromAxisAngle(1, settings.axis(), Math.toRadians(settings.degrees()) / 2);
        return (q, p) -> rotor.times(q).times(rotor.conjugate());
    }
  }

  private static boolean isCountedZero(Quaternion q, LongAdder zeros) {
    boolean zero = q.dot(q) == 0;
    if (zero) {
      zeros.increment();
    }
    return zero;
  }
}
