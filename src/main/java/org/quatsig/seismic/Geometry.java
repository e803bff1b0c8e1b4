package org.quatsig.seismic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Settings;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.source.SourceFiles;
import org.quatsig.seismic.internal.writing.ImagePlace;

/** Where an image lies: its axes and, for one that came from a file, which traces it shows. */
public final class Geometry extends Settings<Geometry> {
  private Sampling x;
  private Sampling y;
  private Sampling z;
  private List<String> places = Collections.emptyList();
  private List<String> components = Collections.emptyList();
  private @Nullable SourceFiles origin;
  private String storedOrigin = "";

  /** Axes for traces, for time or depth, and for slices. */
  public Geometry(Sampling x, Sampling y, Sampling z) {
    this.x = x;
    this.y = y;
    this.z = z;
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
          g.y = y.from(row);
        });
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

  Geometry withOrigin(SourceFiles opened) {
    return with(g -> g.origin = opened);
  }

  /** The source files, opened; null if there are none or their headers are lost. */
  @Nullable SourceFiles origin() {
    return origin != null || storedOrigin.isEmpty() ? origin : SourceFiles.decode(storedOrigin);
  }

  /** The history of an RSF source, or nothing. */
  String history() {
    return origin == null ? SourceFiles.history(storedOrigin) : origin.history();
  }

  ImagePlace place() {
    return new ImagePlace(x.axis, y.axis, z.axis, places, components);
  }
}
