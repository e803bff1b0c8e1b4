package org.quatsig.disparity.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.disparity.internal.dense.MatchConfidence;
import org.quatsig.disparity.internal.pyramid.LevelWarp;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.internal.balance.AmplitudeBalance;
import org.quatsig.dsp.internal.balance.DominantPeriod;
import org.quatsig.dsp.internal.rasters.CellGrid;
import org.quatsig.dsp.internal.rasters.CellGrid.Kernel;
import org.quatsig.dsp.internal.rasters.Pointwise;
import org.quatsig.dsp.internal.scan.ResidualScan;
import org.quatsig.dsp.internal.scan.ScanLayout;
import org.quatsig.dsp.internal.scan.ScanStyle;
import org.quatsig.dsp.internal.scan.ScanTrials;

/**
 * Finds the delay beneath gas. It is too narrow for the pyramid's coarse levels and too long for
 * its fine ones, so the field skips cycles there and the images do not match. A scan down the
 * traces then offers another dy, and each patch of it that matches better is taken.
 */
final class PushDown {
  /** The scan runs if this share of the overlap has less than {@link #NO_MATCH} confidence. */
  private static final double LEAST_SHADOW = 0.03;

  private static final float NO_MATCH = 0.05f;

  /**
   * How far the scan reaches, and the width of the Gaussian that keeps its low band, in periods.
   */
  private static final double REACH = 3;

  private static final double LOW_PASS = 0.08;

  /** A patch must raise its mean correlation by this much, and span a few periods. */
  private static final double LEAST_GAIN = 0.02;

  private static final double LEAST_AREA = 100;

  private PushDown() {}

  /** Whether the reference swings about zero, as seismic traces do, and a part did not match. */
  static boolean isSuspected(Raster reference, Raster overlap, Raster confidence) {
    int[] counts = new int[3];
    for (int i = 0; i < overlap.data.length; i++) {
      if (overlap.data[i] > 0.5f) {
        counts[0]++;
        counts[1] += reference.data[i] < 0 ? 1 : 0;
        counts[2] += confidence.data[i] < NO_MATCH ? 1 : 0;
      }
    }
    return reference.height >= 64
        && counts[1] > 0.25 * counts[0]
        && counts[2] > LEAST_SHADOW * counts[0];
  }

  /**
   * What to add to the field; null if nothing would match better.
   *
   * @param pair the reference and the moving image, with NaN for what is missing
   */
  static Raster @Nullable [] correction(Raster[][] pair, LevelWarp images, Raster[] field) {
    int dy = Arrays.binarySearch(images.axes, 1);
    double period = DominantPeriod.of(images.reference.channels);
    Raster[] rival = field.clone();
    rival[dy] = scan(pair, period);
    Raster change = Pointwise.add(rival[dy].copy(), -1, field[dy]);
    Raster gain =
        Pointwise.add(
            MatchConfidence.likeness(images, rival), -1, MatchConfidence.likeness(images, field));
    Raster taken = change.blank();
    for (RegionPart patch : RegionPart.of(Pointwise.map(change, c -> Math.abs(c) - period / 4))) {
      if (patch.pixels.length > LEAST_AREA * period
          && IntStream.of(patch.pixels).mapToDouble(i -> gain.data[i]).sum()
              > LEAST_GAIN * patch.pixels.length) {
        IntStream.of(patch.pixels).forEach(i -> taken.data[i] = 1);
      }
    }
    if (Samples.peak(taken) == 0) {
      return null;
    }
    // The patch fades out beyond its edge, so that the field has no step there.
    Raster share = Smoothing.gaussian(taken, 3, period / 2, 3);
    Raster[] correction = change.blanks(field.length);
    correction[dy] = Pointwise.map(change, share, (c, s) -> c * Math.min(1, 2 * s));
    return correction;
  }

  private static Raster scan(Raster[][] pair, double period) {
    Raster[][] low = new Raster[2][];
    for (int i = 0; i < low.length; i++) {
      Raster[] filled =
          Arrays.stream(pair[i]).map(RealSamples.of(pair[i])::zeroed).toArray(Raster[]::new);
      low[i] =
          Arrays.stream(AmplitudeBalance.of(filled, period))
              .map(channel -> Smoothing.gaussian(channel, 0, LOW_PASS * period))
              .toArray(Raster[]::new);
    }
    int[] size = CellGrid.size(pair[0][0]);
    ScanLayout layout = new ScanLayout(size, new double[] {2, period, 2}, 0, 0);
    ScanTrials trials = ScanTrials.ofShift(Math.min(size[1], REACH * period), period);
    CellGrid cells = new CellGrid(size, CellGrid.counts(size, 2, period / 2, 2), Kernel.CUBIC);
    return cells.expand(
        new ResidualScan(low, layout, trials, ScanStyle.PUSH_DOWN, period).shift(cells));
  }
}
