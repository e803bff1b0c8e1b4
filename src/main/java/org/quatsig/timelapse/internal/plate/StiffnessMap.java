package org.quatsig.timelapse.internal.plate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;

/**
 * λ = γ / Σ(Du)² round each place, for each kind of roughness: the step of Fellner and Schall
 * towards the most probable stiffness. γ counts the degrees of freedom that the data, not the
 * prior, decide in that kind. A narrow window leans on a wide one, and that on the whole field, so
 * the plate stays stiff until the data show that it must bend.
 */
final class StiffnessMap {
  /** The degrees of freedom that a window borrows from the next wider. */
  private static final double BORROWED = 1;

  /** Windows this small would chase noise, so a quiet place gets this share of its variance. */
  private static final double QUIET_SHARE = 0.6;

  /** A sharp edge across the traces is measured on a fit that has blunted it, so it gets more. */
  private static final double LOUD_SHARE = 1.8;

  /** A place is loud from about this many times the overall variance. */
  private static final double LOUD = 100;

  /** Where nothing is seen, the variance of Du grows by this many times itself. */
  private static final double UNSEEN_GROWTH = 8;

  /** Du is there also unknown by this share of its largest value. */
  private static final double WANDERING = 0.06;

  /** The longest smoothing, in cells. */
  private static final double LONGEST = 30;

  /** Noise alone only doubles λ at each step, so a step up is taken twice, to this factor. */
  private static final double MOST_HASTE = 4;

  /** The radii in blocks of the narrow and the wide window, along the axis of D and across it. */
  private static final int[] ALONG = {2, 3};

  private static final int[] ACROSS = {5, 15};

  private final Roughness[] kinds;
  private final CellGrid blocks;
  private final CellGrid smoothBlocks;
  private final Raster volumes;
  private final int[] size;
  private final double loosest;

  /** λ of each kind on the blocks. */
  private final Raster[] stiffness;

  /** A limp plate, whose differences are about {@code largest}, over the cells of some blocks. */
  StiffnessMap(Roughness[] kinds, int[] size, CellGrid blocks, double largest) {
    this.kinds = kinds;
    this.size = size;
    this.blocks = blocks;
    smoothBlocks = blocks.with(Kernel.LINEAR);
    volumes = blocks.volumes();
    loosest = 1 / (largest * largest);
    stiffness = new Raster[kinds.length];
    Arrays.setAll(stiffness, k -> volumes.filled((float) loosest));
  }

  /** One step, from a field and the weights under which it was fitted. Returns Σγ by block. */
  Raster learn(Raster field, Raster weights, boolean hastened) {
    Raster levels = Pointwise.quotient(blocks.gather(weights), volumes);
    double typical = AdaptivePlate.typical(levels);
    Raster[] freedom = freedom(Smoothing.triangle(levels, 2, 2, 2));
    for (int k = 0; k < kinds.length; k++) {
      Roughness kind = kinds[k];
      int order = kind.order(0) + kind.order(1) + kind.order(2);
      double stiffest = Math.max(loosest, typical * Math.pow(LONGEST, 2 * order));
      Raster variances = variances(kind, blocks.gather(kind.squares(field)), freedom[k], stiffest);
      stiffness[k] =
          Pointwise.map(
              stiffness[k],
              variances,
              (was, variance) -> {
                double growth = 1 / (variance * was);
                double haste = hastened ? Math.max(1, Math.min(MOST_HASTE, growth)) : 1;
                return Math.max(loosest, Math.min(stiffest, was * growth * haste));
              });
    }
    setStiffness(volumes.blank());
    Raster total = volumes.blank();
    Arrays.stream(freedom).forEach(part -> Pointwise.add(total, 1, part));
    return total;
  }

  /** Hands λ to the kinds, loosened on each block as far as it is {@code unseen}, from 0 to 1. */
  void setStiffness(Raster unseen) {
    for (int k = 0; k < kinds.length; k++) {
      Raster variances =
          Pointwise.map(
              stiffness[k],
              unseen,
              (value, share) ->
                  1 / value + share * (UNSEEN_GROWTH / value + WANDERING * WANDERING / loosest));
      kinds[k].setStiffness(Pointwise.map(smoothBlocks.expand(variances), v -> 1 / v));
    }
  }

