package org.quatsig.seismic.internal.matching;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plane as it is now, with the sketch of what it was. */
public final class EditedPlane {
  /** A value that more samples of the sketch have than this says little of where one lies. */
  private static final int MOST_ALIKE = 3;

  private static final int MOST_VOTES = 1 << 18;

  final int width;
  final int height;
  private final PlaneSketch sketch;
  private final float[] pixels;

  /** A plane of this size. */
  public EditedPlane(PlaneSketch sketch, float[] pixels, int width, int height) {
    this.sketch = sketch;
    this.pixels = pixels;
    this.width = width;
    this.height = height;
  }

  /** The same sketch beside another plane's pixels. */
  EditedPlane withPixelsOf(EditedPlane other) {
    return new EditedPlane(sketch, other.pixels, width, height);
  }

  SamplePairs pairs(PlaneMap map) {
    return pairs(map, all());
  }

  int[] all() {
    return IntStream.range(0, sketch.values.length).toArray();
  }

  SamplePairs pairs(PlaneMap map, int[] samples) {
    return new SamplePairs(sketch, samples, pixels, width, height, map.x, map.y);
  }

  /** Which of 3 × 3 tiles, row by row, a sample of the sketch is in now. */
  int tile(PlaneMap map, int sample) {
    return 3 * (int) (3 * row(map, sample) / height) + (int) (3 * column(map, sample) / width);
  }

  private double column(PlaneMap map, int sample) {
    return map.x.now(sketch.index(sample) % sketch.width);
  }

  private double row(PlaneMap map, int sample) {
    int before = sketch.index(sample) / sketch.width;
    return map.y.now(before);
  }

  /**
   * Whether the map covers some of the old plane, and all that it leaves outside is one constant.
   */
  boolean admits(PlaneMap map) {
    int[] columns = outside(map.x, width, sketch.width);
    int[] rows = outside(map.y, height, sketch.height);
    if (columns.length == width || rows.length == height) {
      return false;
    }
    IntStream beside =
        Arrays.stream(columns).flatMap(x -> IntStream.range(0, height).map(y -> y * width + x));
    IntStream beyond =
        Arrays.stream(rows).flatMap(y -> IntStream.range(y * width, (y + 1) * width));
    int first = columns.length > 0 ? columns[0] : rows.length > 0 ? rows[0] * width : 0;
    return IntStream.concat(beside, beyond)
        .allMatch(i -> pixels[i] == pixels[first] || SamplePairs.isBlank(pixels[i]));
  }

  private static int[] outside(AxisMap map, int length, int oldLength) {
    return IntStream.range(0, length)
        .filter(i -> map.before(i) <= -1 || map.before(i) >= oldLength)
        .toArray();
  }

  /** Whether the samples that have gone blank form a margin, as a shift or a rotation leaves. */
  boolean hasNewMargin(PlaneMap map, SamplePairs pairs) {
    long marginal =
        Arrays.stream(pairs.blanked)
            .limit(256)
            .filter(k -> reachesEdge((int) column(map, k), (int) row(map, k)))
            .count();
    return marginal > 0.8 * Math.min(256, pairs.blanked.length);
  }

  /**
   * Whether samples have gone blank in all four corners, as a rotation or a shrinking leaves them.
   */
  boolean hasBlankCorners(PlaneMap map, SamplePairs pairs) {
    return IntStream.of(0, 2, 6, 8)
        .allMatch(corner -> Arrays.stream(pairs.blanked).anyMatch(k -> tile(map, k) == corner));
  }

  private boolean reachesEdge(int x, int y) {
    return areBlank(y * width, 1, x)
        || areBlank(y * width + x + 1, 1, width - 1 - x)
        || areBlank(x, width, y)
        || areBlank((y + 1) * width + x, width, height - 1 - y);
  }

  private boolean areBlank(int from, int stride, int count) {
    return IntStream.range(0, count).allMatch(i -> SamplePairs.isBlank(pixels[from + i * stride]));
  }

  /**
   * The shift, with or without flips, that most of these samples vote for by their very values;
   * null if they are not in the plane.
   */
  @Nullable PlaneMap vote(int[] samples) {
    long[] known =
        Arrays.stream(samples)
            .filter(k -> !SamplePairs.isBlank(sketch.values[k]))
            .mapToLong(k -> (long) Float.floatToIntBits(sketch.values[k]) << 32 | k)
            .sorted()
            .toArray();
    Map<Long, Integer> votes = new HashMap<>();
    // The middle first, lest the votes run out in a margin.
    for (int n = 0, cast = 0; n < pixels.length && cast < MOST_VOTES; n++) {
      int i = (n + pixels.length / 3) % pixels.length;
      long bits = Float.floatToIntBits(pixels[i]);
      int at = Arrays.binarySearch(known, bits << 32);
      at = at < 0 ? -1 - at : at;
      boolean common = at + MOST_ALIKE < known.length && known[at + MOST_ALIKE] >> 32 == bits;
      for (; !common && at < known.length && known[at] >> 32 == bits; at++) {
        int index = sketch.index((int) known[at]);
        for (int flips = 0; flips < 4; flips++, cast++) {
          int x = index % sketch.width - sign(flips & 1) * (i % width);
          int y = index / sketch.width - sign(flips & 2) * (i / width);
          votes.merge((long) x << 32 | Integer.toUnsignedLong(y << 2 | flips), 1, Integer::sum);
        }
      }
    }
    return votes.entrySet().stream()
        .filter(entry -> entry.getValue() >= 4)
        .max(
            Map.Entry.<Long, Integer>comparingByValue()
                .thenComparing(entry -> -(entry.getKey() & 3))
                .thenComparing(Map.Entry::getKey))
        .map(entry -> map(entry.getKey()))
        .orElse(null);
  }

  private static PlaneMap map(long vote) {
    int low = (int) vote;
    return new PlaneMap(
        new AxisMap((double) (vote >> 32), sign(low & 1)), new AxisMap(low >> 2, sign(low & 2)));
  }

  private static int sign(int flipped) {
    return flipped == 0 ? 1 : -1;
  }

  /** Whether the plane has the very values of its sketch, and those show something. */
  public boolean isCopy(PlaneMap map) {
    SamplePairs pairs = pairs(map);
    return pairs.areEqual() && pairs.vary();
  }

  /** How much the plane is like its sketch, under the best of some maps. */
  public double likeness(List<PlaneMap> maps) {
    return maps.stream()
        .map(this::pairs)
        .filter(pairs -> pairs.count > 2)
        .mapToDouble(pairs -> pairs.likeness(0.999_999))
        .max()
        .orElse(0);
  }
}
