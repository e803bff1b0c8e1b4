package org.quatsig.seismic.internal.format;

import java.nio.ByteBuffer;

/** The time axis in a trace header. */
public final class TraceTimes {

  private static final int[] SCALARS = {1, -10, -100, -1000, -10000, 10, 100, 1000, 10000};
  private static final int FIRST_SCALED_BYTE = 95;
  private static final int LAST_SCALED_BYTE = 113;

  private TraceTimes() {}

  /** What a time scalar multiplies by. Anything but a power of ten is junk from revision 0. */
  public static double factor(int scalar) {
    for (int valid : SCALARS) {
      if (scalar == valid) {
        return scalar < 0 ? -1.0 / scalar : scalar;
      }
    }
    return 1;
  }

  /** The time of the first sample. Only SEG-Y from revision 1 on is {@code scaled}. */
  public static double delay(ByteBuffer header, boolean scaled) {
    return HeaderField.DELAY.get(header)
        * (scaled ? factor(HeaderField.TIME_SCALAR.get(header)) : 1);
  }

  /** Whether a value is a whole number that an unsigned 2-byte field holds. */
  public static boolean fits(double value) {
    return isWhole(value) && value > 0.5 && value < 65535.5;
  }

  public static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) < 1e-4;
  }

  /** The nearest value that such a field holds, or 0 if none is near. */
  public static int rounded(double value) {
    return value < 65535.5 ? (int) Math.round(value) : 0;
  }

  /** Sets the count and interval, or 0 where they are too large or fine for their fields. */
  public static void setSampling(
      ByteBuffer header, int headerBytes, int samples, double microseconds) {
    HeaderField.SAMPLES.set(header, fits(samples) ? samples : 0);
    HeaderField.INTERVAL.set(header, rounded(microseconds));
    if (HeaderExtension.isIn(header, headerBytes)) {
      header
          .putInt(HeaderExtension.SAMPLES, samples)
          .putDouble(HeaderExtension.INTERVAL, microseconds);
    }
  }

  /**
   * Sets the delay, and says whether it could be held. SEG-Y may change the time scalar for it, and
   * with that the header's other times; Seismic Unix knows no such scalar.
   */
  public static boolean setDelay(ByteBuffer header, double delay, boolean scalable) {
    int old = HeaderField.TIME_SCALAR.get(header);
    int scalar = scalable || factor(old) == 1 ? old : 1;
    for (int i = 0; scalable && i < SCALARS.length && !holds(header, delay, old, scalar); i++) {
      scalar = holds(header, delay, old, SCALARS[i]) ? SCALARS[i] : scalar;
    }
    boolean held = holds(header, delay, old, scalar);
    for (int at = FIRST_SCALED_BYTE; at <= LAST_SCALED_BYTE; at += 2) {
      header.putShort(at - 1, clamped(header.getShort(at - 1) * factor(old) / factor(scalar)));
    }
    HeaderField.TIME_SCALAR.set(header, scalar);
    HeaderField.DELAY.set(header, clamped(delay / factor(scalar)));
    return held;
  }

  private static boolean holds(ByteBuffer header, double delay, int old, int scalar) {
    boolean holds = true;
    for (int at = FIRST_SCALED_BYTE; at <= LAST_SCALED_BYTE; at += 2) {
      double time =
          at == HeaderField.DELAY.position ? delay : header.getShort(at - 1) * factor(old);
      holds &= Math.abs(time / factor(scalar) - clamped(time / factor(scalar))) < 1e-4;
    }
    return holds;
  }

  private static short clamped(double value) {
    return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(value)));
  }
}
