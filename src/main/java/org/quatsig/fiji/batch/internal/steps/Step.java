package org.quatsig.fiji.batch.internal.steps;

import ij.ImagePlus;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Reach;

/** The command that a batch runs on each image. This base only passes the image on. */
public class Step {
  /** The reach that is assumed of a command on volumes which states none. */
  static final Reach USUAL_VOLUME = new Reach(Reach.ALL, 8);

  Step() {}

  /**
   * The step that a request names.
   *
   * @param saveSuffix what sets apart the files that the command saves by itself for this job
   * @param hasMenus whether ImageJ's own commands can run
   */
  public static Step of(BatchRequest request, String saveSuffix, boolean hasMenus) {
    if (MenuLabels.same(request.command, "none")) {
      return new Step();
    }
    String ours = MenuLabels.quatSigClass(request.command);
    if (ours != null) {
      return new QuatSigStep(ours, request, saveSuffix);
    }
    Refusal.unless(
        hasMenus,
        "QuatSig has no command \"%s\", and ImageJ's own cannot run on Spark. Check the label, or"
            + " run macros/batch.ijm, in parts if need be.",
        request.command);
    return new ImageJStep(MenuLabels.inMenus(request.command), request.options);
  }

  /** Whether the result is the input itself. */
  public final boolean onlyConverts() {
    return getClass() == Step.class;
  }

  /** How far round a trace the data shape its result. */
  public Reach reach(Choices choices) {
    return Reach.LINE;
  }

  /** About the memory that a run takes for each sample of its input. */
  public int bytesPerSample(Choices choices) {
    return 32;
  }

  /** Whether a result of the size of its input has its traces and times where they were. */
  public boolean keepsPlaces(ImagePlus result) {
    return true;
  }

  /** Whether {@link #estimate} has anything to do. */
  public boolean estimates() {
    return false;
  }

  /** What the command chooses from a sample of a survey. It saves its own files now. */
  Choices estimate(ImagePlus sample, Function<String, ImagePlus> images, int slab) {
    return Choices.NONE;
  }

  /** The files or folders that the options name as further images. */
  public List<String> namedImages() {
    return Collections.emptyList();
  }

  /** The other files that the options name for reading. */
  public List<File> filesRead() {
    return Collections.emptyList();
  }

  /** The files that the command saves by itself. */
  public List<File> filesSaved() {
    return Collections.emptyList();
  }

  /** Whether several results are asked for. */
  public boolean hasSeveralResults() {
    return false;
  }

  /** The names that the results may have, the main one first, as far as they are known. */
  public List<String> likelyResults() {
    return Collections.singletonList("");
  }

  /**
   * Runs the command.
   *
   * @param images reads one of the {@link #namedImages}
   * @param saving whether the command saves its own files
   */
  StepResults apply(
      ImagePlus image, Function<String, ImagePlus> images, Choices choices, boolean saving) {
    return new StepResults(Collections.singletonMap("", image), null);
  }
}
