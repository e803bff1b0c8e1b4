package org.quatsig.reconstruct;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;

/** Which traces to remove. The default is 40 per cent of them, at random. */
public final class DecimationSettings extends Settings<DecimationSettings> {
  /** Where the removed traces lie. */
  public enum Pattern {
    /** Anywhere. */
    RANDOM,
    /** As evenly spaced along each line as their number allows; the first trace stays. */
    REGULAR,
    /** Side by side, in the middle of each line. */
    GAP
  }

  private double percent = 40;
  private Pattern pattern = Pattern.RANDOM;
  private long seed = 1;

  /** Sets the share of each slice's traces that go. */
  public DecimationSettings withPercent(double value) {
    Refusal.unless(
        value >= 0 && value <= 100, "percent must be from 0 to 100, not %s.", Text.number(value));
    return with(copy -> copy.percent = value);
  }

  /** Sets the pattern. */
  public DecimationSettings withPattern(Pattern value) {
    return with(copy -> copy.pattern = value);
  }

  /** Sets the seed of the random pattern. */
  public DecimationSettings withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** The share of each slice's traces that go. */
  public double percent() {
    return percent;
  }

  /** The pattern. */
  public Pattern pattern() {
    return pattern;
  }

  /** The seed of the random pattern. */
  public long seed() {
    return seed;
  }
}
