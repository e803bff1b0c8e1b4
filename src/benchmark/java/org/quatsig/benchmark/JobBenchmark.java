package org.quatsig.benchmark;

import java.util.function.Supplier;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.quatsig.core.Job;
import org.quatsig.fiji.bridge.QuatSigCommand;

/**
 * Each job's time, and how it goes with ten times the pixels and with a second thread. The three
 * cases take turns and the best time of each counts, so that a machine whose speed drifts still
 * gives true ratios. JMH's own time means nothing.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class JobBenchmark extends Timed {
  private static final int FEWEST_TURNS = 4;
  private static final long NANOSECONDS = 15_000_000_000L;

  @Param public Workload job;

  private Supplier<QuatSigCommand> small;
  private Supplier<QuatSigCommand> large;

  /** The figures that JMH reports, in milliseconds. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Best {
    public double small;
    public double large;
    public double largeOnOneThread;
  }

  @Setup
  public void prepare() {
    small = job.prepare(new Scene(512));
    large = job.prepare(new Scene(1620));
  }

  @Benchmark
  public void run(Best best) {
    long start = System.nanoTime();
    for (int turn = 0; turn < FEWEST_TURNS || System.nanoTime() - start < NANOSECONDS; turn++) {
      best.small = better(best.small, small, 2);
      best.large = better(best.large, large, 2);
      best.largeOnOneThread = better(best.largeOnOneThread, large, 1);
    }
  }

  private static double better(double best, Supplier<QuatSigCommand> command, int threads) {
    long start = System.nanoTime();
    Job.run(Workload.onThreads(threads), command::get);
    double milliseconds = 1e-6 * (System.nanoTime() - start);
    return best > 0 ? Math.min(best, milliseconds) : milliseconds;
  }
}
