package org.quatsig.core.internal.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.quatsig.core.Parallel;

/**
 * Finds the spikes and hot pixels of one plane: samples with |f − m| &gt; 8 s, where m is the
 * median and s the trimmed RMS deviation of the samples round them, and whose nearest neighbours do
 * not rise with them as those of a bead, a particle or a wavelet do.
 *
 * <p>On a flat background, or with one companion, such a sample may be a small particle. It is then
 * a spike only if it also lies far beyond all the plane's ordinary samples.
 */
final class Spikes {
  private static final double FAR = 8;
  private static final double EXTREME = 0.5;

  /**
   * The nearest neighbours' mean may rise by this many s, or by this share of the sample's rise.
   */
  private static final double SKIRT_IN_NOISE = 1.75;

  private static final double SKIRT_IN_RISE = 0.04;

  /** Loud, in interquartile ranges of the surround. */
  private static final double RINGING = 3;

  private static final int REACH = 4;
  private static final int LEAST_SURROUND = 14;

  /** One in so many of the surround, the largest, may be other spikes and is left out. */
  private static final int TRIM_ONE_IN = 16;

  /** A sample is examined if it steps by this many times the mean step of its tile. */
  private static final float SUSPECT_STEP = 3.5f;

  private static final int TILE_WIDTH = 32;
  private static final int TILE_HEIGHT = 16;

  private final float[] data;
  private final int width;
  private final int height;
  private final int reachX;
  private final int reachY;
  private final BitSet lone = new BitSet();
  private final BitSet doubtful = new BitSet();

  private Spikes(float[] data, int width) {
    this.data = data;
    this.width = width;
    height = data.length / width;
    reachX = height > REACH ? REACH : REACH * REACH;
    reachY = width > REACH ? REACH : REACH * REACH;
  }

  /** The spikes among the samples that are not NaN. */
  static BitSet find(float[] data, int width) {
    Spikes spikes = search(data, width);
    BitSet found = spikes.beyondRange(spikes.doubtful, FAR);
    if (!found.isEmpty()) {
      // The middle one of three hot pixels in a row is alone once the other two are gone.
      float[] rest = data.clone();
      found.stream().forEach(at -> rest[at] = Float.NaN);
      found.or(search(rest, width).lone);
    }
    found.or(spikes.lone);
    return found;
  }

  /** The spikes that lie well outside the range of the other samples. */
  static BitSet findExtreme(float[] data, int width) {
    Spikes spikes = search(data, width);
    BitSet extreme = spikes.beyondRange(spikes.lone, EXTREME);
    extreme.or(spikes.beyondRange(spikes.doubtful, FAR));
    return extreme;
  }

  private static Spikes search(float[] data, int width) {
    Spikes spikes = new Spikes(data, width);
    Parallel.forEach(Parallel.pieces(spikes.height, TILE_HEIGHT), spikes::searchBand);
    return spikes;
  }

  private void searchBand(int band) {
    int top = band * TILE_HEIGHT;
    int bottom = Math.min(height, top + TILE_HEIGHT);
    for (int left = 0; left < width; left += TILE_WIDTH) {
      searchTile(left, Math.min(width, left + TILE_WIDTH), top, bottom);
    }
  }

  /** Steps are capped on a second look, so that a huge spike does not hide a lesser one. */
  private void searchTile(int left, int right, int top, int bottom) {
    float limit = SUSPECT_STEP * meanStep(left, right, top, bottom, Float.POSITIVE_INFINITY);
    while (examineSteps(left, right, top, bottom, limit)) {
      float lower = SUSPECT_STEP * meanStep(left, right, top, bottom, limit);
      if (!(lower < limit / 2)) {
        return;
      }
      limit = lower;
    }
  }

  private float meanStep(int left, int right, int top, int bottom, float cap) {
    float sum = 0;
    int count = 0;
    for (int y = top; y < bottom; y += 2) {
      int down = y + 1 < height ? width : y > 0 ? -width : 0;
      int across = right < width ? 1 : left > 0 ? -1 : 0;
      for (int at = y * width + left, end = y * width + right; at < end; at++) {
        float vertical = Math.abs(data[at] - data[at + down]);
        float horizontal =
            Math.abs(data[at] - data[at + (across == 0 && at + 1 < end ? 1 : across)]);
        if (vertical < cap) {
          sum += vertical;
          count++;
        }
        if (horizontal < cap) {
          sum += horizontal;
          count++;
        }
      }
    }
    return count == 0 ? Float.POSITIVE_INFINITY : sum / count;
  }

  /** Whether any sample that steps by more than the limit proved to stand out. */
  private boolean examineSteps(int left, int right, int top, int bottom, float limit) {
    boolean any = false;
    for (int y = top; y < bottom; y++) {
      int up = y > 0 ? -width : height > 1 ? width : 0;
      int down = y + 1 < height ? width : up;
      for (int x = left, at = y * width + left; x < right; x++, at++) {
        float value = data[at];
        boolean level =
            Math.abs(value - data[at + up]) <= limit && Math.abs(value - data[at + down]) <= limit;
        if ((!level || height == 1) && stepsOnThreeSides(x, y, limit)) {
          any |= examine(x, y);
        }
      }
    }
    return any;
  }

