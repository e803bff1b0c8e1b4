package org.quatsig.benchmark;

import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.quatsig.core.Monitor;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.QuatSigCommand;

/** A whole command, as a macro would call it, on a {@link Scene}. */
public enum Workload {
  FFT("quaternion.QuaternionFft", "", 4),
  GABOR("quaternion.QuaternionGaborFilter", "", 1),
  DISPARITY("motion.PhaseDisparity", "moving=monitor", 1),
  UNCERTAINTY("motion.PhaseDisparity", "moving=monitor uncertainty", 1),
  PIECEWISE("motion.PhaseDisparity", "moving=monitor motion=piecewise", 1),
  EDGES("motion.PhaseEdges", "", 1),
  DEFORMATION("motion.DeformationMeasures", "", 2),
  QPOCS("reconstruct.ReconstructTraces", "method=qpocs iterations=20", 3),
  RECONSTRUCT("reconstruct.ReconstructTraces", "", 1),
  SIMILARITY("similarity.LocalSimilarity", "moving=monitor", 1),
  REGISTER("similarity.RegisterTraces", "moving=monitor", 1),
  TIME_LAPSE("timelapse.TimeLapse", "moving=monitor", 1),
  QUANTIZE("quantize.LloydQuantize", "levels=16", 2),
  DENOISE("denoise.HmtDenoise", "", 1),
  FIELD_NOISE("denoise.HmtDenoise", "noise=band-limited", 1),
  BAND_PASS("traces.BandPass", "", 1),
  ATTRIBUTES("traces.LocalAttributes", "", 1),
  IMPORT("seismic.ImportSeismic", "layout=traces", 1);

  private final String command;
  private final String options;
  private final int channels;

  Workload(String command, String options, int channels) {
    this.command = command;
    this.options = options;
    this.channels = channels;
  }

  /** Makes the inputs, and returns what runs the command on them. */
  Supplier<QuatSigCommand> prepare(Scene scene) {
    ImagePlus whole = scene.image(channels);
    ImagePlus monitor = Scene.image(scene.monitor);
    ImagePlus input =
        command.startsWith("reconstruct")
            ? run("reconstruct.RemoveTraces", "percent=40", whole, monitor).images().get(0)
            : whole;
    String all = this == IMPORT ? options + " " + exported(whole) : options;
    return () -> run(command, all, input, monitor);
  }

  private static String exported(ImagePlus image) {
    try {
      File file = File.createTempFile("quatsig", ".sgy");
      file.deleteOnExit();
      String option = "file=[" + file + "]";
      run("seismic.ExportSeismic", option + " format=ibm", image, image);
      return option;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static QuatSigCommand run(
      String name, String options, ImagePlus active, ImagePlus other) {
    QuatSigCommand command = Commands.create("org.quatsig.fiji.command." + name + "Command");
    Commands.configure(command, options, active, title -> other);
    command.run();
    return command;
  }

  /** A monitor for this many threads, which shows nothing. */
  static Monitor onThreads(int count) {
    return new Monitor() {
      @Override
      public int threads() {
        return count;
      }

      @Override
      public void message(String text) {}
    };
  }
}
