package org.quatsig.fiji.batch.internal.survey;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.chunks.IndexRange;
import org.quatsig.fiji.batch.internal.engine.Stages;
import org.quatsig.fiji.batch.internal.naming.WorkFolder;
import org.quatsig.seismic.Encoding;
import org.quatsig.seismic.SeismicFile;
import org.quatsig.seismic.SeismicWriter;
import org.quatsig.seismic.internal.writing.BandLayout;
import org.quatsig.seismic.internal.writing.BandWriter;

/** Takes some lines of a survey through their chunks, and then into files, all as tasks. */
public final class ChunkedSurvey {
  /** The samples that one task writes. */
  private static final long BAND_SAMPLES = 1 << 24;

  /** The memory of a task that writes, for each sample of a line: two chunks' planes, and bytes. */
  private static final int BAND_BYTES = 16;

  private final OpenedInputs opened;
  private final SurveyPlan plan;
  private final IndexRange lines;
  private final WorkFolder work;
  private final Stages stages;
  private final SeismicFile survey;
  private final ChunkStore store;
  private final Map<Integer, ChunkReport> reports = new TreeMap<>();

  /** The job of saving {@code lines}. */
  public ChunkedSurvey(
      OpenedInputs opened, SurveyPlan plan, IndexRange lines, WorkFolder work, Stages stages) {
    this.opened = opened;
    this.plan = plan;
    this.lines = lines;
    this.work = work;
    this.stages = stages;
    this.survey = opened.get().main.survey();
    this.store = new ChunkStore(work, plan.chunks, survey.height(), survey.frames());
  }

  /** Takes up the chunks that an earlier run finished, and says whether there are any. */
  public boolean resume() {
    int[] needed = plan.chunks.chunksFor(lines);
    for (int chunk : needed) {
      ChunkReport finished = store.report(chunk);
      if (finished != null) {
        reports.put(chunk, finished);
      }
    }
    if (!reports.isEmpty()) {
      Job.note("%s: resuming after %d of %d chunks.", survey.name(), reports.size(), needed.length);
    }
    return !reports.isEmpty();
  }

  /** As {@link #run}, but one chunk is enough: it tells which files the job has. */
  public @Nullable ChunkReport runFirst() {
    int first = plan.chunks.chunk(0, lines.from / plan.chunks.lines.size);
    ChunkRunner runner = runner();
    reports.computeIfAbsent(first, chunk -> stages.one(plan.chunkBytes, task -> runner.run(first)));
    return misfit().exists() ? null : reports.get(first);
  }

  private File misfit() {
    return work.kept("misfit");
  }

  private ChunkRunner runner() {
    return new ChunkRunner(opened, plan, store, misfit());
  }

  /**
   * Runs the chunks that are not yet finished.
   *
   * @return the results' shapes and all the numbers; null if the results do not lie on the traces
   */
  public @Nullable ChunkReport run() {
    int[] left =
        IntStream.of(plan.chunks.chunksFor(lines))
            .filter(chunk -> !reports.containsKey(chunk))
            .toArray();
    ChunkRunner runner = runner();
    List<ChunkReport> made =
        stages.all(
            left.length,
            reports.size(),
            lines.count(),
            "done",
            plan.chunkBytes,
            task -> runner.run(left[task]));
    IntStream.range(0, left.length).forEach(task -> reports.put(left[task], made.get(task)));
    return misfit().exists() ? null : joined();
  }

  private ChunkReport joined() {
    ChunkReport first = reports.values().iterator().next();
    ChunkReport all = new ChunkReport();
    all.results.addAll(first.results);
    reports.forEach(
        (chunk, report) -> {
          Refusal.unless(
              report.layout().equals(first.layout()),
              "The command's results for %s change in kind from line to line. Save them as TIFF.",
              survey.name());
          if (plan.chunks.lines.own(plan.chunks.linePiece(chunk)).meets(lines)) {
            all.rows.addAll(report.rows);
          }
        });
    return all;
  }

  /** Writes some channels, counted through all results, as a seismic file. */
  public void write(File file, int firstChannel, int channels, Encoding format) {
    long lineSamples = (long) survey.width() * survey.height();
    int size = (int) Math.max(1, BAND_SAMPLES / (lineSamples * channels * survey.frames()));
    int count = lines.count();
    Bands bands = new Bands(opened, store, lines, file, firstChannel, channels, format);
    BandLayout next = BandLayout.FIRST_GUESS;
    // Each try has its own file, so that a straggling task of the last one can do no harm.
    while (true) {
      BandLayout layout = next;
      File draft = new File(file.getParentFile(), "attempt-" + UUID.randomUUID());
      WorkFolder.create(draft);
      BandLayout found =
          BandLayout.join(
              stages.all(
                  Parallel.pieces(count, size),
                  0,
                  count,
                  "written",
                  BAND_BYTES * lineSamples,
                  band ->
                      bands.write(draft, layout, band * size, Math.min(count, (band + 1) * size))));
      if (layout.places(found)) {
        stages.one(0, task -> bands.finish(draft, found));
        move(draft, file);
        return;
      }
      draft.delete();
      next = found;
    }
  }

  private static void move(File draft, File file) {
    try {
      Files.move(draft.toPath(), file.toPath());
    } catch (IOException e) {
      throw AtomicFile.cannotWrite(file, e);
    }
  }

  /** What a task needs to make the writer of one file. */
  private static final class Bands implements Serializable {
    private static final long serialVersionUID = 1L;

    private final OpenedInputs opened;
    private final ChunkStore store;
    private final IndexRange lines;
    private final File file;
    private final int firstChannel;
    private final int channels;
    private final Encoding format;

    Bands(
        OpenedInputs opened,
        ChunkStore store,
        IndexRange lines,
        File file,
        int firstChannel,
        int channels,
        Encoding format) {
      this.opened = opened;
      this.store = store;
      this.lines = lines;
      this.file = file;
      this.firstChannel = firstChannel;
      this.channels = channels;
      this.format = format;
    }

    BandLayout write(File attempt, BandLayout layout, int from, int to) {
      try {
        return writer().write(attempt.toPath(), layout, from, to);
      } catch (IOException e) {
        throw AtomicFile.cannotWrite(file, e);
      }
    }

    BandLayout finish(File attempt, BandLayout layout) {
      try {
        writer().finish(attempt.toPath(), layout);
        return layout;
      } catch (IOException e) {
        throw AtomicFile.cannotWrite(file, e);
      }
    }

    private BandWriter writer() {
      return opened.writer(
          file,
          () ->
              SeismicWriter.inBands(
                  file,
                  store.blended(firstChannel, channels, lines),
                  opened.get().main.survey().part(lines.from, lines.to).geometry(),
                  format));
    }
  }
}
