package org.quatsig.quaternion;

import java.util.Arrays;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;

/**
 * An immutable quaternion w + x·i + y·j + z·k, where i² = j² = k² = ijk = −1.
 *
 * <p>Real numbers have no axis of their own. Where one is needed, as for log(−1), it is i.
 */
public final class Quaternion {
  public static final Quaternion ZERO = new Quaternion(0, 0, 0, 0);
  public static final Quaternion ONE = new Quaternion(1, 0, 0, 0);
  public static final Quaternion I = new Quaternion(0, 1, 0, 0);
  public static final Quaternion J = new Quaternion(0, 0, 1, 0);
  public static final Quaternion K = new Quaternion(0, 0, 0, 1);

  /** (i + j + k)/√3, the axis on which the greys of a colour image lie. */
  public static final Quaternion GREY = new Quaternion(0, 1, 1, 1).normalize();

  public final double w;
  public final double x;
  public final double y;
  public final double z;

  /** w + x·i + y·j + z·k. */
  public Quaternion(double w, double x, double y, double z) {
    this.w = w;
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** The unit pure quaternion in the direction of x·i + y·j + z·k; refuses zero. */
  public static Quaternion unitAxis(double x, double y, double z) {
    Quaternion direction = new Quaternion(0, x, y, z);
    Refusal.unless(
        direction.modulus() > 0 && Double.isFinite(direction.modulus()),
        "The axis %s has no direction. Give finite i, j and k parts that are not all 0.",
        direction);
    return direction.normalize();
  }

  /** modulus · e^{μ·angle}, μ being the unit pure quaternion in the direction of {@code axis}. */
  public static Quaternion fromAxisAngle(double modulus, Quaternion axis, double angle) {
    return axis.axis().times(Math.sin(angle)).plus(ONE.times(Math.cos(angle))).times(modulus);
  }

  /** modulus · e^{iφ} e^{kψ} e^{jθ}. */
  public static Quaternion fromPhases(double modulus, double phi, double theta, double psi) {
    return fromAxisAngle(modulus, I, phi)
        .times(fromAxisAngle(1, K, psi))
        .times(fromAxisAngle(1, J, theta));
  }

  /** Component 0 (real), 1 (i), 2 (j) or 3 (k). */
  public double get(int component) {
    if (component < 0 || component > 3) {
      throw new IndexOutOfBoundsException("A quaternion has no component " + component + ".");
    }
    return component == 0 ? w : component == 1 ? x : component == 2 ? y : z;
  }

  /** q + p. */
  public Quaternion plus(Quaternion p) {
    return new Quaternion(w + p.w, x + p.x, y + p.y, z + p.z);
  }

  /** q − p. */
  public Quaternion minus(Quaternion p) {
    return new Quaternion(w - p.w, x - p.x, y - p.y, z - p.z);
  }

  /** −q. */
  public Quaternion negate() {
    return times(-1);
  }

  /** q·s for a real s. */
  public Quaternion times(double s) {
    return new Quaternion(w * s, x * s, y * s, z * s);
  }

  /** q·p, which in general is not p·q. */
  public Quaternion times(Quaternion p) {
    return new Quaternion(
        w * p.w - x * p.x - y * p.y - z * p.z,
        w * p.x + x * p.w + y * p.z - z * p.y,
        w * p.y - x * p.z + y * p.w + z * p.x,
        w * p.z + x * p.y - y * p.x + z * p.w);
  }

  /** q·p⁻¹. */
  public Quaternion divide(Quaternion p) {
    return times(p.inverse());
  }

  /** w − x·i − y·j − z·k. */
  public Quaternion conjugate() {
    return new Quaternion(w, -x, -y, -z);
  }

  /** x·i + y·j + z·k. */
  public Quaternion vector() {
    return new Quaternion(0, x, y, z);
  }

  /** The scalar product of q and p as vectors of four numbers. */
  public double dot(Quaternion p) {
    return w * p.w + x * p.x + y * p.y + z * p.z;
  }

  /** |q| = √(q·q̄). */
  public double modulus() {
    double square = dot(this);
    return square > 1e-290 && square < 1e290
        ? Math.sqrt(square)
        : Math.hypot(Math.hypot(w, x), Math.hypot(y, z));
  }

  /** q/|q|, or zero for zero. */
  public Quaternion normalize() {
    double modulus = modulus();
    return modulus == 0 ? ZERO : over(modulus);
  }

  /** q⁻¹ = q̄/|q|²; NaN for zero. */
  public Quaternion inverse() {
    double modulus = modulus();
    return conjugate().over(modulus).over(modulus);
  }

  private Quaternion over(double s) {
    return new Quaternion(w / s, x / s, y / s, z / s);
  }

  /** The unit pure quaternion μ of q = |q| e^{μ·angle}. */
  public Quaternion axis() {
    return x == 0 && y == 0 && z == 0 ? I : vector().normalize();
  }

  /** The angle of q = |q| e^{μ·angle}, from 0 to π. */
  public double angle() {
    return Math.atan2(vector().modulus(), w + 0.0); // adding 0 keeps −0 from meaning π
  }

  /**
   * The phases {φ, θ, ψ} of q = |q| e^{iφ} e^{kψ} e^{jθ}, with |φ| ≤ π, |θ| ≤ π/2 and |ψ| ≤ π/4. At
   * ψ = ±π/4 only φ ∓ θ is defined, and θ is 0.
   */
  public double[] phases() {
    // The halves z₊ and z₋ have the arguments φ + θ and φ − θ, and the ratio tan(ψ + π/4). Unlike
    // the arcsine of the textbook formula, they lose no accuracy near the singular ψ.
    double plus = new Quaternion(w - z, x + y, 0, 0).modulus();
    double minus = new Quaternion(w + z, x - y, 0, 0).modulus();
    if (plus == 0 && minus == 0) {
      return new double[3];
    }
    double sum = Math.atan2(x + y, w - z);
    double difference = Math.atan2(x - y, w + z);
    if (plus < 1e-14 * minus) {
      sum = difference;
    } else if (minus < 1e-14 * plus) {
      difference = sum;
    }
    double phi = (sum + difference) / 2;
    double theta = (sum - difference) / 2;
    if (Math.abs(theta) > Math.PI / 2) {
      theta -= Math.copySign(Math.PI, theta);
      phi -= Math.copySign(Math.PI, phi);
    }
    return new double[] {phi, theta, Math.atan2(minus, plus) - Math.PI / 4};
  }

  /** e^q. */
  public Quaternion exp() {
    return fromAxisAngle(Math.exp(w), this, vector().modulus());
  }

  /** The principal logarithm, ln|q| + μ·angle. */
  public Quaternion log() {
    Quaternion turn = axis().times(angle());
    return new Quaternion(Math.log(modulus()), turn.x, turn.y, turn.z);
  }

  /** The principal power, |q|^p e^{μ·p·angle}. */
  public Quaternion pow(double p) {
    return fromAxisAngle(Math.pow(modulus(), p), this, p * angle());
  }

  /** The principal square root. */
  public Quaternion sqrt() {
    return pow(0.5);
  }

  /** q with its vector part turned about an axis by an angle in radians, by the right-hand rule. */
  public Quaternion rotate(Quaternion axis, double angle) {
    Quaternion rotor = fromAxisAngle(1, unitAxis(axis.x, axis.y, axis.z), angle / 2);
    return rotor.times(this).times(rotor.conjugate());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Quaternion && Arrays.equals(parts(), ((Quaternion) other).parts());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parts());
  }

  private double[] parts() {
    return new double[] {w + 0.0, x + 0.0, y + 0.0, z + 0.0}; // −0 equals 0
  }

  /** For example "1 + 2i - 0.5j + 0k". */
  @Override
  public String toString() {
    return Text.number(w) + term(x, "i") + term(y, "j") + term(z, "k");
  }

  private static String term(double value, String unit) {
    return (value < 0 ? " - " : " + ") + Text.number(Math.abs(value)) + unit;
  }
}
