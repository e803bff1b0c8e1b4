package org.quatsig.core.internal.chunks;

import java.io.Serializable;

/** The traces or lines from one index up to, but without, another. */
public final class IndexRange implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int from;
  public final int to;

  /** The indices i with from ≤ i &lt; to. */
  public IndexRange(int from, int to) {
    this.from = from;
    this.to = to;
  }

  /** How many there are. */
  public int count() {
    return to - from;
  }

  /** Whether the two have an index in common. */
  public boolean meets(IndexRange other) {
    return from < other.to && other.from < to;
  }

  @Override
  public String toString() {
    return "[" + from + ", " + to + ")";
  }
}
