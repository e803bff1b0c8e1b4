package org.quatsig.denoise;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.quatsig.core.Hyperstack;

/** What {@link Denoising} found. The two images add up to its input. */
public final class Denoised {
  private final Hyperstack signal;
  private final Hyperstack noise;
  private final double[][] sigmas;

  Denoised(Hyperstack signal, Hyperstack noise, double[][] sigmas) {
    this.signal = signal;
    this.noise = noise;
    this.sigmas = sigmas;
  }

  /** The image without its noise. */
  public Img<FloatType> denoised() {
    return signal.toImg();
  }

  /** The difference section: the input less the denoised image. */
  public Img<FloatType> removed() {
    return noise.toImg();
  }

  /** How many images or volumes were denoised separately. Slices count faster than frames. */
  public int count() {
    return sigmas.length;
  }

  /** The noise's standard deviation in each channel of one of them, as given or estimated. */
  public double[] sigmas(int index) {
    return sigmas[index].clone();
  }
}
