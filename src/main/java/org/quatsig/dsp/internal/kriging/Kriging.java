package org.quatsig.dsp.internal.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.kriging.PatchKriging.Prediction;
import org.quatsig.dsp.internal.lanes.ComplexRows;
import org.quatsig.dsp.internal.windows.Tiling;
import org.quatsig.dsp.internal.windows.TimeWindows;

/** Cuts the data into overlapping windows for {@link PatchKriging}, and blends its predictions. */
public final class Kriging {
  /** Enough lanes for vector instructions, and few enough for the cache. */
  private static final int MOST_LANES = 420;

  /** The share of the amplitude in the band that the dips are learnt from. */
  private static final double BAND_SHARE = 0.96;

  private static final int PATCHES_AT_ONCE = 64;

  /** One live trace shows no dip. */
  private static final int FEWEST_LIVE = 2;

  /** Uncertainties below this share of the power are too rough to rank patches by. */
  private static final float SURE_ENOUGH = 0.01f;

  private final Raster[] data;
  private final boolean[][] live;
  private final KrigingWindow window;
  private final int[] columnOf;
  private final List<Patch> patches = new ArrayList<>();
  private final PredictedTraces estimate;

  /** The traces of a window, and those among them that are to be predicted. */
  private final class Patch {
    final int[] traces = new int[window.width * window.depth];
    final float[] weights = new float[traces.length];
    final boolean[] usable = new boolean[live.length];
    final int[] wanted;

    Patch(Tiling alongX, int tileX, Tiling alongZ, int tileZ) {
      for (int i = 0; i < traces.length; i++) {
        int x = i % window.width;
        int z = i / window.width;
        traces[i] = (alongZ.start(tileZ) + z) * data[0].width + alongX.start(tileX) + x;
        weights[i] = (float) (alongX.weight(tileX, x) * alongZ.weight(tileZ, z));
      }
      boolean any = false;
      for (int c = 0; c < live.length; c++) {
        boolean[] isLive = live[c];
        usable[c] = Arrays.stream(traces).filter(t -> isLive[t]).count() >= FEWEST_LIVE;
        any |= usable[c];
      }
      wanted =
          IntStream.range(0, any ? traces.length : 0)
              .filter(i -> columnOf[traces[i]] >= 0)
              .toArray();
    }
  }

  private Kriging(Raster[] data, boolean[][] live, int[] wanted, KrigingWindow window) {
    this.data = data;
    this.live = live;
    this.window = window;
    estimate = new PredictedTraces(data.length, wanted.length, data[0].height);
    columnOf = new int[live[0].length];
    Arrays.fill(columnOf, -1);
    for (int column = 0; column < wanted.length; column++) {
      columnOf[wanted[column]] = column;
    }
  }

  /**
   * Predicts the wanted traces from the live ones; one that is live itself, from the others alone.
   *
   * @param live {@code [component][trace]}, the traces being counted with x fastest
   * @param window no wider or deeper than the data
   * @param needed only patches that hold such a wanted trace are used
   */
  public static PredictedTraces predict(
      Raster[] data, boolean[][] live, int[] wanted, KrigingWindow window, IntPredicate needed) {
    Kriging kriging = new Kriging(data, live, wanted, window);
    kriging.layPatches(needed);
    int total = TimeWindows.covering(data[0].height, window.samples);
    int groups = Parallel.pieces(total, DipFan.GROUP);
    int runs =
        Parallel.pieces(groups, Math.max(1, MOST_LANES / (DipFan.GROUP * window.frequencies)));
    Job.steps(
        runs,
        run -> {
          int first = (int) ((long) run * groups / runs) * DipFan.GROUP;
          int end = Math.min(total, (int) ((run + 1L) * groups / runs) * DipFan.GROUP);
          kriging.predictRun(new TimeWindows(window.samples, first, end - first), wanted.length);
        });
    return kriging.estimate;
  }

  private void layPatches(IntPredicate needed) {
    Tiling alongX = new Tiling(data[0].width, window.width);
    Tiling alongZ = new Tiling(data[0].depth, window.depth);
    for (int tile = 0; tile < alongX.count * alongZ.count; tile++) {
      Patch patch = new Patch(alongX, tile % alongX.count, alongZ, tile / alongX.count);
      if (Arrays.stream(patch.wanted).anyMatch(i -> needed.test(patch.traces[i]))) {
        patches.add(patch);
      }
    }
  }

