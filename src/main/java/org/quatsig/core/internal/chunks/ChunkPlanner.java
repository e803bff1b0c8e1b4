package org.quatsig.core.internal.chunks;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quatsig.core.Parallel;

/** Chooses the chunks that fit in memory with the least work done twice. */
public final class ChunkPlanner {
  /** Chunks grow beyond their usual memory only to bring the work down to this many surveys. */
  private static final double GOOD_REDUNDANCY = 2;

  /** Rather than do more work than this, the overlaps give way. */
  private static final double WORST_REDUNDANCY = 16;

  /** Whole lines are read and written in long runs, which is worth this much work. */
  private static final double WHOLE_LINES_BONUS = 1.2;

  /** What is wanted of one axis. */
  public static final class Wish {
    private final int length;
    private final int size;
    private final int overlap;
    private final boolean overlapFixed;
    private final int block;

    /**
     * An axis to be cut.
     *
     * @param size that of a piece, or 0 to choose
     * @param overlapFixed whether the overlap must stay even where memory is short
     * @param block what is read for a piece starts at a multiple of it
     */
    public Wish(int length, int size, int overlap, boolean overlapFixed, int block) {
      this.block = block;
      this.length = length;
      this.size = size;
      this.overlap = Math.min(overlap, length);
      this.overlapFixed = overlapFixed;
    }

    /** The ways to cut it, from the coarsest. */
    private Stream<AxisCuts> cuts(double overlapShare) {
      int margin = overlapFixed ? overlap : (int) Math.ceil(overlapShare * overlap);
      IntStream sizes =
          size > 0
              ? IntStream.of(size)
              : IntStream.rangeClosed(1, length).map(n -> Parallel.pieces(length, n)).distinct();
      return sizes.mapToObj(piece -> new AxisCuts(length, piece, margin, block));
    }
  }

  private final Wish traces;
  private final Wish lines;

  /** A planner for a survey with these axes. */
  public ChunkPlanner(Wish traces, Wish lines) {
    this.traces = traces;
    this.lines = lines;
  }

  /**
   * A plan whose chunks hold at most {@code usual} traces or, if that wastes much work, 2, 4, ...
   * times as many, up to {@code most}. So {@code most} changes the plan only where it binds.
   */
  public ChunkPlan plan(long usual, long most) {
    for (long room = Math.max(1, usual); room < most; room *= 2) {
      Optional<ChunkPlan> plan = best(room, 1).filter(p -> p.redundancy() <= GOOD_REDUNDANCY);
      if (plan.isPresent()) {
        return plan.get();
      }
    }
    for (double share = 1; share > 0.1; share *= 0.75) {
      Optional<ChunkPlan> plan = best(most, share).filter(p -> p.redundancy() <= WORST_REDUNDANCY);
      if (plan.isPresent()) {
        return plan.get();
      }
    }
    // The estimate of memory is rough, so the command itself is left to refuse.
    return all(1)
        .filter(plan -> plan.redundancy() <= WORST_REDUNDANCY)
        .min(Comparator.comparingLong(ChunkPlan::largest))
        .orElseGet(() -> all(1).findFirst().get());
  }

  private Stream<ChunkPlan> all(double overlapShare) {
    AxisCuts[] across = lines.cuts(overlapShare).toArray(AxisCuts[]::new);
    return traces
        .cuts(overlapShare)
        .flatMap(along -> Stream.of(across).map(cuts -> new ChunkPlan(along, cuts)));
  }

  private Optional<ChunkPlan> best(long room, double overlapShare) {
    return all(overlapShare)
        .filter(plan -> plan.largest() <= room)
        .min(
            Comparator.comparingDouble(
                plan -> plan.redundancy() / (plan.traces.count() == 1 ? WHOLE_LINES_BONUS : 1)));
  }
}
