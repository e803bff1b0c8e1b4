package org.quatsig.core;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * Parallel loops. Work is cut up the same way for any number of threads, so results do not depend
 * on it. A loop inside a parallel loop runs on its own thread. Every task first checks for
 * cancellation.
 */
public final class Parallel {
  /** Samples per task: enough to outweigh the hand-over, few enough to stay in cache. */
  private static final int GRAIN = 1 << 13;

  private Parallel() {}

  /** Work on the indices from {@code from} up to, but without, {@code to}. */
  @FunctionalInterface
  public interface Range {
    void run(int from, int to);
  }

  /** A partial sum over the indices from {@code from} up to, but without, {@code to}. */
  @FunctionalInterface
  public interface RangeSum {
    double sum(int from, int to);
  }

  /** How many threads a loop started here would use. */
  public static int threads() {
    return Job.current().threads();
  }

  /** Runs tasks 0 to count − 1. */
  public static void forEach(int count, IntConsumer task) {
    forEach(count, () -> task, IntConsumer::accept);
  }

  /** Runs tasks 0 to count − 1; each thread makes one workspace and lends it to its tasks. */
  public static <W> void forEach(int count, Supplier<W> workspace, ObjIntConsumer<W> task) {
    run(count, workspace, task, false);
  }

  /** As {@link #forEach(int, Supplier, ObjIntConsumer)}, and the tasks move the progress bar. */
  public static <W> void steps(int count, Supplier<W> workspace, ObjIntConsumer<W> task) {
    run(count, workspace, task, true);
  }

  /** As {@link #forEach(int, IntConsumer)}, and the tasks move the progress bar. */
  public static void steps(int count, IntConsumer task) {
    steps(count, () -> task, IntConsumer::accept);
  }

  /** Covers {@code count} samples with ranges. */
  public static void ranges(int count, Range task) {
    ranges(count, 1, task);
  }

  /** Covers {@code count} items, such as rows, of {@code samplesEach} samples with ranges. */
  public static void ranges(int count, int samplesEach, Range task) {
    int size = Math.max(1, GRAIN / Math.max(1, samplesEach));
    forEach(pieces(count, size), i -> task.run(i * size, end(i, size, count)));
  }

  /** Adds partial sums over {@code count} samples, always in the same order. */
  public static double sum(int count, RangeSum part) {
    double[] sums = new double[pieces(count, GRAIN)];
    forEach(sums.length, i -> sums[i] = part.sum(i * GRAIN, end(i, GRAIN, count)));
    double total = 0;
    for (double sum : sums) {
      total += sum;
    }
    return total;
  }

  /** ⌈count / size⌉. */
  public static int pieces(int count, int size) {
    return (int) (((long) count + size - 1) / size);
  }

  private static int end(int piece, int size, int count) {
    return (int) Math.min(count, (piece + 1L) * size);
  }

  private static <W> void run(
      int count, Supplier<W> workspace, ObjIntConsumer<W> task, boolean reporting) {
    Job job = Job.current();
    int threads = Math.min(job.threads(), count);
    if (threads > 1) {
      new Loop<>(job, count, workspace, task, reporting).run(threads);
    } else if (count > 0) {
      W lent = workspace.get();
      for (int i = 0; i < count; i++) {
        int index = i;
        if (reporting) {
          Job.part((double) i / count, (i + 1.0) / count, () -> task.accept(lent, index));
        } else {
          Job.checkCancelled();
          task.accept(lent, i);
        }
      }
    }
  }

  /** One loop. The caller works too, and never waits for a worker that has claimed nothing. */
  private static final class Loop<W> {
    private final Job job;
    private final int count;
    private final Supplier<W> workspace;
    private final ObjIntConsumer<W> task;
    private final boolean reporting;
    private final AtomicInteger claimed = new AtomicInteger();
    private final Semaphore finished = new Semaphore(0);
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Loop(Job job, int count, Supplier<W> workspace, ObjIntConsumer<W> task, boolean reporting) {
      this.job = job.insideParallelLoop();
      this.count = count;
      this.workspace = workspace;
      this.task = task;
      this.reporting = reporting;
    }

    void run(int threads) {
      for (int i = 1; i < threads; i++) {
        Workers.start(() -> job.enter(this::work));
      }
      job.enter(this::work);
      Workers.await(finished, count);
      Throwable thrown = failure.get();
      if (thrown instanceof Error) {
        throw (Error) thrown;
      }
      if (thrown != null) {
        throw (RuntimeException) thrown;
      }
    }

    private void work() {
      W lent = null;
      int done = 0;
      for (int i = claimed.getAndIncrement(); i < count; i = claimed.getAndIncrement()) {
        done++;
        if (failure.get() != null) {
          continue;
        }
        try {
          Job.checkCancelled();
          if (reporting) {
            job.report((double) i / count);
          }
          lent = lent == null ? workspace.get() : lent;
          task.accept(lent, i);
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        }
      }
      finished.release(done);
    }
  }
}
