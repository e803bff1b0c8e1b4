package org.quatsig.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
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
 * The most heap that a job holds beyond its inputs, found by collecting the garbage again and again
 * while it runs. The times of this benchmark mean nothing.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Djava.awt.headless=true", "-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0"})
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@State(Scope.Benchmark)
public class MemoryBenchmark {
  /** Between collections; in proportion to the work, so that small jobs are seen as closely. */
  private static final long PAUSE_NANOSECONDS_PER_PIXEL = 2;

  @Param public Workload job;

  @Param({"512", "1620"})
  public int size;

  private Supplier<QuatSigCommand> command;

  /** The figure that JMH reports. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Peak {
    public double bytesPerPixel;
  }

  @Setup
  public void prepare() {
    command = job.prepare(new Scene(size));
  }

  @Benchmark
  public QuatSigCommand run(Peak peak) {
    long before = liveBytes();
    long most = before;
    QuatSigCommand[] finished = new QuatSigCommand[1];
    CompletableFuture<Void> running =
        CompletableFuture.runAsync(
            () -> Job.run(Workload.onThreads(2), () -> finished[0] = command.get()));
    while (!running.isDone()) {
      LockSupport.parkNanos(PAUSE_NANOSECONDS_PER_PIXEL * size * size);
      most = Math.max(most, liveBytes());
    }
    running.join();
    peak.bytesPerPixel = (double) (most - before) / size / size;
    return finished[0];
  }

  private static long liveBytes() {
    System.gc();
    long bytes = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage collected = pool.getCollectionUsage();
      bytes += collected == null ? 0 : collected.getUsed();
    }
    return bytes;
  }
}
