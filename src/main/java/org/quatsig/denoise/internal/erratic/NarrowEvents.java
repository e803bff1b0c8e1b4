package org.quatsig.denoise.internal.erratic;

/**
 * Tells signal that is loud on a few traces only from a burst. A bright spot or an apex is coherent
 * from trace to trace, and a steep event goes on along a slanted line.
 */
final class NarrowEvents {
  /** The least loudness of an event's other traces: in all, and as a share of the one in doubt. */
  private static final float LOUD = 2;

  private static final float SHARE = 0.01f;

  /** The least squared coherence of each pair among three traces in a row. */
  private static final float COHERENT = 0.85f;

  /** In windows for each trace. */
  private static final float[] SLOPES = {
    0, .25f, -.25f, .5f, -.5f, .75f, -.75f, 1, -1, 1.5f, -1.5f
  };

  /** More traces in a row than bursts strike by chance. Fewer will do for what soon passes. */
  private static final int LONG_RUN = 9;

  private static final int SHORT_RUN = 5;

  /** It has passed if it is this much quieter so many windows before and after. */
  private static final float FADED = 10;

  private static final int SOON = 3;

  private final Loudness loudness;
  private final float[][] ratio;
  private final int windows;

  NarrowEvents(Loudness loudness) {
    this.loudness = loudness;
    ratio = loudness.ratio;
    windows = loudness.times.count;
  }

  /** Whether an event accounts for the loudness of a trace in one window and band. */
  boolean passThrough(int x, int lane) {
    int needed = hasFaded(x, lane, -SOON) && hasFaded(x, lane, SOON) ? SHORT_RUN : LONG_RUN;
    for (float slope : SLOPES) {
      int run = 1 + run(x, lane, 1, slope) + run(x, lane, -1, -slope);
      if (run >= (slope == 0 ? LONG_RUN : needed)) {
        return true;
      }
    }
    return coherentRun(x, lane, 1) + coherentRun(x, lane, -1) >= 2;
  }

  private boolean hasFaded(int x, int lane, int shift) {
    int window = lane % windows + shift;
    return window < 0
        || window >= windows
        || ratio[x][lane + shift] < Math.max(LOUD, ratio[x][lane] / FADED);
  }

  private boolean isLoud(int trace, int lane, float inDoubt) {
    return ratio[trace][lane] >= Math.max(LOUD, SHARE * inDoubt);
  }

  /** How many live traces in a row are loud along a line. Dead ones neither count nor end it. */
  private int run(int x, int lane, int direction, float slope) {
    int loud = 0;
    for (int step = 1; step < 2 * LONG_RUN && loud < LONG_RUN; step++) {
      int trace = x + direction * step;
      int shift = Math.round(slope * step);
      int window = lane % windows + shift;
      if (trace < 0 || trace >= ratio.length || window < 0 || window >= windows) {
        break;
      }
      if (loudness.isLive(trace, window)) {
        if (!isLoud(trace, lane + shift, ratio[x][lane])) {
          break;
        }
        loud++;
      }
    }
    return loud;
  }

  private int coherentRun(int x, int lane, int direction) {
    int steps = 0;
    for (int next = x + direction;
        steps < 2 && next >= 0 && next < ratio.length;
        next += direction) {
      if (!loudness.isLive(next, lane % windows)
          || !isLoud(next, lane, ratio[x][lane])
          || loudness.coherence(next - direction, next, lane) < COHERENT) {
        break;
      }
      steps++;
    }
    return steps;
  }
}
