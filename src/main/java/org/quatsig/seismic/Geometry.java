package org.quatsig.seismic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Settings;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.source.SourceFiles;
import org.quatsig.seismic.internal.writing.ImagePlace;
import org.quatsig.seismic.internal.writing.TraceFileWriter;

/** Where an image lies: its axes and, for one that came from a file, which traces it shows. */
public final class Geometry extends Settings<Geometry> {
  private Sampling x;
  private Sampling y;
  private Sampling z;
  private Sampling sourceX;
  private List<String> places = Collections.emptyList();
  private List<String> components = Collections.emptyList();
  private @Nullable SourceFiles origin;
  private String storedOrigin = "";

  /** Axes for traces, for time or depth, and for slices. */
  public Geometry(Sampling x, Sampling y, Sampling z) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.sourceX = x;
  }

  /** Traces and lines numbered from 1, and time from 0 at an interval in ms. */
  public static Geometry ofInterval(double milliseconds) {
    return new Geometry(
        new Sampling(NamedAxis.numbered("Trace", 1, 1)),
        new Sampling("Time", "ms", 0, milliseconds),
        new Sampling(NamedAxis.numbered("Inline", 1, 1)));
  }

  /** The axis of the traces. */
  public Sampling x() {
    return x;
  }

  /** The axis of time or depth. */
  public Sampling y() {
    return y;
  }

  /** The axis of the slices. */
  public Sampling z() {
    return z;
  }

  /** The geometry of a crop whose top left pixel was at this column and row. */
  public Geometry cropped(int column, int row) {
    return with(
        g -> {
          g.x = x.from(column);
          g.sourceX = sourceX.from(column);
          g.y = y.from(row);
        });
  }

  /** Says which traces of the source the columns are, where {@link #x} no longer does. */
  public Geometry withSourceTraces(Sampling traces) {
    return with(g -> g.sourceX = traces);
  }

  /** The label of each slice, frame after frame, such as "Inline=120"; or none. */
  public List<String> places() {
    return Collections.unmodifiableList(places);
  }

  /** The label of each channel, such as "Component=2"; or none. */
  public List<String> components() {
    return Collections.unmodifiableList(components);
  }

  /** Says which lines and components an image shows. Other words in the labels are ignored. */
  public Geometry withLabels(List<String> newPlaces, List<String> newComponents) {
    return with(
        g -> {
          g.places = new ArrayList<>(newPlaces);
          g.components = new ArrayList<>(newComponents);
        });
  }

  /** The source file's name and headers as text to store with an image; empty if there is none. */
  public String source() {
    return origin == null ? storedOrigin : origin.encode();
  }

  /** Ties the axes to what {@link #source} gave. */
  public Geometry withSource(String source) {
    return with(
        g -> {
          g.origin = null;
          g.storedOrigin = source;
        });
  }

  /**
   * The whole source, opened again; null if it is gone. If only its headers are left, its samples
   * are 0.
   */
  public @Nullable SeismicFile sourceFile() {
    SourceFiles files = origin(name -> {});
    return files == null ? null : SeismicFile.whole(files);
  }

  /**
   * The headers of an image that lies here, as {@link SeismicFile#traceHeaders} gives them; or
   * none.
   */
  public Map<String, int[]> traceHeaders(Planes image) {
    try (SourceFiles files = origin(name -> {})) {
      return files == null
          ? Collections.emptyMap()
          : TraceFileWriter.headers(image.asSource(), place(), files);
    }
  }

  Geometry withOrigin(SourceFiles opened) {
    return with(g -> g.origin = opened);
  }

  /** The source files, opened; null if there are none or their headers are lost. */
  @Nullable SourceFiles origin() {
    return !history().isEmpty()
        ? null
        : origin(
            name ->
                Job.warn(
                    "%s has changed or gone since it was imported, so new headers were written. If"
                        + " it has moved, name it as source.",
                    name));
  }

  private @Nullable SourceFiles origin(Consumer<String> gone) {
    return origin != null || storedOrigin.isEmpty()
        ? origin
        : SourceFiles.decode(storedOrigin, gone);
  }

  /** The history of an RSF source, or nothing. */
  String history() {
    return origin == null ? SourceFiles.history(storedOrigin) : origin.history();
  }

  ImagePlace place() {
    return new ImagePlace(x.axis, y.axis, z.axis, sourceX.axis, places, components);
  }
}
