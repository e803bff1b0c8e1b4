package org.quatsig.disparity.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.disparity.internal.dense.DenseRefinement;
import org.quatsig.disparity.internal.dense.MatchConfidence;
import org.quatsig.disparity.internal.multiscale.CoarseToFine;
import org.quatsig.disparity.internal.piecewise.PiecewiseMotion;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;
import org.quatsig.disparity.internal.pyramid.LevelWarp;

/** The multiscale method: local phase finds the field roughly, and every pixel then refines it. */
public final class PairSearch {
  /** A level with fewer samples is too poor a start, and the next finer one costs little. */
  private static final int LEAST_START = 1 << 13;

  private final int components;
  private final boolean vertical;
  private final boolean piecewise;
  private final boolean withErrors;
  private final double[] stiffness;

  /**
   * A search for fields of 2 or 3 components.
   *
   * @param stiffness smoothing lengths as in {@link PairField}, one for all, or none to choose them
   */
  public PairSearch(
      int components, boolean vertical, boolean piecewise, boolean withErrors, double[] stiffness) {
    this.components = components;
    this.vertical = vertical;
    this.piecewise = piecewise;
    this.withErrors = withErrors;
    this.stiffness = stiffness;
  }

  /**
   * The field between images in which NaN is missing.
   *
   * @param region 1 where the reference is measured; each separate part is measured on its own
   */
  public PairField measure(Raster[] reference, Raster[] moving, @Nullable Raster region) {
    if (region == null) {
      return measureWhole(reference, moving, null);
    }
    PairField whole = still(region);
    for (Raster channel : whole.channels()) {
      Arrays.fill(channel.data, channel.equals(whole.confidence) ? 0 : Float.NaN);
    }
    RegionPart[] parts = RegionPart.of(region);
    double[][] lengths = {{}};
    Job.steps(
        parts.length,
        number -> {
          RegionPart part = parts[number];
          Raster inside = part.inside();
          Raster[] own = RegionPart.blankOutside(part.crop(reference), inside);
          PairField found = measureWhole(own, part.crop(moving), inside);
          part.paste(found.channels(), whole.channels());
          lengths[0] = number == 0 ? found.stiffness : lengths[0];
        });
    return new PairField(whole.shifts, whole.confidence, whole.errors, lengths[0]);
  }

  private PairField still(Raster shape) {
    return new PairField(
        shape.blanks(components), shape.blank(), shape.blanks(withErrors ? components : 0));
  }

  private PairField measureWhole(Raster[] reference, Raster[] moving, @Nullable Raster region) {
    Raster shape = reference[0];
    int[] axes =
        IntStream.range(0, components)
            .filter(axis -> shape.length(axis) > 1 && (axis == 1 || !vertical))
            .toArray();
    ImagePyramid first = ImagePyramid.of(reference);
    ImagePyramid second = ImagePyramid.of(moving);
    if (axes.length == 0 || first.isEmpty() || second.isEmpty()) {
      return still(shape);
    }
    int level = piecewise ? PiecewiseMotion.FIRST_LEVEL : 1;
    while (level > 0
        && first.at(level).channels[0].data.length < LEAST_START >> (2 * (level - 1))) {
      level--;
    }
    CoarseToFine rough = new CoarseToFine(first.at(level), second.at(level), axes);
    Job.part(0, 0.3, rough::run);
    LevelWarp images = new LevelWarp(first, second, axes);
    PairField[] found = new PairField[1];
    Job.part(
        0.3,
        1,
        () -> {
          Raster[] start = rough.field(first.grid);
          found[0] =
              piecewise
                  ? sharpened(images, second, region, start)
                  : refined(new Raster[][] {reference, moving}, images, region, start, rough);
        });
    return found[0];
  }

  private PairField sharpened(
      LevelWarp images, ImagePyramid moving, @Nullable Raster region, Raster[] start) {
    Raster[] field = PiecewiseMotion.refine(images, moving, region, start);
    return new PairField(
        allComponents(field, images.axes), MatchConfidence.of(images, field), new Raster[0]);
  }

  private PairField refined(
      Raster[][] pair,
      LevelWarp images,
      @Nullable Raster region,
      Raster[] start,
      CoarseToFine rough) {
    int[] axes = images.axes;
    DenseRefinement dense =
        new DenseRefinement(images, region, start, rough.lengths(), given(axes));
    Raster[] field = dense.run();
    Raster confidence = dense.confidence();
    if (PushDown.isSuspected(pair[0][0], dense.overlap(), confidence)) {
      Raster[] correction = PushDown.correction(pair, images, field);
      if (correction != null) {
        field = dense.runWith(correction);
        confidence = dense.confidence();
      }
    }
    double[] lengths = new double[components * components];
    for (int i = 0; i < lengths.length; i++) {
      int component = Math.max(0, Arrays.binarySearch(axes, i / components));
      lengths[i] = dense.lengths()[component][i % components];
    }
    return new PairField(
        allComponents(field, axes),
        confidence,
        withErrors ? allComponents(dense.standardErrors(), axes) : new Raster[0],
        lengths);
  }

  private double @Nullable [][] given(int[] axes) {
    if (stiffness.length == 0) {
      return null;
    }
    double[][] lengths = new double[axes.length][Raster.AXES];
    for (int c = 0; c < axes.length; c++) {
      int first = axes[c] * components;
      Arrays.setAll(lengths[c], axis -> stiffness[(first + axis) % stiffness.length]);
    }
    return lengths;
  }

  /** With zeros for the components that were not sought. */
  private Raster[] allComponents(Raster[] sought, int[] axes) {
    Raster[] all = new Raster[components];
    for (int axis = 0; axis < components; axis++) {
      int place = Arrays.binarySearch(axes, axis);
      all[axis] = place < 0 ? sought[0].blank() : sought[place];
    }
    return all;
  }
}
