package org.quatsig.fiji.internal.scene;

import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.plot.ColourMap;

/** All that decides what a view shows. Places are sample numbers along x, y and the slices. */
public final class ViewState {
  /** How traces are drawn. */
  public enum Traces {
    COLOURS,
    WIGGLES,
    BOTH
  }

  /** A {@link ColourMap}, or the one that the image has. */
  public enum Colours {
    AUTO,
    GREY,
    INK,
    SEISMIC,
    RED_BLACK,
    DIVERGING,
    VIRIDIS,
    MAGMA,
    HEAT,
    CYCLIC;

    @Nullable ColourMap map() {
      return this == AUTO ? null : ColourMap.valueOf(name());
    }
  }

  /** The percentile at which amplitudes are usually clipped. */
  public static final double USUAL_CLIP = 99;

  /** The usual opacity of an overlay. */
  public static final double USUAL_OPACITY = 0.6;

  public final ViewedChannel shown;

  /** The first samples on view, and the first beyond it. */
  public final int[] from = new int[3];

  public final int[] to;

  /** Where the cuts of a cube meet. */
  public final int[] at;

  public Traces traces = Traces.COLOURS;
  public Colours colours = Colours.AUTO;

  /** A percentile, or 0 for the image's own display range. */
  public double clip = USUAL_CLIP;

  public boolean cube;
  public boolean titled = true;

  /** The survey that is shown from the share {@link #wipe} of the width to the right edge. */
  public @Nullable ViewedChannel second;

  public double wipe = 0.5;
  public @Nullable ViewedChannel overlay;
  public double opacity = USUAL_OPACITY;

  /** The whole of a channel, at the slice that its image shows. */
  public ViewState(ViewedChannel shown) {
    this.shown = shown;
    to = shown.size();
    at = new int[] {to[0] / 2, to[1] / 2, shown.image.getZ() - 1};
  }

  /** A copy that shows this channel, which has the same size. */
  public ViewState copy(ViewedChannel channel) {
    ViewState copy = new ViewState(channel);
    System.arraycopy(from, 0, copy.from, 0, 3);
    System.arraycopy(to, 0, copy.to, 0, 3);
    System.arraycopy(at, 0, copy.at, 0, 3);
    copy.traces = traces;
    copy.colours = colours;
    copy.clip = clip;
    copy.cube = cube;
    copy.titled = titled;
    copy.second = second;
    copy.wipe = wipe;
    copy.overlay = overlay;
    copy.opacity = opacity;
    return copy;
  }

  /** Shows {@code count} samples of an axis from {@code first}, moved to lie within the image. */
  public void show(int axis, int first, int count) {
    int size = shown.size()[axis];
    int length = Math.max(1, Math.min(size, count));
    from[axis] = Math.max(0, Math.min(size - length, first));
    to[axis] = from[axis] + length;
  }

  /** Moves the cuts' meeting point along an axis, as far as the image goes. */
  public void moveTo(int axis, int sample) {
    at[axis] = Math.max(0, Math.min(shown.size()[axis] - 1, sample));
  }

  /** The value on an axis at a sample. */
  public double valueAt(int axis, int sample) {
    return shown.axis(axis).at((sample + 0.5) / shown.size()[axis]);
  }

  /** The sample nearest to a value on an axis, which may lie outside the image. */
  public int sampleAt(int axis, double value) {
    double sample = Math.floor(shown.axis(axis).fraction(value) * shown.size()[axis]);
    return (int) Math.max(-1, Math.min(shown.size()[axis], sample));
  }
}
