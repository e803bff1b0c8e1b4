package org.quatsig.fiji.batch;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;

/** Any other menu command. Its result is the image that it opens or, failing that, its input. */
final class ImageJStep extends Step {
  private final String label;
  private final String options;

  ImageJStep(String label, String options) {
    this.label = label;
    this.options = options;
  }

  @Override
  boolean isVolume() {
    return label.contains("3D");
  }

  @Override
  ImagePlus apply(
      ImagePlus image, Function<String, ImagePlus> images, Consumer<ResultsTable> numbers) {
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
      if (results.size() > rows) {
        ResultsTable added = (ResultsTable) results.clone();
        IntStream.range(0, rows).forEach(row -> added.deleteRow(0));
        results.deleteRows(rows, results.size() - 1);
        numbers.accept(added);
      }
      int[] open = Interpreter.getBatchModeImageIDs();
      return open.length > before ? Interpreter.getBatchModeImage(open[open.length - 1]) : image;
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
