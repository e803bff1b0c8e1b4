package org.quatsig.seismic;

import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;

/** S/N = 10 log₁₀(‖reference‖² / ‖estimate − reference‖²), in dB. */
public final class SignalToNoise {
  /** Stands for the infinite ratios of an exact estimate and of a blank reference. */
  public static final double LIMIT = 999;

  private SignalToNoise() {}

  /** The ratio of each channel, over all slices and frames. NaN and infinity are refused. */
  public static double[] decibels(
      RandomAccessibleInterval<? extends RealType<?>> reference,
      RandomAccessibleInterval<? extends RealType<?>> estimate) {
    Hyperstack truth = Hyperstack.of(reference, "The reference");
    Hyperstack guess = Hyperstack.of(estimate, "The estimate");
    truth.requireSameSize(guess);
    truth.requireFinite();
    guess.requireFinite();
    double[] signal = new double[truth.channels];
    double[] noise = new double[truth.channels];
    Job.steps(
        truth.planeCount(),
        p -> {
          float[] a = truth.plane(p);
          float[] b = guess.plane(p);
          signal[p % truth.channels] += energy(a, b, 0);
          noise[p % truth.channels] += energy(a, b, 1);
        });
    return IntStream.range(0, truth.channels)
        .mapToDouble(
            c ->
                noise[c] == 0
                    ? LIMIT
                    : Math.max(-LIMIT, Math.min(LIMIT, 10 * Math.log10(signal[c] / noise[c]))))
        .toArray();
  }

  /** ‖a − weight · b‖². */
  private static double energy(float[] a, float[] b, double weight) {
    return Parallel.sum(
        a.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            double difference = a[i] - weight * b[i];
            sum += difference * difference;
          }
          return sum;
        });
  }
}
