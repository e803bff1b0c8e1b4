package org.quatsig.fiji.command.quaternion;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.process.LUT;
import java.awt.Color;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.fiji.bridge.DisplayRanges;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.fiji.bridge.ResultImages;

/** What the quaternion commands' results have in common. */
final class QuaternionResults {
  /** Marks what stems from an RGB image. */
  private static final String COLOUR = ResultImages.INHERITED + "colour";

  private static final Color[] LIGHTS = {Color.WHITE, Color.RED, Color.GREEN, Color.BLUE};

  private QuaternionResults() {}

  /** A result with the channels 1, i, j, k. */
  static ImagePlus of(Img<FloatType> pixels, ImagePlus source, String name) {
    return marked(ResultImages.of(pixels, source, name, "1", "i", "j", "k"), source);
  }

  /** A result with the channels of one of the polar forms. */
  static ImagePlus polar(Img<FloatType> pixels, ImagePlus source, String name) {
    ImagePlus result = ResultImages.of(pixels, source, name, "modulus", "phi", "theta", "psi");
    if (result.getNChannels() == 4) {
      for (int c = 1; c < 4; c++) {
        DisplayRanges.set(result, c, -2 * Math.PI / (1 << c), 2 * Math.PI / (1 << c));
      }
    } else {
      ResultImages.nameChannels(result, "modulus", "angle", "axis i", "axis j", "axis k");
    }
    return marked(result, source);
  }

  private static ImagePlus marked(ImagePlus result, ImagePlus source) {
    if (source.getBitDepth() == 24) {
      result.setProp(COLOUR, "true");
    }
    return result;
  }

  /**
   * Shows a quaternion image that stems from a photograph in colour, and any other at its strongest
   * channel, since the first is often blank.
   */
  static ImagePlus shown(ImagePlus result) {
    if (result.getNChannels() != 4) {
      return result;
    }
    float[] peaks = new float[4];
    for (int c = 0; c < 4; c++) {
      float[] plane = (float[]) result.getStack().getPixels(c + 1);
      peaks[c] = Samples.peak(new Raster(plane.length, 1, 1, plane));
    }
    int strongest = 0;
    for (int c = 1; c < 4; c++) {
      strongest = peaks[c] > 2 * peaks[strongest] ? c : strongest;
    }
    boolean brightness = peaks[strongest] > 16 && peaks[strongest] < 1024;
    if (result.getProp(COLOUR) != null && strongest > 0 && brightness) {
      showInColour((CompositeImage) result);
    } else {
      result.setPositionWithoutUpdate(strongest + 1, 1, 1);
    }
    return result;
  }

  private static void showInColour(CompositeImage image) {
    LUT[] luts = new LUT[4];
    for (int c = 0; c < 4; c++) {
      luts[c] = LUT.createLutFromColor(LIGHTS[c]);
      luts[c].min = 0;
      luts[c].max = 255;
    }
    image.setMode(IJ.COMPOSITE);
    image.setLuts(luts);
  }

  /** Puts the origin of the coordinates at (⌊w/2⌋, ⌊h/2⌋). */
  static void centreOrigin(ImagePlus image) {
    image.getCalibration().xOrigin = Math.floorDiv(image.getWidth(), 2);
    image.getCalibration().yOrigin = Math.floorDiv(image.getHeight(), 2);
  }

  /** An optional image as an ImgLib2 image. */
  static @Nullable Img<FloatType> optional(@Nullable ImagePlus image) {
    return image == null ? null : Images.toImg(image);
  }
}
