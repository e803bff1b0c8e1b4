package org.quatsig.benchmark;

import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.fiji.bridge.QuatSigCommand;

/** The FFT and the reader beside a plain copy into new arrays, each of 64 MB on two threads. */
public class BandwidthBenchmark extends Timed {
  private Raster[] planes;
  private Supplier<QuatSigCommand> fft;
  private Supplier<QuatSigCommand> reader;

  @Setup
  public void prepare() {
    Scene scene = new Scene(2048);
    planes = scene.base.blanks(4);
    fft = Workload.FFT.prepare(scene);
    reader = Workload.IMPORT.prepare(new Scene(4096));
  }

  @Benchmark
  public Raster[] copy() {
    Raster[] copies = new Raster[planes.length];
    Job.run(
        Workload.onThreads(2),
        () -> Parallel.forEach(planes.length, c -> copies[c] = planes[c].copy()));
    return copies;
  }

  @Benchmark
  public void fft() {
    Job.run(Workload.onThreads(2), fft::get);
  }

  @Benchmark
  public void read() {
    Job.run(Workload.onThreads(2), reader::get);
  }
}
