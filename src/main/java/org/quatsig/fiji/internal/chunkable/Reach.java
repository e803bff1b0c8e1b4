package org.quatsig.fiji.internal.chunkable;

/**
 * How many traces and lines on either side of a trace shape its result. What lies beyond changes it
 * by less than a hundredth or so. Traces are never cut in time.
 */
public final class Reach {
  /** A reach over the whole axis, which therefore is not cut. */
  public static final int ALL = Integer.MAX_VALUE;

  /** Each line is worked on whole and alone. */
  public static final Reach LINE = new Reach(ALL, 0);

  /** The survey cannot be cut at all. */
  public static final Reach WHOLE = new Reach(ALL, ALL);

  /** Along a line: x. */
  public final int traces;

  /** Across lines: z. It is 0 where slices are separate images. */
  public final int lines;

  /** What is read for a chunk starts at a multiple of this many traces. */
  public final int traceBlock;

  /** The same for lines. */
  public final int lineBlock;

  /** A reach of this many traces and lines, either of which may be 0 or {@link #ALL}. */
  public Reach(int traces, int lines) {
    this(traces, lines, 1, 1);
  }

  private Reach(int traces, int lines, int traceBlock, int lineBlock) {
    this.traces = traces;
    this.lines = lines;
    this.traceBlock = traceBlock;
    this.lineBlock = lineBlock;
  }

  /** For a method that works in blocks, which must lie in a chunk as they do in the whole. */
  public Reach inBlocksOf(int newTraceBlock, int newLineBlock) {
    return new Reach(traces, lines, newTraceBlock, newLineBlock);
  }
}
