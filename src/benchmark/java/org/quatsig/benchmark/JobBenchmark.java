package org.quatsig.benchmark;

import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.quatsig.core.Job;
import org.quatsig.fiji.bridge.QuatSigCommand;

/** Each job's time, and how it goes with ten times the pixels and with a second thread. */
public class JobBenchmark extends Timed {
  @Param public Workload job;

  /** The side of the square image, and the number of threads. */
  @Param({"512/2", "1620/2", "1620/1"})
  public String sizeAndThreads;

  private Supplier<QuatSigCommand> command;
  private int threads;

  @Setup
  public void prepare() {
    String[] numbers = sizeAndThreads.split("/");
    command = job.prepare(new Scene(Integer.parseInt(numbers[0])));
    threads = Integer.parseInt(numbers[1]);
  }

  @Benchmark
  public void run() {
    Job.run(Workload.onThreads(threads), command::get);
  }
}
