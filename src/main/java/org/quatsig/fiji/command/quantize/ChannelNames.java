package org.quatsig.fiji.command.quantize;

import ij.ImagePlus;
import java.util.Arrays;

/** What an image calls its channels. */
final class ChannelNames {
  private ChannelNames() {}

  /** The colours of RGB, the labels of the first slice's planes, or else the channels' numbers. */
  static String[] of(ImagePlus image) {
    boolean rgb = image.getBitDepth() == 24;
    String[] names = new String[image.getNChannels() * (rgb ? 3 : 1)];
    Arrays.setAll(
        names,
        c -> {
          String label =
              rgb
                  ? Arrays.asList("red", "green", "blue").get(c % 3)
                  : image.getStack().getShortSliceLabel(c + 1);
          return label == null || label.isEmpty() ? "channel " + (c + 1) : label;
        });
    return names;
  }
}
