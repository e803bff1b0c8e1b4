package org.quatsig.core.internal.chunks;

import java.io.Serializable;
import java.util.stream.IntStream;

/** The chunks of a survey: boxes of whole traces, numbered along a line and then across lines. */
public final class ChunkPlan implements Serializable {
  private static final long serialVersionUID = 1L;

  public final AxisCuts traces;
  public final AxisCuts lines;

  /** Every piece of one axis with every piece of the other. */
  public ChunkPlan(AxisCuts traces, AxisCuts lines) {
    this.traces = traces;
    this.lines = lines;
  }

  /** The number of the chunk that is this piece of each axis. */
  public int chunk(int tracePiece, int linePiece) {
    return linePiece * traces.count() + tracePiece;
  }

  /** A chunk's piece of {@link #traces}. */
  public int tracePiece(int chunk) {
    return chunk % traces.count();
  }

  /** A chunk's piece of {@link #lines}. */
  public int linePiece(int chunk) {
    return chunk / traces.count();
  }

  /** The chunks whose results make up some lines. */
  public int[] chunksFor(IndexRange wanted) {
    return IntStream.range(
            chunk(0, lines.earlier(wanted.from)), chunk(0, lines.later(wanted.to - 1) + 1))
        .toArray();
  }

  /** The most traces that are read for one chunk. */
  public long largest() {
    return (long) traces.longestRead() * lines.longestRead();
  }

  /** How many times over the survey is worked on. */
  public double redundancy() {
    return traces.redundancy() * lines.redundancy();
  }

  @Override
  public String toString() {
    return "traces " + traces + ", lines " + lines;
  }
}
