package org.quatsig.fiji.batch.internal.jobs;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.chunks.IndexRange;
import org.quatsig.fiji.batch.internal.engine.Engine;
import org.quatsig.fiji.batch.internal.engine.Stages;
import org.quatsig.fiji.batch.internal.naming.Folders;
import org.quatsig.fiji.batch.internal.naming.ReadFiles;
import org.quatsig.fiji.batch.internal.naming.ResultNames;
import org.quatsig.fiji.batch.internal.naming.ResultShape;
import org.quatsig.fiji.batch.internal.naming.Share;
import org.quatsig.fiji.batch.internal.naming.WorkFolder;
import org.quatsig.fiji.batch.internal.steps.BatchRequest;
import org.quatsig.fiji.batch.internal.steps.Step;
import org.quatsig.fiji.batch.internal.steps.StepInputs;
import org.quatsig.fiji.batch.internal.survey.ChunkReport;
import org.quatsig.fiji.batch.internal.survey.ChunkedSurvey;
import org.quatsig.fiji.batch.internal.survey.OpenedInputs;
import org.quatsig.fiji.batch.internal.survey.SurveyPlan;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.seismic.Encoding;
import org.quatsig.seismic.SeismicFile;
import org.quatsig.seismic.internal.format.SeismicFormat;

/**
 * Takes one file through the step, in chunks if it can. All results are written as drafts, and get
 * their names only when the last is whole.
 */
final class FileJob {
  /** A run that fails sooner than this is quickly done again, so it leaves nothing behind. */
  private static final long WORTH_KEEPING_NANOSECONDS = TimeUnit.MINUTES.toNanos(1);

  private final BatchRequest request;
  private final ResultNames names;
  private final Share share;
  private final Step step;
  private final OpenedInputs opened;
  private final Stages stages;
  private final File numbers;
  private ReadFiles read;
  private boolean resumed;

  /**
   * The job of saving a share of a file's lines.
   *
   * @param saveSuffix what sets apart the files that the command saves by itself
   * @param read what the whole batch reads
   */
  FileJob(
      BatchRequest request,
      Engine engine,
      File file,
      ResultNames names,
      Share share,
      String saveSuffix,
      ReadFiles read) {
    this.request = request;
    this.names = names;
    this.share = share;
    this.read = read;
    this.step = Step.of(request, saveSuffix, engine.isLocal());
    this.opened = new OpenedInputs(request, file, saveSuffix, engine.isLocal(), names.folder());
    this.stages = new Stages(engine, file.getName());
    this.numbers = names.numbers(new ReadFiles(step.filesSaved(), read)::contains);
  }

  /**
   * Does the job unless {@code resume} finds it done.
   *
   * @param earlier what the step made of another file, if that is known
   * @return what the step makes, if that is known
   */
  @Nullable ChunkReport run(@Nullable ChunkReport earlier) {
    Folders.make(names.folder());
    requireSpared(likelyFiles());
    boolean mayHoldAnotherPart = share.isPart() && names.isGiven();
    if (mayHoldAnotherPart) {
      share.requireOwn(names.main(), open().main.survey(), lines());
    }
    if (request.resume && isKnownToBeDone(earlier)) {
      return earlier;
    }
    read = new ReadFiles(open().files(), read);
    requireSpared(likelyFiles());
    likelyFiles().forEach(AtomicFile::requireWritable);
    try {
      return work();
    } finally {
      if (!share.isPart()) {
        opened.deleteIndex();
      }
    }
  }

  private StepInputs open() {
    Job.filtered(stages::shows, opened::get);
    return opened.get();
  }

  private IndexRange lines() {
    return share.of(open().main.find(request.lines), open().main.file);
  }

  private List<File> likelyFiles() {
    return files(
        step.likelyResults().stream()
            .map(name -> new ResultShape(name, 1))
            .collect(Collectors.toList()));
  }

