package org.quatsig.fiji.batch.internal.steps;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.fiji.internal.source.ImageSource;

/** Any other menu command. Its result is the image that it opens or, failing that, its input. */
final class ImageJStep extends Step {
  private final String label;
  private final String options;

  ImageJStep(String label, String options) {
    this.label = label;
    this.options = options;
  }

  @Override
  public Reach reach(Choices choices) {
    return label.contains("3D") ? USUAL_VOLUME : Reach.LINE;
  }

  /** A flip or a shift leaves the size as it was, so only the pixels tell. */
  @Override
  public boolean keepsPlaces(ImagePlus result) {
    if (ImageSource.of(result, true).isLost()) {
      Job.warn(
          "The results of %s do not show whether it moves traces. They keep their headers, which"
              + " is right only if it does not.",
          label);
      return true;
    }
    return !ImageSource.hasMoved(result);
  }

  /** Nothing says which of its options are files, so any that names one counts. */
  @Override
  public List<File> filesRead() {
    List<File> files = new ArrayList<>();
    Matcher value = Pattern.compile("=(?:\\[(.*?)]|'(.*?)'|(\\S+))").matcher(options);
    while (value.find()) {
      IntStream.rangeClosed(1, 3)
          .mapToObj(value::group)
          .filter(Objects::nonNull)
          .map(File::new)
          .filter(File::isFile)
          .forEach(files::add);
    }
    return files;
  }

  @Override
  StepResults apply(
      ImagePlus image, Function<String, ImagePlus> images, Choices choices, boolean saving) {
    boolean wasHidden = Interpreter.batchMode;
    ImagePlus active = WindowManager.getTempCurrentImage();
    Interpreter.batchMode = true;
    int before = Interpreter.getBatchModeImageCount();
    ResultsTable results = ResultsTable.getResultsTable();
    int rows = results.size();
    IJ.redirectErrorMessages(true);
    try {
      // Without "stack", a filter would change the first plane alone.
      IJ.run(image, label, options + (image.getStackSize() > 1 ? " stack" : " "));
      ResultsTable added = results.size() > rows ? (ResultsTable) results.clone() : null;
      if (added != null) {
        IntStream.range(0, rows).forEach(row -> added.deleteRow(0));
        results.deleteRows(rows, results.size() - 1);
      }
      int[] open = Interpreter.getBatchModeImageIDs();
      ImagePlus made =
          open.length > before ? Interpreter.getBatchModeImage(open[open.length - 1]) : image;
      return new StepResults(Collections.singletonMap("", made), added);
    } catch (RuntimeException e) {
      Job.checkCancelled();
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
      throw new Refusal(
          "%s stopped on %s, for the reason above. Check its options.", label, image.getTitle());
    } finally {
      IJ.redirectErrorMessages(false);
      Interpreter.batchMode = true;
      Arrays.stream(Interpreter.getBatchModeImageIDs())
          .skip(before)
          .forEach(id -> Interpreter.removeBatchModeImage(Interpreter.getBatchModeImage(id)));
      Interpreter.batchMode = wasHidden;
      WindowManager.setTempCurrentImage(active);
    }
  }
}
