package org.quatsig.reconstruct.internal.pocs;

import java.util.Arrays;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.windows.Tiling;
import org.quatsig.reconstruct.internal.gaps.Gaps;

/**
 * dᵏ = α·d + (1 − αS) F⁻¹ Tᵏ F dᵏ⁻¹: projection onto convex sets, where S samples and Tᵏ drops the
 * spectrum below a falling threshold (Eftekhari and Siahkoohi, eqs 23-35). This class groups the
 * components, cuts the time windows and pads them.
 */
public final class Pocs {
  private final PocsIterations iterations;
  private final int window;
  private final boolean padding;
  private final double[] misfit;
  private double energy;

  /**
   * One run over some components, each of which holds zeros in its gaps and is used up.
   *
   * @param window the length of the time windows, or 0 for whole traces
   * @param padding whether to add as many missing traces again
   */
  public Pocs(PocsIterations iterations, int window, boolean padding) {
    this.iterations = iterations;
    this.window = window;
    this.padding = padding;
    misfit = new double[iterations.count];
  }

  /** Rebuilds each component alone. */
  public Raster[] apart(Raster[] known, Gaps gaps) {
    Raster[] result = new Raster[known.length];
    Job.steps(known.length, c -> result[c] = jointly(new Raster[] {known[c]}, gaps.of(c))[0]);
    return result;
  }

  /** Rebuilds any number of components under one threshold on √Σ|F|². */
  public Raster[] jointly(Raster[] known, Gaps gaps) {
    return inWindows(known, gaps, PocsTransform.COMPLEX);
  }

  /** ‖S(d − F⁻¹TF·dᵏ⁻¹)‖ / ‖d‖ for each iteration. */
  public double[] convergence() {
    return Arrays.stream(misfit).map(m -> energy == 0 ? 0 : Math.sqrt(m / energy)).toArray();
  }

  /**
   * Rebuilds up to four components as a quaternion. Unused parts are zeros, observed wherever all
   * the components are.
   */
  public Raster[] asQuaternions(Raster[] known, Gaps gaps) {
    int first = known.length == 4 ? 0 : 1;
    Raster[] parts = new Raster[4];
    boolean[][] live = new boolean[4][];
    Arrays.fill(parts, known[0].blank());
    Arrays.fill(live, Gaps.inAll(gaps.live));
    System.arraycopy(known, 0, parts, first, known.length);
    System.arraycopy(gaps.live, 0, live, first, known.length);
    PocsTransform transform = first == 0 ? PocsTransform.QUATERNION : PocsTransform.PURE_QUATERNION;
    Raster[] rebuilt = inWindows(parts, new Gaps(known[0], live), transform);
    return Arrays.copyOfRange(rebuilt, first, first + known.length);
  }

  private Raster[] inWindows(Raster[] known, Gaps gaps, PocsTransform transform) {
    Raster shape = known[0];
    float scale = Samples.unitScale(known);
    Samples.scale(known, scale);
    Tiling times = new Tiling(shape.height, window == 0 ? shape.height : window);
    float[] cover = new float[shape.height];
    for (int i = 0; i < times.count * times.size; i++) {
      cover[times.start(i / times.size) + i % times.size] +=
          (float) times.weight(i / times.size, i % times.size);
    }
    Raster[] result = shape.blanks(known.length);
    Job.steps(
        times.count,
        w -> {
          Cut cut = new Cut(shape, times, w);
          Raster[] rebuilt = solve(cut.take(known), cut.take(gaps), transform, scale);
          for (int c = 0; c < known.length; c++) {
            cut.add(rebuilt[c], cover, result[c]);
          }
        });
    Samples.scale(result, 1 / scale);
    return result;
  }

  private Raster[] solve(Raster[] known, Gaps gaps, PocsTransform transform, double scale) {
    double[] part = new double[misfit.length];
    Raster[] rebuilt =
        gaps.isUniform()
            ? TracePocs.run(known, gaps.liveTraces[0], transform, iterations, part)
            : SamplePocs.run(known, gaps.live, transform, iterations, part);
    Arrays.setAll(misfit, k -> misfit[k] + part[k] / (scale * scale));
    for (Raster component : known) {
      energy += Vectors.dot(component.data, component.data) / (scale * scale);
    }
    return rebuilt;
  }

  /** One time window, tapered on the way in and again on the way out. */
  private final class Cut {
    private final Raster whole;
    private final Raster piece;
    private final int top;
    private final float[] taper;

    Cut(Raster whole, Tiling times, int window) {
      this.whole = whole;
      piece = new Raster(padded(whole.width), times.size, padded(whole.depth));
      top = times.start(window);
      taper = new float[times.size];
      for (int y = 0; y < taper.length; y++) {
        taper[y] = (float) Math.sqrt(times.weight(window, y));
      }
    }

    private int padded(int length) {
      return padding && length > 1 ? Fft.friendlyLength(2 * length) : length;
    }

    private void forEachRow(RowTask task) {
      Parallel.ranges(
          piece.height * whole.depth,
          whole.width,
          (from, to) -> {
            for (int row = from; row < to; row++) {
              int y = row % piece.height;
              int z = row / piece.height;
              task.run(y, whole.index(0, top + y, z), piece.index(0, y, z));
            }
          });
    }

    Raster[] take(Raster[] components) {
      Raster[] pieces = piece.blanks(components.length);
      for (int c = 0; c < pieces.length; c++) {
        float[] source = components[c].data;
        float[] target = pieces[c].data;
        forEachRow(
            (y, from, to) -> {
              for (int x = 0; x < whole.width; x++) {
                float value = taper[y] * source[from + x];
                target[to + x] = Math.abs(value) < 1e-15f ? 0 : value; // subnormals are slow
              }
            });
      }
      return pieces;
    }

    Gaps take(Gaps gaps) {
      if (piece.data.length == whole.data.length && piece.height == whole.height) {
        return gaps;
      }
      boolean[][] live = new boolean[gaps.live.length][piece.data.length];
      for (int c = 0; c < live.length; c++) {
        boolean[] source = gaps.live[c];
        boolean[] target = live[c];
        forEachRow((y, from, to) -> System.arraycopy(source, from, target, to, whole.width));
      }
      return new Gaps(piece, live);
    }

    void add(Raster rebuilt, float[] cover, Raster result) {
      forEachRow(
          (y, inWhole, inPiece) -> {
            float weight = taper[y] / cover[top + y];
            for (int x = 0; x < whole.width; x++) {
              result.data[inWhole + x] += weight * rebuilt.data[inPiece + x];
            }
          });
    }
  }

  @FunctionalInterface
  private interface RowTask {
    void run(int y, int inWhole, int inPiece);
  }
}
