package org.quatsig.core;

import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * Progress, cancellation and messages of the job on this thread. {@link Parallel} carries the job
 * to its workers, so methods need not pass a {@link Monitor} around.
 */
public final class Job {
  private static final Job UNWATCHED = new Job(new Monitor() {}, 0, 1, false);
  private static final ThreadLocal<Job> CURRENT = ThreadLocal.withInitial(() -> UNWATCHED);

  private final Monitor monitor;
  private final double start;
  private final double share;
  private final boolean parallel;

  private Job(Monitor monitor, double start, double share, boolean parallel) {
    this.monitor = monitor;
    this.start = start;
    this.share = share;
    this.parallel = parallel;
  }

  /** Runs {@code work} on this thread, watched by {@code monitor}. */
  public static void run(Monitor monitor, Runnable work) {
    new Job(monitor, 0, 1, false).enter(work);
  }

  /** Runs {@code work} with only those of its messages that are {@code shown}. */
  public static void filtered(Predicate<String> shown, Runnable work) {
    Job job = current();
    Monitor filter =
        new Monitor() {
          @Override
          public int threads() {
            return job.monitor.threads();
          }

          @Override
          public boolean cancelled() {
            return job.monitor.cancelled();
          }

          @Override
          public void progress(double fraction) {
            job.monitor.progress(fraction);
          }

          @Override
          public void message(String text) {
            if (shown.test(text)) {
              job.monitor.message(text);
            }
          }
        };
    new Job(filter, job.start, job.share, job.parallel).enter(work);
  }

  /** Whether this thread is inside {@link #run}. */
  public static boolean isWatched() {
    return !current().monitor.equals(UNWATCHED.monitor);
  }

  /** Runs steps 0 to count − 1 in order, each with an equal share of the progress bar. */
  public static void steps(int count, IntConsumer step) {
    for (int i = 0; i < count; i++) {
      int index = i;
      part((double) i / count, (i + 1.0) / count, () -> step.accept(index));
    }
  }

  /** Runs {@code work} as the part between two fractions of the current step. */
  public static void part(double from, double to, Runnable work) {
    progress(from);
    Job job = current();
    new Job(job.monitor, job.start + from * job.share, (to - from) * job.share, job.parallel)
        .enter(work);
  }

  /** Reports how much of the current step is done, and stops if the user has cancelled. */
  public static void progress(double fraction) {
    checkCancelled();
    Job job = current();
    if (!job.parallel) {
      job.monitor.progress(job.start + fraction * job.share);
    }
  }

  /** Throws {@link CancellationException} if the user has cancelled. */
  public static void checkCancelled() {
    if (current().monitor.cancelled()) {
      throw new CancellationException("Stopped by the user.");
    }
  }

  /** Tells the user what was decided. */
  public static void note(String format, Object... values) {
    current().monitor.message(Text.format(format, values));
  }

  /** Tells the user of a doubt that does not stop the job. */
  public static void warn(String format, Object... values) {
    note("Warning: " + format, values);
  }

  static Job current() {
    return CURRENT.get();
  }

  /** The threads on offer: one inside a parallel loop, which has taken them all. */
  int threads() {
    return parallel ? 1 : Math.max(1, monitor.threads());
  }

  Job insideParallelLoop() {
    return new Job(monitor, start, share, true);
  }

  void report(double fraction) {
    monitor.progress(start + fraction * share);
  }

  void enter(Runnable work) {
    Job outer = current();
    CURRENT.set(this);
    try {
      work.run();
    } finally {
      CURRENT.set(outer);
    }
  }
}
