package org.quatsig.denoise.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.denoise.internal.filling.FilledChannel;
import org.quatsig.dsp.Tapers;
import org.quatsig.dsp.internal.lanes.ComplexRows;

/**
 * The f-k power spectra |Y|² of Hann-windowed patches, in which white noise has its variance.
 *
 * <p>A patch is made of live traces only. Closing the gaps between them spoils the signal's dips,
 * but noise that differs from trace to trace stays what it was.
 */
final class PatchPowers {
  /** The side of a patch where the image allows it. */
  static final int SIDE = 32;

  private static final int FEWEST_SAMPLES = 32;
  private static final int SAMPLED_PATCHES = 256;
  private static final int AT_ONCE = 128;

  final int rows;
  final int columns;
  final List<Patch> patches;

  /** {@code [ky][kx][patch]}, for ky from 0 to rows / 2. */
  final float[][][] power;

  /** Some traces of a slice, from a row on. */
  static final class Patch {
    final int[] traces;
    final int top;
    final int slice;

    Patch(int[] traces, int top, int slice) {
      this.traces = traces;
      this.top = top;
      this.slice = slice;
    }
  }

  private PatchPowers(Raster data, List<Patch> patches, int rows) {
    this.patches = patches;
    this.rows = rows;
    columns = patches.isEmpty() ? 1 : patches.get(0).traces.length;
    power = new float[rows / 2 + 1][columns][patches.size()];
    Parallel.forEach(Parallel.pieces(patches.size(), AT_ONCE), b -> transform(data, b * AT_ONCE));
  }

  /** Patches from all over the data, as tall as its gaps allow; none if it has next to no data. */
  static PatchPowers sample(Raster data, FilledChannel gaps) {
    for (int rows = Math.min(SIDE, data.height); rows > 0; rows /= 2) {
      int strips = strips(data, rows) * data.depth;
      List<Patch> all = lay(data, gaps, rows, spread(strips, SAMPLED_PATCHES));
      int size = all.isEmpty() ? 1 : rows * all.get(0).traces.length;
      if (all.size() * size >= FEWEST_SAMPLES) {
        List<Patch> chosen = new ArrayList<>();
        spread(all.size(), SAMPLED_PATCHES * SIDE * SIDE / size)
            .forEach(p -> chosen.add(all.get(p)));
        return new PatchPowers(data, chosen, rows);
      }
    }
    return new PatchPowers(data, new ArrayList<>(), 1);
  }

  /** Patches of this height that cover one slice. */
  static PatchPowers cover(Raster data, FilledChannel gaps, int rows, int slice) {
    int strips = strips(data, rows);
    IntStream own = IntStream.range(slice * strips, (slice + 1) * strips);
    return new PatchPowers(data, lay(data, gaps, rows, own), rows);
  }

  private static IntStream spread(int all, int most) {
    int count = Math.min(all, most);
    return IntStream.range(0, count).map(k -> Percentiles.spread(k, count, all)).sorted();
  }

  private static int strips(Raster data, int rows) {
    return data.height < rows ? 0 : count(data.height, rows);
  }

  /** How many patches, overlapping by half, reach from one end of a line to the other. */
  private static int count(int length, int size) {
    return Parallel.pieces(length - size, (size + 1) / 2) + 1;
  }

  private static int start(int patch, int length, int size) {
    return Math.min(patch * ((size + 1) / 2), length - size);
  }

  private static List<Patch> lay(Raster data, FilledChannel gaps, int rows, IntStream chosen) {
    int perSlice = strips(data, rows);
    int[] numbers = chosen.toArray();
    Patch[] strips = new Patch[numbers.length];
    Parallel.forEach(
        strips.length,
        s -> {
          int top = start(numbers[s] % perSlice, data.height, rows);
          int slice = numbers[s] / perSlice;
          strips[s] = new Patch(gaps.liveTraces(top, slice, rows), top, slice);
        });
    int columns =
        Math.min(SIDE, Arrays.stream(strips).mapToInt(s -> s.traces.length).max().orElse(0));
    List<Patch> patches = new ArrayList<>();
    for (Patch strip : strips) {
      int live = strip.traces.length;
      for (int p = 0; columns > 0 && live >= columns && p < count(live, columns); p++) {
        int first = start(p, live, columns);
        int[] traces = Arrays.copyOfRange(strip.traces, first, first + columns);
        patches.add(new Patch(traces, strip.top, strip.slice));
      }
    }
    return patches;
  }

  private void transform(Raster data, int first) {
    int lanes = Math.min(AT_ONCE, patches.size() - first);
    float[] across = Tapers.unitSine(columns, 2);
    float[] down = Tapers.unitSine(rows, 2);
    ComplexRows spectra = new ComplexRows(rows * columns, lanes);
    for (int y = 0; y < rows; y++) {
      for (int lane = 0; lane < lanes; lane++) {
        Patch patch = patches.get(first + lane);
        int start = data.index(0, patch.top + y, patch.slice);
        for (int x = 0; x < columns; x++) {
          spectra.re[y * columns + x][lane] =
              data.data[start + patch.traces[x]] * across[x] * down[y];
        }
      }
    }
    Job.checkCancelled();
    spectra.transform(new int[] {columns, rows}, true);
    for (int bin = 0; bin < power.length * columns; bin++) {
      float[] out = power[bin / columns][bin % columns];
      float[] re = spectra.re[bin];
      float[] im = spectra.im[bin];
      for (int lane = 0; lane < lanes; lane++) {
        out[first + lane] = re[lane] * re[lane] + im[lane] * im[lane];
      }
    }
  }

  /** The rows of powers at one frequency, for |kx| from one index up to, but without, another. */
  List<float[]> band(int ky, int fromX, int toX) {
    List<float[]> band = new ArrayList<>();
    for (int kx = 0; kx < columns; kx++) {
      int size = Math.min(kx, columns - kx);
      if (size >= fromX && size < toX) {
        band.add(power[ky][kx]);
      }
    }
    return band;
  }
}
