package org.quatsig.seismic.internal.grid;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.quatsig.core.Parallel;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.StoredTraces;

/** Sorts the traces of a file into components. The n-th trace of each belongs to station n. */
final class ComponentSorter {
  /** Trace identification codes from pressure (11) to rotated radial (17). */
  private static final int FIRST_SENSOR = 11;

  private static final int LAST_SENSOR = 17;
  private static final int MOST_REPEATS = 4;
  private static final HeaderField[] PLACE = {
    HeaderField.SHOT,
    HeaderField.CHANNEL,
    HeaderField.CDP,
    HeaderField.at(25),
    HeaderField.OFFSET,
    HeaderField.INLINE,
    HeaderField.CROSSLINE
  };

  private ComponentSorter() {}

  /** The traces of each component, none of which has more than the first. */
  static int[][] find(StoredTraces traces, ReadOptions settings, ImportNotes findings) {
    Refusal.unless(
        settings.components <= traces.count,
        "%s has %d traces, too few for components=%d. Give fewer.",
        traces.storage.name,
        traces.count,
        settings.components);
    if (settings.components > 0 || settings.inFileOrder) {
      return inTurn(traces.count, Math.max(1, settings.components));
    }
    int[] kinds = traces.column(HeaderField.KIND);
    int[] sensors =
        Arrays.stream(kinds)
            .filter(k -> k >= FIRST_SENSOR && k <= LAST_SENSOR)
            .distinct()
            .toArray();
    if (sensors.length > 1) {
      int[][] found = bySensor(kinds, sensors);
      if (found.length > 0) {
        findings.note("Channels: the trace identification codes %s", Arrays.toString(sensors));
        return found;
      }
    }
    return inTurn(traces.count, repeats(traces));
  }

  private static int[][] bySensor(int[] kinds, int[] sensors) {
    // Where the sensors take turns, a dead trace still has its place.
    for (int shift = 0; shift < sensors.length; shift++) {
      int first = shift;
      if (IntStream.range(0, kinds.length)
          .allMatch(
              i ->
                  kinds[i] == HeaderField.DEAD
                      || kinds[i] == sensors[(i + first) % sensors.length])) {
        return inTurn(kinds.length, sensors.length);
      }
    }
    int[][] found = new int[sensors.length][];
    Arrays.setAll(
        found, c -> IntStream.range(0, kinds.length).filter(i -> kinds[i] == sensors[c]).toArray());
    return Arrays.stream(found).allMatch(own -> own.length * sensors.length == kinds.length)
        ? found
        : new int[0][];
  }

  private static int[][] inTurn(int count, int components) {
    int[][] found = new int[components][];
    Arrays.setAll(
        found,
        c ->
            IntStream.range(0, Parallel.pieces(count - c, components))
                .map(i -> i * components + c)
                .toArray());
    return found;
  }

  /** How many traces in a row have the same place, if that is so throughout; otherwise 1. */
  private static int repeats(StoredTraces traces) {
    int run = 1;
    while (run < traces.count && run <= MOST_REPEATS && samePlace(traces, 0, run)) {
      run++;
    }
    if (run == 1 || run > MOST_REPEATS || run == traces.count || traces.count % run != 0) {
      return 1;
    }
    for (int trace : traces.spread(256)) {
      int first = trace - trace % run;
      if (!samePlace(traces, first, first + run - 1)
          || (first > 0 && samePlace(traces, first - 1, first))) {
        return 1;
      }
    }
    return run;
  }

  private static boolean samePlace(StoredTraces traces, int one, int other) {
    ByteBuffer a = traces.header(one);
    ByteBuffer b = traces.header(other);
    return Arrays.stream(PLACE).allMatch(field -> field.get(a) == field.get(b));
  }
}
