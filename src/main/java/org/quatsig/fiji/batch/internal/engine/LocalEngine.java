package org.quatsig.fiji.batch.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.quatsig.core.Job;

/** Runs tasks one by one, each with all the threads. */
public final class LocalEngine implements Engine {
  private final long heap;

  /** An engine that counts on this many bytes of heap. */
  public LocalEngine(long heap) {
    this.heap = heap;
  }

  @Override
  public <R extends Serializable> void run(
      int count, long bytes, Task<R> task, Predicate<String> shown, ObjIntConsumer<R> finished) {
    Job.steps(
        count,
        index -> {
          List<R> result = new ArrayList<>();
          Job.filtered(shown, () -> result.add(task.run(index)));
          finished.accept(result.get(0), index);
        });
  }

  @Override
  public long heap() {
    return heap;
  }

  @Override
  public boolean isLocal() {
    return true;
  }
}
