package org.quatsig.benchmark;

import edu.mines.jtk.dsp.DynamicWarping;
import edu.mines.jtk.dsp.LocalShiftFinder;
import edu.mines.jtk.util.ArrayMath;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.quatsig.core.Job;
import org.quatsig.fiji.bridge.QuatSigCommand;

/** Disparity and registration beside their peers in Mines JTK, on all cores, at 1024 x 1024. */
public class PeerBenchmark extends Timed {
  /** JTK searches this many samples each way; ours need no bound. */
  private static final int REACH = 10;

  private Supplier<QuatSigCommand> disparity;
  private Supplier<QuatSigCommand> registration;
  private float[][] base;
  private float[][] monitor;

  @Setup
  public void prepare() {
    Scene scene = new Scene(1024);
    disparity = Workload.DISPARITY.prepare(scene);
    registration = Workload.REGISTER.prepare(scene);
    base = Scene.traces(scene.base);
    monitor = Scene.traces(scene.monitor);
  }

  @Benchmark
  public void disparity() {
    Job.run(Workload.onThreads(Runtime.getRuntime().availableProcessors()), disparity::get);
  }

  /** Hale's cyclic search: each axis in turn, twice. */
  @Benchmark
  public float[][] disparityJtk() {
    LocalShiftFinder finder = new LocalShiftFinder(8);
    float[][] warped = ArrayMath.copy(monitor);
    float[][] step = new float[base.length][base[0].length];
    float[][] down = ArrayMath.copy(step);
    float[][] across = ArrayMath.copy(step);
    for (int cycle = 0; cycle < 2; cycle++) {
      int reach = cycle == 0 ? REACH : 2;
      finder.find1(-reach, reach, base, warped, step);
      finder.shift1(step, down, across, warped);
      finder.find2(-reach, reach, base, warped, step);
      finder.shift2(step, down, across, warped);
    }
    return down;
  }

  @Benchmark
  public void registration() {
    Job.run(Workload.onThreads(Runtime.getRuntime().availableProcessors()), registration::get);
  }

  @Benchmark
  public float[][] registrationJtk() {
    DynamicWarping warping = new DynamicWarping(-REACH, REACH);
    warping.setStrainMax(0.25, 0.25);
    warping.setErrorSmoothing(2);
    warping.setShiftSmoothing(1);
    return warping.applyShifts(warping.findShifts(base, monitor), monitor);
  }
}
