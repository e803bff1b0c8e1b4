package org.quatsig.timelapse.internal.matching;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Memory;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.dsp.Resampling;

/**
 * Brings a monitor survey to the base's traces and sample times, with NaN where it does not reach.
 * Traces that coincide are copied; others are interpolated by a windowed sinc.
 */
public final class CommonGrid {
  /** How many rows the monitor keeps below the base's last, for what has been pushed down. */
  private static final int ROWS_BELOW = 128;

  /** Positions this near a sample, in samples, are on it. */
  private static final double SNAP = 1e-3;

  private static final String[] NAMES = {"traces", "times", "slices"};

  private final int[] known;
  private final int[] wanted;

  /** The monitor's index of the base's first sample along each axis, and between its samples. */
  private final double[] firsts = new double[Raster.AXES];

  private final double[] steps = new double[Raster.AXES];

  private CommonGrid(Hyperstack base, Hyperstack monitor, RegularAxis[] to, RegularAxis[] from) {
    known = new int[] {monitor.width, monitor.height, monitor.slices};
    wanted = new int[] {base.width, base.height, base.slices};
    double share = 1;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      boolean flat = known[axis] == 1 && wanted[axis] == 1;
      firsts[axis] = flat ? 0 : snapped(from[axis].indexOf(to[axis].first), 1);
      steps[axis] = flat ? 1 : snapped(to[axis].step / from[axis].step, wanted[axis]);
      int covered = covered(axis, wanted[axis]);
      Refusal.unless(
          covered > 0,
          "%s has the %s %s to %s, but %s has %s to %s. They do not overlap: correct their origins"
              + " and spacings in Image > Properties.",
          base.name(),
          NAMES[axis],
          Text.number(to[axis].first),
          Text.number(to[axis].at(wanted[axis] - 1)),
          monitor.name(),
          Text.number(from[axis].first),
          Text.number(from[axis].at(known[axis] - 1)));
      share *= (double) covered / wanted[axis];
    }
    if (share < 1) {
      Job.note(
          "%s covers %s %% of %s. Beyond that the shift is carried on and the difference is 0.",
          monitor.name(), Text.number(100 * share, 3), base.name());
    }
    int rows = wanted[1];
    wanted[1] += covered(1, rows + ROWS_BELOW) - covered(1, rows);
  }

  /** The monitor on the base's grid, perhaps with longer traces; itself if it is there already. */
  public static Hyperstack of(
      Hyperstack base, Hyperstack monitor, RegularAxis[] baseAxes, RegularAxis[] monitorAxes) {
    CommonGrid grid = new CommonGrid(base, monitor, baseAxes, monitorAxes);
    if (IntStream.range(0, Raster.AXES).allMatch(grid::isUnchanged)) {
      return monitor;
    }
    Memory.require(
        4.0
            * Float.BYTES
            * monitor.channels
            * Math.max(monitor.pixels(), base.pixels() * monitor.frames),
        "Resampling " + monitor.name());
    return Hyperstack.assemble(
            base.slices,
            monitor.frames,
            true,
            frame ->
                Arrays.stream(monitor.item(frame, true)).map(grid::resample).toArray(Raster[]::new))
        .named(monitor.name());
  }

  private static double snapped(double value, int times) {
    return Math.abs(value - Math.rint(value)) * times < SNAP
            && (times == 1 || Math.abs(value) > 0.5)
        ? Math.rint(value)
        : value;
  }

  private boolean isUnchanged(int axis) {
    return firsts[axis] == 0 && steps[axis] == 1 && known[axis] == wanted[axis];
  }

  private boolean covers(int axis, int index) {
    double place = firsts[axis] + index * steps[axis];
    return place > -SNAP && place < known[axis] - 1 + SNAP;
  }

  private int covered(int axis, int count) {
    return (int) IntStream.range(0, count).filter(index -> covers(axis, index)).count();
  }

  private Raster resample(Raster channel) {
    RealSamples real = RealSamples.of(channel);
    Raster values = real.bridged(channel);
    Raster presence = real.fill(channel.filled(1), 0);
    for (int axis = 0; axis < Raster.AXES; axis++) {
      if (!isUnchanged(axis)) {
        // The base's traces were not mixed with their neighbours, so only time is anti-aliased.
        double width = axis == 1 ? Math.max(1, Math.abs(steps[1])) : 1;
        values =
            Resampling.LANCZOS.at(values, axis, wanted[axis], firsts[axis], steps[axis], width);
        presence = Resampling.LINEAR.at(presence, axis, wanted[axis], firsts[axis], steps[axis], 1);
      }
    }
    for (int row = 0; row < values.height * values.depth; row++) {
      boolean covered = covers(1, row % values.height) && covers(2, row / values.height);
      for (int x = 0, i = row * values.width; x < values.width; x++, i++) {
        if (!covered || !covers(0, x) || presence.data[i] < 0.75) {
          values.data[i] = Float.NaN;
        }
      }
    }
    return values;
  }
}
