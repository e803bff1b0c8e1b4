package org.quatsig.fiji.batch.internal.naming;

import java.io.File;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quatsig.core.Text;
import org.quatsig.core.internal.text.Titles;
import org.quatsig.seismic.SeismicWriter;
import org.quatsig.seismic.internal.format.SeismicFormat;

/** The names of one job's files: STEM[-result][-lines][-part][-channel or -plane].TYPE. */
public final class ResultNames implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How a file was named. */
  public enum Naming {
    /** By the user. */
    GIVEN,
    /** After its input, with a type that the user gave. */
    TYPED,
    /** After its input, whose type it keeps if it can. */
    INHERITED
  }

  private final File folder;
  private final String stem;
  private final String tail;
  private final String extension;
  private final Naming naming;
  private final boolean splitChannels;

  /** Names after {@code model}, with {@code tail} to say which lines or part they hold. */
  public ResultNames(File model, String tail, Naming naming, boolean splitChannels) {
    this.folder = model.getParentFile();
    this.stem = Titles.stem(model.getName());
    this.tail = tail;
    this.extension = Titles.extension(model.getName());
    this.naming = naming;
    this.splitChannels = splitChannels;
  }

  private File named(String result, String ending) {
    return new File(folder, stem + (result.isEmpty() ? "" : "-" + result) + tail + ending);
  }

  /** The file of a lone result in one piece. */
  public File main() {
    return named("", extension);
  }

  /** The folder that holds the files. */
  public File folder() {
    return folder == null ? new File(".") : folder;
  }

  /** Whether the user named the file. */
  public boolean isGiven() {
    return naming == Naming.GIVEN;
  }

  /** Whether the files hold traces. */
  public boolean areSeismic() {
    return SeismicWriter.isSeismicName(extension);
  }

  /** The CSV file for the numbers, which gives way to a file that is {@code taken}. */
  public File numbers(Predicate<File> taken) {
    File usual = named("", ".csv");
    return taken.test(usual) ? named("", "-numbers.csv") : usual;
  }

  /** The files of each result: one, or one for each channel, or a PNG for each plane. */
  public List<List<File>> of(List<ResultShape> results, boolean several) {
    List<List<File>> files = new ArrayList<>();
    for (ResultShape result : results) {
      boolean plain = !several || (isGiven() && files.isEmpty());
      files.add(of(result, plain ? "" : result.name));
    }
    return files;
  }

  private List<File> of(ResultShape result, String name) {
    if (result.rgb && areSeismic() && naming == Naming.INHERITED) {
      return Collections.singletonList(named(name, ".tif"));
    }
    File file = named(name, extension);
    if (areSeismic() && splitChannels && result.channels > 1) {
      return IntStream.rangeClosed(1, result.channels)
          .mapToObj(channel -> SeismicFormat.channelFile(file, channel))
          .collect(Collectors.toList());
    }
    if (extension.equalsIgnoreCase(".png") && result.pictures > 1) {
      String ending = "-plane-%0" + Integer.toString(result.pictures).length() + "d" + extension;
      return IntStream.rangeClosed(1, result.pictures)
          .mapToObj(plane -> named(name, Text.format(ending, plane)))
          .collect(Collectors.toList());
    }
    return Collections.singletonList(file);
  }
}
