package org.quatsig.fiji.batch.internal.steps;

import ij.ImagePlus;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.chunks.IndexRange;
import org.quatsig.core.internal.chunks.SurveySample;
import org.quatsig.core.internal.typing.TypedText;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.seismic.SeismicFile;

/** A step with the files for one job: the batch's own, and any that its options name. */
public final class StepInputs {
  public final Step step;
  public final InputFile main;
  private final Map<String, InputFile> others = new LinkedHashMap<>();

  /** Opens the files, and reads the headers of seismic ones. */
  public StepInputs(Step step, File file, BatchRequest request) {
    this.step = step;
    this.main = new InputFile(file, request);
    for (String name : step.namedImages()) {
      InputFile other = new InputFile(partner(name, file, request), request);
      SeismicFile a = main.seismic();
      SeismicFile b = other.seismic();
      Refusal.unless(
          a == null || b == null || a.geometry().places().equals(b.geometry().places()),
          "%s and %s have different lines. Choose the ones they share, as in"
              + " import_options=[lines=100-200].",
          file.getName(),
          other.file.getName());
      others.put(name, other);
    }
  }

  /** The file that an option names to go with {@code file}: itself, or one in its folder. */
  public static File partner(String name, File file, BatchRequest request) {
    File named = request.resolve(TypedText.file(name));
    return named.isDirectory() ? new File(named, file.getName()) : named;
  }

  /** Every file that the job reads. */
  public List<File> files() {
    List<File> files = new ArrayList<>(main.files());
    others.values().forEach(other -> files.addAll(other.files()));
    files.addAll(step.filesRead());
    return files;
  }

  /** How many images the step is given. */
  public int count() {
    return 1 + others.size();
  }

  /** Whether all the files can be read a few lines at a time. */
  public boolean haveSameLines() {
    return main.slices() > 1
        && others.values().stream().allMatch(other -> other.slices() == main.slices());
  }

  /** Whether all the files can be read a few traces at a time. */
  public boolean haveSameTraces() {
    return haveSameLines()
        && others.values().stream()
            .allMatch(other -> other.survey().width() == main.survey().width());
  }

  /** What the step chooses from a sample. */
  public Choices estimate(SurveySample sample) {
    return step.estimate(main.read(sample), images(input -> input.read(sample)), sample.slab);
  }

  /** Runs the step on a chunk. */
  public StepResults run(IndexRange traces, IndexRange slices, Choices choices) {
    Function<InputFile, ImagePlus> reader =
        input ->
            input.read(
                haveSameTraces() ? traces : new IndexRange(0, input.survey().width()), slices);
    return step.apply(reader.apply(main), images(reader), choices, false);
  }

  /** Runs the step on some slices at once, as a macro would. */
  public StepResults runWhole(IndexRange slices) {
    return step.apply(
        main.read(slices),
        images(input -> input.read(haveSameLines() ? slices : new IndexRange(0, input.slices()))),
        Choices.NONE,
        true);
  }

  private Function<String, ImagePlus> images(Function<InputFile, ImagePlus> reader) {
    return name -> reader.apply(Objects.requireNonNull(others.get(name)));
  }
}
