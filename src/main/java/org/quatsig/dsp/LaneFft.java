package org.quatsig.dsp;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.FloatFFT_1D;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/**
 * X[k] = Σ x[n] exp(−2πi·kn/N), unscaled, for many lines at once, held as {@code
 * re[position][lane]} and {@code im[position][lane]}.
 *
 * <p>Rows are reordered by exchanging them within {@code re} and {@code im}, so keep no reference
 * to a single row across a call. Plans are shared and thread-safe. A few lines go to JTransforms;
 * more go through vector instructions, at their best from about 200 lanes.
 */
public final class LaneFft {
  private static final int FEWEST_VECTOR_LANES = 4;
  private static final int MOST_PLANS = 64;
  private static final Map<Integer, LaneFft> PLANS = new ConcurrentHashMap<>();

  static {
    // Its own pool would keep a headless JVM alive for a minute.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  /** One way to transform rows in place. */
  interface Algorithm {
    void forward(float[][] re, float[][] im, int lanes);
  }

  private final int length;
  private final Algorithm manyLines;
  private final FloatFFT_1D oneLine;

  private LaneFft(int length) {
    this.length = length;
    manyLines = MixedRadix.suits(length) ? new MixedRadix(length) : new Bluestein(length);
    oneLine = new FloatFFT_1D(length);
  }

  /** The plan for lines of this length. */
  public static LaneFft of(int length) {
    if (PLANS.size() > MOST_PLANS) {
      PLANS.clear();
    }
    return PLANS.computeIfAbsent(length, LaneFft::new);
  }

  /** Transforms the first {@code lanes} lines in place. */
  public void forward(float[][] re, float[][] im, int lanes) {
    if (length == 1) {
      return;
    }
    if (lanes >= FEWEST_VECTOR_LANES) {
      manyLines.forward(re, im, lanes);
      return;
    }
    float[] line = new float[2 * length];
    for (int lane = 0; lane < lanes; lane++) {
      for (int i = 0; i < length; i++) {
        line[2 * i] = re[i][lane];
        line[2 * i + 1] = im[i][lane];
      }
      oneLine.complexForward(line);
      for (int i = 0; i < length; i++) {
        re[i][lane] = line[2 * i];
        im[i][lane] = line[2 * i + 1];
      }
    }
  }

  /** x[n] = Σ X[k] exp(+2πi·kn/N), unscaled, in place. */
  public void inverse(float[][] real, float[][] imaginary, int lanes) {
    forward(imaginary, real, lanes); // exchanging the parts conjugates the kernel
  }
}
