package org.quatsig.seismic.internal.writing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the samples decide about a file's layout: assumed by a {@link BandWriter}, or found. */
public final class BandLayout implements Serializable {
  /** Every trace is there in full, and in the source's sample format. */
  public static final BandLayout FIRST_GUESS = new BandLayout(false, false, new int[0]);

  /** The values need floats. */
  static final BandLayout INEXACT = new BandLayout(true, true, new int[0]);

  private static final long serialVersionUID = 1L;

  /** Whether the source's sample format cannot hold the values. */
  final boolean needsIeee;

  /** Whether any trace differs from its source. */
  final boolean changed;

  /** The records that are left out or short, as triples: first cell, count, and bytes each. */
  final int[] shortRuns;

  BandLayout(boolean needsIeee, boolean changed, int[] shortRuns) {
    this.needsIeee = needsIeee;
    this.changed = changed;
    this.shortRuns = shortRuns;
  }

  /** What all the bands found, given in their order. */
  public static BandLayout join(List<BandLayout> bands) {
    return new BandLayout(
        bands.stream().anyMatch(band -> band.needsIeee),
        bands.stream().anyMatch(band -> band.changed),
        bands.stream().flatMapToInt(band -> IntStream.of(band.shortRuns)).toArray());
  }

  /** Whether writing with this layout put every record where {@code found} wants it. */
  public boolean places(BandLayout found) {
    return needsIeee == found.needsIeee && Arrays.equals(shortRuns, found.shortRuns);
  }
}
