package org.quatsig.fiji.batch;

import ij.ImagePlus;
import java.io.File;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.SeismicFile;

/** The files for one run of a step: the batch's own, and any that its options name. */
final class Inputs {
  final Source main;
  private final Step step;
  private final Map<String, Source> others = new HashMap<>();

  Inputs(Step step, File file, String importOptions) {
    this.step = step;
    this.main = new Source(file, importOptions);
    for (String name : step.namedImages()) {
      File named = new File(name);
      Source other =
          new Source(named.isDirectory() ? new File(named, file.getName()) : named, importOptions);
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

  /** Whether all the files can be read a few slices at a time. */
  boolean canStream() {
    return main.slices() > 1
        && others.values().stream().allMatch(other -> other.slices() == main.slices());
  }

  /** Runs the step on the slices from {@code from} up to, but without, {@code to}. */
  @Nullable ImagePlus run(int from, int to, boolean withHeaders, Numbers numbers) {
    boolean whole = to - from == main.slices();
    ImagePlus image = main.read(from, to, withHeaders);
    Function<String, ImagePlus> images =
        name -> {
          Source other = Objects.requireNonNull(others.get(name));
          return whole || !canStream()
              ? other.read(0, other.slices(), withHeaders)
              : other.read(from, to, withHeaders);
        };
    return step.apply(image, images, rows -> numbers.put(from, to, rows));
  }
}