  private List<File> files(List<ResultShape> results) {
    return names.of(results, step.hasSeveralResults()).stream()
        .flatMap(List::stream)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private List<File> files(ChunkReport report) {
    List<File> files = files(report.results);
    if (!report.rows.isEmpty()) {
      files.add(numbers);
    }
    return files;
  }

  private void requireSpared(List<File> results) {
    List<File> written = new ArrayList<>(results);
    written.addAll(step.filesSaved());
    read.requireSpared(written);
  }

  /** Only a run tells whether the command reports numbers, or which results it makes. */
  private boolean isKnownToBeDone(@Nullable ChunkReport earlier) {
    boolean lone = !step.hasSeveralResults() && names.main().isFile();
    return step.filesSaved().stream().allMatch(File::isFile)
        && ((lone && (step.onlyConverts() || numbers.isFile()))
            || (earlier != null && isDone(earlier)));
  }

  private boolean isDone(ChunkReport report) {
    return request.resume && files(report).stream().allMatch(File::isFile);
  }

  private ChunkReport work() {
    IndexRange lines = lines();
    SurveyPlan plan = canCut() ? new SurveyPlan(opened, stages) : null;
    WorkFolder work = new WorkFolder(names.main(), share, fingerprint(plan), plan != null);
    long start = System.nanoTime();
    boolean worthKeeping = plan != null;
    try {
      ChunkReport report =
          plan == null
              ? null
              : inChunks(new ChunkedSurvey(opened, plan, lines, work, stages), work);
      if (report == null) {
        report = whole(lines, work);
      }
      worthKeeping = false;
      return report;
    } catch (Refusal refusal) {
      worthKeeping &= resumed || System.nanoTime() - start > WORTH_KEEPING_NANOSECONDS;
      throw new Refusal("%s", work.inPlainNames(String.valueOf(refusal.getMessage())));
    } finally {
      if (worthKeeping) {
        work.deleteDrafts();
      } else {
        work.delete();
      }
    }
  }

  private boolean canCut() {
    StepInputs inputs = opened.get();
    // The command saves its own files while it estimates.
    return names.areSeismic()
        && inputs.haveSameLines()
        && step.reach(Choices.NONE).lines != Reach.ALL
        && (step.filesSaved().isEmpty() || inputs.haveSameTraces());
  }

  private String fingerprint(@Nullable SurveyPlan plan) {
    return String.join(
        "\n",
        String.valueOf(FileJob.class.getPackage().getImplementationVersion()),
        request.command,
        request.options,
        request.result,
        request.importOptions,
        opened.get().files().stream().map(Folders::version).collect(Collectors.joining("\n")),
        plan == null ? "" : plan.fingerprint());
  }

  private @Nullable ChunkReport inChunks(ChunkedSurvey survey, WorkFolder work) {
    resumed = survey.resume();
    ChunkReport first = request.resume ? survey.runFirst() : null;
    if (first != null && isDone(first)) {
      return first;
    }
    ChunkReport report = survey.run();
    if (report == null) {
      return null;
    }
    requireSpared(files(report));
    int channel = 0;
    List<List<File>> files = names.of(report.results, step.hasSeveralResults());
    for (int result = 0; result < files.size(); result++) {
      int channels = report.results.get(result).channels / files.get(result).size();
      for (File file : files.get(result)) {
        survey.write(work.draft(file), channel, channels, format());
        channel += channels;
      }
    }
    publish(report, work);
    return report;
  }

  private ChunkReport whole(IndexRange lines, WorkFolder work) {
    OpenedInputs inputs = opened;
    ResultNames naming = names;
    Encoding format = format();
    ChunkReport report =
        stages.one(Long.MAX_VALUE, task -> WholeRun.run(inputs.get(), lines, naming, work, format));
    if (!isDone(report)) {
      requireSpared(files(report));
      publish(report, work);
    }
    return report;
  }

  private void publish(ChunkReport report, WorkFolder work) {
    if (!report.rows.isEmpty()) {
      NumberTable.write(work.draft(numbers), report.rows);
    }
    if (share.isPart() && names.isGiven()) { // another part may have finished meanwhile
      share.requireOwn(names.main(), opened.get().main.survey(), lines());
    }
    work.publish(files(report));
  }

  /** IBM stays IBM, so that the binary header is intact. All parts of a survey must be alike. */
  private Encoding format() {
    SeismicFile source = opened.get().main.seismic();
    if (request.format != Encoding.AUTO
        || source == null
        || SeismicFormat.ofName(names.main().getName()) != SeismicFormat.SEGY) {
      return request.format;
    }
    if (source.isIbm()) {
      return Encoding.IBM;
    }
    return share.isPart() && !step.onlyConverts() ? Encoding.IEEE : Encoding.AUTO;
  }
}
