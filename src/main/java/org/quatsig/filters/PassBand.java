package org.quatsig.filters;

import org.quatsig.core.Refusal;

/**
 * The gain of a zero-phase band-pass: 1 between its two edges, and falling as cos² to 0 at a stop
 * beyond each. Frequencies are in cycles per sample. Immutable.
 */
public final class PassBand {
  private final double lowStop;
  private final double low;
  private final double high;
  private final double highStop;

  /** A band with stops an octave below and half an octave above. */
  public PassBand(double low, double high) {
    this(low / 2, low, high, Math.sqrt(2) * high);
  }

  /** A band by its four corners. An upper edge of ½ or more cuts nothing. */
  public PassBand(double lowStop, double low, double high, double highStop) {
    Refusal.unless(
        0 <= lowStop && lowStop <= low && low <= high && high <= highStop,
        "The band's corners are out of order. Give low_stop, low, high and high_stop rising.");
    this.lowStop = lowStop;
    this.low = low;
    this.high = high;
    this.highStop = highStop;
  }

  /** The same edges with other stops; 0 keeps a stop as it is. */
  public PassBand withStops(double below, double above) {
    return new PassBand(below > 0 ? below : lowStop, low, high, above > 0 ? above : highStop);
  }

  /** The least frequency that passes whole. */
  public double low() {
    return low;
  }

  /** The greatest frequency that passes whole. */
  public double high() {
    return high;
  }

  /** The gain, from 0 to 1. */
  public double gain(double frequency) {
    if (frequency < low) {
      return ramp((frequency - lowStop) / (low - lowStop));
    }
    return frequency <= high ? 1 : ramp((highStop - frequency) / (highStop - high));
  }

  private static double ramp(double share) {
    return share > 0 ? 0.5 - 0.5 * StrictMath.cos(Math.PI * share) : 0;
  }
}
