package org.quatsig.fiji.batch.internal.survey;

import java.io.File;
import java.io.Serializable;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.batch.internal.naming.Folders;
import org.quatsig.fiji.batch.internal.naming.WorkFolder;
import org.quatsig.fiji.batch.internal.steps.BatchRequest;
import org.quatsig.fiji.batch.internal.steps.Step;
import org.quatsig.fiji.batch.internal.steps.StepInputs;
import org.quatsig.seismic.internal.format.HeaderIndex;
import org.quatsig.seismic.internal.writing.BandWriter;

/** A job's step and files. It is sent to tasks by name, and each process opens the files once. */
public final class OpenedInputs implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What the names of the folders for {@link HeaderIndex} start with. */
  public static final String INDEX = ".quatsig-index-";

  private static @Nullable OpenedInputs latestReceived;

  final BatchRequest request;
  private final UUID job = UUID.randomUUID();
  private final File file;
  private final String saveSuffix;
  private final boolean hasMenus;
  private final File index;

  private transient @Nullable StepInputs opened;
  private transient @Nullable BandWriter writer;
  private transient @Nullable File writerFile;

  /** The inputs for {@code file}, whose headers are indexed in the folder of the results. */
  public OpenedInputs(
      BatchRequest request, File file, String saveSuffix, boolean hasMenus, File resultFolder) {
    this.request = request;
    this.file = file;
    this.saveSuffix = saveSuffix;
    this.hasMenus = hasMenus;
    this.index = new File(resultFolder, INDEX + WorkFolder.digest(Folders.version(file)));
  }

  /** The opened files. */
  public synchronized StepInputs get() {
    if (opened == null) {
      opened =
          HeaderIndex.keptIn(
              request.resolve(index),
              () ->
                  new StepInputs(
                      Step.of(request, saveSuffix, hasMenus), request.resolve(file), request));
    }
    return opened;
  }

  /** The writer of a file. Making one costs as much as the survey has traces, so tasks share it. */
  synchronized BandWriter writer(File draft, Supplier<BandWriter> maker) {
    if (writer == null || !draft.equals(writerFile)) {
      writer = maker.get();
      writerFile = draft;
    }
    return writer;
  }

  /** Removes the index of the headers, once no other part needs it. */
  public void deleteIndex() {
    Folders.delete(request.resolve(index));
  }

  private Object readResolve() {
    return received(this);
  }

  private static synchronized OpenedInputs received(OpenedInputs copy) {
    if (latestReceived == null || !latestReceived.job.equals(copy.job)) {
      latestReceived = copy;
    }
    return latestReceived;
  }
}
