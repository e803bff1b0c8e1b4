package org.quatsig.seismic.internal.reading;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.seismic.internal.format.HeaderField;
import org.quatsig.seismic.internal.format.ImportNotes;
import org.quatsig.seismic.internal.format.StoredTraces;

/**
 * Chooses among readings of where a file's traces lie. Headers are often wrong about that, so each
 * reading is tried against the bytes: a right one finds a header at the start of every trace, and
 * fills the file.
 */
@SuppressWarnings("ByteBufferBackingArray") // every buffer is a whole array
final class TraceFraming {
  private static final int FILLS = 1;
  private static final int IN_STEP = 2;

  private @Nullable StoredTraces best;
  private long bestEnd;
  private int bestScore;

  /** Tries traces that should end at {@code end}. Of equally good readings the first is kept. */
  void offer(StoredTraces traces, long end) {
    if (isCertain() || traces.samples <= 0 || traces.count == 0) {
      return;
    }
    consider(traces, end, inStep(traces, end));
  }

  private void consider(StoredTraces traces, long end, boolean inStep) {
    int score = (inStep ? IN_STEP : 0) + (traces.offset(traces.count) == end ? FILLS : 0);
    if (score > bestScore) {
      best = traces;
      bestEnd = end;
      bestScore = score;
    }
  }

  /** Tries traces that are each as long as their own header says. */
  void offerVarying(StoredTraces model, long end) {
    if (isCertain() || model.start + model.headerBytes > end) {
      return;
    }
    long[] offsets = {model.start};
    ByteBuffer first = model.header(0);
    ByteBuffer header = model.buffer(model.headerBytes);
    int count = 0;
    int longest = 0;
    while (offsets[count] + model.headerBytes <= end) {
      Job.checkCancelled();
      model.storage.read(offsets[count], header.array(), 0, model.headerBytes);
      int samples = HeaderField.SAMPLES.get(header);
      if (samples == 0 || !alike(first, header)) {
        return;
      }
      long next = offsets[count] + model.headerBytes + (long) samples * model.format.bytes;
      if (next > end) {
        break;
      }
      offsets = ++count < offsets.length ? offsets : Arrays.copyOf(offsets, 2 * count);
      offsets[count] = next;
      longest = Math.max(longest, samples);
    }
    if (count > 1) {
      consider(model.at(Arrays.copyOf(offsets, count + 1), longest), end, true);
    }
  }

  @Nullable StoredTraces best() {
    return best;
  }

  /** Where the traces end and any trailer starts. */
  long end() {
    return bestEnd;
  }

  boolean isCertain() {
    return bestScore == IN_STEP + FILLS;
  }

  boolean isInStep() {
    return bestScore >= IN_STEP;
  }

  /** Tells of traces that differ in length or are cut short. */
  void report(ImportNotes findings) {
    StoredTraces traces = Objects.requireNonNull(best);
    if (traces.varyInLength()) {
      findings.note(
          "Traces differ in length, and are padded with zeros to %d samples", traces.samples);
    }
    if (bestEnd > traces.offset(traces.count)) {
      findings.truncated(traces.count);
    }
  }

  private static boolean inStep(StoredTraces traces, long end) {
    boolean partial = traces.offset(traces.count) + traces.headerBytes <= end;
    int last = traces.count - (partial ? 0 : 1);
    ByteBuffer first = traces.header(0);
    if (last == 0) {
      return traces.offset(1) == end || HeaderField.SAMPLES.get(first) == traces.samples;
    }
    ByteBuffer typical = StoredTraces.isEmpty(first) ? traces.typical() : first;
    // Only where the real headers confirm the count may empty ones be padding, not silent samples.
    int reach = HeaderField.SAMPLES.get(typical) == traces.samples ? StoredTraces.MOST_PADDING : 0;
    int compared = 0;
    for (int probe : new int[] {1, (last + 1) / 2, last}) {
      int trace = probe;
      while (trace < Math.min(last, probe + reach) && StoredTraces.isEmpty(traces.header(trace))) {
        trace++;
      }
      ByteBuffer header = traces.header(trace);
      if (reach == 0 || !StoredTraces.isEmpty(header)) {
        compared++;
        if (HeaderField.SAMPLES.get(header) != HeaderField.SAMPLES.get(typical)
            || !alike(typical, header)) {
          return false;
        }
      }
    }
    return compared > 0;
  }

  /** Headers of one file share most of their bytes, and mostly their interval; samples do not. */
  private static boolean alike(ByteBuffer first, ByteBuffer other) {
    int same = 0;
    // Bytes from 181 on are unassigned in revision 0, and may hold anything.
    for (int i = 0; i < 180; i++) {
      same += first.get(i) == other.get(i) ? 1 : 0;
    }
    boolean sameInterval = HeaderField.INTERVAL.get(first) == HeaderField.INTERVAL.get(other);
    return sameInterval ? same >= 90 : same >= 140 && HeaderField.SAMPLES.get(other) > 0;
  }
}
