package org.quatsig.filters;

import java.util.function.DoubleFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.dsp.internal.traces.MeanSpectrum;
import org.quatsig.dsp.internal.traces.TraceFilter;

/**
 * Y(f) = H(f)·X(f) down every trace, and the traces' mean spectrum. Frequencies are in cycles per
 * sample. Missing samples and spikes stay as they are, and do not ring.
 */
public final class TraceFilters {
  private static final String ROLE = "The image";
  private static final int WORK_FLOATS = 4;

  private TraceFilters() {}

  /** The traces after a zero-phase band-pass. */
  public static Img<FloatType> bandPass(
      RandomAccessibleInterval<? extends RealType<?>> image, PassBand band) {
    return filter(image, frequency -> new Complex(band.gain(frequency)));
  }

  /** The traces with every cos(ωt) turned into cos(ωt + θ). */
  public static Img<FloatType> rotatePhase(
      RandomAccessibleInterval<? extends RealType<?>> image, double degrees) {
    Complex turn = ComplexUtils.polar2Complex(1, Math.toRadians(degrees));
    return filter(image, frequency -> turn);
  }

  /** The spectrum of all live traces, of every channel, slice and frame. */
  public static AmplitudeSpectrum spectrum(RandomAccessibleInterval<? extends RealType<?>> image) {
    Hyperstack real = Screen.missingAndOutlying(Hyperstack.of(image, ROLE));
    MeanSpectrum sum = new MeanSpectrum(real.height);
    Job.steps(
        real.planeCount(),
        p -> sum.add(TraceFilter.mended(new Raster(real.width, real.height, 1, real.plane(p)))));
    return new AmplitudeSpectrum(sum.amplitudes());
  }

  private static Img<FloatType> filter(
      RandomAccessibleInterval<? extends RealType<?>> image, DoubleFunction<Complex> response) {
    Hyperstack given = Hyperstack.of(image, ROLE);
    given.requireMemory(given.channels, WORK_FLOATS, false);
    Hyperstack real = Screen.missingAndOutlying(given);
    Hyperstack filtered =
        real.map(
            false,
            channels -> {
              Raster[] results = new Raster[channels.length];
              for (int c = 0; c < results.length; c++) {
                results[c] = TraceFilter.apply(TraceFilter.mended(channels[c]), response);
              }
              return results;
            });
    return Screen.restore(filtered, given, real).toImg();
  }
}
