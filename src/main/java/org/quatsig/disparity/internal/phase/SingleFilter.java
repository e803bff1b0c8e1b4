package org.quatsig.disparity.internal.phase;

import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.Text;
import org.quatsig.disparity.internal.pyramid.ImagePyramid;
import org.quatsig.dsp.Smoothing;
import org.quatsig.dsp.Vectors;
import org.quatsig.quaternion.DominantWavelength;
import org.quatsig.quaternion.GaborFilter;
import org.quatsig.quaternion.GaborResponse;
import org.quatsig.quaternion.GaborSettings;

/**
 * dx = (φ₁ − φ₂)/u and dy = (θ₁ − θ₂)/v: Witten and Shragge's eqs 24 to 27 with their sign mended.
 * φ and θ are the phases of one quaternion Gabor filter, and u = ∂φ₁/∂x and v = ∂θ₁/∂y the local
 * frequencies. Channels are averaged by their confidence.
 */
public final class SingleFilter {
  private static final double SHORTEST_WAVELENGTH = 4;
  private static final double LONGEST_WAVELENGTH = 96;

  /** A local frequency under this share of the tuning marks a singularity of the phase. */
  private static final double LEAST_FREQUENCY = 0.25;

  /** Responses with less than this share of the mean energy are not trusted. */
  private static final double FAINT = 0.01;

  /** Below this coherence the phases mean nothing, and the shift is given as 0. */
  private static final double NO_MATCH = 1e-3;

  private final GaborSettings shape;
  private final int firstAxis;

  /** A filter whose wavelengths, where they are 0, come from the channels of a reference. */
  public SingleFilter(
      Raster[] reference, double wavelengthX, double wavelengthY, double sigma, boolean vertical) {
    Raster[] channels = ImagePyramid.base(reference).channels;
    double x = wavelengthX > 0 ? wavelengthX : wavelength(channels, 0);
    double y = wavelengthY > 0 ? wavelengthY : wavelength(channels, 1);
    shape = new GaborSettings().withWavelengths(x, y).withSigma(sigma);
    firstAxis = vertical ? 1 : 0;
    if (wavelengthX == 0 || wavelengthY == 0) {
      Job.note(
          "The filter's wavelengths are %s pixels along x and %s along y.",
          Text.number(x, 3), Text.number(y, 3));
    }
  }

  /** Twice the image's own: the filter still passes that, and has fewer singular points. */
  private static double wavelength(Raster[] channels, int axis) {
    double wavelength = Math.rint(2 * DominantWavelength.of(channels, axis));
    return Math.max(SHORTEST_WAVELENGTH, Math.min(LONGEST_WAVELENGTH, wavelength));
  }

  /** dx, dy and the confidence. */
  public Raster[] measure(Raster[] reference, Raster[] moving) {
    ImagePyramid first = ImagePyramid.base(reference);
    ImagePyramid second = ImagePyramid.base(moving);
    GaborFilter filter = new GaborFilter(shape);
    Raster[] field = reference[0].blanks(3);
    float[] total = new float[field[0].data.length];
    Job.steps(
        reference.length,
        c -> add(filter.apply(first.channels[c]), filter.apply(second.channels[c]), field, total));
    for (Raster part : field) {
      for (int i = 0; i < total.length; i++) {
        part.data[i] /= total[i];
      }
    }
    for (Raster presence : new Raster[] {first.presence, second.presence}) {
      if (presence != null) {
        Vectors.multiply(field[2].data, field[2].data, presence.data, total.length);
      }
    }
    return field;
  }

  private void add(GaborResponse first, GaborResponse second, Raster[] field, float[] total) {
    float[] plus = coherence(first.plus(), second.plus());
    float[] minus = coherence(first.minus(), second.minus());
    Raster[] differences = first.phaseDifferences(second);
    Raster[] frequencies = first.frequencies();
    double[] tuning = {2 * Math.PI / shape.wavelengthX(), 2 * Math.PI / shape.wavelengthY()};
    for (int i = 0; i < total.length; i++) {
      float confidence = Math.min(1, plus[i] * minus[i]);
      for (int axis = 0; axis < 2; axis++) {
        if (frequencies[axis].data[i] < LEAST_FREQUENCY * tuning[axis]) {
          frequencies[axis].data[i] = (float) tuning[axis];
          confidence = 0;
        }
      }
      float weight = confidence + 1e-6f;
      for (int axis = firstAxis; axis < 2 && plus[i] * minus[i] > NO_MATCH; axis++) {
        field[axis].data[i] += weight * differences[axis].data[i] / frequencies[axis].data[i];
      }
      field[2].data[i] += weight * confidence;
      total[i] += weight;
    }
  }

  /** (|G[a·b̄]| / G[(|a|² + |b|²)/2])² for one complex half, in a window G like the filter's. */
  private float[] coherence(Raster[] a, Raster[] b) {
    Raster[] sums = a[0].blanks(3);
    for (int i = 0; i < a[0].data.length; i++) {
      float ar = a[0].data[i];
      float ai = a[1].data[i];
      float br = b[0].data[i];
      float bi = b[1].data[i];
      sums[0].data[i] = ar * br + ai * bi;
      sums[1].data[i] = ai * br - ar * bi;
      sums[2].data[i] = (ar * ar + ai * ai + br * br + bi * bi) / 2;
    }
    float floor = (float) (FAINT * Samples.mean(sums[2])) + ShiftEquations.SILENCE;
    for (int s = 0; s < sums.length; s++) {
      sums[s] = Smoothing.gaussian(sums[s], shape.sigma(), shape.sigma() / shape.aspect());
    }
    float[] coherence = sums[0].data;
    for (int i = 0; i < coherence.length; i++) {
      float re = sums[0].data[i] / (sums[2].data[i] + floor);
      float im = sums[1].data[i] / (sums[2].data[i] + floor);
      coherence[i] = re * re + im * im;
    }
    return coherence;
  }
}
