package org.quatsig.core.internal.chunks;

import java.io.Serializable;
import org.quatsig.core.Parallel;

/**
 * One axis of a survey, cut into pieces that are counted from its start. A piece's result is kept a
 * little beyond its own range, to fade into its neighbour's, and the data are read for a further
 * overlap. So every kept sample has seen the whole overlap on both sides.
 */
public final class AxisCuts implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_FADE = 8;

  public final int length;
  public final int size;
  public final int overlap;
  private final int fade;
  private final int block;

  /** Pieces of {@code size}, the last perhaps shorter, read from a multiple of {@code block}. */
  public AxisCuts(int length, int size, int overlap, int block) {
    this.block = block;
    this.length = length;
    this.size = Math.min(size, length);
    this.overlap = size >= length ? 0 : Math.min(overlap, length);
    this.fade = Math.min(LONGEST_FADE, Math.min(Parallel.pieces(this.overlap, 4), size / 2));
  }

  /** The number of pieces. */
  public int count() {
    return Parallel.pieces(length, size);
  }

  /** The range that is a piece's own. */
  public IndexRange own(int piece) {
    return widened(piece, 0);
  }

  /** The range of a piece's result that is used. */
  public IndexRange kept(int piece) {
    return widened(piece, fade);
  }

  /** The range that is read for a piece. */
  public IndexRange read(int piece) {
    IndexRange needed = widened(piece, fade + overlap);
    return new IndexRange(needed.from / block * block, needed.to);
  }

  private IndexRange widened(int piece, int margin) {
    return new IndexRange(
        Math.max(0, piece * size - margin), (int) Math.min(length, (piece + 1L) * size + margin));
  }

  /** The most that is read for one piece. */
  int longestRead() {
    return (int) Math.min(length, size + Math.min(2L, count() - 1) * (fade + overlap) + block - 1);
  }

  /** All that is read, as a multiple of the axis. */
  double redundancy() {
    return 1 + (count() - 1) * (2.0 * (fade + overlap) + (block - 1) / 2.0) / length;
  }

  /** The first piece that keeps an index. */
  public int earlier(int at) {
    return Math.max(0, at - fade) / size;
  }

  /** The last piece that keeps an index: the earlier one, or the next. */
  public int later(int at) {
    return Math.min(count() - 1, (at + fade) / size);
  }

  /** The weight of the later piece where two keep an index: sin², rising across their joint. */
  public float weight(int at) {
    double sine = StrictMath.sin(Math.PI / 4 * (at + fade + 0.5 - later(at) * size) / fade);
    return (float) (sine * sine);
  }

  /** a + w (b − a). Equal values stay exact, and NaN on one side gives way to the nearer piece. */
  public static float blend(float earlier, float later, float weight) {
    float mixed = earlier + weight * (later - earlier);
    return earlier != later && Float.isFinite(mixed) ? mixed : weight < 0.5 ? earlier : later;
  }

  @Override
  public String toString() {
    return length + " in " + size + " ± " + overlap + " by " + block;
  }
}
