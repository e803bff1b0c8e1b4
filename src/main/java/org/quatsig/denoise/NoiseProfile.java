package org.quatsig.denoise;

import java.util.Arrays;
import java.util.stream.Stream;
import org.quatsig.core.Refusal;
import org.quatsig.denoise.internal.noise.NoiseModel;

/**
 * What {@link Denoising#measure} chose for each channel: the kind of noise, its spectrum and its
 * size. Parts of a survey that are denoised with one profile match.
 */
public final class NoiseProfile {
  private final Choice[] channels;

  /** The choice for one channel. */
  static final class Choice {
    final NoiseModel model;
    final boolean erratic;
    final double[] across;

    Choice(NoiseModel model, boolean erratic, double[] across) {
      this.model = model;
      this.erratic = erratic;
      this.across = across;
    }

    static Choice of(double[] numbers) {
      int end = 2 + (int) numbers[1];
      return new Choice(
          NoiseModel.of(Arrays.copyOfRange(numbers, end, numbers.length)),
          numbers[0] > 0,
          Arrays.copyOfRange(numbers, 2, end));
    }

    double[] toArray() {
      double[] head = {erratic ? 1 : 0, across.length};
      return Stream.of(head, across, model.toArray()).flatMapToDouble(Arrays::stream).toArray();
    }
  }

  NoiseProfile(Choice[] channels) {
    this.channels = channels;
  }

  /** Undoes {@link #toArrays}. */
  public static NoiseProfile of(double[][] numbers) {
    return new NoiseProfile(Arrays.stream(numbers).map(Choice::of).toArray(Choice[]::new));
  }

  /** Numbers for each channel, to send to another process of the same release; not to store. */
  public double[][] toArrays() {
    return Arrays.stream(channels).map(Choice::toArray).toArray(double[][]::new);
  }

  Choice channel(int index, int count) {
    Refusal.unless(
        count == channels.length,
        "The noise profile has %d channels but the image has %d. Measure it on like data.",
        channels.length,
        count);
    return channels[index];
  }
}
