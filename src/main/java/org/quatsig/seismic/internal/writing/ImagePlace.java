package org.quatsig.seismic.internal.writing;

import java.util.List;
import org.quatsig.seismic.internal.format.NamedAxis;

/** Where an image lies, as the writers need it. */
public final class ImagePlace {
  final NamedAxis x;
  final NamedAxis y;
  final NamedAxis z;

  /** The label of each slice, frame after frame; or none. */
  final List<String> places;

  /** The label of each channel; or none. */
  final List<String> components;

  /** Axes and labels. */
  public ImagePlace(
      NamedAxis x, NamedAxis y, NamedAxis z, List<String> places, List<String> components) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.places = places;
    this.components = components;
  }
}
