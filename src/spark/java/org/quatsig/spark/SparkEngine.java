package org.quatsig.spark;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.batch.internal.engine.Engine;

/** Runs tasks on Spark's executors. Only their numbers go out, and short accounts come back. */
final class SparkEngine implements Engine, AutoCloseable {
  /** Cheap tasks travel in groups, yet in enough of them to share the work and show progress. */
  private static final int GROUPS_PER_CORE = 16;

  private static final int FEWEST_GROUPS = 64;
  private static final long POLL_NANOSECONDS = TimeUnit.MILLISECONDS.toNanos(10);
  private static final long PATIENCE_NANOSECONDS = TimeUnit.SECONDS.toNanos(30);

  private final SparkConnection spark;

  SparkEngine(SparkConnection spark) {
    this.spark = spark;
  }

  @Override
  public <R extends Serializable> void run(
      int count, long bytes, Task<R> task, Predicate<String> shown, ObjIntConsumer<R> finished) {
    if (count == 0) {
      return;
    }
    JavaSparkContext context = spark.context();
    int groups = Math.max(FEWEST_GROUPS, GROUPS_PER_CORE * context.defaultParallelism());
    CollectionAccumulator<TaskOutcome<R>> outcomes = context.sc().collectionAccumulator();
    ExecutorShare share = new ExecutorShare(bytes, spark.cores(), count);
    Future<Void> job =
        context
            .parallelize(
                IntStream.range(0, count).boxed().collect(Collectors.toList()),
                Math.min(count, groups))
            .foreachAsync(index -> outcomes.add(share.run(task, index)));
    BitSet seen = new BitSet();
    long start = System.nanoTime();
    boolean warned = false;
    int read = 0;
    for (boolean over = false; !over; ) {
      LockSupport.parkNanos(POLL_NANOSECONDS);
      over = job.isDone();
      List<TaskOutcome<R>> arrived = outcomes.value();
      for (; read < arrived.size(); read++) {
        TaskOutcome<R> outcome = arrived.get(read);
        if (!seen.get(outcome.index)) {
          seen.set(outcome.index);
          outcome.messages.stream().filter(shown).forEach(text -> Job.note("%s", text));
          finished.accept(outcome.result, outcome.index);
        }
      }
      if (!warned && !over && System.nanoTime() - start > PATIENCE_NANOSECONDS) {
        warned = warnIfIdle();
        start = System.nanoTime();
      }
    }
    requireSuccess(job);
  }

  private boolean warnIfIdle() {
    boolean idle = !spark.hasExecutors();
    if (idle) {
      Job.warn(
          "No worker of %s has taken the job yet. Each needs a free core, %d MB free"
              + " (spark.executor.memory), and a way to reach this machine.",
          spark.master(), heap() >> 20);
    }
    return idle;
  }

  private void requireSuccess(Future<Void> job) {
    try {
      job.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Stopped by the user.");
    } catch (ExecutionException e) {
      // The other tasks stop at their next check, and must do so before their files are removed.
      long start = System.nanoTime();
      while (spark.hasRunningTasks() && System.nanoTime() - start < PATIENCE_NANOSECONDS) {
        LockSupport.parkNanos(POLL_NANOSECONDS);
      }
      Throwable cause = e;
      while (!(cause instanceof Refusal) && cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof Refusal) {
        throw (Refusal) cause;
      }
      throw new CancellationException(
          "Spark gave up: "
              + SparkConnection.firstLine(cause)
              + ". The same command goes on from the finished chunks; --verbose shows Spark's"
              + " log.");
    }
  }

  @Override
  public long heap() {
    return spark.heap();
  }

  @Override
  public boolean isLocal() {
    return false;
  }

  @Override
  public void close() {
    spark.close();
  }
}
