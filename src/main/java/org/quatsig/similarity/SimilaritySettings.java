package org.quatsig.similarity;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;

/** The options of {@link LocalSimilarity}. Immutable. */
public final class SimilaritySettings extends Settings<SimilaritySettings> {
  /** How the smooth ratios c₁ and c₂ of the two images become one number. */
  public enum Measure {
    /** √|c₁c₂|, negative if either ratio is: a local correlation coefficient. */
    SIGNED,
    /** c₁c₂, as in the paper: the square of that coefficient. */
    PRODUCT
  }

  /** How the ratios are found. */
  public enum Method {
    /** Fomel's shaping regularisation, iterated to convergence. */
    FOMEL,
    /** Hale's fast local correlation: the smoothed product over each smoothed square. */
    HALE
  }

  private int radiusX = 5;
  private int radiusY = 10;
  private int radiusZ = 5;
  private boolean volume;
  private Measure measure = Measure.SIGNED;
  private Method method = Method.FOMEL;

  /** The defaults: radii of 5 traces, 10 samples and 5 slices; signed; Fomel's method. */
  public SimilaritySettings() {}

  /** The triangle's radii in traces, samples and slices; 1 leaves an axis unsmoothed. */
  public SimilaritySettings withRadii(int x, int y, int z) {
    Refusal.unless(
        x >= 1 && y >= 1 && z >= 1, "Each radius must be at least 1, not %d, %d and %d.", x, y, z);
    return with(
        copy -> {
          copy.radiusX = x;
          copy.radiusY = y;
          copy.radiusZ = z;
        });
  }

  /** Whether slices form a volume, and are smoothed across. */
  public SimilaritySettings withVolume(boolean joined) {
    return with(copy -> copy.volume = joined);
  }

  /** The number to give. */
  public SimilaritySettings withMeasure(Measure chosen) {
    return with(copy -> copy.measure = chosen);
  }

  /** The way to find it. */
  public SimilaritySettings withMethod(Method chosen) {
    return with(copy -> copy.method = chosen);
  }

  int[] radii() {
    return new int[] {radiusX, radiusY, radiusZ};
  }

  boolean volume() {
    return volume;
  }

  Measure measure() {
    return measure;
  }

  Method method() {
    return method;
  }
}
