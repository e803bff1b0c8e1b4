package org.quatsig.quantize;

import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.quantize.LloydSettings.Scope;
import org.quatsig.quantize.internal.pixels.ChannelRanges;
import org.quatsig.quantize.internal.pixels.PixelGroup;

/** An image divided into the groups of a scope, and measured. */
final class Grouping {
  private final PixelGroup whole;
  private final Scope scope;
  private final ChannelRanges[] own;
  private final ChannelRanges overall;

  Grouping(PixelGroup whole, Scope scope) {
    this.whole = whole;
    this.scope = scope;
    ChannelRanges[] measured = new ChannelRanges[count(whole.image, scope)];
    Parallel.forEach(measured.length, g -> measured[g] = ChannelRanges.of(get(g)));
    own = measured;
    overall = ChannelRanges.join(measured);
  }

  /** How many groups a scope divides an image into. */
  static int count(Hyperstack image, Scope scope) {
    return scope == Scope.ROWS ? image.height : scope == Scope.SLICES ? image.items(false) : 1;
  }

  int count() {
    return own.length;
  }

  PixelGroup get(int index) {
    return select(whole, index);
  }

  /** The same group of another image of this size. */
  PixelGroup select(PixelGroup all, int index) {
    return scope == Scope.ROWS ? all.row(index) : scope == Scope.SLICES ? all.item(index) : all;
  }

  /** The ranges of a group's own pixels. */
  ChannelRanges ownRanges(int index) {
    return own[index];
  }

  /** The ranges that scale a group's channels and errors: the image's, or a separate slice's. */
  ChannelRanges ranges(int index) {
    return scope == Scope.SLICES ? own[index] : overall;
  }
}
