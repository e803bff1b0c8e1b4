package org.quatsig.reconstruct;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;

/** How to rebuild what is missing. Those of the iterations do not matter to {@code AUTO}. */
public final class ReconstructionSettings extends Settings<ReconstructionSettings> {
  /** The method. */
  public enum Method {
    /** Kriging along local dips, in windows that are chosen by hiding known traces. */
    AUTO,
    /** The paper's POCS on the quaternion spectrum of all components. */
    QPOCS,
    /** POCS on each component alone. */
    POCS
  }

  /** How the threshold falls from its first value to its last. */
  public enum Schedule {
    /** In equal steps, as in the paper. */
    LINEAR,
    /** By equal factors. */
    EXPONENTIAL,
    /** Past equal numbers of the observed spectrum's amplitudes. */
    DATA_DRIVEN
  }

  /** How QPOCS makes quaternions of the components. */
  public enum Packing {
    /** The samples of up to three components are i, j and k; those of four are 1, i, j and k. */
    TIME,
    /** The spectra of two components are D₁ + D₂·j, as in the paper's eq 12. */
    FREQUENCY
  }

  private Method method = Method.AUTO;
  private int iterations = 100;
  private double alpha = 1;
  private boolean volume;
  private int densify = 1;
  private Schedule schedule = Schedule.LINEAR;
  private double firstThreshold = 99;
  private double lastThreshold = 1;
  private int window;
  private boolean padding;
  private Packing packing = Packing.TIME;

  /** Sets the method. */
  public ReconstructionSettings withMethod(Method value) {
    return with(copy -> copy.method = value);
  }

  /** Sets the number of POCS iterations; the default is 100. */
  public ReconstructionSettings withIterations(int value) {
    Refusal.unless(
        value >= 1 && value <= 100_000, "iterations must be from 1 to 100000, not %d.", value);
    return with(copy -> copy.iterations = value);
  }

  /** Sets the weight of the live samples: 1 keeps them, and less also denoises them. */
  public ReconstructionSettings withAlpha(double value) {
    Refusal.unless(
        value > 0 && value <= 1,
        "alpha must be above 0 and at most 1, not %s.",
        Text.number(value));
    return with(copy -> copy.alpha = value);
  }

  /** Sets whether the slices form one volume. */
  public ReconstructionSettings withVolume(boolean value) {
    return with(copy -> copy.volume = value);
  }

  /**
   * Sets how many times denser the traces become: trace i moves to i·factor, and new ones are made
   * between. The slices of a volume do likewise. The default is 1.
   */
  public ReconstructionSettings withDensify(int factor) {
    Refusal.unless(factor >= 1 && factor <= 4, "densify must be 1, 2, 3 or 4, not %d.", factor);
    return with(copy -> copy.densify = factor);
  }

  /** Sets the schedule of the POCS threshold. */
  public ReconstructionSettings withSchedule(Schedule value) {
    return with(copy -> copy.schedule = value);
  }

  /** Sets the POCS thresholds, in per cent of the spectrum's peak; the defaults are 99 and 1. */
  public ReconstructionSettings withThresholds(double first, double last) {
    Refusal.unless(
        last > 0 && last <= first && first <= 100,
        "The thresholds must fall from at most 100 to more than 0 per cent, not from %s to %s."
            + " Change first_threshold or last_threshold.",
        Text.number(first),
        Text.number(last));
    return with(
        copy -> {
          copy.firstThreshold = first;
          copy.lastThreshold = last;
        });
  }

  /** Sets the length of POCS's time windows in samples; the default, 0, is the whole trace. */
  public ReconstructionSettings withWindow(int samples) {
    Refusal.unless(
        samples == 0 || samples >= 4,
        "window must be at least 4 samples, or 0 for whole traces, not %d.",
        samples);
    return with(copy -> copy.window = samples);
  }

  /** Sets whether POCS adds as many missing traces again, so that events need not wrap around. */
  public ReconstructionSettings withPadding(boolean value) {
    return with(copy -> copy.padding = value);
  }

  /** Sets how QPOCS packs the components. */
  public ReconstructionSettings withPacking(Packing value) {
    return with(copy -> copy.packing = value);
  }

  /** The method. */
  public Method method() {
    return method;
  }

  /** The number of POCS iterations. */
  public int iterations() {
    return iterations;
  }

  /** The weight of the live samples. */
  public double alpha() {
    return alpha;
  }

  /** Whether the slices form one volume. */
  public boolean volume() {
    return volume;
  }

  /** How many times denser the traces become. */
  public int densify() {
    return densify;
  }

  /** The schedule of the POCS threshold. */
  public Schedule schedule() {
    return schedule;
  }

  /** The first threshold, in per cent of the spectrum's peak. */
  public double firstThreshold() {
    return firstThreshold;
  }

  /** The last threshold, in per cent of the spectrum's peak. */
  public double lastThreshold() {
    return lastThreshold;
  }

  /** The length of POCS's time windows, or 0. */
  public int window() {
    return window;
  }

  /** Whether POCS pads with missing traces. */
  public boolean padding() {
    return padding;
  }

  /** How QPOCS packs the components. */
  public Packing packing() {
    return packing;
  }
}
