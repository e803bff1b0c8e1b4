package org.quatsig.quaternion;

import java.util.Arrays;
import java.util.Collections;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.dsp.LaneFft;
import org.quatsig.dsp.Lanes;
import org.quatsig.quaternion.FftSettings.Side;

/**
 * F = Bᵀ·FFT(B·f)/√N: a quaternion Fourier transform as two complex ones, in an orthonormal basis B
 * that splits each pixel into two complex halves.
 *
 * <p>For the left transform f = (a + bμ) + (c + dμ)ν, with ν perpendicular to μ; for the right one
 * ν stands first. For the two-sided one the halves are z₊ = (f₀ − f₃) + i(f₁ + f₂) and z₋ = (f₀ +
 * f₃) + i(f₁ − f₂), over √2, and z₋ goes backwards in y.
 *
 * <p>This is the internal entry for methods that transform in a loop; scripts use {@link
 * QuaternionFft}. It takes the four rasters 1, i, j, k of any size, and transforms all their axes.
 * Plans are thread-safe.
 */
public final class FftPlan {
  private final LinearMap split;
  private final boolean twoSided;

  /** The plan for a side and axis. */
  public FftPlan(FftSettings settings) {
    twoSided = settings.side() == Side.TWO_SIDED;
    split = twoSided ? twoSidedBasis() : oneSidedBasis(settings.axis(), settings.side());
  }

  /** The left transform about the grey axis. */
  public static FftPlan left() {
    return new FftPlan(new FftSettings().withSide(Side.LEFT));
  }

  private static LinearMap twoSidedBasis() {
    return new LinearMap(
            new Quaternion(1, 0, 0, -1),
            new Quaternion(0, 1, 1, 0),
            new Quaternion(1, 0, 0, 1),
            new Quaternion(0, 1, -1, 0))
        .scaled(Math.sqrt(0.5));
  }

  private static LinearMap oneSidedBasis(Quaternion mu, Side side) {
    Quaternion nu = mu.times(Math.abs(mu.z) < 0.9 ? Quaternion.K : Quaternion.I).axis();
    Quaternion last = side == Side.LEFT ? mu.times(nu) : nu.times(mu);
    return new LinearMap(Quaternion.ONE, mu, nu, last.vector());
  }

  /** Transforms in place, leaving zero frequency first. */
  public void forward(Raster[] q) {
    transform(q, q, false, false);
  }

  /** Undoes {@link #forward} in place. */
  public void inverse(Raster[] q) {
    transform(q, q, true, false);
  }

  /**
   * Turns 1, i, j, k into the real and imaginary parts of the two halves, in place. The modulus is
   * kept, so a loop that only scales pixels and frequencies can split once, run complex FFTs on the
   * pairs of a one-sided transform, and {@link #join} at its end.
   */
  public void split(Raster[] q) {
    split.apply(q);
  }

  /** Undoes {@link #split} in place. */
  public void join(Raster[] halves) {
    split.transposed().apply(halves);
  }

  /** A new spectrum with zero frequency at (⌊w/2⌋, ⌊h/2⌋). */
  Raster[] centredSpectrum(Raster[] q) {
    Raster[] spectrum = q[0].blanks(4);
    transform(q, spectrum, false, true);
    return spectrum;
  }

  /** Undoes {@link #centredSpectrum} in place. */
  void invertCentred(Raster[] spectrum) {
    transform(spectrum, spectrum, true, true);
  }

  /** The first pass splits and the last joins, while their lines are in the cache. */
  private void transform(Raster[] source, Raster[] target, boolean inverse, boolean centred) {
    Raster shape = source[0];
    LinearMap first = split.scaled(1 / Math.sqrt(shape.data.length));
    LinearMap last = split.transposed();
    int axes = shape.depth > 1 ? 3 : 2;
    for (int pass = 0; pass < axes; pass++) {
      Job.checkCancelled();
      int axis = pass;
      Raster[] from = axis == 0 ? source : target;
      int length = shape.length(axis);
      Lanes.forEach(
          shape,
          axis,
          lanes -> {
            float[][][] lines = new float[4][][];
            Arrays.setAll(lines, c -> lanes.read(c, from[c]));
            if (axis == 0) {
              first.apply(lines, length, lanes.count(), lanes.rows(4, 4));
            }
            roll(lines, length, centred && inverse ? -(length / 2) : 0);
            transformHalves(lines, length, lanes.count(), inverse, twoSided && axis == 1);
            roll(lines, length, centred && !inverse ? length / 2 : 0);
            if (axis == axes - 1) {
              last.apply(lines, length, lanes.count(), lanes.rows(4, 4));
            }
            for (int c = 0; c < 4; c++) {
              lanes.write(lines[c], target[c]);
            }
          });
    }
  }

  private static void transformHalves(
      float[][][] lines, int length, int lanes, boolean inverse, boolean secondBackwards) {
    LaneFft fft = LaneFft.of(length);
    for (int half = 0; half < 2; half++) {
      if (inverse == (half == 1 && secondBackwards)) {
        fft.forward(lines[2 * half], lines[2 * half + 1], lanes);
      } else {
        fft.inverse(lines[2 * half], lines[2 * half + 1], lanes);
      }
    }
  }

  private static void roll(float[][][] lines, int length, int distance) {
    for (float[][] rows : lines) {
      Collections.rotate(Arrays.asList(rows).subList(0, length), distance);
    }
  }
}
