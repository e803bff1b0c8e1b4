package org.quatsig.seismic.internal.listing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.seismic.internal.format.HeaderField;

/** Trace headers under names in words, with their scalars applied. */
public final class ReadableHeaders {
  /** In the order of {@link HeaderField#STANDARD}. */
  private static final String[] NAMES =
      ("Trace in line|Trace in file|Field record|Trace in record|Source point|CDP|Trace in CDP"
              + "|Trace kind|Vertical fold|Stack fold|Data use|Offset|Receiver elevation"
              + "|Source elevation|Source depth|Receiver datum|Source datum|Source water depth"
              + "|Receiver water depth|Elevation scalar|Coordinate scalar|Source X|Source Y"
              + "|Receiver X|Receiver Y|Coordinate unit|Weathering velocity|Subweathering velocity"
              + "|Source uphole time|Receiver uphole time|Source static|Receiver static"
              + "|Total static|Lag A|Lag B|Delay|Mute start|Mute end|Samples|Sample interval"
              + "|Gain type|Gain constant|Initial gain|Correlated|Sweep start|Sweep end"
              + "|Sweep length|Sweep type|Sweep start taper|Sweep end taper|Taper type"
              + "|Alias filter|Alias slope|Notch filter|Notch slope|Low cut|High cut|Low-cut slope"
              + "|High-cut slope|Year|Day|Hour|Minute|Second|Time basis|Weighting"
              + "|Group at roll switch|First group|Last group|Gap size|Overtravel|CDP X|CDP Y"
              + "|Inline|Crossline|Shotpoint|Shotpoint scalar|Value unit|Transduction mantissa"
              + "|Transduction exponent|Transduction unit|Device|Time scalar|Source type"
              + "|Source vertical angle|Source crossline angle|Source inline angle"
              + "|Source mantissa|Source exponent|Source unit")
          .split("\\|", -1);

  /** The first and last byte of a run of fields, and the byte of their scalar. */
  private static final int[][] SCALED = {
    {41, 65, 69}, {73, 85, 71}, {181, 185, 71}, {197, 197, 201}
  };

  private final Map<String, int[]> raw;

  /** Takes columns named as "cdp_21", which lack the fields that are 0 throughout. */
  public ReadableHeaders(Map<String, int[]> raw) {
    this.raw = raw;
  }

  /**
   * The columns, named as "CDP (21)" with their first byte; those of the place keep their names.
   */
  public Map<String, double[]> columns() {
    Map<String, double[]> columns = new LinkedHashMap<>();
    raw.forEach(
        (name, values) -> {
          if (!name.contains("_")) {
            columns.put(name, Arrays.stream(values).asDoubleStream().toArray());
          }
        });
    for (int f = 0; f < NAMES.length; f++) {
      int position = HeaderField.STANDARD.get(f).position;
      double[] values = field(position);
      // A scalar that has been applied would tempt a reader to apply it again.
      if (values != null && Arrays.stream(SCALED).noneMatch(run -> run[2] == position)) {
        columns.put(NAMES[f] + " (" + position + ")", values);
      }
    }
    return columns;
  }

  /** The field that starts at a byte; null if it is 0 throughout. */
  public double @Nullable [] field(int position) {
    int[] values = stored(position);
    if (values == null) {
      return null;
    }
    int[] scalars =
        Arrays.stream(SCALED)
            .filter(run -> run[0] <= position && position <= run[1])
            .findFirst()
            .map(run -> stored(run[2]))
            .orElseGet(() -> new int[values.length]);
    return IntStream.range(0, values.length)
        .mapToDouble(i -> scaled(values[i], scalars[i]))
        .toArray();
  }

  private int @Nullable [] stored(int position) {
    return raw.get(HeaderField.at(position).name + "_" + position);
  }

  /** A negative scalar divides, and 0 stands for 1. */
  private static double scaled(double value, int scalar) {
    return scalar < 0 ? value / -scalar : value * Math.max(1, scalar);
  }
}
