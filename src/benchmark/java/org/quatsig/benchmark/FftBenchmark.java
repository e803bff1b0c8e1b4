package org.quatsig.benchmark;

import edu.mines.jtk.dsp.FftComplex;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.jtransforms.fft.FloatFFT_2D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Fft;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/** A square complex FFT: ours and JTransforms' on all cores, and Mines JTK's, which uses one. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@State(Scope.Benchmark)
public class FftBenchmark {
  /** Lengths that all three can transform: Mines JTK takes products of small coprime factors. */
  @Param({"240", "1008"})
  public int size;

  private float[] noise;
  private Raster re;
  private Raster im;
  private float[][] interleaved;
  private FloatFFT_2D jtransforms;
  private FftComplex jtk;

  @Setup
  public void allocate() {
    Random random = new Random(1);
    noise = new float[2 * size * size];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (float) random.nextGaussian();
    }
    re = new Raster(size, size, 1);
    im = new Raster(size, size, 1);
    interleaved = new float[size][2 * size];
    jtransforms = new FloatFFT_2D(size, size);
    jtk = new FftComplex(size);
  }

  /** Transforms in place would overflow if repeated. */
  @Setup(Level.Invocation)
  public void refill() {
    System.arraycopy(noise, 0, re.data, 0, size * size);
    System.arraycopy(noise, size * size, im.data, 0, size * size);
    for (int y = 0; y < size; y++) {
      System.arraycopy(noise, 2 * size * y, interleaved[y], 0, 2 * size);
    }
  }

  /** JTransforms' idle threads would keep the JVM alive for a minute. */
  @TearDown
  public void stopThreads() {
    ConcurrencyUtils.shutdownThreadPoolAndAwaitTermination();
  }

  @Benchmark
  public Raster quatsig() {
    Fft.forward(re, im);
    return re;
  }

  @Benchmark
  public float[][] jtransforms() {
    jtransforms.complexForward(interleaved);
    return interleaved;
  }

  @Benchmark
  public float[][] minesJtk() {
    jtk.complexToComplex1(-1, size, interleaved, interleaved);
    jtk.complexToComplex2(-1, size, interleaved, interleaved);
    return interleaved;
  }
}