  private void predictRun(TimeWindows times, int columns) {
    ComplexRows[] spectra = Arrays.stream(data).map(times::analyse).toArray(ComplexRows[]::new);
    int band = band(spectra, times);
    Sums[] sums = new Sums[data.length];
    Arrays.setAll(sums, c -> new Sums(columns, times.lanes));
    for (int first = 0; first < patches.size(); first += PATCHES_AT_ONCE) {
      Job.progress((double) first / patches.size());
      List<Patch> batch = patches.subList(first, Math.min(patches.size(), first + PATCHES_AT_ONCE));
      Prediction[][] predictions = new Prediction[batch.size()][];
      Parallel.forEach(
          batch.size(),
          () -> new PatchKriging(window, spectra, live, band),
          (kriging, p) ->
              predictions[p] = kriging.predict(batch.get(p).traces, batch.get(p).wanted));
      Parallel.forEach(
          data.length,
          c -> {
            for (int p = 0; p < batch.size(); p++) {
              add(batch.get(p), c, predictions[p][c], sums[c]);
            }
          });
    }
    Parallel.forEach(data.length, c -> finish(c, sums[c], times));
  }

  /**
   * How many frequencies, from 0 up, hold nearly all the amplitude of the live traces. By energy,
   * loud ground roll would shut out the band of the reflections.
   */
  private int band(ComplexRows[] spectra, TimeWindows times) {
    float[] power = new float[times.lanes];
    for (int c = 0; c < spectra.length; c++) {
      for (int trace = 0; trace < live[c].length; trace++) {
        if (live[c][trace]) {
          spectra[c].addPower(trace, power);
        }
      }
    }
    double[] below = new double[times.lanes + 1];
    for (int lane = 0; lane < times.lanes; lane++) {
      below[lane + 1] = below[lane] + Math.sqrt(power[lane]);
    }
    int band = 1;
    while (below[band * times.count] < BAND_SHARE * below[times.lanes]) {
      band++;
    }
    return band;
  }

  /** Weighted sums over the patches, for one component. */
  private static final class Sums {
    final ComplexRows traces;
    final float[][] variances;
    final float[][] weights;
    final float[] work;

    Sums(int columns, int lanes) {
      traces = new ComplexRows(columns, lanes);
      variances = new float[columns][lanes];
      weights = new float[columns][lanes];
      work = new float[lanes];
    }
  }

  /** A patch that has live traces on both sides of a gap is surer, and counts for more. */
  private void add(Patch patch, int c, Prediction prediction, Sums sums) {
    float[] weight = sums.work;
    for (int i = 0; patch.usable[c] && i < patch.wanted.length; i++) {
      int column = columnOf[patch.traces[patch.wanted[i]]];
      float taper = patch.weights[patch.wanted[i]];
      float[] uncertainty = prediction.uncertainty[i];
      for (int lane = 0; lane < weight.length; lane++) {
        weight[lane] = taper / (uncertainty[lane] + SURE_ENOUGH);
      }
      sums.traces.addScaled(column, weight, prediction.traces, i);
      Vectors.addScaled(sums.weights[column], 1, weight, weight.length);
      Vectors.multiply(weight, weight, uncertainty, weight.length);
      Vectors.addProduct(sums.variances[column], weight, prediction.power, weight.length);
      estimate.reached[c][column] = true;
    }
  }

  private void finish(int c, Sums sums, TimeWindows times) {
    float[] factor = sums.work;
    for (int column = 0; column < sums.weights.length; column++) {
      if (estimate.reached[c][column]) {
        for (int lane = 0; lane < factor.length; lane++) {
          factor[lane] = 1 / sums.weights[column][lane];
        }
        sums.traces.multiply(column, factor);
        Vectors.multiply(factor, factor, sums.variances[column], factor.length);
        estimate.variance[c][column] += times.energy(factor);
      }
    }
    times.synthesise(sums.traces, estimate.traces[c]);
  }
}
