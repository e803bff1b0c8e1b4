package org.quatsig.fiji.batch.internal.survey;

import ij.ImagePlus;
import java.io.File;
import java.io.Serializable;
import java.util.stream.Collectors;
import org.quatsig.core.internal.chunks.ChunkPlan;
import org.quatsig.core.internal.chunks.IndexRange;
import org.quatsig.fiji.batch.internal.naming.WorkFolder;
import org.quatsig.fiji.batch.internal.steps.StepInputs;
import org.quatsig.fiji.batch.internal.steps.StepResults;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.SeismicFile;

/** The unit of work on any engine: reads a chunk, runs the command and stores what is kept. */
final class ChunkRunner implements Serializable {
  private static final long serialVersionUID = 1L;

  private final OpenedInputs opened;
  private final ChunkPlan plan;
  private final Choices choices;
  private final ChunkStore store;

  /** Exists once a result has not been a trace for each trace, to spare the other tasks. */
  private final File misfit;

  ChunkRunner(OpenedInputs opened, SurveyPlan plan, ChunkStore store, File misfit) {
    this.opened = opened;
    this.plan = plan.chunks;
    this.choices = plan.choices;
    this.store = store;
    this.misfit = misfit;
  }

  ChunkReport run(int chunk) {
    if (misfit.exists()) {
      return new ChunkReport();
    }
    StepInputs inputs = opened.get();
    IndexRange traces = plan.traces.read(plan.tracePiece(chunk));
    IndexRange lines = plan.lines.read(plan.linePiece(chunk));
    StepResults made = inputs.run(traces, lines, choices);
    if (!made.images.values().stream()
        .allMatch(
            image ->
                liesOn(image, inputs.main.survey(), traces, lines)
                    && inputs.step.keepsPlaces(image))) {
      WorkFolder.create(misfit);
      return new ChunkReport();
    }
    ChunkReport report =
        new ChunkReport(made, inputs.main, plan.traces.count() > 1 ? traces : null, lines);
    store.put(
        chunk,
        made.images.values().stream()
            .map(image -> SeismicImages.planes(image, 0))
            .collect(Collectors.toList()),
        report);
    return report;
  }

  /** Whether a result has a trace for each that was read. */
  private static boolean liesOn(
      ImagePlus result, SeismicFile source, IndexRange traces, IndexRange lines) {
    return result.getBitDepth() != 24
        && result.getWidth() == traces.count()
        && result.getHeight() == source.height()
        && result.getNSlices() == lines.count()
        && result.getNFrames() == source.frames();
  }
}