  /** The prior variance of Du. Windows are narrow along the axis of D, to keep edges sharp. */
  private Raster variances(Roughness kind, Raster squares, Raster freedom, double stiffest) {
    int along = kind.order(1) > 0 ? 1 : kind.order(0) > 0 ? 0 : 2;
    int[] narrow = new int[Raster.AXES];
    int[] wide = new int[Raster.AXES];
    Arrays.setAll(narrow, axis -> axis == along ? ALONG[0] : ACROSS[0]);
    Arrays.setAll(wide, axis -> axis == along ? ALONG[1] : ACROSS[1]);
    Raster wideSquares = windowSums(squares, wide);
    Raster wideFreedom = windowSums(freedom, wide);
    // The geometric mean is that of the quiet majority, which a plume does not move.
    Raster known = Pointwise.map(wideFreedom, f -> f / (f + 0.01) + Float.MIN_NORMAL);
    Raster logs =
        Pointwise.map(wideSquares, wideFreedom, (s, f) -> Math.log(s / (f + 1e-9) + 1 / stiffest));
    double overall = Math.exp(Samples.mean(Pointwise.multiply(logs, known)) / Samples.mean(known));
    Raster regional = leaning(wideSquares, wideFreedom, squares.filled((float) overall));
    Raster local = leaning(windowSums(squares, narrow), windowSums(freedom, narrow), regional);
    double loudShare = along == 1 ? QUIET_SHARE : LOUD_SHARE;
    return Pointwise.map(
        local, v -> v * (QUIET_SHARE + (loudShare - QUIET_SHARE) * v / (v + LOUD * overall)));
  }

  private static Raster leaning(Raster squares, Raster freedom, Raster wider) {
    return Pointwise.quotient(
        Pointwise.add(squares, (float) BORROWED, wider), Pointwise.add(freedom, (float) BORROWED));
  }

  private static Raster windowSums(Raster values, int[] radii) {
    double count = 1;
    for (int axis = 0; axis < Raster.AXES; axis++) {
      count *= Math.min(values.length(axis), 1.5 * radii[axis]);
    }
    double scale = count;
    return Pointwise.map(Smoothing.triangle(values, radii), mean -> Math.max(0, scale * mean));
  }

  /**
   * γ = ∫ λ|D|²·w / (P(w + P)) over wavenumber, with P = Σ λ|D|², as if each block were endless.
   */
  private Raster[] freedom(Raster levels) {
    float[][] octaves = octaves();
    Raster[] freedom = levels.blanks(kinds.length);
    float[] prior = levels.blank().data;
    Parallel.ranges(
        prior.length,
        8,
        (from, to) -> {
          float[] w = levels.data;
          for (float[] octave : octaves) {
            Arrays.fill(prior, from, to, 1e-12f);
            for (int k = 0; k < kinds.length; k++) {
              addScaled(prior, octave[k], stiffness[k].data, from, to);
            }
            float share = octave[kinds.length];
            for (int i = from; i < to; i++) {
              prior[i] = share * w[i] / (prior[i] * (w[i] + prior[i]));
            }
            for (int k = 0; k < kinds.length; k++) {
              addScaled(freedom[k].data, octave[k], prior, from, to);
            }
          }
        });
    for (int k = 0; k < kinds.length; k++) {
      Pointwise.multiply(Pointwise.multiply(freedom[k], stiffness[k]), volumes);
    }
    return freedom;
  }

  private static void addScaled(float[] out, float scale, float[] in, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += scale * in[i];
    }
  }

  /** For each box of wavenumbers, an octave on a side: |D|² of each kind, then its share of all. */
  private float[][] octaves() {
    List<float[]> boxes = new ArrayList<>();
    for (double[] x : octavesAlong(size[0])) {
      for (double[] y : octavesAlong(size[1])) {
        for (double[] z : octavesAlong(size[2])) {
          float[] box = new float[kinds.length + 1];
          for (int k = 0; k < kinds.length; k++) {
            box[k] =
                (float)
                    (Math.pow(x[0], kinds[k].order(0))
                        * Math.pow(y[0], kinds[k].order(1))
                        * Math.pow(z[0], kinds[k].order(2)));
          }
          box[kinds.length] = (float) (x[1] * y[1] * z[1]);
          boxes.add(box);
        }
      }
    }
    return boxes.toArray(new float[0][]);
  }

  /** The response of a squared difference in each octave, and the octave's share of the axis. */
  private static List<double[]> octavesAlong(int length) {
    List<double[]> octaves = new ArrayList<>();
    double top = 1;
    for (; top * Math.min(length, 64) >= 2; top /= 2) {
      octaves.add(new double[] {2 - 2 * Math.cos(0.72 * Math.PI * top), top / 2});
    }
    octaves.add(new double[] {length > 1 ? 2 - 2 * Math.cos(0.4 * Math.PI * top) : 0, top});
    return octaves;
  }
}
