package org.quatsig.seismic.internal.writing;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.SuFields;
import org.quatsig.seismic.internal.format.TraceTimes;

/** Puts a vertical axis into SEG-Y or SU headers, and warns of what two bytes cannot hold. */
final class AxisFields {
  /** The axis in the units of the headers. */
  final NamedAxis axis;

  /** How many counts of the interval field make one unit; 0 if no interval is known. */
  final double perUnit;

  /** Whether some trace needs the time scalar, which revision 0 lacks. */
  boolean usesScalar;

  private final boolean segy;
  private final int samples;
  private final boolean timed;
  private final Consumer<String> warn;
  private boolean checked;

  /** Fields that count as {@code usual} says, unless the step then needs more than two bytes. */
  AxisFields(boolean segy, NamedAxis axis, int samples, double usual, Consumer<String> warn) {
    this.segy = segy;
    this.axis = axis;
    this.samples = samples;
    this.warn = warn;
    this.timed = axis.unit.equals("ms");
    this.perUnit =
        usual == 0
            ? 0
            : timed
                ? 1000
                : DoubleStream.of(usual, 1000, 1)
                    .filter(n -> isSafe(n * axis.step))
                    .findFirst()
                    .orElse(1000);
  }

  /** Whether a field holds a value even for programs that read it with a sign. */
  private static boolean isSafe(double value) {
    return TraceTimes.fits(value) && value < Short.MAX_VALUE + 0.5;
  }

  double interval() {
    return perUnit * axis.step;
  }

  /** Gives a header the count and interval, and its own first time or depth. */
  void set(ByteBuffer header, int headerBytes, double first) {
    if (!checked) {
      checked = true;
      checkSampling();
    }
    int kind = HeaderField.KIND.get(header);
    if (segy
        ? kind == HeaderField.SU_DEPTH || (timed && kind == HeaderField.DEPTH)
        : timed && (kind == HeaderField.SU_DEPTH || kind == HeaderField.DEPTH)) {
      HeaderField.KIND.set(header, HeaderField.LIVE);
    }
    TraceTimes.setSampling(header, headerBytes, samples, segy || timed ? interval() : 0);
    if (perUnit == 0 || (!segy && axis.isBare())) {
      return;
    }
    boolean held = TraceTimes.setDelay(header, segy || timed ? first : 0, segy);
    usesScalar |= TraceTimes.factor(HeaderField.TIME_SCALAR.get(header)) != 1;
    if (!segy) {
      setSuFloats(header, first, !timed || !held || !TraceTimes.fits(interval()));
    }
    if (!held) {
      warn.accept(
          Text.format(
              "A trace header's delay cannot hold the first sample's time, %s, so it says %s%s.",
              Text.number(first, 9),
              Text.number(TraceTimes.delay(header, segy), 9),
              segy ? "" : "; f1 has the true one"));
    }
  }

  /** Seismic Unix has floats for any axis, in seconds if it is time. Those in use are kept true. */
  private void setSuFloats(ByteBuffer header, double first, boolean needed) {
    double scale = timed ? 1e-3 : 1;
    if (needed
        || SuFields.get(header, SuFields.D1) != 0
        || (header.getInt(SuFields.D1) == 0 && SuFields.get(header, SuFields.F1) != 0)) {
      header
          .putFloat(SuFields.D1, (float) (scale * axis.step))
          .putFloat(SuFields.F1, (float) (scale * first));
    }
    int kind = HeaderField.KIND.get(header);
    if (!timed && !HeaderField.isFlag(kind) && !SuFields.isSpectrum(kind)) {
      HeaderField.KIND.set(
          header, axis.unit.equalsIgnoreCase("Hz") ? SuFields.AMPLITUDE : HeaderField.SU_DEPTH);
    }
  }

  private void checkSampling() {
    if (samples > Short.MAX_VALUE) {
      warn.accept(
          Text.format(
              "Traces of %d samples are too long for programs that read at most 32767%s.",
              samples, TraceTimes.fits(samples) ? "" : ", or do not know SEG-Y revision 2"));
    }
    String step = Text.number(axis.step, 9) + " " + axis.unit;
    if (perUnit == 0 || axis.isBare()) {
      return;
    }
    if (!TraceTimes.fits(interval()) && (segy || timed)) {
      warn.accept(
          Text.format(
              "Two bytes cannot hold the sample interval of %s, so they say %d. The true one is in"
                  + " %s, which many programs ignore.",
              step, TraceTimes.rounded(interval()), segy ? "the fields of revision 2" : "d1"));
    } else if (segy && !isSafe(interval())) {
      warn.accept(
          Text.format(
              "The sample interval of %s is written as %d, which programs that read at most 32767"
                  + " get wrong.",
              step, TraceTimes.rounded(interval())));
    }
    if (segy ? !axis.unit.matches("ms|m|ft") : !axis.unit.matches("ms|m|Hz|unit")) {
      warn.accept(
          Text.format(
              "%s has no field for the unit of a step of %s, so other programs will misread the"
                  + " sample interval. If the unit is wrong, set it in Image > Properties.",
              segy ? "SEG-Y" : "SU", step));
    }
  }
}
