package org.quatsig.dsp.internal.kriging;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.lanes.ComplexRows;
import org.quatsig.dsp.internal.lanes.LaneCholesky;

/**
 * ŷ(x) = r(x)ᴴR⁻¹y: the best linear prediction of a patch's traces from its live ones y, for each
 * frequency and time window. The covariances r and R come from a {@link LocalSpectrum}, which all
 * components share. An instance is one thread's workspace.
 */
final class PatchKriging {
  private static final int DIP_STEPS = 5;

  /** Where a smaller share of a patch is live, aliases take twice the steps to die away. */
  private static final double SPARSE = 0.4;

  private final KrigingWindow window;
  private final int lanes;
  private final ComplexRows[] spectra;
  private final boolean[][] live;
  private final LocalSpectrum model;
  private final LaneCholesky matrix;
  private final ComplexRows covariance;
  private final ComplexRows inverse;
  private final ComplexRows field;
  private final float[] energy;
  private final float[] work;
  private final float[] ridge;
  private final TraceFaults faults;
  private final ComplexRows solution;

  /** The workspace for the signal's band alone, in which steps cost a fraction. */
  private final PatchKriging narrow;

  /** For one component: the spectra of the wanted traces, and the variance of each. */
  static final class Prediction {
    final ComplexRows traces;

    /** As a share of {@link #power}. */
    final float[][] uncertainty;

    /** The mean power of a trace. */
    final float[] power;

    Prediction(int count, int lanes) {
      traces = new ComplexRows(count, lanes);
      uncertainty = new float[count][lanes];
      power = new float[lanes];
    }
  }

  /** The live traces of one component: their numbers in the data, the patch and the grid. */
  private final class Known implements LaneCholesky.Layout {
    final int[] traces;
    final int[] cells;
    final int[] places;

    Known(int[] patch, boolean[] isLive) {
      cells = IntStream.range(0, patch.length).filter(i -> isLive[patch[i]]).toArray();
      traces = Arrays.stream(cells).map(i -> patch[i]).toArray();
      places = Arrays.stream(cells).map(window::place).toArray();
    }

    @Override
    public int row(int i, int j) {
      return window.lag(places[i], places[j]);
    }
  }

  /**
   * A workspace for the spectra of each component, with its live traces.
   *
   * @param band how many frequencies, from 0 up, the dips are learnt from
   */
  PatchKriging(KrigingWindow window, ComplexRows[] spectra, boolean[][] live, int band) {
    this(
        window,
        spectra,
        live,
        window.frequencies,
        new PatchKriging(window, spectra, live, band, null));
  }

  private PatchKriging(
      KrigingWindow window,
      ComplexRows[] spectra,
      boolean[][] live,
      int frequencies,
      @Nullable PatchKriging narrow) {
    this.narrow = narrow == null ? this : narrow;
    this.window = window;
    this.spectra = spectra;
    this.live = live;
    int windows = spectra[0].lanes / window.frequencies;
    lanes = windows * frequencies;
    model = new LocalSpectrum(window, windows, frequencies);
    matrix = new LaneCholesky(lanes);
    covariance = new ComplexRows(window.bins(), lanes);
    inverse = new ComplexRows(window.bins(), lanes);
    field = new ComplexRows(window.bins(), lanes);
    energy = new float[lanes];
    work = new float[lanes];
    ridge = new float[lanes];
    faults = new TraceFaults(window.width * window.depth, windows, lanes);
    solution = new ComplexRows(window.width * window.depth, lanes);
  }

  private Known[] known(int[] patch) {
    return Arrays.stream(live).map(isLive -> new Known(patch, isLive)).toArray(Known[]::new);
  }

  private void learnDips(Known[] known) {
    model.reset();
    if (window.wary) {
      faults.reset();
    }
    int most = Arrays.stream(known).mapToInt(component -> component.traces.length).max().orElse(0);
    int steps = most < SPARSE * window.width * window.depth ? 2 * DIP_STEPS : DIP_STEPS;
    for (int step = 0; step < steps; step++) {
      weighEvidence(known);
      model.learnDips();
    }
  }

  /**
   * Predicts some traces of a patch in every component.
   *
   * @param patch the numbers of the patch's traces, x fastest
   * @param wanted indices into {@code patch}
   */
  Prediction[] predict(int[] patch, int[] wanted) {
    Known[] known = known(patch);
    narrow.learnDips(known);
    model.adopt(narrow.model);
    faults.adopt(narrow.faults);
    weighEvidence(known);
    model.learnBins();
    updateCovariance();
    Prediction[] predictions = new Prediction[known.length];
    for (int c = 0; c < known.length; c++) {
      predictions[c] = new Prediction(wanted.length, lanes);
      if (differs(known, c)) {
        factor(known[c]);
        measureUncertainty(known[c], wanted, predictions[c].uncertainty);
      } else {
        System.arraycopy(
            predictions[c - 1].uncertainty, 0, predictions[c].uncertainty, 0, wanted.length);
      }
      interpolate(spectra[c], known[c], wanted, predictions[c]);
    }
    return predictions;
  }

