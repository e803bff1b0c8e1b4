package org.quatsig.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.apache.spark.TaskContext;
import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.batch.internal.engine.Engine;

/**
 * A task's share of its executor. Spark starts a task for each core, whatever they need, and each
 * would find the whole heap free. So a task waits until its memory is, and then uses the cores of
 * those that wait.
 */
final class ExecutorShare implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The rest is for Spark, the survey's index and the collector. */
  private static final int MEGABYTES =
      (int) (0.6 * (double) (Runtime.getRuntime().maxMemory() >> 20));

  private static final Semaphore FREE = new Semaphore(MEGABYTES, true);

  private final long bytes;
  private final int cores;
  private final int tasks;

  /** For {@code tasks} that each take {@code bytes}, on {@code cores} or, for 0, on all. */
  ExecutorShare(long bytes, int cores, int tasks) {
    this.bytes = bytes;
    this.cores = cores;
    this.tasks = tasks;
  }

  <R extends Serializable> TaskOutcome<R> run(Engine.Task<R> task, int index) {
    System.setProperty("java.awt.headless", "true");
    int needed = (int) Math.max(1, Math.min(MEGABYTES, bytes >> 20));
    int all = cores > 0 ? cores : Runtime.getRuntime().availableProcessors();
    int threads = Math.max(1, all / Math.min(tasks, MEGABYTES / needed));
    TaskContext context = TaskContext.get();
    List<String> messages = Collections.synchronizedList(new ArrayList<>());
    Monitor monitor =
        new Monitor() {
          @Override
          public int threads() {
            return threads;
          }

          @Override
          public boolean cancelled() {
            return context.isInterrupted();
          }

          @Override
          public void message(String text) {
            messages.add(text);
          }
        };
    List<R> result = new ArrayList<>();
    FREE.acquireUninterruptibly(needed);
    try {
      Job.run(monitor, () -> result.add(task.run(index)));
    } catch (OutOfMemoryError e) {
      throw new Refusal(
          "A worker ran out of memory. Give it more (spark.executor.memory), or give the batch a"
              + " lower memory for each chunk.");
    } finally {
      FREE.release(needed);
    }
    return new TaskOutcome<>(index, result.get(0), new ArrayList<>(messages));
  }
}
