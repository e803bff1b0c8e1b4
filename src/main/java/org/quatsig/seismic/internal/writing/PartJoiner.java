package org.quatsig.seismic.internal.writing;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.seismic.internal.format.ByteStore;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ReadOptions;
import org.quatsig.seismic.internal.format.SegyFileHeader;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.format.StoredTraces;
import org.quatsig.seismic.internal.format.SuFields;
import org.quatsig.seismic.internal.reading.FormatDetector;
import org.quatsig.seismic.internal.reading.Survey;

/** Joins SEG-Y or SU files that hold different lines of one survey. */
public final class PartJoiner {
  private static final int BLOCK_BYTES = 1 << 20;

  private PartJoiner() {}

  public static void join(File file, List<File> parts) {
    Refusal.unless(
        !parts.isEmpty(),
        "There is nothing to join into %s. Name at least one file.",
        file.getName());
    List<Survey> surveys =
        parts.stream()
            .map(part -> FormatDetector.open(part, new ReadOptions()))
            .sorted(Comparator.comparingDouble(survey -> line(survey, 0)))
            .collect(Collectors.toList());
    Survey first = surveys.get(0);
    Refusal.unless(
        SeismicFormat.ofName(file.getName()) == first.kind && first.kind != SeismicFormat.RSF,
        "Cannot join %s into %s. Join SEG-Y files into a .sgy file, or SU files into a .su file.",
        first.traces.storage.name,
        file.getName());
    for (int i = 0; i < surveys.size(); i++) {
      Survey survey = surveys.get(i);
      survey.findings.warnings.forEach(warning -> Job.warn("%s", warning));
      Refusal.unless(
          kind(survey).equals(kind(first)),
          "%s (%s) does not match %s (%s). Make all parts with the same options and format.",
          survey.traces.storage.name,
          kind(survey),
          first.traces.storage.name,
          kind(first));
      if (i > 0) {
        checkJoint(surveys.get(i - 1), survey);
      }
    }
    AtomicFile.write(file, path -> write(path, surveys));
  }

  private static String kind(Survey survey) {
    StoredTraces traces = survey.traces;
    return String.join(
        ", ",
        survey.kind.name(),
        traces.format.description,
        traces.orderName(),
        traces.headerBytes + "-byte trace headers",
        survey.time.describe(traces.samples));
  }

  /** The number of a slice. A lone line has it in its first header. */
  private static double line(Survey survey, int slice) {
    if (survey.grid.slices.count > 1 || survey.kind == SeismicFormat.RSF) {
      return survey.grid.slices.number(slice);
    }
    ByteBuffer header = survey.traces.header(0);
    survey.traces.storage.close();
    boolean inline = HeaderField.INLINE.get(header) != 0 && !survey.grid.x.name.equals("Channel");
    return (inline ? HeaderField.INLINE : HeaderField.SHOT).get(header);
  }

  private static void checkJoint(Survey before, Survey after) {
    int count = before.grid.slices.count;
    double gap = line(after, 0) - line(before, count - 1);
    Refusal.unless(
        gap > 0,
        "%s and %s share lines. Keep only the parts of one run.",
        before.traces.storage.name,
        after.traces.storage.name);
    if (count > 1 && gap > line(before, count - 1) - line(before, count - 2)) {
      Job.warn(
          "Lines are missing between %s and %s. Did a job fail?",
          before.traces.storage.name, after.traces.storage.name);
    }
  }

  private static void write(Path path, List<Survey> surveys) throws IOException {
    Survey first = surveys.get(0);
    byte[] block = new byte[BLOCK_BYTES];
    try (RecordFile file = new RecordFile(path);
        ByteStore model = first.traces.storage) {
      long end = first.traces.start;
      for (int i = 0; i < surveys.size(); i++) {
        Job.progress((double) i / surveys.size());
        StoredTraces traces = surveys.get(i).traces;
        try (ByteStore part = traces.storage) {
          for (long at = traces.start; at < traces.offset(traces.count); at += BLOCK_BYTES) {
            Job.checkCancelled();
            int count = (int) Math.min(BLOCK_BYTES, traces.offset(traces.count) - at);
            part.read(at, block, 0, count);
            file.write(end, block, count);
            end += count;
          }
        }
      }
      if (first.kind == SeismicFormat.SU) {
        recountSu(file, surveys);
      }
      byte[] trailer = model.bytes(first.trailerStart, model.length);
      file.write(end, trailer, trailer.length);
      byte[] head = model.bytes(0, first.traces.start);
      if (first.kind == SeismicFormat.SEGY) {
        SegyFileHeader header = new SegyFileHeader(head, first.traces.order);
        int perEnsemble = header.get(SegyFileHeader.PER_ENSEMBLE);
        header.recount(first.traces.count, surveys.stream().mapToLong(s -> s.traces.count).sum());
        if (first.grid.slices.count == 1) { // then it counted the traces of a line
          header.set(SegyFileHeader.PER_ENSEMBLE, perEnsemble);
        }
      }
      file.write(0, head, head.length);
    }
  }

  /** Where each part's ntr counted its own traces, the whole's must count all. */
  private static void recountSu(RecordFile file, List<Survey> surveys) throws IOException {
    for (Survey part : surveys) {
      int stated = SuFields.NTR.get(part.traces.header(0));
      part.traces.storage.close();
      if (stated != part.traces.count) {
        return;
      }
    }
    byte[] total =
        surveys
            .get(0)
            .traces
            .buffer(4)
            .putInt(surveys.stream().mapToInt(s -> s.traces.count).sum())
            .array();
    long start = 0;
    for (Survey part : surveys) {
      for (int trace = 0; trace < part.traces.count; trace++) {
        file.write(
            start + part.traces.offset(trace) + SuFields.NTR.position - 1, total, total.length);
      }
      start += part.traces.offset(part.traces.count);
    }
  }
}
