package org.quatsig.seismic.internal.matching;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Tests a map on planes whose values have changed. It fails if a rival fits clearly better: a flip,
 * another plane, or a shift of some tile. And the pixels must bear it out: the likeness has a peak
 * there, or is so high that the image is too smooth to have one. Values of quite another kind, such
 * as the difference of two like surveys, need only not be flipped.
 */
final class MapTest {
  /** The limit of a correlation in comparing flips; beyond it only rounding differs. */
  static final double SURE = 0.9999;

  /** The limit in comparing shifts, where a filter's border effects would decide beyond it. */
  private static final double SURE_OF_SHIFT = 0.99;

  /** Fewer samples show nothing unless they are equal. */
  private static final int FEWEST = 50;

  private static final int[] SHIFTS = {1, 2, 3, 5, 8};
  private static final int[] FAR = {-19, -11, 11, 19};

  /** The likeness of correlations of 0.8, 0.89 and 0.999. */
  private static final double ROUGHLY_ALIKE = 1.1;

  private static final double ALIKE = 1.4;

  private static final double MONOTONIC = 3.8;

  private final PlaneMap map;
  private final boolean unexplained;
  private final boolean someUntouched;
  private boolean refuted;
  private int planes;

  /** Sums over the planes, each weighted by its samples. */
  private double samples;

  private double likeness;
  private double peakInX;
  private double peakInY;

  MapTest(PlaneMap map, boolean unexplained, boolean someUntouched) {
    this.map = map;
    this.unexplained = unexplained;
    this.someUntouched = someUntouched;
  }

  /** Whether a rival's likeness is the greater by more than chance or a filter could make it. */
  static boolean beats(SamplePairs rival, SamplePairs held, double limit) {
    int count = Math.min(rival.count, held.count);
    return count >= FEWEST && rival.likeness(limit) > held.likeness(limit) + margin(count);
  }

  private static double margin(int count) {
    return 0.15 + 6 / Math.sqrt(count);
  }

  void add(EditedPlane plane, Stream<EditedPlane> others) {
    SamplePairs pairs = plane.pairs(map);
    double misfit = pairs.misfit();
    refuted |= hasMovedInPart(plane, pairs);
    if (refuted || misfit <= SamplePairs.EXACT || !pairs.vary()) {
      return;
    }
    refuted =
        map.flips(plane.width, plane.height).stream()
                .anyMatch(flip -> beats(plane.pairs(flip), pairs, SURE))
            || others.anyMatch(other -> hasTakenOver(other, plane, pairs));
    // A new scale of values may turn the lowest into zeros, which on a slope lie along an edge.
    boolean rescaled = misfit > PixelSearch.CLOSE && pairs.likeness(SURE) > MONOTONIC;
    boolean margin = !rescaled && plane.hasNewMargin(map, pairs);
    refuted |= margin && pairs.keepShape() && plane.hasBlankCorners(map, pairs);
    if (pairs.count < FEWEST || !pairs.keepShape()) {
      return;
    }
    // A filter that keeps the range of the values keeps their order too; a zoom keeps only the
    // range.
    refuted |=
        map.x.isWhole()
            && map.y.isWhole()
            && pairs.keepRange()
            && pairs.likeness(SURE) < ROUGHLY_ALIKE;
    // Tiles cost the most, and what moves them moves them in every plane.
    for (int tile = 0; tile < 9 && planes < 3 && !refuted; tile++) {
      int wanted = tile;
      SamplePairs part =
          plane.pairs(
              map,
              Arrays.stream(pairs.samples, 0, pairs.count)
                  .filter(k -> plane.tile(map, k) == wanted)
                  .toArray());
      refuted =
          part.count >= FEWEST
              && part.vary()
              && (isShifted(plane, part) || (margin && !hasPeak(plane, part)));
    }
    refuted |= (margin || (unexplained && misfit > 1e-3)) && !hasPeak(plane, pairs);
    planes++;
    samples += pairs.count;
    likeness += pairs.count * pairs.likeness(SURE_OF_SHIFT);
    peakInX += pairs.count * peak(plane, pairs, 1, 0);
    peakInY += pairs.count * peak(plane, pairs, 0, 1);
  }

  boolean passes() {
    return !refuted
        && (samples == 0
            || someUntouched
            || likeness > ALIKE * samples
            || isPeak(Math.max(peakInX, peakInY) / samples, samples));
  }

  /**
   * Whether another plane is more like this one's sketch than this one is, and than like its own.
   */
  private boolean hasTakenOver(EditedPlane other, EditedPlane plane, SamplePairs pairs) {
    SamplePairs rival = plane.withPixelsOf(other).pairs(map);
    return beats(rival, pairs, SURE_OF_SHIFT) && beats(rival, other.pairs(map), SURE_OF_SHIFT);
  }

  /** Whether, beside untouched samples, most of the others are found again in another place. */
  private boolean hasMovedInPart(EditedPlane plane, SamplePairs pairs) {
    int[] changed = pairs.changed();
    PlaneMap voted =
        someUntouched || changed.length < 0.9 * pairs.count ? plane.vote(changed) : null;
    if (voted == null) {
      return false;
    }
    SamplePairs there = plane.pairs(voted, changed);
    return 2 * (there.count - there.changed().length) > changed.length;
  }

  /** A shift must beat those the other way too: a derivative is as like the one as the other. */
  private boolean isShifted(EditedPlane plane, SamplePairs part) {
    int[] chosen = Arrays.copyOf(part.samples, part.count);
    double held = part.likeness(SURE_OF_SHIFT);
    for (int down = 0; down <= 1; down++) {
      double[] best = new double[2];
      for (int side = 0; side < 2; side++) {
        for (int shift : SHIFTS) {
          int signed = side == 0 ? shift : -shift;
          SamplePairs rival = plane.pairs(map.shifted((1 - down) * signed, down * signed), chosen);
          best[side] =
              Math.max(
                  best[side], 2 * rival.count < part.count ? 0 : rival.likeness(SURE_OF_SHIFT));
        }
      }
      if (Math.max(best[0], best[1])
          > Math.max(held, Math.min(best[0], best[1])) + margin(part.count)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasPeak(EditedPlane plane, SamplePairs pairs) {
    return isPeak(Math.max(peak(plane, pairs, 1, 0), peak(plane, pairs, 0, 1)), pairs.count);
  }

  private static boolean isPeak(double height, double count) {
    return height > 3.5 / Math.sqrt(count);
  }

  /**
   * By how much the likeness falls when the plane is shifted well away along one axis. A
   * derivative, such as the difference of two surveys, is most alike a little to either side.
   */
  private double peak(EditedPlane plane, SamplePairs pairs, int right, int down) {
    int[] chosen = Arrays.copyOf(pairs.samples, pairs.count);
    IntFunction<SamplePairs> shifted =
        shift -> plane.pairs(map.shifted(right * shift, down * shift), chosen);
    double here = pairs.likeness(SURE_OF_SHIFT);
    for (int shift = 1; shift <= 4 && here < ALIKE / 2; shift *= 2) {
      here =
          Math.max(
              here,
              Math.min(
                  shifted.apply(shift).likeness(SURE_OF_SHIFT),
                  shifted.apply(-shift).likeness(SURE_OF_SHIFT)));
    }
    return here
        - Arrays.stream(FAR)
            .mapToObj(shifted)
            .filter(away -> 4 * away.count > pairs.count)
            .mapToDouble(away -> away.likeness(SURE_OF_SHIFT))
            .average()
            .orElse(0);
  }
}
