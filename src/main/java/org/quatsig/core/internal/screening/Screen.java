package org.quatsig.core.internal.screening;

import java.util.BitSet;
import java.util.function.BiFunction;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Screening;
import org.quatsig.core.Text;

/**
 * Decides which samples of an image are real, under the {@link Screening} in force, and tells the
 * user what it set aside. Each call gives the image with NaN in their place, so that NaN is the one
 * marker that a method has to know; {@link RealSamples} answers questions about it. Clean planes
 * are shared with the input, which is never changed.
 */
public final class Screen {
  private final Marks marks;
  private final Suspects suspects;
  private final Screening rules = Screening.current();

  private Screen(Hyperstack image) {
    marks = new Marks(image);
    suspects = new Suspects(image);
    float named = (float) rules.nullValue();
    Parallel.forEach(image.planeCount(), plane -> markStated(plane, named));
    if (rules.detects()) {
      Nulls.mark(marks, suspects);
    }
  }

  /** NaN for what is missing: infinities, nulls, flagged and dead traces, mutes, blank frames. */
  public static Hyperstack missing(Hyperstack image) {
    return new Screen(image).silences().reported();
  }

  /** NaN for what is missing, and for spikes and hot pixels: the input of any estimate. */
  public static Hyperstack missingAndOutlying(Hyperstack image) {
    return new Screen(image).silences().spikes().reported();
  }

  /** Both of the above from one look: without what is missing, then without the spikes too. */
  public static Hyperstack[] missingThenOutlying(Hyperstack image) {
    Screen screen = new Screen(image).silences();
    Hyperstack missing = screen.marks.freeze();
    return new Hyperstack[] {missing, screen.spikes().reported()};
  }

  /**
   * As {@link #missingThenOutlying}, for a method that looks at values and not at places. To that,
   * a spike within the range of the other samples is a value like any other.
   */
  public static Hyperstack[] missingThenExtreme(Hyperstack image) {
    Screen screen = new Screen(image).silences();
    Hyperstack missing = screen.marks.freeze();
    return new Hyperstack[] {missing, screen.spikes(Spikes::findExtreme).reported()};
  }

  /**
   * NaN for what a user who asks to fill gaps means by them. Mutes stay, and a trace of zeros is a
   * gap in any one channel, also in a picture.
   */
  public static Hyperstack gaps(Hyperstack image) {
    Screen screen = new Screen(image);
    if (screen.rules.detects()) {
      Silences.markEveryZeroTrace(screen.marks, screen.suspects);
    }
    return screen.reported();
  }

  /** As {@link #gaps} where a mask says what is missing: a trace of zeros is then real. */
  public static Hyperstack stated(Hyperstack image) {
    return new Screen(image).reported();
  }

  /** NaN for the spikes of an image that has been through {@link #gaps}. */
  public static Hyperstack outlying(Hyperstack marked) {
    Screen screen = new Screen(marked);
    screen.marks.forget();
    return screen.spikes().reported(marked.name() + " spikes", "Set aside in %s: %s.");
  }

  /**
   * For a method with no notion of missing data, such as an exact transform: refuses NaN and
   * infinity, warns of whatever else is missing, and gives the image as it is.
   */
  public static Hyperstack whole(Hyperstack image) {
    Screen screen = new Screen(image);
    if (screen.marks.has(Fault.NOT_FINITE)) {
      image.requireFinite();
    }
    screen.silences().reported(image.name(), "Warning: %s has %s, taken here as real values.");
    return image;
  }

  /** An item with its faults bridged, for a choice made beside {@link #whole}. Nothing is said. */
  public static Raster[] quietlyForEstimates(Raster[] item) {
    Marks marks = new Screen(Hyperstack.of(item)).silences().spikes().marks;
    return RealSamples.bridgedEach(marks.freeze().item(0, true));
  }

  /** Gives {@code result}, in place, the original's value wherever {@code marked} is NaN. */
  public static Hyperstack restore(Hyperstack result, Hyperstack original, Hyperstack marked) {
    Parallel.forEach(
        result.planeCount(),
        plane -> {
          float[] marks = marked.plane(plane);
          float[] was = original.plane(plane);
          float[] out = result.plane(plane);
          for (int i = 0; i < out.length; i++) {
            if (Float.isNaN(marks[i])) {
              out[i] = was[i];
            }
          }
        });
    return result;
  }

  /** Marks what the samples, the file or the user state to be missing. */
  private void markStated(int plane, float named) {
    BitSet flagged = rules.detects() ? marks.source.flaggedTraces(plane) : new BitSet();
    marks.markTraces(plane, flagged);
    marks.count(Fault.FLAGGED_TRACE, plane, flagged.nextSetBit(0), flagged.cardinality());
    if (suspects.hasNotFinite(plane) || !Float.isNaN(named)) {
      float[] data = marks.source.plane(plane);
      BitSet notFinite = new BitSet();
      BitSet infinite = new BitSet();
      BitSet nulls = new BitSet();
      for (int at = 0; at < data.length; at++) {
        if (!Float.isFinite(data[at])) {
          notFinite.set(at);
          infinite.set(at, Float.isInfinite(data[at]));
        } else if (data[at] == named) {
          nulls.set(at);
        }
      }
      marks.mark(plane, infinite);
      marks.count(Fault.NOT_FINITE, plane, notFinite.nextSetBit(0), notFinite.cardinality());
      marks.mark(Fault.NULL, plane, nulls);
    }
  }

  private Screen silences() {
    if (rules.detects()) {
      Silences.mark(marks, suspects);
    }
    return this;
  }

  private Screen spikes() {
    return spikes(Spikes::find);
  }

  private Screen spikes(BiFunction<float[], Integer, BitSet> finder) {
    for (int plane = 0; plane < marks.source.planeCount() && rules.detects(); plane++) {
      marks.mark(Fault.SPIKE, plane, finder.apply(marks.plane(plane), marks.source.width));
    }
    return this;
  }

  private Hyperstack reported() {
    return reported(marks.source.name(), "Set aside in %s: %s.");
  }

  private Hyperstack reported(String key, String format) {
    if (!marks.isClean()) {
      rules.report(key, Text.format(format, marks.source.name(), marks.inWords()));
    }
    return marks.freeze();
  }
}
