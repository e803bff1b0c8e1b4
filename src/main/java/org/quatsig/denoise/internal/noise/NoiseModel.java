package org.quatsig.denoise.internal.noise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What holds for the steady noise of a whole channel, in the image's units. Its level from place to
 * place is left to {@link LevelMap}. Curves are sampled evenly from frequency 0 to Nyquist's.
 */
public final class NoiseModel {
  /** The kinds of steady noise. */
  public enum Kind {
    WHITE("white", false, false),
    BAND_LIMITED("band-limited", true, false),
    UNEVEN_WHITE("white, uneven", false, true),
    IN_BAND("in the signal's band", true, true),
    /** White, with a variance that grows with the intensity. */
    SHOT("shot noise", false, true);

    /** As the user is told. */
    public final String words;

    /** Whether it has a spectrum along the traces. */
    public final boolean coloured;

    /** Whether its level changes with place. */
    public final boolean uneven;

    Kind(String words, boolean coloured, boolean uneven) {
      this.words = words;
      this.coloured = coloured;
      this.uneven = uneven;
    }
  }

  public final Kind kind;

  /** The amplitude spectrum. For shot noise, a and b of its variance a + b·intensity. */
  private final double[] curve;

  /** The say of each frequency in the level. */
  final double[] weights;

  private final double[] kept;

  NoiseModel(Kind kind, double[] curve, double[] weights, double[] kept) {
    this.kind = kind;
    this.curve = curve;
    this.weights = weights;
    this.kept = kept;
  }

  /** White noise of this standard deviation. */
  public static NoiseModel white(double sigma) {
    return new NoiseModel(Kind.WHITE, new double[] {sigma}, new double[1], new double[1]);
  }

  /** Shot noise of variance {@code offset + gain·intensity}. */
  static NoiseModel shot(double offset, double gain) {
    return new NoiseModel(Kind.SHOT, new double[] {offset, gain}, new double[2], new double[2]);
  }

  /** The same spectrum with another standard deviation. */
  public NoiseModel withSigma(double sigma) {
    double own = sigma();
    return own > 0
        ? new NoiseModel(
            kind, Arrays.stream(curve).map(a -> a / own * sigma).toArray(), weights, kept)
        : white(sigma);
  }

  /** The standard deviation where the level is 1. Shot noise has none. */
  public double sigma() {
    double[] fine = Curves.resampled(curve, 8 * (curve.length - 1) + 1);
    double peak = Arrays.stream(fine).max().orElse(0);
    return peak > 0
        ? peak * Math.sqrt(Arrays.stream(fine).map(a -> a / peak * (a / peak)).average().orElse(0))
        : 0;
  }

  /** The amplitude spectrum. */
  public double[] spectrum() {
    return curve.clone();
  }

  /** The share of what a filter removes that is signal and should stay, at each frequency. */
  public double[] keptShares() {
    return kept.clone();
  }

  /** The model as numbers, for {@link #of}. */
  public double[] toArray() {
    double[] code = {Arrays.asList(Kind.values()).indexOf(kind)};
    return Stream.of(code, curve, weights, kept).flatMapToDouble(DoubleStream::of).toArray();
  }

  /** Undoes {@link #toArray}. */
  public static NoiseModel of(double[] numbers) {
    int length = numbers.length / 3;
    return new NoiseModel(
        Kind.values()[(int) numbers[0]],
        Arrays.copyOfRange(numbers, 1, 1 + length),
        Arrays.copyOfRange(numbers, 1 + length, 1 + 2 * length),
        Arrays.copyOfRange(numbers, 1 + 2 * length, numbers.length));
  }
}
