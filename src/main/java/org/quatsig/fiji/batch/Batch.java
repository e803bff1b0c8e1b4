package org.quatsig.fiji.batch;

import java.io.File;
import java.util.Locale;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.batch.internal.engine.Engine;
import org.quatsig.fiji.batch.internal.engine.LocalEngine;
import org.quatsig.fiji.batch.internal.jobs.BatchRun;
import org.quatsig.fiji.batch.internal.jobs.JoinJob;
import org.quatsig.fiji.batch.internal.steps.BatchRequest;
import org.quatsig.fiji.batch.internal.steps.MenuLabels;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.seismic.Encoding;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** What {@code macros/batch.ijm} runs: one command over a folder, or over one large file. */
@Plugin(type = Command.class, label = "QuatSig Batch", headless = true, visible = false)
public final class Batch extends QuatSigCommand {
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

  @Parameter(description = "Which results to save, if not the usual: names, or all.")
  private String result = "";

  @Parameter(description = "Options of Import Seismic.")
  private String importOptions = "";

  @Parameter(description = "The samples of SEG-Y results.")
  private Encoding format = Encoding.AUTO;

  @Parameter(description = "Save each channel of a seismic result as its own file.")
  private boolean splitChannels;

  @Parameter(description = "The lines to save.")
  private String lines = "";

  @Parameter(description = "k/n: the k-th of n equal shares of the lines or files.")
  private String part = "1/1";

  @Parameter(description = "Slices per run of the command; 0 chooses.", min = "0", max = "1000000")
  private int chunk;

  @Parameter(description = "Traces of a line per run; 0 chooses.", min = "0", max = "100000000")
  private int chunkTraces;

  @Parameter(description = "The most memory for a chunk, in MB; 0 chooses.", min = "0")
  private int memory;

  @Parameter(
      description = "Further slices and traces on either side; -1 chooses.",
      min = "-1",
      max = "1000000")
  private int overlap = -1;

  @Parameter(description = "Leave out jobs whose files are all there.")
  private boolean resume;

  private Engine engine = new LocalEngine(Runtime.getRuntime().maxMemory());

  /** Runs a batch on a macro's argument. After all files, it refuses if any of them failed. */
  public static void start(String argument) {
    configured(argument).run();
  }

  /** As {@link #start(String)}, on another engine. It is for our Spark driver, and may change. */
  public static void start(String argument, Engine engine) {
    Batch batch = configured(argument);
    batch.engine = engine;
    batch.run();
  }

  private static Batch configured(String argument) {
    Batch batch = new Batch();
    Commands.configure(batch, argument, null, Commands::openImage);
    return batch;
  }

  @Override
  protected void execute() {
    Refusal.unless(input.exists(), "There is no file or folder %s. Check input.", input);
    if (MenuLabels.same(command, "join")) {
      JoinJob.run(input, pattern, output);
    } else {
      BatchRun.run(request(), input, output, engine);
    }
  }

  private BatchRequest request() {
    BatchRequest request = new BatchRequest();
    request.command = command;
    request.options = options;
    request.pattern = pattern;
    request.type = type.trim().replaceFirst("^\\*?\\.", "").toLowerCase(Locale.ROOT);
    request.result = result;
    request.importOptions = importOptions;
    request.format = format;
    request.splitChannels = splitChannels;
    request.lines = lines;
    request.part = part;
    request.chunk = chunk;
    request.chunkTraces = chunkTraces;
    request.overlap = overlap;
    request.memory = memory;
    request.resume = resume;
    return request;
  }
}
