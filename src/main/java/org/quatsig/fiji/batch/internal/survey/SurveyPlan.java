package org.quatsig.fiji.batch.internal.survey;

import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.chunks.AxisCuts;
import org.quatsig.core.internal.chunks.ChunkPlan;
import org.quatsig.core.internal.chunks.ChunkPlanner;
import org.quatsig.core.internal.chunks.SurveySample;
import org.quatsig.fiji.batch.internal.engine.Stages;
import org.quatsig.fiji.batch.internal.steps.BatchRequest;
import org.quatsig.fiji.batch.internal.steps.StepInputs;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Reach;
import org.quatsig.seismic.SeismicFile;

/**
 * What is settled before any chunk runs: the command's choices, and the chunks. Neither depends on
 * the lines that are wanted or, unless it is too small, on the heap. So any engine, and jobs that
 * share a survey, give the very samples of a single run.
 */
public final class SurveyPlan {
  private static final long MEGABYTE = 1 << 20;
  private static final long SAMPLE_BYTES = 256 * MEGABYTE;
  private static final long USUAL_CHUNK_BYTES = 512 * MEGABYTE;
  private static final long MOST_CHUNK_BYTES = 8192 * MEGABYTE;
  private static final double USABLE_HEAP = 0.7;

  /** What stays in memory for each trace of a survey, and for the headers of a small one. */
  private static final int INDEX_BYTES = 32;

  private static final long HEADER_BYTES = 32 * MEGABYTE;

  final Choices choices;
  final ChunkPlan chunks;

  /** About the memory that a chunk takes. */
  final long chunkBytes;

  private final BatchRequest request;
  private final StepInputs inputs;
  private final SeismicFile survey;

  /** Runs the first pass, on a sample of the survey, and cuts the chunks. */
  public SurveyPlan(OpenedInputs opened, Stages stages) {
    request = opened.request;
    inputs = opened.get();
    survey = inputs.main.survey();
    long room = request.memory > 0 ? request.memory * MEGABYTE : room(stages.engine.heap());
    choices = estimate(opened, stages, Math.min(room, SAMPLE_BYTES));
    long traceBytes = traceBytes(choices);
    Reach reach = inputs.step.reach(choices);
    ChunkPlanner planner = new ChunkPlanner(alongLines(reach), acrossLines(reach));
    chunks = planner.plan(USUAL_CHUNK_BYTES / traceBytes, room / traceBytes);
    chunkBytes = chunks.largest() * traceBytes;
    ChunkPlan unhindered =
        planner.plan(USUAL_CHUNK_BYTES / traceBytes, MOST_CHUNK_BYTES / traceBytes);
    if (request.overlap < 0
        && (isShort(chunks.traces, reach.traces) || isShort(chunks.lines, reach.lines))) {
      Job.warn(
          "With %d MB for a chunk of %s, the overlaps are shorter than the command reaches, so the"
              + " joints may show. Give more memory.",
          room / MEGABYTE, survey.name());
    } else if (request.memory == 0 && !chunks.toString().equals(unhindered.toString())) {
      Job.note(
          "The chunks of %s are cut to fit the heap. Give memory=%d for the same ones elsewhere.",
          survey.name(), room / MEGABYTE);
    }
  }

  /** A power of two, so that heaps of about one size give one plan. */
  private long room(long heap) {
    long traces = (long) survey.width() * survey.slices() * survey.channels() * survey.frames();
    long held = inputs.count() * (INDEX_BYTES * traces + Math.min(HEADER_BYTES, 240 * traces));
    long free = Math.max(MEGABYTE, (long) (USABLE_HEAP * heap) - held);
    return Math.min(MOST_CHUNK_BYTES, Long.highestOneBit(free));
  }

  private long traceBytes(Choices chosen) {
    return (long) inputs.step.bytesPerSample(chosen)
        * survey.height()
        * survey.channels()
        * survey.frames();
  }

  private Choices estimate(OpenedInputs opened, Stages stages, long bytes) {
    if (!inputs.step.estimates() || !inputs.haveSameTraces()) {
      return Choices.NONE;
    }
    Reach reach = inputs.step.reach(Choices.NONE);
    SurveySample sample =
        new SurveySample(
            survey.width(),
            survey.slices(),
            bytes / traceBytes(Choices.NONE),
            reach.traces > 0,
            reach.lines > 0);
    Choices chosen = stages.one(bytes, task -> opened.get().estimate(sample));
    if (!chosen.isEmpty()) {
      Job.note("Chosen for all of %s: %s.", survey.name(), chosen);
    }
    return chosen;
  }

  private ChunkPlanner.Wish alongLines(Reach reach) {
    int width = survey.width();
    boolean given = request.overlap >= 0;
    boolean cuttable =
        inputs.haveSameTraces()
            && (reach.traces != Reach.ALL || (given && request.chunkTraces > 0));
    Refusal.unless(
        cuttable || request.chunkTraces == 0 || request.chunkTraces >= width,
        "This command works on whole lines. Leave chunk_traces out%s.",
        inputs.haveSameTraces() ? ", or give an overlap too" : "");
    return cuttable
        ? new ChunkPlanner.Wish(
            width,
            request.chunkTraces,
            given ? request.overlap : reach.traces,
            given,
            reach.traceBlock)
        : new ChunkPlanner.Wish(width, width, 0, true, 1);
  }

  private ChunkPlanner.Wish acrossLines(Reach reach) {
    boolean given = request.overlap >= 0;
    // Where slices are separate images, an overlap can only be meant for the cuts along them.
    boolean separate =
        reach.lines == 0 && (!given || request.overlap == 0 || reach.traces != Reach.ALL);
    return separate
        ? new ChunkPlanner.Wish(survey.slices(), Math.max(1, request.chunk), 0, true, 1)
        : new ChunkPlanner.Wish(
            survey.slices(),
            request.chunk,
            given ? request.overlap : reach.lines,
            given,
            reach.lineBlock);
  }

  private static boolean isShort(AxisCuts cuts, int reach) {
    return cuts.count() > 1 && cuts.overlap < Math.min(reach, cuts.length);
  }

  /** All in the plan that shapes the results. */
  public String fingerprint() {
    return chunks + " " + choices.checksum();
  }
}
