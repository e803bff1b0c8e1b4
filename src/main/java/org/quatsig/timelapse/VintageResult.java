package org.quatsig.timelapse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Raster;

/** What the analysis of one vintage of one line or cube gives. */
final class VintageResult {
  private static final int STEPS = 3;

  final WaveletMatch wavelet;
  final double gain;

  /** Raw, matched and aligned. */
  final double[] nrms = new double[STEPS];

  final double[] predictability = new double[STEPS];

  private final List<Raster> images = new ArrayList<>();

  VintageResult(WaveletMatch wavelet, double gain) {
    this.wavelet = wavelet;
    this.gain = gain;
  }

  /** Adds channels, in the order in which {@link TimeLapse} reads them. */
  void add(Raster... channels) {
    images.addAll(Arrays.asList(channels));
  }

  /** Hands the images over, and keeps only the numbers. */
  Raster[] takeImages() {
    Raster[] all = images.toArray(new Raster[0]);
    images.clear();
    return all;
  }
}