  /** Components with the same live traces have the same R. */
  private static boolean differs(Known[] known, int c) {
    return c == 0 || c == known.length || !Arrays.equals(known[c].traces, known[c - 1].traces);
  }

  private void factor(Known known) {
    matrix.factor(known.traces.length, covariance, known, i -> ridge(known, i));
  }

  /** What the diagonal of R has beyond the signal's power; valid until the next call. */
  private float[] ridge(Known known, int i) {
    faults.ridge(known.cells[i], model.noise, covariance.re[0], ridge);
    return ridge;
  }

  private void updateCovariance() {
    covariance.clear();
    for (int k = 0; k < window.bins(); k++) {
      System.arraycopy(model.power[k], 0, covariance.re[k], 0, lanes);
    }
    covariance.transform(window.grid, false);
  }

  /** Leaves R⁻¹y in the solution, its transform in the field, and yᴴR⁻¹y/n in the energy. */
  private void scan(ComplexRows traces, Known known) {
    field.clear();
    matrix.solve(traces, known.traces, energy, field, known.places);
    for (int i = 0; i < known.places.length; i++) {
      solution.copy(i, field, known.places[i]);
    }
    field.transform(window.grid, true);
    Vectors.scale(energy, 1f / Math.max(1, known.traces.length), energy, lanes);
  }

  private void weighEvidence(Known[] known) {
    updateCovariance();
    ComplexRows.clear(model.seen);
    Arrays.fill(model.level, 0);
    inverse.clear();
    int sharing = 0;
    for (int c = 0; c < known.length; c++) {
      if (differs(known, c)) {
        factor(known[c]);
        sharing = 0;
      }
      scan(spectra[c], known[c]);
      for (int lane = 0; lane < lanes; lane++) {
        model.level[lane] += energy[lane];
        energy[lane] = 1 / (float) Math.sqrt(energy[lane] + 1e-16f);
      }
      for (int k = 0; k < window.bins(); k++) {
        field.multiply(k, energy);
        field.addPower(k, model.seen[k]);
      }
      if (window.wary) {
        weighFaults(known[c]);
      }
      sharing++;
      if (differs(known, c + 1)) {
        matrix.addInverse(2 * sharing, inverse, known[c]); // the upper triangle mirrors the lower
      }
    }
    if (window.wary) {
      faults.learn(model.level);
    }
    Vectors.scale(inverse.re[0], 0.5f, inverse.re[0], lanes);
    inverse.transform(window.grid, true);
    for (int k = 0; k < window.bins(); k++) {
      System.arraycopy(inverse.re[k], 0, model.expected[k], 0, lanes);
    }
  }

  private void weighFaults(Known known) {
    for (int i = 0; i < known.cells.length; i++) {
      solution.multiply(i, energy);
      solution.addPower(i, faults.seen[known.cells[i]]);
      matrix.inverseDiagonal(i, work);
      Vectors.addScaled(faults.expected[known.cells[i]], 1, work, lanes);
    }
  }

  private void interpolate(ComplexRows traces, Known known, int[] wanted, Prediction result) {
    scan(traces, known);
    for (int k = 0; k < window.bins(); k++) {
      field.multiply(k, model.power[k]);
    }
    field.transform(window.grid, false);
    for (int i = 0; i < wanted.length; i++) {
      int place = window.place(wanted[i]);
      int own = Arrays.binarySearch(known.places, place);
      if (own >= 0) {
        leaveOut(known, own, traces);
      }
      result.traces.copy(i, field, place);
    }
    Vectors.combine(result.power, 1, covariance.re[0], 1, model.noise, lanes);
    Vectors.multiply(result.power, result.power, energy, lanes);
  }

  /**
   * Turns the smoothed ŷ of a live trace y into y + (ŷ − y)/(N·R⁻¹ᵢᵢ), its prediction from the
   * others alone, which is free of its own noise.
   */
  private void leaveOut(Known known, int i, ComplexRows traces) {
    int trace = known.traces[i];
    int place = known.places[i];
    float[] noise = ridge(known, i);
    matrix.inverseDiagonal(i, work);
    for (int lane = 0; lane < lanes; lane++) {
      float step = 1 / (noise[lane] * work[lane]);
      float re = traces.re[trace][lane];
      float im = traces.im[trace][lane];
      field.re[place][lane] = re + step * (field.re[place][lane] - re);
      field.im[place][lane] = im + step * (field.im[place][lane] - im);
    }
  }

  /** 1 − rᴴR⁻¹r / (r₀ + N). */
  private void measureUncertainty(Known known, int[] wanted, float[][] uncertainty) {
    float[] signal = covariance.re[0];
    float[] noise = model.noise;
    for (int i = 0; i < wanted.length; i++) {
      int place = window.place(wanted[i]);
      int[] lags = Arrays.stream(known.places).map(p -> window.lag(p, place)).toArray();
      matrix.energy(covariance, lags, energy);
      for (int lane = 0; lane < lanes; lane++) {
        float unexplained = Math.abs(signal[lane] - energy[lane]) + noise[lane];
        uncertainty[i][lane] = unexplained / (signal[lane] + noise[lane]);
      }
    }
  }
}
