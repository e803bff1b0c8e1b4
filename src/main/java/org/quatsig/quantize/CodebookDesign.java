package org.quatsig.quantize;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.quantize.LloydSettings.Method;
import org.quatsig.quantize.LloydSettings.Scaling;
import org.quatsig.quantize.LloydSettings.Scope;
import org.quatsig.quantize.internal.pixels.ChannelRanges;
import org.quatsig.quantize.internal.pixels.LevelSearch;
import org.quatsig.quantize.internal.pixels.PixelGroup;
import org.quatsig.quantize.internal.pixels.WeightedPoints;
import org.quatsig.quantize.internal.scalar.ScalarOptimum;
import org.quatsig.quantize.internal.scalar.SortedValues;
import org.quatsig.quantize.internal.vector.BoxCentroids;
import org.quatsig.quantize.internal.vector.PaperMethods;
import org.quatsig.quantize.internal.vector.VectorSearch;

/** Designs the levels of every group of an image, as the settings ask. */
final class CodebookDesign {
  private final Grouping groups;
  private final LloydSettings settings;
  private final AtomicInteger overLimit = new AtomicInteger();

  CodebookDesign(Grouping groups, LloydSettings settings) {
    this.groups = groups;
    this.settings = settings;
  }

  /** Refuses weights that do not suit an image of this name and number of channels. */
  static void checkWeights(LloydSettings settings, String name, int channels) {
    int given = settings.weights.length;
    Refusal.unless(
        given == channels || (given == 0 && settings.scaling != Scaling.WEIGHTS),
        "%s has %d %s, but weights has %d %s. Give one weight for each channel.",
        name,
        channels,
        channels == 1 ? "channel" : "channels",
        given,
        given == 1 ? "number" : "numbers");
  }

  /** The bytes that the design of one group of this many pixels holds at most. */
  static double workingBytes(LloydSettings settings, int channels, double pixels) {
    double point = Double.BYTES * (channels + 1.0);
    if (settings.method == Method.EVEN) {
      return 0;
    }
    if (settings.method != Method.BEST) {
      return 4.5 * point * pixels; // the points, their cells, and the room that cells grow into
    }
    return channels == 1 ? 48 * pixels : point * VectorSearch.pointsHeld(pixels);
  }

  GroupLevels[] levels() {
    GroupLevels[] levels = new GroupLevels[groups.count()];
    if (settings.method == Method.MODIFIED && settings.scope == Scope.ROWS) {
      GroupLevels[] above = {GroupLevels.NONE};
      Job.steps(
          levels.length,
          row -> {
            levels[row] = design(row, above[0]);
            above[0] = levels[row].size() > 0 ? levels[row] : above[0];
          });
    } else {
      Parallel.steps(levels.length, g -> levels[g] = design(g, GroupLevels.NONE));
    }
    if (overLimit.get() > 0) {
      Job.warn(
          "%d levels do not bring the error under %s %% in %d of %d groups of pixels. Raise"
              + " max_error, or give the worst channel more weight.",
          LloydSettings.MOST_LEVELS,
          Text.number(settings.maxError),
          overLimit.get(),
          levels.length);
    }
    return levels;
  }

  private GroupLevels design(int index, GroupLevels above) {
    PixelGroup group = groups.get(index);
    ChannelRanges own = groups.ownRanges(index);
    if (own.pixels() == 0) {
      return GroupLevels.NONE;
    }
    ChannelRanges ranges = groups.ranges(index);
    double[] scales = scales(ranges);
    // Slices share a seed, so that each comes out as it would alone.
    long row = settings.scope == Scope.ROWS ? index : 0;
    long seed = new SplittableRandom(settings.seed).nextLong() + row;
    LevelSearch designer = designer(group, own, scales, above, seed);
    return settings.maxError > 0
        ? fewestWithinLimit(designer, group, ranges, scales)
        : GroupLevels.of(designer.design(settings.levels), scales);
  }

  private double[] scales(ChannelRanges ranges) {
    double[] scales = new double[ranges.channels()];
    Arrays.setAll(
        scales, c -> spread(ranges, c) / (settings.weights.length == 0 ? 1 : settings.weights[c]));
    return scales;
  }

  private double spread(ChannelRanges ranges, int channel) {
    if (settings.scaling != Scaling.RANGE && settings.scaling != Scaling.DEVIATION) {
      return 1;
    }
    double spread =
        settings.scaling == Scaling.RANGE ? ranges.span(channel) : ranges.deviation(channel);
    // A constant channel adds nothing to any distance, whatever its scale.
    return spread > 0 ? spread : ranges.peak(channel) > 0 ? ranges.peak(channel) : 1;
  }

  private LevelSearch designer(
      PixelGroup group, ChannelRanges own, double[] scales, GroupLevels above, long seed) {
    if (settings.method == Method.EVEN) {
      return levels -> PaperMethods.even(own, scales, levels);
    }
    if (settings.method == Method.BEST) {
      return scales.length == 1
          ? new ScalarOptimum(new SortedValues(group), scales[0])
          : new VectorSearch(group, scales, seed);
    }
    WeightedPoints[] points = group.points(scales);
    return levels -> {
      double[] distinct = BoxCentroids.distinct(points, levels);
      if (distinct.length > 0) {
        return distinct;
      }
      return settings.method == Method.CLASSIC
          ? PaperMethods.classic(points, levels, seed)
          : PaperMethods.modified(points, levels, above.centres(), seed);
    };
  }

  /**
   * Doubles the levels of drafts until one is within the limit, then bisects. Thorough designs then
   * save what further levels they can.
   */
  private GroupLevels fewestWithinLimit(
      LevelSearch designer, PixelGroup group, ChannelRanges ranges, double[] scales) {
    Predicate<GroupLevels> isWithinLimit =
        levels ->
            new Encoder(group, levels, ranges).encode(null).worst(settings.errorMeasure)
                <= settings.maxError;
    GroupLevels passed = null;
    int tooFew = 0;
    int enough = 0;
    while (passed == null || enough - tooFew > 1) {
      int count = passed == null ? Math.max(1, 2 * tooFew) : (tooFew + enough) / 2;
      GroupLevels levels = GroupLevels.of(designer.draft(count), scales);
      if (isWithinLimit.test(levels)) {
        passed = levels;
        enough = count;
      } else if (count == LloydSettings.MOST_LEVELS) {
        overLimit.incrementAndGet();
        return levels;
      } else {
        tooFew = count;
      }
    }
    for (int count = enough - 1; count > 0; count--) {
      GroupLevels levels = GroupLevels.of(designer.design(count), scales);
      if (!isWithinLimit.test(levels)) {
        break;
      }
      passed = levels;
    }
    return passed;
  }
}
