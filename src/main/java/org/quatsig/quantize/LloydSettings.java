package org.quatsig.quantize;

import java.util.Arrays;
import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;

/** How {@link Lloyd} designs a codebook. Immutable; a new one holds the defaults. */
public final class LloydSettings extends Settings<LloydSettings> {
  /** The most levels in one group of pixels. */
  public static final int MOST_LEVELS = 4096;

  /** Which pixels share their levels. */
  public enum Scope {
    /** All pixels of all slices and frames. */
    IMAGE,
    /** Each row, which is a depth step, across all slices and frames. */
    ROWS,
    /** Each slice of each frame, as if it were an image of its own. */
    SLICES
  }

  /** How the levels are found. */
  public enum Method {
    /** The exact optimum for one channel; a search by splitting and merging cells for several. */
    BEST,
    /** Clapp's: starts from the row above, and replaces sparse cells by random splitting. */
    MODIFIED,
    /** Lloyd's iteration from a random start in each row. */
    CLASSIC,
    /** A regular grid over the range of each channel. */
    EVEN
  }

  /** What each channel is divided by before distances are taken. */
  public enum Scaling {
    /** Its range over the image. */
    RANGE,
    /** Its standard deviation over the image. */
    DEVIATION,
    /** Nothing but the reciprocal of its weight, which must be given. */
    WEIGHTS,
    /** Nothing. */
    NONE
  }

  /** What {@link #withMaxError} limits, in each channel of each group. */
  public enum ErrorMeasure {
    /** The root mean square of the per cent error. */
    RMS,
    /** The per cent error of every pixel. */
    LARGEST
  }

  int levels = 8;
  Scope scope = Scope.IMAGE;
  Method method = Method.BEST;
  Scaling scaling = Scaling.RANGE;
  double[] weights = {};
  double maxError;
  ErrorMeasure errorMeasure = ErrorMeasure.RMS;
  long seed = 1;

  /** The most levels in each group; 8 by default. */
  public LloydSettings withLevels(int count) {
    Refusal.unless(
        count >= 1 && count <= MOST_LEVELS,
        "levels must be from 1 to %d, not %d.",
        MOST_LEVELS,
        count);
    return with(s -> s.levels = count);
  }

  /** Which pixels share their levels; the whole image by default. */
  public LloydSettings withScope(Scope value) {
    return with(s -> s.scope = value);
  }

  /** The method; the best by default. */
  public LloydSettings withMethod(Method value) {
    return with(s -> s.method = value);
  }

  /** How channels are made comparable; by their range by default. */
  public LloydSettings withScaling(Scaling value) {
    return with(s -> s.scaling = value);
  }

  /** One factor for each channel, applied after the scaling; none by default. */
  public LloydSettings withWeights(double... factors) {
    for (double factor : factors) {
      Refusal.unless(
          factor >= 1e-50 && factor <= 1e50,
          "weights must be positive, from 1e-50 to 1e50, not %s. To all but ignore a channel, give"
              + " it a small weight.",
          Text.number(factor));
    }
    return with(s -> s.weights = Arrays.copyOf(factors, factors.length));
  }

  /** If above 0, each group gets as many levels as keep its error within this many per cent. */
  public LloydSettings withMaxError(double percent) {
    Refusal.unless(percent >= 0, "max_error must be at least 0, not %s.", Text.number(percent));
    return with(s -> s.maxError = percent);
  }

  /** What {@link #withMaxError} limits; the root mean square by default. */
  public LloydSettings withErrorMeasure(ErrorMeasure value) {
    return with(s -> s.errorMeasure = value);
  }

  /** The seed of the random starts and splits. */
  public LloydSettings withSeed(long value) {
    return with(s -> s.seed = value);
  }
}
