package org.quatsig.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private record Watcher(int threads, BooleanSupplier stopped, List<Double> reports)
      implements Monitor {
    Watcher(int threads) {
      this(threads, () -> false, new ArrayList<>());
    }

    @Override
    public boolean cancelled() {
      return stopped.getAsBoolean();
    }

    @Override
    public void progress(double fraction) {
      reports.add(fraction);
    }
  }

  @Property(tries = 30, seed = "1")
  void rangesCoverEachIndexOnce(
      @ForAll @IntRange(max = 100_000) int count, @ForAll @IntRange(min = 1, max = 7) int threads) {
    int[] visits = new int[count];
    Parallel.Range visit =
        (from, to) -> {
          for (int i = from; i < to; i++) {
            visits[i]++;
          }
        };
    Job.run(new Watcher(threads), () -> Parallel.ranges(count, visit));
    assertTrue(Arrays.stream(visits).allMatch(visited -> visited == 1));
  }

  @Test
  void aWorkersRefusalReachesTheCaller() {
    Runnable loop = () -> Parallel.forEach(100, i -> Refusal.unless(i != 57, "Task %d", i));
    assertEquals(
        "Task 57", assertThrows(Refusal.class, () -> Job.run(new Watcher(4), loop)).getMessage());
  }

  @Test
  void cancellingSkipsTheRemainingTasks() {
    AtomicInteger done = new AtomicInteger();
    Watcher watcher = new Watcher(3, () -> done.get() >= 10, new ArrayList<>());
    assertThrows(
        CancellationException.class,
        () -> Job.run(watcher, () -> Parallel.forEach(1000, i -> done.incrementAndGet())));
    assertTrue(done.get() < 10 + 3);
  }

  @Test
  void nestedStepsShareTheProgressBar() {
    Watcher watcher = new Watcher(1);
    Job.run(watcher, () -> Job.steps(2, outer -> Job.progress(0.5)));
    assertEquals(List.of(0.0, 0.25, 0.5, 0.75), watcher.reports());
  }
}
