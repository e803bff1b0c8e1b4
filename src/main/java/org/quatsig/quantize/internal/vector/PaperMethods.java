package org.quatsig.quantize.internal.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.quatsig.quantize.internal.pixels.ChannelRanges;
import org.quatsig.quantize.internal.pixels.LevelSearch;
import org.quatsig.quantize.internal.pixels.WeightedPoints;

/** The three methods that Clapp compares. All return entries as a {@link LevelSearch} does. */
public final class PaperMethods {
  /** The solution "no longer changes significantly" when a step gains this share of the error. */
  private static final double TOLERANCE = 1e-4;

  /** A cell has "few" points below this share of the mean. */
  private static final double SPARSE = 0.25;

  private static final int SPLITTING_ROUNDS = 8;

  private PaperMethods() {}

  /** Lloyd's iteration from pixels drawn at random. Cells that fall empty are removed. */
  public static double[] classic(WeightedPoints[] points, int levels, long seed) {
    double[] start = randomStart(points, levels, new SplittableRandom(seed));
    return new Partition(start, points).converge(TOLERANCE).centres();
  }

  /**
   * Lloyd's iteration from the entries of the row above, or from random pixels if there are none.
   * Then, for some rounds, sparse cells are removed and replaced by splitting cells of high
   * variance at random. The round of least error wins.
   */
  public static double[] modified(WeightedPoints[] points, int levels, double[] above, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int dims = points[0].dims;
    double[] start = above.length == 0 ? randomStart(points, levels, random) : above;
    double few = SPARSE * weight(points) / levels;
    double[] best = start;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round <= SPLITTING_ROUNDS; round++) {
      // Under a limit on the error, the row above may have needed more levels than this one tries.
      Partition cells = new Partition(start, points).mergeDownTo(levels);
      cells.split(levels - cells.centres().length / dims, random);
      // A cell that was empty may have gained points, and made one too many.
      cells.converge(TOLERANCE).mergeDownTo(levels);
      if (cells.improvesOn(least)) {
        least = cells.error();
        best = cells.centres();
      }
      start = cells.centres(cell -> cell.weight() >= few);
      if (start.length == levels * dims || least == 0) {
        break;
      }
    }
    return best;
  }

  private static double weight(WeightedPoints[] parts) {
    return Arrays.stream(parts)
        .mapToDouble(part -> IntStream.range(0, part.size).mapToDouble(part::weight).sum())
        .sum();
  }

  private static double[] randomStart(WeightedPoints[] parts, int levels, SplittableRandom random) {
    int dims = parts[0].dims;
    double[] draws = random.doubles(levels, 0, weight(parts)).sorted().toArray();
    double[] start = new double[levels * dims];
    int drawn = 0;
    double passed = 0;
    for (WeightedPoints part : parts) {
      for (int i = 0; i < part.size; i++) {
        passed += part.weight(i);
        for (; drawn < levels && draws[drawn] < passed; drawn++) {
          System.arraycopy(part.data, i * part.stride, start, drawn * dims, dims);
        }
      }
    }
    return start;
  }

  /**
   * The middles of a regular grid over the range of each channel. The channels that vary take turns
   * to gain an interval, for as long as the grid has no more than {@code levels} points.
   */
  public static double[] even(ChannelRanges ranges, double[] scales, int levels) {
    int dims = scales.length;
    int[] intervals = new int[dims];
    Arrays.fill(intervals, 1);
    int count = 1;
    for (int before = 0; before < count; ) {
      before = count;
      for (int c = 0; c < dims; c++) {
        int grown = count / intervals[c] * (intervals[c] + 1);
        if (ranges.span(c) > 0 && grown <= levels) {
          intervals[c]++;
          count = grown;
        }
      }
    }
    double[] grid = new double[count * dims];
    for (int point = 0; point < count; point++) {
      int rest = point;
      for (int c = 0; c < dims; c++) {
        double share = (rest % intervals[c] + 0.5) / intervals[c];
        grid[point * dims + c] = (ranges.low(c) + share * ranges.span(c)) / scales[c];
        rest /= intervals[c];
      }
    }
    return grid;
  }
}
