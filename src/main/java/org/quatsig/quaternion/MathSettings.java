package org.quatsig.quaternion;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;

/** What {@link QuaternionMath} does to each pixel q. */
public final class MathSettings extends Settings<MathSettings> {
  /** The operations; p is the constant, or the pixel of a second image. */
  public enum Operation {
    /** q + p. */
    SUM,
    /** q − p. */
    DIFFERENCE,
    /** p·q. */
    LEFT_PRODUCT,
    /** q·p. */
    RIGHT_PRODUCT,
    /** q̄. */
    CONJUGATE,
    /** |q|, as one channel. */
    MODULUS,
    /** q⁻¹, and 0 for 0. */
    INVERSE,
    /** q/|q|, and 0 for 0. */
    NORMALIZE,
    /** e^q. */
    EXP,
    /** The principal logarithm; for 0, that of the least positive float. */
    LOG,
    /** The principal square root. */
    SQRT,
    /** The vector part turned about the axis by the angle. */
    ROTATE;

    /** Whether it takes a constant or a second image. */
    public boolean takesOperand() {
      return this == SUM || this == DIFFERENCE || this == LEFT_PRODUCT || this == RIGHT_PRODUCT;
    }
  }

  private Operation operation = Operation.SUM;
  private Quaternion constant = Quaternion.ZERO;
  private Quaternion axis = Quaternion.GREY;
  private double degrees = 90;

  /** Sets the operation; the default is the sum. */
  public MathSettings withOperation(Operation value) {
    return with(copy -> copy.operation = value);
  }

  /** Sets the operand that is used without a second image; the default is 0. */
  public MathSettings withConstant(Quaternion value) {
    Refusal.unless(
        Double.isFinite(value.modulus()), "The constant is %s. Give finite parts.", value);
    return with(copy -> copy.constant = value);
  }

  /** Sets the axis of rotation; the default is (1, 1, 1), about which colours change their hue. */
  public MathSettings withAxis(double i, double j, double k) {
    return with(copy -> copy.axis = Quaternion.unitAxis(i, j, k));
  }

  /** Sets the angle of rotation in degrees, by the right-hand rule; the default is 90. */
  public MathSettings withDegrees(double value) {
    Refusal.unless(Double.isFinite(value), "The angle is %s. Give a finite one.", value);
    return with(copy -> copy.degrees = value);
  }

  /** The operation. */
  public Operation operation() {
    return operation;
  }

  /** The constant operand. */
  public Quaternion constant() {
    return constant;
  }

  /** The unit axis of rotation. */
  public Quaternion axis() {
    return axis;
  }

  /** The angle of rotation in degrees. */
  public double degrees() {
    return degrees;
  }
}
