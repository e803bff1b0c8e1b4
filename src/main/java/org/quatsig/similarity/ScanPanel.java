package org.quatsig.similarity;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.dsp.internal.scan.ScanTrials;

/** The residual scan at one trace: the similarity for each trial and time, and the pick. */
public final class ScanPanel {
  private final Raster similarity;
  private final ScanTrials trials;
  private final double[] pick;
  private final int trace;

  ScanPanel(Raster similarity, ScanTrials trials, double[] pick, int trace) {
    this.similarity = similarity;
    this.trials = trials;
    this.pick = pick;
    this.trace = trace;
  }

  /** One column for each trial, and one row for each row of the reference. */
  public Img<FloatType> similarity() {
    return Hyperstack.of(similarity).toImg();
  }

  /** Whether the trials are stretches γ, rather than shifts in samples of the reference. */
  public boolean isOverStretch() {
    return trials.stretching;
  }

  /** The stretch or shift of a column, relative to the first guess. */
  public double trial(double column) {
    return trials.value(trials.offset(column));
  }

  /** The stretch or shift that was picked in a row, before any refinement. */
  public double pick(int row) {
    return pick[row];
  }

  /** The reference's column at which the scan was made. */
  public int trace() {
    return trace;
  }
}
