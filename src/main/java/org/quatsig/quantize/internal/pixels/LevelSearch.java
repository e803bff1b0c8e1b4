package org.quatsig.quantize.internal.pixels;

/** A method that has been prepared for one group of pixels, which is not empty. */
@FunctionalInterface
public interface LevelSearch {
  /** At most {@code levels} entries, one after another, each channel divided by its scale. */
  double[] design(int levels);

  /** A quicker and slightly worse design, for finding out how many levels are needed. */
  default double[] draft(int levels) {
    return design(levels);
  }
}
