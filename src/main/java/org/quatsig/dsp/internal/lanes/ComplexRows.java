package org.quatsig.dsp.internal.lanes;

import java.util.Arrays;
import org.quatsig.dsp.LaneFft;
import org.quatsig.dsp.Vectors;

/** Complex numbers as {@code [row][lane]}, with arithmetic on whole rows. */
public final class ComplexRows {
  public final float[][] re;
  public final float[][] im;
  public final int lanes;

  public ComplexRows(int rows, int lanes) {
    re = new float[rows][lanes];
    im = new float[rows][lanes];
    this.lanes = lanes;
  }

  public static void clear(float[][] rows) {
    for (float[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  public void clear() {
    clear(re);
    clear(im);
  }

  public void clear(int row) {
    Arrays.fill(re[row], 0);
    Arrays.fill(im[row], 0);
  }

  public void copy(int row, ComplexRows source, int from) {
    System.arraycopy(source.re[from], 0, re[row], 0, lanes);
    System.arraycopy(source.im[from], 0, im[row], 0, lanes);
  }

  public void multiply(int row, float[] factors) {
    Vectors.multiply(re[row], re[row], factors, lanes);
    Vectors.multiply(im[row], im[row], factors, lanes);
  }

  /** row += factors·source. */
  public void addScaled(int row, float[] factors, ComplexRows source, int from) {
    Vectors.addProduct(re[row], factors, source.re[from], lanes);
    Vectors.addProduct(im[row], factors, source.im[from], lanes);
  }

  /** power += |row|². */
  public void addPower(int row, float[] power) {
    float[] real = re[row];
    float[] imaginary = im[row];
    for (int i = 0; i < lanes; i++) {
      power[i] += real[i] * real[i] + imaginary[i] * imaginary[i];
    }
  }

  /** row += a·b. It takes no factor: with one, HotSpot does not vectorise the loop. */
  public void addProduct(int row, ComplexRows a, int ofA, ComplexRows b, int ofB) {
    addProduct(re[row], im[row], a.re[ofA], a.im[ofA], b.re[ofB], b.im[ofB]);
  }

  private static void addProduct(
      float[] re, float[] im, float[] aRe, float[] aIm, float[] bRe, float[] bIm) {
    for (int i = 0; i < re.length; i++) {
      float ar = aRe[i];
      float ai = aIm[i];
      float br = bRe[i];
      float bi = bIm[i];
      re[i] += ar * br - ai * bi;
      im[i] += ar * bi + ai * br;
    }
  }

  /** row += ā·b. */
  public void addConjugateProduct(int row, ComplexRows a, int ofA, ComplexRows b, int ofB) {
    addConjugateProduct(re[row], im[row], a.re[ofA], a.im[ofA], b.re[ofB], b.im[ofB]);
  }

  private static void addConjugateProduct(
      float[] re, float[] im, float[] aRe, float[] aIm, float[] bRe, float[] bIm) {
    for (int i = 0; i < re.length; i++) {
      float ar = aRe[i];
      float ai = aIm[i];
      float br = bRe[i];
      float bi = bIm[i];
      re[i] += ar * br + ai * bi;
      im[i] += ar * bi - ai * br;
    }
  }

  /** row = t·row + s·source. */
  public void combine(int row, float t, float s, ComplexRows source, int from) {
    Vectors.combine(re[row], t, re[row], s, source.re[from], lanes);
    Vectors.combine(im[row], t, im[row], s, source.im[from], lanes);
  }

  /** The unscaled Fourier transform of each lane, whose rows form a grid, first axis fastest. */
  public void transform(int[] grid, boolean forward) {
    int stride = 1;
    for (int length : grid) {
      for (int line = 0; length > 1 && line < re.length / length; line++) {
        transformLine(line / stride * stride * length + line % stride, stride, length, forward);
      }
      stride *= length;
    }
  }

  private void transformLine(int first, int stride, int length, boolean forward) {
    float[][] real = new float[length][];
    float[][] imaginary = new float[length][];
    for (int i = 0; i < length; i++) {
      real[i] = re[first + i * stride];
      imaginary[i] = im[first + i * stride];
    }
    LaneFft.of(length).forward(forward ? real : imaginary, forward ? imaginary : real, lanes);
    for (int i = 0; i < length; i++) {
      re[first + i * stride] = real[i];
      im[first + i * stride] = imaginary[i];
    }
  }
}
