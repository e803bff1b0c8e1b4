package org.quatsig.seismic.internal.matching;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where an image lies on the one that it was edited from, or that this cannot be known.
 *
 * <p>The calibration suggests some maps, but ImageJ's commands keep it only in part, so the pixels
 * decide. If their values are the old ones, the map is the one under which they are equal, which a
 * vote finds where none was suggested. If the values have changed, the likeliest map must pass
 * {@link MapTest}.
 */
public final class PixelSearch {
  /** How many planes get the costlier tests. */
  private static final int MOST_TESTED = 12;

  /** A {@link SamplePairs#misfit} below this means the old values, resampled or scaled. */
  static final double CLOSE = 0.2;

  private final int planes;
  private final IntFunction<EditedPlane> plane;
  private final int[] checked;

  /** A search of an image's planes, of which at most {@code most} are looked at. */
  public PixelSearch(int planes, int most, IntFunction<EditedPlane> plane) {
    this.planes = planes;
    this.plane = plane;
    this.checked = some(IntStream.range(0, planes).toArray(), most);
  }

  private static int[] some(int[] all, int most) {
    int count = Math.min(most, all.length);
    return IntStream.range(0, count)
        .map(i -> all[(int) ((i + 0.5) * all.length / count)])
        .toArray();
  }

  /**
   * The map, or null.
   *
   * @param suggested the maps that the calibration allows, the likeliest first
   * @param unexplained whether the size has changed without a trace in the calibration
   * @param lenient whether the sketch may be of other values, so that only equal ones are evidence
   */
  public @Nullable PlaneMap find(List<PlaneMap> suggested, boolean unexplained, boolean lenient) {
    EditedPlane guide = guide(suggested);
    List<PlaneMap> maps = suggested.stream().filter(guide::admits).collect(Collectors.toList());
    // Equal values may be a coincidence, unless the first map has no more to show for itself.
    for (PlaneMap map : maps) {
      SamplePairs pairs = guide.pairs(map);
      if ((pairs.vary()
              || (map.equals(maps.get(0)) && pairs.count == 0 && pairs.blanked.length == 0))
          && isCopy(map)) {
        return map;
      }
    }
    if (maps.isEmpty() || guide.pairs(maps.get(0)).misfit() > SamplePairs.EXACT) {
      PlaneMap voted = guide.vote(guide.all());
      if (voted != null && guide.admits(voted) && isCopy(voted)) {
        return voted;
      }
    }
    if (maps.isEmpty() || lenient) {
      return maps.isEmpty() ? null : maps.get(0);
    }
    PlaneMap map = likeliest(maps, guide);
    int[] edited =
        Arrays.stream(checked).filter(p -> !plane.apply(p).pairs(map).areEqual()).toArray();
    MapTest test = new MapTest(map, unexplained, edited.length < checked.length);
    for (int p : some(edited, MOST_TESTED)) {
      test.add(
          plane.apply(p),
          IntStream.of(p - 1, p + 1, planes - 1 - p)
              .filter(q -> q >= 0 && q < planes && q != p)
              .distinct()
              .mapToObj(plane));
    }
    return test.passes() ? map : null;
  }

  /** A plane that has something to show, as the first may be blank. */
  private EditedPlane guide(List<PlaneMap> suggested) {
    for (int p : some(checked, MOST_TESTED)) {
      EditedPlane candidate = plane.apply(p);
      if (suggested.stream().anyMatch(map -> candidate.pairs(map).vary())) {
        return candidate;
      }
    }
    return plane.apply(checked[checked.length / 2]);
  }

  private boolean isCopy(PlaneMap map) {
    return Arrays.stream(checked).allMatch(p -> plane.apply(p).pairs(map).areEqual());
  }

  /** The first map, unless another fits clearly better. */
  private static PlaneMap likeliest(List<PlaneMap> maps, EditedPlane guide) {
    List<SamplePairs> pairs = maps.stream().map(guide::pairs).collect(Collectors.toList());
    double[] misfits = pairs.stream().mapToDouble(SamplePairs::misfit).toArray();
    int best = 0;
    for (int m = 1; m < maps.size(); m++) {
      best = pairs.get(m).vary() && misfits[m] < Math.min(CLOSE, 0.5 * misfits[best]) ? m : best;
    }
    for (int m = 1; m < maps.size() && misfits[best] > SamplePairs.EXACT; m++) {
      best = MapTest.beats(pairs.get(m), pairs.get(best), MapTest.SURE) ? m : best;
    }
    return maps.get(best);
  }
}
