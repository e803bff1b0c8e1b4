package org.quatsig.seismic.internal.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quatsig.seismic.internal.format.HeaderField;

/**
 * Knows a stacked line, which has one trace for each CDP, from gathers or a cube whose CDP field
 * only counts their traces. Stacking leaves the shot and channel numbers of some input trace
 * behind.
 */
final class StackedLine {
  private static final int AS_RECORDED = 1;
  private static final int STACKED = 4;
  private static final int BY_SOURCE = 5;

  /** Fewer traces than this for each shot number are no field record, and no line of a cube. */
  private static final int LEAST_GATHER = 12;

  private StackedLine() {}

  /** Whether the stations are one; {@code sorting} is the SEG-Y code, or 0. */
  static boolean is(Stations stations, int sorting) {
    if (!stations.vary(HeaderField.CDP)) {
      return false;
    }
    HeaderNumbers bins = stations.numbers(HeaderField.CDP);
    if (!bins.runs(1) && !bins.runs(-1)) {
      return false;
    }
    double[] steps = steps(stations);
    Arrays.sort(steps);
    double usual = steps[steps.length / 2];
    long records =
        1
            + Math.max(
                stations.numbers(HeaderField.SHOT).changes(),
                stations.numbers(HeaderField.at(17)).changes());
    if (usual > 0) { // a cube or a spread flies back at the end of each line
      long flights = Arrays.stream(steps).filter(step -> step > 3 * usual).count();
      return 2 * flights < Math.max(1, records - 1);
    }
    return sorting == STACKED
        || HeaderField.at(33).get(stations.traces.typical()) > 1
        || (sorting != AS_RECORDED
            && sorting != BY_SOURCE
            && stations.count < LEAST_GATHER * records);
  }

  /**
   * The distances between the bins or midpoints of neighbours, for each CDP number between them.
   */
  private static double[] steps(Stations stations) {
    boolean binned = stations.vary(HeaderField.CDP_X) || stations.vary(HeaderField.CDP_Y);
    int[] eastBytes = binned ? new int[] {181} : new int[] {73, 81};
    stations.traces.load(
        Arrays.stream(eastBytes)
            .flatMap(at -> IntStream.of(at, at + 4))
            .mapToObj(HeaderField::at)
            .toArray(HeaderField[]::new));
    double[][] moves = new double[2][stations.count - 1];
    for (int at : eastBytes) {
      for (int axis = 0; axis < 2; axis++) {
        int[] values = stations.values(HeaderField.at(at + 4 * axis));
        for (int i = 1; i < values.length; i++) {
          moves[axis][i - 1] += (double) values[i] - values[i - 1];
        }
      }
    }
    int[] bins = stations.values(HeaderField.CDP);
    return IntStream.range(1, bins.length)
        .mapToDouble(
            i ->
                Math.hypot(moves[0][i - 1], moves[1][i - 1])
                    / Math.abs((double) bins[i] - bins[i - 1]))
        .toArray();
  }
}
