package org.quatsig.seismic;

import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.NamedAxis;

/** Which gains to apply. They follow each other as listed here; the default is AGC alone. */
public final class GainSettings extends Settings<GainSettings> {
  double timePower;
  double firstTime;
  double timeStep = 1;
  boolean agc = true;
  int window;
  double power = 1;
  boolean balance;
  boolean jointly = true;

  /** Multiplies by |t|ᵖ, t being {@code first + row · step}; 0 does nothing. */
  public GainSettings withTimePower(double p, double first, double step) {
    Refusal.unless(
        Double.isFinite(p + first + step),
        "time_power and the time axis must be finite, not %s from %s by %s.",
        p,
        first,
        step);
    return with(
        s -> {
          s.timePower = p;
          s.firstTime = first;
          s.timeStep = step;
        });
  }

  /** Multiplies by |t|ᵖ, t being in s for an axis of time and in km for one of depth. */
  public GainSettings withTimePower(double p, Sampling vertical) {
    NamedAxis axis =
        vertical.axis.inSegyUnits().unit.matches("ms|m|ft")
            ? vertical.axis.in("s").in("km")
            : vertical.axis;
    return withTimePower(p, axis.first, axis.step);
  }

  /** Whether to divide each sample by the root mean square in a window about it. */
  public GainSettings withAgc(boolean value) {
    return with(s -> s.agc = value);
  }

  /** The length of that window in samples, made odd; 0 takes {@link Gain#window} of the image. */
  public GainSettings withWindow(int samples) {
    Refusal.unless(samples >= 0, "window must be at least 0, not %d.", samples);
    return with(s -> s.window = samples);
  }

  /** The length of that window in the unit of an axis. It must span at least three samples. */
  public GainSettings withWindow(double length, Sampling vertical) {
    double step = Math.abs(vertical.step());
    int samples = (int) Math.min(Integer.MAX_VALUE, Math.round(length / step)) | 1;
    Refusal.unless(
        samples >= 3,
        "window=%s is too short for samples that lie %s %s apart. Give it in %s.",
        Text.number(length),
        Text.number(step, 6),
        vertical.unit(),
        vertical.unit());
    return withWindow(samples);
  }

  /** Replaces f by sign(f) |f|ᵖ; 1 does nothing. */
  public GainSettings withPower(double p) {
    Refusal.unless(p > 0 && Double.isFinite(p), "power must be above 0, not %s.", Text.number(p));
    return with(s -> s.power = p);
  }

  /** Whether to divide each trace by its root mean square. */
  public GainSettings withBalance(boolean value) {
    return with(s -> s.balance = value);
  }

  /** Whether AGC and balance give all channels one gain, which keeps the direction of motion. */
  public GainSettings withJointly(boolean value) {
    return with(s -> s.jointly = value);
  }
}
