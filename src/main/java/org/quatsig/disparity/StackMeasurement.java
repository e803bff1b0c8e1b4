package org.quatsig.disparity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.disparity.DisparitySettings.Direction;
import org.quatsig.disparity.DisparitySettings.Method;
import org.quatsig.disparity.DisparitySettings.Motion;
import org.quatsig.disparity.internal.phase.SingleFilter;
import org.quatsig.disparity.internal.search.PairField;
import org.quatsig.disparity.internal.search.PairSearch;
import org.quatsig.disparity.internal.search.RegionPart;

/** Checks and screens two stacks, or one series, and measures between their items. */
final class StackMeasurement {
  private final Hyperstack reference;
  private final Hyperstack moving;
  private final DisparitySettings settings;
  private final @Nullable Hyperstack mask;
  private final int components;
  private final PairSearch search;
  private final @Nullable SingleFilter single;
  private final List<double[]> stiffnesses = new ArrayList<>();

  /** For a series, {@code second} is null. */
  StackMeasurement(Hyperstack first, @Nullable Hyperstack second, DisparitySettings settings) {
    this.settings = settings;
    components = settings.volume ? 3 : 2;
    mask =
        settings.region == null
            ? null
            : Hyperstack.of(settings.region, "The region", settings.volume);
    check(first);
    first.requireMemory(
        components + 2 + (settings.uncertainty ? components : 0),
        workFloats(first.channels),
        settings.volume);
    reference = Screen.missingAndOutlying(first);
    moving = second == null ? reference : Screen.missingAndOutlying(second);
    boolean vertical = settings.direction == Direction.VERTICAL;
    boolean piecewise = settings.motion == Motion.PIECEWISE;
    search =
        new PairSearch(components, vertical, piecewise, settings.uncertainty, settings.stiffness);
    single =
        settings.method == Method.SINGLE_FILTER
            ? new SingleFilter(
                reference.item(0, false),
                settings.wavelengthX,
                settings.wavelengthY,
                settings.sigma,
                vertical)
            : null;
  }

  private void check(Hyperstack images) {
    boolean multiscale = settings.method == Method.MULTISCALE;
    Refusal.unless(
        !settings.volume || multiscale,
        "The single filter is two-dimensional. Use method=multiscale with volume=true.");
    Refusal.unless(
        !settings.uncertainty || (multiscale && settings.motion == Motion.SMOOTH),
        "Only a smooth fit has standard errors. Use method=multiscale and motion=smooth.");
    int lengths = settings.stiffness.length;
    Refusal.unless(
        lengths <= 1 || lengths == components * components,
        "The stiffness has %d lengths. Give one, or %d: one for each component and axis.",
        lengths,
        components * components);
    Hyperstack region = mask;
    if (region != null) {
      Refusal.unless(
          region.width == images.width
              && region.height == images.height
              && (region.slices == 1 || region.slices == images.slices)
              && (region.frames == 1 || region.frames == images.frames),
          "%s is %s but %s is %s. Give the region that size, or one plane of it.",
          region.name(),
          region.size(),
          images.name(),
          images.size());
    }
  }

  /** The floats per pixel that one pair needs, besides its result. */
  private double workFloats(int channels) {
    double region = settings.region == null ? 0 : 8 + 2 * channels;
    if (settings.method == Method.SINGLE_FILTER) {
      return region + 26 + 2 * channels;
    }
    if (settings.motion == Motion.PIECEWISE) {
      return region + (settings.volume ? 80 : 48) + 8 * channels;
    }
    // As for particles, whose cells are single pixels.
    return region + (settings.volume ? 60 : 42) + 8 * channels;
  }

  Raster[] moving(int index) {
    return moving.item(index, settings.volume);
  }

  /** The field from one item of the reference to one of the moving stack. */
  PairField between(int from, int to) {
    return measure(reference.item(from, settings.volume), moving(to), from);
  }

  /** The field between two images, within the region of the reference's item {@code index}. */
  PairField measure(Raster[] first, Raster[] second, int index) {
    Raster region = region(index);
    if (single == null) {
      PairField found = search.measure(first, second, region);
      if (found.stiffness.length > 0 && !Arrays.equals(first[0].data, second[0].data)) {
        stiffnesses.add(found.stiffness);
      }
      return found;
    }
    Raster[] own = first;
    if (region != null) {
      own = Arrays.stream(first).map(Raster::copy).toArray(Raster[]::new);
      RegionPart.blankOutside(own, region);
    }
    Raster[] found = single.measure(own, second);
    Raster[] shifts = Arrays.copyOf(found, components);
    return new PairField(
        region == null ? shifts : RegionPart.blankOutside(shifts, region),
        found[components],
        new Raster[0]);
  }

  /** 1 where any channel of the region is a number other than 0; null without a region. */
  private @Nullable Raster region(int index) {
    Hyperstack region = mask;
    if (region == null) {
      return null;
    }
    int depth = settings.volume ? reference.slices : 1;
    Raster inside = new Raster(region.width, region.height, depth);
    for (int plane = 0; plane < depth * region.channels; plane++) {
      int z = plane / region.channels;
      int place = index * depth + z;
      float[] values =
          region.plane(
              plane % region.channels,
              place % reference.slices % region.slices,
              place / reference.slices % region.frames);
      for (int i = 0; i < values.length; i++) {
        if (Math.abs(values[i]) > 0) {
          inside.data[z * values.length + i] = 1;
        }
      }
    }
    return inside;
  }

  /** Arranges a field for each item as the moving stack is arranged. */
  Disparity collect(IntFunction<PairField> fields) {
    Hyperstack all = moving.mapIndexed(settings.volume, index -> fields.apply(index).channels());
    double[] medians = new double[stiffnesses.isEmpty() ? 0 : components * components];
    Arrays.setAll(
        medians,
        i ->
            stiffnesses.stream().mapToDouble(s -> s[i]).sorted().toArray()[stiffnesses.size() / 2]);
    return new Disparity(all, components, medians);
  }
}
