package org.quatsig.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Fft;

/**
 * The windows that are tried. Small ones follow curved events and faults; large ones resolve
 * crossing dips, average out noise and span long gaps.
 */
final class Windows {
  /** The dominant period, in samples, up to which the sizes below suit the data as they are. */
  private static final double USUAL_PERIOD = 12;

  /** Samples, and traces at the usual density. */
  private static final int[][] ON_A_LINE = {{24, 16}, {96, 12}, {64, 32}};

  private static final int[][] IN_A_VOLUME = {{32, 6}, {64, 8}};
  private static final double USUAL_DENSITY = 0.6;

  /** A window's cost grows with the cube of its live traces. */
  private static final int WIDEST = 128;

  private Windows() {}

  /** The windows for data with zeros in their gaps, and the traces that all components have. */
  static List<Window> choose(Raster[] data, boolean[][] live) {
    Raster shape = data[0];
    double stretch = Math.max(1, Math.min(8, period(data) / USUAL_PERIOD));
    int fewest = Arrays.stream(live).mapToInt(Gaps::count).min().orElse(1);
    double spacing = Math.max(1, USUAL_DENSITY * live[0].length / fewest);
    List<Window> windows = new ArrayList<>();
    if (shape.depth == 1) {
      for (int[] size : ON_A_LINE) {
        windows.add(window(shape, size[0], size[1] * spacing, 1, stretch));
      }
    } else {
      for (int[] size : IN_A_VOLUME) {
        double side = Math.min(24, size[1] * Math.sqrt(spacing));
        windows.add(window(shape, size[0], side, side, stretch));
      }
      windows.add(window(shape, 64, 20 * spacing, 1, stretch));
      windows.add(window(shape, 64, 1, 20 * spacing, stretch));
    }
    int gap = longestGap(shape, Gaps.inAll(live));
    if (gap > 10 * spacing) {
      windows.add(window(shape, 128, 4 * gap, 1, stretch));
    }
    windows.removeIf(window -> window.width * window.depth == 1);
    return windows;
  }

  private static Window window(
      Raster shape, int samples, double width, double depth, double stretch) {
    int length = (int) Math.min(samples * stretch, 2.0 * shape.height);
    return new Window(
        2 * Fft.friendlyLength(length / 2),
        (int) Math.min(Math.round(width), Math.min(WIDEST, shape.width)),
        (int) Math.min(Math.round(depth), Math.min(WIDEST, shape.depth)),
        stretch);
  }

  /** 2π/ω for the RMS frequency ω, from the energy of the differences in time. */
  private static double period(Raster[] data) {
    double energy = 0;
    double change = 0;
    for (Raster component : data) {
      float[] values = component.data;
      for (int i = component.width; i < values.length; i++) {
        double difference = values[i] - values[i - component.width];
        energy += (double) values[i] * values[i];
        change += difference * difference;
      }
    }
    return change == 0 ? 0 : 2 * Math.PI * Math.sqrt(energy / change);
  }

  /** The length of a run of dead traces, along x, that is as far as any from the live ones. */
  private static int longestGap(Raster shape, boolean[] live) {
    int[] distances = new Grid(shape.width, shape.depth, 1).distances(live);
    return 2 * Arrays.stream(distances).max().orElse(0);
  }
}
