package org.quatsig.fiji.command.motion;

import ij.ImagePlus;

/** The channels of a displacement field: dx, dy, perhaps dz, and perhaps a confidence. */
final class FieldChannels {
  private static final String DZ = "dz";

  private FieldChannels() {}

  static String[] names(boolean volume) {
    return volume
        ? new String[] {"dx", "dy", DZ, "confidence"}
        : new String[] {"dx", "dy", "confidence"};
  }

  /** Whether the third channel is dz, going by the number of channels or by its label. */
  static boolean hasDz(ImagePlus field) {
    int channels = field.getNChannels();
    return channels > 3 || (channels == 3 && DZ.equals(field.getStack().getSliceLabel(3)));
  }
}
