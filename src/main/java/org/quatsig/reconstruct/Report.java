package org.quatsig.reconstruct;

/** What was rebuilt in one image or volume, and how well. */
public final class Report {
  private final int traces;
  private final int pixels;
  private final double expectedSnr;
  private final double[] convergence;

  Report(int traces, int pixels, double expectedSnr, double[] convergence) {
    this.traces = traces;
    this.pixels = pixels;
    this.expectedSnr = expectedSnr;
    this.convergence = convergence;
  }

  /** How many traces were rebuilt whole, in at least one component. */
  public int traces() {
    return traces;
  }

  /** How many pixels were rebuilt in at least one component, those of whole traces included. */
  public int pixels() {
    return pixels;
  }

  /**
   * The S/N to expect of the rebuilt samples alone, in dB over all components. It is NaN for POCS
   * and QPOCS, and where nothing could be hidden for a trial.
   */
  public double expectedSnr() {
    return expectedSnr;
  }

  /**
   * For each iteration of POCS or QPOCS, the RMS of what the thresholded spectrum leaves
   * unexplained of the live samples, as a share of their RMS. It is empty for the automatic method.
   */
  public double[] convergence() {
    return convergence.clone();
  }
}
