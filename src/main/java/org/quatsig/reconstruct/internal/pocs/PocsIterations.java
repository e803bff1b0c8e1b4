package org.quatsig.reconstruct.internal.pocs;

import java.util.function.UnaryOperator;

/** How often POCS iterates, how much of the live data it puts back, and how its threshold falls. */
public final class PocsIterations {
  final int count;
  final float alpha;
  final UnaryOperator<float[]> schedule;

  /**
   * The schedule turns the observed power spectrum into the squared threshold of each iteration.
   */
  public PocsIterations(int count, double alpha, UnaryOperator<float[]> schedule) {
    this.count = count;
    this.alpha = (float) alpha;
    this.schedule = schedule;
  }
}
