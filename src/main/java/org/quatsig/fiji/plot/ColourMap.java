package org.quatsig.fiji.plot;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.process.LUT;

/**
 * The colour maps of results and figures, each by evenly spaced colours from its lowest value up.
 * Viridis, magma and the cyclic map are sampled from Matplotlib's (CC0); the diverging one is
 * Cynthia Brewer's RdBu, from ColorBrewer.
 */
public enum ColourMap {
  /** Black to white. */
  GREY(0x000000, 0xffffff),
  /** White to black: peaks are black, as on a printed section. */
  INK(0xffffff, 0x000000),
  /** For amplitudes: troughs blue, zero white, peaks red. */
  SEISMIC(0x00004c, 0x1c3fe0, 0xffffff, 0xe0241c, 0x600000),
  /** For amplitudes: troughs red, zero white, peaks black. */
  RED_BLACK(0xb00000, 0xe8785c, 0xffffff, 0x808080, 0x000000),
  /** For shifts and other signed measures: blue to red, equally dark at equal magnitudes. */
  DIVERGING(
      0x053061, 0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d,
      0xb2182b, 0x67001f),
  /** For magnitudes: violet through green to yellow, rising evenly in lightness. */
  VIRIDIS(
      0x440154, 0x48186a, 0x472d7b, 0x424086, 0x3b528b, 0x33638d, 0x2c728e, 0x26828e, 0x21918c,
      0x1fa088, 0x28ae80, 0x3fbc73, 0x5ec962, 0x84d44b, 0xaddc30, 0xd8e219, 0xfde725),
  /** For spectra: black through purple to cream, rising evenly in lightness. */
  MAGMA(
      0x000004, 0x0a0822, 0x1d1147, 0x36106b, 0x51127c, 0x6a1c81, 0x832681, 0x9c2e7f, 0xb73779,
      0xd0416f, 0xe75263, 0xf56b5c, 0xfc8961, 0xfea772, 0xfec488, 0xfde2a3, 0xfcfdbf),
  /** For errors: white through orange to black, so that no error is no ink. */
  HEAT(0xffffff, 0xfde2a3, 0xfea772, 0xf56b5c, 0xd0416f, 0x9c2e7f, 0x6a1c81, 0x36106b, 0x000004),
  /** For phases and directions: it ends as it starts. */
  CYCLIC(
      0xe2d9e2, 0xc4ced4, 0x95b5c7, 0x7297c1, 0x6276ba, 0x5e51ad, 0x592a8f, 0x45135c, 0x2f1436,
      0x4a1342, 0x741e4f, 0x983550, 0xb25652, 0xc27c63, 0xcca389, 0xd8c7be, 0xe2d9e2);

  private static final int LEVELS = 256;

  @SuppressWarnings("ImmutableEnumChecker") // never written, never handed out
  private final int[] stops;

  ColourMap(int... stops) {
    this.stops = stops;
  }

  /** Whether the middle of the map stands for zero, so that its range should be symmetric. */
  public boolean isAboutZero() {
    return this == SEISMIC || this == RED_BLACK || this == DIVERGING;
  }

  /** A new lookup table, without a display range. */
  public LUT lut() {
    byte[][] parts = new byte[3][LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      double place = (stops.length - 1.0) * level / (LEVELS - 1);
      int below = Math.min(stops.length - 2, (int) place);
      for (int part = 0; part < 3; part++) {
        int from = (stops[below] >> (16 - 8 * part)) & 255;
        int to = (stops[below + 1] >> (16 - 8 * part)) & 255;
        parts[part][level] = (byte) Math.round(from + (place - below) * (to - from));
      }
    }
    return new LUT(parts[0], parts[1], parts[2]);
  }

  /** Shows one channel of an image, counted from 0, in this map from low to high. RGB stays. */
  public void apply(ImagePlus image, int channel, double low, double high) {
    if (image.getBitDepth() == 24) {
      return;
    }
    LUT lut = lut();
    lut.min = low;
    lut.max = high;
    if (image.isComposite()) {
      CompositeImage composite = (CompositeImage) image;
      if (composite.getMode() == CompositeImage.GRAYSCALE) {
        // The other channels' tables, unseen so far, are ImageJ's red, green and blue.
        for (int c = 1; c <= image.getNChannels(); c++) {
          LUT grey = GREY.lut();
          grey.min = composite.getChannelLut(c).min;
          grey.max = composite.getChannelLut(c).max;
          composite.setChannelLut(grey, c);
        }
        composite.setMode(CompositeImage.COLOR);
      }
      composite.setChannelLut(lut, channel + 1);
    }
    if (channel == image.getC() - 1) {
      image.getProcessor().setLut(lut);
      if (!image.isComposite() && image.getStackSize() > 1) {
        image.getStack().setColorModel(lut);
      }
      image.setDisplayRange(low, high);
    }
  }
}
