package org.quatsig.reconstruct.internal.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Fft;
import org.quatsig.dsp.internal.kriging.Kriging;
import org.quatsig.dsp.internal.kriging.KrigingWindow;
import org.quatsig.dsp.internal.kriging.PredictedTraces;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.reconstruct.internal.gaps.Lattice;

/**
 * The windows that are tried. Small ones follow curved events and faults; large ones resolve
 * crossing dips, average out noise and span long gaps.
 */
final class WindowSizes {
  /** The dominant period, in samples, up to which the sizes below suit the data as they are. */
  private static final double USUAL_PERIOD = 12;

  /** The share of live traces down to which the sizes below suit the data as they are. */
  private static final double USUAL_DENSITY = 0.6;

  /** A window's cost grows with the cube of its live traces. */
  private static final int WIDEST = 128;

  /** From this distance to the nearest live trace on, a gap is long. */
  private static final int FAR = 6;

  private final Raster shape;
  private final double stretch;
  private final List<KrigingWindow> chosen = new ArrayList<>();
  private int bridge = -1;

  private WindowSizes(Raster[] data) {
    shape = data[0];
    stretch = Math.max(1, Math.min(8, period(data) / USUAL_PERIOD));
  }

  /** The windows, narrow ones first, for data with zeros in their gaps. */
  static WindowSizes choose(Raster[] data, boolean[][] live) {
    WindowSizes windows = new WindowSizes(data);
    int fewest = Arrays.stream(live).mapToInt(Gaps::count).min().orElse(1);
    double spacing = Math.max(1, USUAL_DENSITY * live[0].length / fewest);
    if (data[0].depth == 1) {
      windows.add(96, 12 * spacing, 1, false);
      windows.add(24, 16 * spacing, 1, true);
      windows.add(96, 16 * spacing, 1, true);
      windows.add(64, 32 * spacing, 1, false);
    } else {
      double side = Math.min(3, Math.sqrt(spacing));
      windows.add(32, 6 * side, 6 * side, false);
      windows.add(64, 8 * side, 8 * side, true);
      windows.add(64, 20 * spacing, 1, false);
      windows.add(64, 1, 20 * spacing, false);
    }
    int gap = longestGap(data[0], Gaps.inAll(live));
    if (gap >= 2 * FAR * spacing) {
      windows.bridge = windows.chosen.size();
      windows.add(128, 4 * gap, 1, false);
    }
    return windows;
  }

  int size() {
    return chosen.size();
  }

  /** Kriges in one of the windows. The one that spans long gaps is too costly to use elsewhere. */
  PredictedTraces predict(int window, Raster[] data, boolean[][] live, int[] wanted) {
    int[] distances = new Lattice(shape.width, shape.depth, 1).distances(Gaps.inAll(live));
    return Kriging.predict(
        data,
        live,
        wanted,
        chosen.get(window),
        trace -> window != bridge || distances[trace] >= FAR);
  }

  private void add(int samples, double width, double depth, boolean wary) {
    int length = (int) Math.min(samples * stretch, 2.0 * shape.height);
    int across = (int) Math.min(Math.round(width), Math.min(WIDEST, shape.width));
    int deep = (int) Math.min(Math.round(depth), Math.min(WIDEST, shape.depth));
    if (across * deep > 1) {
      chosen.add(
          new KrigingWindow(2 * Fft.friendlyLength(length / 2), across, deep, stretch, wary));
    }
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
    int[] distances = new Lattice(shape.width, shape.depth, 1).distances(live);
    return 2 * Arrays.stream(distances).max().orElse(0);
  }
}
