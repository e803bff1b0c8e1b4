package org.quatsig.seismic.internal.writing;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quatsig.core.Text;
import org.quatsig.seismic.internal.format.NamedAxis;
import org.quatsig.seismic.internal.format.SliceLabels;

/** Where an image lies, as the writers need it. */
public final class ImagePlace {
  final NamedAxis x;
  final NamedAxis y;
  final NamedAxis z;

  /** The axis of the columns in the terms of their source, which a user may have renamed. */
  final NamedAxis sourceX;

  /** The label of each slice, frame after frame; or none. */
  final List<String> places;

  /** The label of each channel; or none. */
  final List<String> components;

  /** Axes and labels. */
  public ImagePlace(
      NamedAxis x,
      NamedAxis y,
      NamedAxis z,
      NamedAxis sourceX,
      List<String> places,
      List<String> components) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.sourceX = sourceX;
    this.places = places;
    this.components = components;
  }

  /** The label of a slice, or "". */
  String label(PlaneSource image, int slice, int frame) {
    return places.size() == image.slices * image.frames
        ? places.get(frame * image.slices + slice)
        : "";
  }

  /** The axis of the slices, for a file that has no header for each. */
  NamedAxis slices(PlaneSource image, Consumer<String> warn) {
    return evenly(z, image.slices, slice -> label(image, slice, 0), warn);
  }

  /**
   * The axis on which labels put some planes: {@code usual} if they do not, and a count if
   * unevenly.
   */
  static NamedAxis evenly(
      NamedAxis usual, int count, IntFunction<String> label, Consumer<String> warn) {
    double[] numbers =
        IntStream.range(0, count)
            .mapToDouble(i -> SliceLabels.number(label.apply(i), usual.name))
            .toArray();
    if (Arrays.stream(numbers).anyMatch(Double::isNaN)) {
      return usual;
    }
    double step = count == 1 ? usual.step : (numbers[count - 1] - numbers[0]) / (count - 1);
    if (step != 0
        && IntStream.range(0, count)
            .allMatch(i -> Math.abs((numbers[i] - numbers[0]) / step - i) < 0.01)) {
      return new NamedAxis(usual.name, usual.unit, numbers[0], step);
    }
    warn.accept(
        Text.format(
            "The planes are not evenly spaced in %s, so the new header counts them from 1.",
            usual.name));
    return NamedAxis.numbered("Slice", 1, 1);
  }
}
