package org.quatsig.quantize;

import org.quatsig.core.Parallel;
import org.quatsig.quantize.LloydSettings.Scope;

/** An image divided into the groups of a scope, and measured. */
final class Grouping {
  private final Group whole;
  private final Scope scope;
  private final Ranges[] own;
  private final Ranges overall;

  Grouping(Group whole, Scope scope) {
    this.whole = whole;
    this.scope = scope;
    Ranges[] measured = new Ranges[whole.count(scope)];
    Parallel.forEach(measured.length, g -> measured[g] = Ranges.of(whole.select(scope, g)));
    own = measured;
    overall = Ranges.join(measured);
  }

  int count() {
    return own.length;
  }

  Group get(int index) {
    return whole.select(scope, index);
  }

  /** The ranges of a group's own pixels. */
  Ranges ownRanges(int index) {
    return own[index];
  }

  /** The ranges that scale a group's channels and errors: the image's, or a separate slice's. */
  Ranges ranges(int index) {
    return scope == Scope.SLICES ? own[index] : overall;
  }
}
