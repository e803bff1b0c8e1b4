package org.quatsig.reconstruct;

import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.reconstruct.ReconstructionSettings.Method;
import org.quatsig.reconstruct.internal.gaps.Gaps;
import org.quatsig.reconstruct.internal.gaps.RegularGaps;

/** What the user should know about the gaps, gathered over all slices and said once. */
final class GapWarnings {
  /** Below this S/N, in dB, the error is about as strong as the signal. */
  private static final double USELESS = 1;

  private final String name;
  private final ReconstructionSettings settings;
  private boolean anyLive;
  private boolean anyMissing;
  private boolean regular;
  private int emptyComponents;
  private double worstSnr = Double.POSITIVE_INFINITY;

  GapWarnings(String name, ReconstructionSettings settings) {
    this.name = name;
    this.settings = settings;
  }

  /** Notes the gaps of one image or volume, of which {@code usable} components have live data. */
  void add(Raster[] item, Gaps gaps, int usable) {
    anyLive |= usable > 0;
    anyMissing |= gaps.missingPixels() > 0;
    emptyComponents += item.length - usable;
    regular |= isRegular(item[0], gaps.liveTraces[0]);
  }

  void addExpectation(double snr) {
    worstSnr = snr < worstSnr ? snr : worstSnr;
  }

  /** Whether the gaps repeat with a short period, so that aliases are as strong as they can be. */
  private static boolean isRegular(Raster shape, boolean[] live) {
    if (shape.depth > 1) {
      return RegularGaps.of(shape, live).isPresent();
    }
    int count = Gaps.count(live);
    return count > 0
        && count < live.length
        && IntStream.rangeClosed(2, Math.min(8, live.length / 4))
            .anyMatch(p -> IntStream.range(p, live.length).allMatch(t -> live[t] == live[t - p]));
  }

  /** Refuses an image in which everything is missing, and otherwise says what is worth knowing. */
  void tell() {
    Refusal.unless(
        anyLive,
        "Everything in %s is missing (zero, NaN, masked or selected), so there is nothing to"
            + " rebuild from. Keep some live traces; in a mask, 0 marks what is known.",
        name);
    if (!anyMissing) {
      Job.note(
          "Nothing is missing in %s, so %s.",
          name, settings.alpha() == 1 ? "the result is a copy" : "it was only denoised");
    }
    if (emptyComponents > 0) {
      Job.warn(
          "%s has nothing live in %d of its channels or slices, which are left as zeros.%s",
          name,
          emptyComponents,
          settings.volume() ? "" : " With volume=true a slice is rebuilt from its neighbours.");
    }
    if (regular && settings.method() != Method.AUTO) {
      Job.warn(
          "The gaps in %s are evenly spaced, so a threshold may not tell events from their"
              + " aliases. Use method=auto.",
          name);
    }
    if (worstSnr < USELESS) {
      Job.warn(
          "Known parts of %s could hardly be predicted from their neighbours, so what was filled"
              + " in is little better than blank. The gaps are too wide, or the data too noisy.",
          name);
    }
  }
}