  private boolean stepsOnThreeSides(int x, int y, float limit) {
    float value = data[y * width + x];
    int level =
        (Math.abs(value - at(x - 1, y)) <= limit ? 1 : 0)
            + (Math.abs(value - at(x + 1, y)) <= limit ? 1 : 0)
            + (Math.abs(value - at(x, y - 1)) <= limit ? 1 : 0)
            + (Math.abs(value - at(x, y + 1)) <= limit ? 1 : 0);
    return level <= 1 && !Float.isNaN(value);
  }

  private float at(int x, int y) {
    return x < 0 || y < 0 || x >= width || y >= height ? Float.NaN : data[y * width + x];
  }

  private boolean examine(int x, int y) {
    float[] surround = surround(x, y);
    int count = surround.length;
    if (count < LEAST_SURROUND) {
      return false;
    }
    double median = surround[count / 2];
    double spread = trimmedRms(surround, median);
    double rise = Math.abs(at(x, y) - median);
    double quartiles = surround[count - 1 - count / 4] - surround[count / 4];
    if (!(rise > FAR * spread)
        || ringsOn(x, y, median, Math.max(RINGING * quartiles, SKIRT_IN_RISE * rise))) {
      return false;
    }
    double sum = 0;
    double largest = 0;
    int sides = 0;
    for (float side : new float[] {at(x - 1, y), at(x + 1, y), at(x, y - 1), at(x, y + 1)}) {
      if (!Float.isNaN(side)) {
        sum += side - median;
        largest = Math.abs(side - median) > Math.abs(largest) ? side - median : largest;
        sides++;
      }
    }
    double skirt = Math.max(SKIRT_IN_NOISE * spread, SKIRT_IN_RISE * rise);
    boolean alone = Math.abs(sum) <= sides * skirt;
    boolean paired = sides > 2 && Math.abs(sum - largest) <= (sides - 1) * skirt;
    boolean flat = quartiles == 0;
    if (alone || paired) {
      synchronized (this) {
        (alone && !flat ? lone : doubtful).set(y * width + x);
      }
    }
    return alone || paired;
  }

  /** Whether the trace stays loud below a sample, as it does after a first break. */
  private boolean ringsOn(int x, int y, double median, double quiet) {
    int loud = 0;
    for (int below = 1; below <= REACH; below++) {
      loud += Math.abs(at(x, y + below) - median) > quiet ? 1 : 0;
    }
    return loud >= REACH - 1;
  }

  /** The real samples round a place, without the nearest eight, in order of size. */
  private float[] surround(int x, int y) {
    float[] values = new float[(2 * reachX + 1) * (2 * reachY + 1)];
    int count = 0;
    for (int j = -reachY; j <= reachY; j++) {
      for (int i = -reachX; i <= reachX; i++) {
        float value = at(x + i, y + j);
        if (!Float.isNaN(value) && (Math.abs(i) > 1 || Math.abs(j) > 1)) {
          values[count++] = value;
        }
      }
    }
    values = Arrays.copyOf(values, count);
    Arrays.sort(values);
    return values;
  }

  private static double trimmedRms(float[] sorted, double median) {
    int low = 0;
    int high = sorted.length - 1;
    for (int trimmed = 0; trimmed < sorted.length / TRIM_ONE_IN; trimmed++) {
      if (median - sorted[low] > sorted[high] - median) {
        low++;
      } else {
        high--;
      }
    }
    double sum = 0;
    for (int i = low; i <= high; i++) {
      sum += (sorted[i] - median) * (sorted[i] - median);
    }
    return Math.sqrt(sum / (high - low + 1));
  }

  private boolean touchesDoubt(int at) {
    return IntStream.of(at, at - 1, at + 1, at - width, at + width)
        .anyMatch(i -> i >= 0 && doubtful.get(i));
  }

  /** Those of some samples that lie beyond the range of the ordinary ones by so many times it. */
  private BitSet beyondRange(BitSet samples, double margin) {
    BitSet beyond = new BitSet();
    if (samples.isEmpty()) {
      return beyond;
    }
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int at = 0; at < data.length; at++) {
      if ((data[at] < least || data[at] > most) && !lone.get(at) && !touchesDoubt(at)) {
        least = Math.min(least, data[at]);
        most = Math.max(most, data[at]);
      }
    }
    double reach = margin * (most - least);
    for (int at = samples.nextSetBit(0); at >= 0 && reach > 0; at = samples.nextSetBit(at + 1)) {
      beyond.set(at, data[at] < least - reach || data[at] > most + reach);
    }
    return beyond;
  }
}
