package org.quatsig.dsp.internal.windows;

import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.dsp.LaneFft;
import org.quatsig.dsp.Tapers;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.lanes.ComplexRows;

/**
 * A run of half-overlapping, sine-tapered time windows. Their spectra have one row per trace and
 * the lane {@code frequency · count + window}. Analysis followed by synthesis of all runs is exact.
 */
public final class TimeWindows {
  private static final int TRACES_AT_ONCE = 256;

  public final int count;
  public final int lanes;
  private final int length;
  private final int first;
  private final float[] taper;

  /** Windows {@code first} onwards. Window n is centred on sample n·length/2. */
  public TimeWindows(int length, int first, int count) {
    this.length = length;
    this.first = first;
    this.count = count;
    lanes = (length / 2 + 1) * count;
    taper = Tapers.sine(length, 1);
  }

  /** How many windows cover traces of this height. */
  public static int covering(int height, int length) {
    return Parallel.pieces(height, length / 2) + 1;
  }

  @FunctionalInterface
  private interface Task {
    void run(ComplexRows rows, int window, int slice, int firstTrace, int traces);
  }

  private void forEach(Raster shape, Task task) {
    int across = Parallel.pieces(shape.width, TRACES_AT_ONCE);
    Parallel.forEach(
        across * shape.depth,
        () -> new ComplexRows(length, Math.min(shape.width, TRACES_AT_ONCE)),
        (rows, piece) -> {
          int x = piece % across * TRACES_AT_ONCE;
          for (int window = 0; window < count; window++) {
            task.run(rows, window, piece / across, x, Math.min(TRACES_AT_ONCE, shape.width - x));
          }
        });
  }

  private int top(int window) {
    return (first + window - 1) * (length / 2);
  }

  /** The spectra of data whose amplitudes are of the order of 1. */
  public ComplexRows analyse(Raster data) {
    ComplexRows spectra = new ComplexRows(data.width * data.depth, lanes);
    forEach(
        data,
        (rows, window, z, x, traces) -> {
          rows.clear();
          int top = top(window);
          for (int i = Math.max(0, -top); i < Math.min(length, data.height - top); i++) {
            System.arraycopy(data.data, data.index(x, top + i, z), rows.re[i], 0, traces);
            Vectors.scale(rows.re[i], taper[i], rows.re[i], traces);
          }
          LaneFft.of(length).forward(rows.re, rows.im, traces);
          for (int i = 0; i < traces; i++) {
            int trace = z * data.width + x + i;
            for (int f = 0; f <= length / 2; f++) {
              spectra.re[trace][f * count + window] = flushed(rows.re[f][i]);
              spectra.im[trace][f * count + window] = flushed(rows.im[f][i]);
            }
          }
        });
    return spectra;
  }

  /** The tails of synthetic wavelets would lead to subnormal numbers, which are very slow. */
  private static float flushed(float value) {
    return Math.abs(value) < 1e-9f ? 0 : value;
  }

  /** Adds these windows' part of the traces to {@code data}. */
  public void synthesise(ComplexRows spectra, Raster data) {
    forEach(
        data,
        (rows, window, z, x, traces) -> {
          rows.clear();
          for (int i = 0; i < traces; i++) {
            int trace = z * data.width + x + i;
            for (int f = 0; f <= length / 2; f++) {
              rows.re[f][i] = share(f) * spectra.re[trace][f * count + window];
              rows.im[f][i] = share(f) * spectra.im[trace][f * count + window];
            }
          }
          LaneFft.of(length).inverse(rows.re, rows.im, traces);
          int top = top(window);
          for (int i = Math.max(0, -top); i < Math.min(length, data.height - top); i++) {
            for (int j = 0, at = data.index(x, top + i, z); j < traces; j++) {
              data.data[at + j] += taper[i] * rows.re[i][j];
            }
          }
        });
  }

  /** The energy in time of a trace whose spectrum has these powers. */
  public double energy(float[] power) {
    double sum = 0;
    for (int lane = 0; lane < lanes; lane++) {
      sum += share(lane / count) * power[lane];
    }
    return sum;
  }

  /** Each frequency but the first and last also stands for its negative. */
  private float share(int frequency) {
    return (frequency == 0 || 2 * frequency == length ? 1f : 2f) / length;
  }
}
