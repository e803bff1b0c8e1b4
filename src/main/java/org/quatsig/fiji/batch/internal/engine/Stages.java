package org.quatsig.fiji.batch.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.quatsig.core.Job;
import org.quatsig.core.Text;

/** Runs the stages of one file's job on an engine, telling of progress and sparing repeats. */
public final class Stages {
  private static final int MOST_MESSAGES_ALIKE = 5;
  private static final long QUIET_NANOSECONDS = TimeUnit.SECONDS.toNanos(10);

  public final Engine engine;
  private final String subject;
  private final Set<String> said = new HashSet<>();
  private final Map<String, Integer> alike = new HashMap<>();
  private int leftOut;

  /** The stages of the job on the file named {@code subject}. */
  public Stages(Engine engine, String subject) {
    this.engine = engine;
    this.subject = subject;
  }

  /** Whether a message is new, and not one of many that differ only in their numbers. */
  public synchronized boolean shows(String message) {
    if (said.contains(message)) {
      return false;
    }
    if (alike.merge(message.replaceAll("-?\\d[\\d.E-]*", "0"), 1, Integer::sum)
        > MOST_MESSAGES_ALIKE) {
      leftOut++;
      return false;
    }
    return said.add(message);
  }

  /** Runs a single task. */
  public <R extends Serializable> R one(long bytes, Engine.Task<R> task) {
    List<R> result = new ArrayList<>();
    engine.run(1, bytes, task, this::shows, (value, index) -> result.add(value));
    return result.get(0);
  }

  /**
   * Runs tasks that are each an equal share of some lines, and returns their results in order.
   *
   * @param before how many further shares were done by an earlier run
   * @param verb what the lines are then, such as "done"
   */
  public <R extends Serializable> List<R> all(
      int count, int before, int lines, String verb, long bytes, Engine.Task<R> task) {
    List<R> results = new ArrayList<>(Collections.nCopies(count, null));
    long start = System.nanoTime();
    long[] lastTold = {start};
    int[] done = {0};
    engine.run(
        count,
        bytes,
        task,
        this::shows,
        (value, index) -> {
          results.set(index, value);
          done[0]++;
          long now = System.nanoTime();
          boolean end = done[0] == 1 || done[0] == count;
          if (now - lastTold[0] > QUIET_NANOSECONDS || (end && !engine.isLocal())) {
            lastTold[0] = now;
            Job.note(
                "%s: %d of %d lines %s, %s left.",
                subject,
                (long) lines * (before + done[0]) / (before + count),
                lines,
                verb,
                inWords(1e-9 * (now - start) * (count - done[0]) / done[0]));
          }
        });
    if (leftOut > 0) {
      Job.note("%s: %d more messages like those above are left out.", subject, leftOut);
      leftOut = 0;
    }
    return results;
  }

  private static String inWords(double seconds) {
    if (seconds < 100) {
      return Text.format("%.0f s", Math.ceil(seconds));
    }
    return seconds < 6000
        ? Text.format("about %.0f min", seconds / 60)
        : Text.format("about %.1f h", seconds / 3600);
  }
}
