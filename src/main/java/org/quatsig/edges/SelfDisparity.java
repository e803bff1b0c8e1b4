package org.quatsig.edges;

import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.quaternion.GaborFilter;
import org.quatsig.quaternion.GaborResponse;
import org.quatsig.quaternion.GaborSettings;

/**
 * d = Δφ/u, Δφ being the change of local phase over one pixel and u the filter's frequency.
 *
 * <p>The filter's wavelength is far longer than its envelope, so its response is about f +
 * c·(i·∂f/∂x + j·∂f/∂y), with c = u·σ²/2. Its phase rests between the zero crossings of f and turns
 * by π within about c of each, whatever the amplitude.
 */
final class SelfDisparity {
  /** c in pixels: half the width of a line. With σ = 3 the wavelength is 40. */
  private static final double HALF_WIDTH = 0.7;

  /** The width of the local mean, as a multiple of the envelope's. */
  static final double MEAN_WIDTH = 3;

  private final EdgeSettings settings;
  private final double frequency;
  private final GaborFilter filter;

  /** The settings' σ must have been chosen. */
  SelfDisparity(EdgeSettings settings) {
    this.settings = settings;
    double sigma = settings.sigma();
    frequency = 2 * HALF_WIDTH / (sigma * sigma);
    double wavelength = 2 * Math.PI / frequency;
    filter =
        new GaborFilter(
            new GaborSettings().withWavelengths(wavelength, wavelength).withSigma(sigma));
  }

  /** √(dx² + dy²) for a shift of one pixel, as the root mean square over the channels. */
  Raster plain(Raster[] item) {
    Raster sum = item[0].blank();
    int count = sum.data.length;
    int dx = settings.shiftsAlong(0) ? 1 : 0;
    int dy = settings.shiftsAlong(1) ? 1 : 0;
    Job.steps(
        item.length,
        c -> {
          Raster f = scaled(item[c], Samples.unitScale(item[c]));
          GaborResponse moved = filter.apply(Borders.window(f, -dx, -dy, 0, f.width, f.height, 1));
          for (Raster difference : filter.apply(f).phaseDifferences(moved)) {
            Vectors.addProduct(sum.data, difference.data, difference.data, count);
          }
        });
    for (int i = 0; i < count; i++) {
      sum.data[i] = (float) (Math.sqrt(sum.data[i] / item.length) / frequency);
    }
    return sum;
  }

  /**
   * As {@link #plain}, less the local mean, so that a step is a zero crossing. Δφ is the angle
   * between neighbouring responses as vectors, which serves every dip and any number of channels.
   */
  Raster edges(Raster[] item) {
    double deviation = settings.sigma() / Math.sqrt(2);
    float scale = Samples.unitScale(item);
    Significance significance = new Significance(item[0], deviation, settings.contrast() / 100);
    // Σ k·(k to the left), Σ k·(k above), Σ |k|² and Σ k₀², over the channels
    Raster[] products = item[0].blanks(4);
    Job.steps(
        item.length,
        c -> {
          Raster f = scaled(item[c], scale);
          Raster mean = Smoothing.gaussian(f, MEAN_WIDTH * deviation, MEAN_WIDTH * deviation);
          Vectors.addScaled(f.data, -1, mean.data, f.data.length);
          significance.add(f, mean);
          Raster[] parts = filter.parts(f);
          for (Raster part : parts) {
            addProducts(part, products);
          }
          Vectors.addProduct(products[3].data, parts[0].data, parts[0].data, f.data.length);
        });
    Raster edges = significance.weights();
    double steepest = Math.atan(1 / HALF_WIDTH);
    Parallel.ranges(
        edges.data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double x = settings.shiftsAlong(0) ? turn(products, 0, i % edges.width, i) : 0;
            double y = settings.shiftsAlong(1) ? turn(products, 1, i / edges.width, i) : 0;
            double speed = Math.min(1, Math.sqrt(x * x + y * y) / steepest);
            edges.data[i] *= (float) (speed * nearCrossing(products, i));
          }
        });
    return edges;
  }

  private static Raster scaled(Raster channel, float scale) {
    return Samples.scaled(new Raster[] {channel}, scale)[0];
  }

  /** Adds each pixel's product with its neighbour to the left, with that above, and with itself. */
  private static void addProducts(Raster part, Raster[] products) {
    float[] k = part.data;
    Parallel.ranges(
        k.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            products[0].data[i] += k[i] * k[Math.max(0, i - 1)];
            products[1].data[i] += k[i] * k[Math.max(0, i - part.width)];
            products[2].data[i] += k[i] * k[i];
          }
        });
  }

  /**
   * 1 within half a pixel of a zero crossing, and 0 on a crest. On the crests of a short wave the
   * phase turns too, which would fill the gaps between the lines.
   */
  private static double nearCrossing(Raster[] products, int i) {
    double energy = products[2].data[i];
    double odd = energy > 0 ? Math.max(0, 1 - products[3].data[i] / energy) : 0;
    return Math.min(1, odd * (1 + 0.25 / (HALF_WIDTH * HALF_WIDTH)));
  }

  /** The mean angle to the two neighbours along an axis, which keeps the line centred. */
  private static double turn(Raster[] products, int axis, int position, int i) {
    int step = products[2].stride(axis);
    double before = position > 0 ? angle(products, axis, i - step, i) : 0;
    double after = position + 1 < products[2].length(axis) ? angle(products, axis, i, i + step) : 0;
    return (before + after) / 2;
  }

  private static double angle(Raster[] products, int axis, int first, int second) {
    double lengths = Math.sqrt((double) products[2].data[first] * products[2].data[second]);
    return lengths > 0 ? acos(products[axis].data[second] / lengths) : 0;
  }

  /** Hastings' approximation, good to 7e-5; the exact function would cost more than the filters. */
  private static double acos(double cosine) {
    double x = Math.min(1, Math.abs(cosine));
    double acute =
        Math.sqrt(1 - x) * (1.5707288 + x * (-0.2121144 + x * (0.0742610 - x * 0.0187293)));
    return cosine < 0 ? Math.PI - acute : acute;
  }
}
