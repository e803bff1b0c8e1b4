package org.quatsig.fiji.batch.internal.naming;

import ij.IJ;
import ij.ImagePlus;
import java.io.Serializable;

/** What decides the files that a result is saved as. */
public final class ResultShape implements Serializable {
  private static final long serialVersionUID = 1L;

  public final String name;
  public final int channels;

  /** How many flat pictures would show it all. */
  public final int pictures;

  public final boolean rgb;

  /** A result of 32-bit traces. */
  public ResultShape(String name, int channels) {
    this(name, channels, 1, false);
  }

  private ResultShape(String name, int channels, int pictures, boolean rgb) {
    this.name = name;
    this.channels = channels;
    this.pictures = pictures;
    this.rgb = rgb;
  }

  /** The shape of an image. */
  public static ResultShape of(String name, ImagePlus image) {
    boolean rgb = image.getBitDepth() == 24;
    boolean merged =
        image.getCompositeMode() == IJ.COMPOSITE && image.getStackSize() == image.getNChannels();
    return new ResultShape(
        name, (rgb ? 3 : 1) * image.getNChannels(), merged ? 1 : image.getStackSize(), rgb);
  }
}
