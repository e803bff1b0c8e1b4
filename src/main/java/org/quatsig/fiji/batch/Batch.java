package org.quatsig.fiji.batch;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.Encoding;
import org.quatsig.seismic.SeismicWriter;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** What {@code macros/batch.ijm} runs: one command over a folder, or over one large file. */
@Plugin(type = Command.class, label = "QuatSig Batch", headless = true, visible = false)
public final class Batch extends QuatSigCommand {
  private static final String JOIN = "join";
  private static final int VOLUME_CHUNK = 16;
  private static final int VOLUME_OVERLAP = 8;

  @Parameter(
      description = "A menu label; none only converts, and join joins the parts of a survey.")
  private String command;

  @Parameter(description = "The command's options. Further images are named by file or folder.")
  private String options = "";

  @Parameter(description = "A file or a folder.")
  private File input;

  @Parameter(description = "A file or a folder.")
  private File output;

  @Parameter(description = "Which of a folder's files to take, with * and ?.")
  private String pattern = "*";

  @Parameter(description = "The extension of the results in a folder.")
  private String type = "";

  @Parameter(description = "Which result to save, if not the main one.")
  private String result = "";

  @Parameter(description = "Options of Import Seismic.")
  private String importOptions = "";

  @Parameter(description = "The samples of SEG-Y results.")
  private Encoding format = Encoding.AUTO;

  @Parameter(description = "The lines to save.")
  private String lines = "";

  @Parameter(description = "k/n: the k-th of n equal shares of the lines or files.")
  private String part = "1/1";

  @Parameter(description = "Slices per run of the command; 0 chooses.", min = "0", max = "1000000")
  private int chunk;

  @Parameter(
      description = "Further slices on either side; -1 chooses.",
      min = "-1",
      max = "1000000")
  private int overlap = -1;

  @Parameter(description = "Leave out files whose result exists.")
  private boolean resume;

  /** Runs a batch on a macro's argument. After all files, it refuses if any of them failed. */
  public static void start(String argument) {
    Batch batch = new Batch();
    Commands.configure(batch, argument, null, Commands::openImage);
    batch.run();
  }

  @Override
  protected void execute() {
    Refusal.unless(input.exists(), "There is no file or folder %s. Check input.", input);
    if (command.equalsIgnoreCase(JOIN)) {
      join();
      return;
    }
    Step step = Step.of(command, options, result);
    Share share = new Share(part);
    Refusal.unless(
        type.isEmpty() || FileJob.isWritable("." + type),
        "type cannot be \"%s\". Choose from sgy, segy, su, rsf, tif and png.",
        type);
    Source.settings(input, importOptions); // a mistyped option fails once, not for every file
    if (input.isDirectory()) {
      runFolder(step, share);
    } else if (output.isDirectory() || !output.getName().contains(".")) {
      String range =
          lines.trim().isEmpty() ? "" : "-lines-" + lines.trim().replaceAll("[^\\w.-]+", "-");
      runFile(step, input, Folders.stem(input) + range + share.suffix(), share);
    } else {
      Refusal.unless(
          FileJob.isWritable(output.getName()),
          "Cannot tell which format %s should have. End its name in .sgy, .segy, .su, .rsf, .tif or"
              + " .png.",
          output.getName());
      Refusal.unless(
          !Folders.same(input, output), "output is the input file itself. Name another.");
      if (!resume || !output.exists()) {
        job(step, input, share).save(output, null);
      }
    }
  }

  private void join() {
    List<File> parts =
        Folders.list(input, pattern).stream()
            .filter(
                file -> SeismicWriter.isSeismicName(file.getName()) && !Folders.same(file, output))
            .collect(Collectors.toList());
    Share.requireAll(parts);
    SeismicWriter.join(output, parts);
    Job.note("Saved %s", output);
  }

  private void runFolder(Step step, Share share) {
    Refusal.unless(
        !Folders.same(input, output), "output is the input folder itself. Name another.");
    List<File> all = Folders.list(input, pattern);
    List<File> files = all.subList(share.start(all.size()), share.end(all.size()));
    Map<String, Long> stems =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    file -> Folders.stem(file).toLowerCase(Locale.ROOT), Collectors.counting()));
    List<String> failed = new ArrayList<>();
    Folders.make(output);
    Job.steps(
        files.size(),
        i -> {
          File file = files.get(i);
          boolean shared = stems.getOrDefault(Folders.stem(file).toLowerCase(Locale.ROOT), 0L) > 1;
          try {
            runFile(step, file, shared ? file.getName() : Folders.stem(file), new Share("1/1"));
          } catch (CancellationException stopped) {
            throw stopped;
          } catch (RuntimeException | OutOfMemoryError e) {
            failed.add(file.getName());
            Job.note(
                "Failed on %s: %s",
                file.getName(),
                e instanceof Refusal ? String.valueOf(e.getMessage()) : e.toString());
          }
        });
    Refusal.unless(
        failed.isEmpty(),
        "%d of %d files failed: %s. The causes are above; resume=true tries only these again.",
        failed.size(),
        files.size(),
        String.join(", ", failed));
  }

  /** Saves a file's result in the output folder. */
  private void runFile(Step step, File file, String stem, Share share) {
    Folders.make(output);
    String own =
        SeismicWriter.isSeismicName(file.getName())
            ? file.getName().replaceAll("(?s).*\\.", "")
            : "sgy";
    File tiff = new File(output, stem + ".tif");
    File wanted =
        new File(
            output,
            stem + "." + (!type.isEmpty() ? type : SeismicImages.isPicture(file) ? "tif" : own));
    Refusal.unless(
        !Folders.same(file, wanted), "The result would replace %s. Name another output.", file);
    if (!resume || !(wanted.exists() || (type.isEmpty() && tiff.exists()))) {
      job(step, file, share).save(wanted, type.isEmpty() ? tiff : null);
    }
  }

  private FileJob job(Step step, File file, Share share) {
    int margin = overlap >= 0 ? overlap : step.isVolume() ? VOLUME_OVERLAP : 0;
    int slices = chunk > 0 ? chunk : step.isVolume() || margin > 0 ? VOLUME_CHUNK : 1;
    Inputs inputs = new Inputs(step, file, importOptions);
    return new FileJob(inputs, share.of(inputs.main.find(lines), file), slices, margin, format);
  }
}
