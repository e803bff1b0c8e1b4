package org.quatsig.fiji.batch.internal.jobs;

import java.io.File;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.text.Titles;
import org.quatsig.fiji.batch.internal.engine.Engine;
import org.quatsig.fiji.batch.internal.engine.LocalEngine;
import org.quatsig.fiji.batch.internal.naming.Folders;
import org.quatsig.fiji.batch.internal.naming.ReadFiles;
import org.quatsig.fiji.batch.internal.naming.ResultNames;
import org.quatsig.fiji.batch.internal.naming.ResultNames.Naming;
import org.quatsig.fiji.batch.internal.naming.Share;
import org.quatsig.fiji.batch.internal.steps.BatchRequest;
import org.quatsig.fiji.batch.internal.steps.InputFile;
import org.quatsig.fiji.batch.internal.steps.Step;
import org.quatsig.fiji.batch.internal.steps.StepInputs;
import org.quatsig.fiji.batch.internal.survey.ChunkReport;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.SeismicWriter;

/** Turns a file or a folder into jobs, and names their results. */
public final class BatchRun implements Serializable {
  private static final long serialVersionUID = 1L;

  /** On a cluster, a folder's smaller files go whole to a worker, and larger ones to them all. */
  private static final long LARGE_FILE = 256 << 20;

  private final BatchRequest request;
  private final File output;
  private final ReadFiles read;

  /** The stem of each file's results. */
  private final Map<File, String> stems = new HashMap<>();

  private transient @Nullable ChunkReport latest;

  private BatchRun(BatchRequest request, Step step, List<File> files, File output) {
    this.request = request;
    this.output = output;
    List<File> inputs = new ArrayList<>(step.filesRead());
    Map<String, Long> counts =
        files.stream()
            .collect(
                Collectors.groupingBy(
                    file -> lower(Titles.stem(file.getName())), Collectors.counting()));
    for (File file : files) {
      inputs.addAll(InputFile.named(file, request));
      step.namedImages().forEach(name -> inputs.add(StepInputs.partner(name, file, request)));
      String stem = Titles.stem(file.getName());
      stems.put(file, counts.getOrDefault(lower(stem), 0L) > 1 ? file.getName() : stem);
    }
    this.read = new ReadFiles(inputs, null);
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Runs a batch. After all files of a folder, it refuses if any of them failed. */
  public static void run(BatchRequest request, File input, File output, Engine engine) {
    Step step = Step.of(request, "", engine.isLocal());
    Share share = new Share(request.part);
    Refusal.unless(
        request.type.isEmpty() || isWritable("." + request.type),
        "type cannot be \"%s\". Choose from sgy, segy, su, rsf, tif and png.",
        request.type);
    if (input.isDirectory()) {
      Refusal.unless(
          !Folders.same(input, output), "output is the input folder itself. Name another.");
      List<File> all = Folders.list(input, request.pattern);
      new BatchRun(request, step, all, output)
          .runFolder(all.subList(share.start(all.size()), share.end(all.size())), step, engine);
    } else {
      new BatchRun(request, step, Collections.singletonList(input), output)
          .runFile(input, share, engine);
    }
  }

  private static boolean isWritable(String name) {
    return SeismicWriter.isSeismicName(name) || name.matches("(?is).*\\.(tiff?|png)");
  }

  private void runFile(File file, Share share, Engine engine) {
    ResultNames names;
    if (Folders.isMeantAsFolder(output)) {
      String lines = request.lines.trim().replaceAll("[^\\w.-]+", "-");
      names = inFolder(file, (lines.isEmpty() ? "" : "-lines-" + lines) + share.suffix());
    } else {
      Refusal.unless(
          isWritable(output.getName()),
          "Cannot tell which format %s should have. End its name in .sgy, .segy, .su, .rsf, .tif or"
              + " .png.",
          output.getName());
      names = new ResultNames(output, "", Naming.GIVEN, request.splitChannels);
    }
    new FileJob(request, engine, file, names, share, share.suffix(), read).run(null);
  }

  private ResultNames inFolder(File file, String tail) {
    String own =
        SeismicWriter.isSeismicName(file.getName()) ? Titles.extension(file.getName()) : ".sgy";
    boolean typed = !request.type.isEmpty();
    String extension =
        typed ? "." + request.type : SeismicImages.isPicture(request.resolve(file)) ? ".tif" : own;
    return new ResultNames(
        new File(request.resolve(output), stems.get(file) + extension),
        tail,
        typed ? Naming.TYPED : Naming.INHERITED,
        request.splitChannels);
  }

  private void runFolder(List<File> files, Step step, Engine engine) {
    Map<String, File> byStem = new HashMap<>();
    stems.forEach(
        (file, stem) -> {
          File other = byStem.put(stem, file);
          Refusal.unless(
              other == null,
              "The results of %s and %s would have one name. Rename one, or choose with pattern.",
              file,
              String.valueOf(other));
        });
    Folders.make(output);
    Map<Boolean, List<File>> bySize =
        files.stream()
            .collect(
                Collectors.partitioningBy(
                    file -> !engine.isLocal() && (files.size() == 1 || isLarge(file))));
    List<File> small = bySize.getOrDefault(false, Collections.emptyList());
    long largest = small.stream().mapToLong(File::length).max().orElse(0);
    long heap = engine.heap();
    TreeSet<String> failed = new TreeSet<>();
    engine.run(
        small.size(),
        largest * step.bytesPerSample(Choices.NONE) / Float.BYTES,
        task -> succeeds(small.get(task), new LocalEngine(heap)),
        message -> true,
        (succeeded, task) -> {
          if (!succeeded) {
            failed.add(small.get(task).getName());
          }
        });
    for (File file : bySize.getOrDefault(true, Collections.emptyList())) {
      if (!succeeds(file, engine)) {
        failed.add(file.getName());
      }
    }
    Refusal.unless(
        failed.isEmpty(),
        "%d of %d files failed: %s. The causes are above; resume=true tries only these again.",
        failed.size(),
        files.size(),
        String.join(", ", failed));
  }

  private static boolean isLarge(File file) {
    return Math.max(file.length(), new File(file + "@").length()) > LARGE_FILE;
  }

  private boolean succeeds(File file, Engine engine) {
    try {
      String saveSuffix = stems.size() > 1 ? "-" + stems.get(file) : "";
      latest =
          new FileJob(request, engine, file, inFolder(file, ""), new Share("1/1"), saveSuffix, read)
              .run(latest);
      return true;
    } catch (CancellationException stopped) {
      throw stopped;
    } catch (RuntimeException | OutOfMemoryError e) {
      Job.note(
          "Failed on %s: %s",
          file.getName(), e instanceof Refusal ? String.valueOf(e.getMessage()) : e.toString());
      return false;
    }
  }
}
