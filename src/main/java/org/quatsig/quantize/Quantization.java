package org.quatsig.quantize;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.quantize.LloydSettings.ErrorMeasure;

/** What {@link Lloyd} returns. The images have the input's size. */
public final class Quantization {
  private final Encoder.Output output;
  private final Codebook codebook;
  private final ErrorTally tally;

  Quantization(Encoder.Output output, Codebook codebook, ErrorTally tally) {
    this.output = output;
    this.codebook = codebook;
    this.tally = tally;
  }

  /** Each pixel's nearest level. Pixels that were left out keep their values. */
  public Img<FloatType> quantized() {
    return output.quantized.toImg();
  }

  /**
   * 100·|level − value| / |value| in each channel, and NaN where a pixel was left out. Values
   * smaller than a hundredth of the channel's peak, 0 among them, are measured by that hundredth.
   */
  public Img<FloatType> error() {
    return output.error.toImg();
  }

  /** One channel: the label of each pixel's level, from 1, and 0 where it was left out. */
  public Img<FloatType> labels() {
    return output.labels.toImg();
  }

  /** The levels, with the number of this image's pixels that each stands for. */
  public Codebook codebook() {
    return codebook;
  }

  /** The root mean square of {@link #error} in a channel, counted from 0. */
  public double rmsError(int channel) {
    return tally.error(ErrorMeasure.RMS, channel);
  }

  /** The maximum of {@link #error} in a channel, counted from 0. */
  public double largestError(int channel) {
    return tally.error(ErrorMeasure.LARGEST, channel);
  }
}
