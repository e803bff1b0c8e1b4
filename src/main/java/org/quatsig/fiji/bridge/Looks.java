package org.quatsig.fiji.bridge;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.LUT;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.fiji.internal.windows.Legend;
import org.quatsig.fiji.plot.ColourMap;

/** Gives each kind of result its colours and unit, unless its command has chosen them. */
final class Looks {
  static final String CONFIDENCE = "confidence";

  private Looks() {}

  static void give(QuatSigCommand command) {
    ImagePlus source = command.inputImages().values().stream().findFirst().orElse(null);
    for (ImagePlus result : command.images()) {
      if (source != null && result.getBitDepth() == 32) {
        nameUnit(result, source);
        for (int c = 0; c < result.getNChannels(); c++) {
          if (isGrey(result, c)) {
            colour(result, c, source);
          }
        }
      }
    }
  }

  /** Whether the values need a scale, or the channels their names. */
  static boolean needsLegend(ImagePlus result) {
    ResultKind kind = ResultKind.of(result);
    return result.getBitDepth() == 32 && (!kind.isData() || result.getNChannels() > 1);
  }

  private static void nameUnit(ImagePlus result, ImagePlus source) {
    ResultKind kind = ResultKind.of(result);
    String unit = "";
    if (kind == ResultKind.FIELD || ResultKind.name(result).equals("magnitude")) {
      unit = ResultKind.name(result).equals("shift") ? "samples" : "pixels";
    } else if (kind == ResultKind.SAME_SCALE || kind == ResultKind.RESIDUAL) {
      unit = ImageAxes.valueUnit(source);
    }
    if (!unit.isEmpty() && ImageAxes.valueUnit(result).isEmpty()) {
      result.setProp(ImageAxes.VALUE_UNIT, unit);
    }
    for (int c = 0; c < result.getNChannels(); c++) {
      if (Legend.channelName(result, c).equals(CONFIDENCE)) {
        result.setProp(ImageAxes.VALUE_UNIT + "." + (c + 1), " "); // ImageJ keeps no empty property
      }
    }
  }

  private static void colour(ImagePlus result, int channel, ImagePlus source) {
    double[] own = DisplayRanges.of(result, channel);
    boolean alike = source.getBitDepth() != 24 && source.getNChannels() == result.getNChannels();
    double[] theirs = alike ? calibratedRange(source, channel) : own;
    ResultKind kind =
        Legend.channelName(result, channel).equals(CONFIDENCE)
            ? ResultKind.MAGNITUDE
            : ResultKind.of(result);
    if (kind == ResultKind.FIELD || kind == ResultKind.SIGNED) {
      double reach = Math.max(-own[0], own[1]);
      ColourMap.DIVERGING.apply(result, channel, -reach, reach);
    } else if (kind == ResultKind.RESIDUAL) {
      double reach = (theirs[1] - theirs[0]) / 2;
      ColourMap.SEISMIC.apply(result, channel, -reach, reach);
    } else if (kind == ResultKind.MAGNITUDE) {
      ColourMap.VIRIDIS.apply(result, channel, own[0], own[1]);
    } else if (kind == ResultKind.PHASE) {
      ColourMap.CYCLIC.apply(result, channel, own[0], own[1]);
    } else if (alike && (kind == ResultKind.SAME_SCALE || kind == ResultKind.RESCALED)) {
      copyColours(source, result);
      double[] range = kind == ResultKind.SAME_SCALE ? theirs : own;
      DisplayRanges.set(result, channel, range[0], range[1]);
    }
  }

  private static double[] calibratedRange(ImagePlus image, int channel) {
    Calibration scale = image.getCalibration();
    double[] raw = DisplayRanges.of(image, channel);
    double low = scale.getCValue(raw[0]);
    double high = scale.getCValue(raw[1]);
    return low == high
        ? new double[] {low - 1, high + 1}
        : new double[] {Math.min(low, high), Math.max(low, high)};
  }

  private static void copyColours(ImagePlus source, ImagePlus result) {
    if (!source.isComposite() && !result.isComposite()) {
      LUT lut = source.getProcessor().getLut();
      result.getProcessor().setColorModel(lut);
      result.getStack().setColorModel(lut);
    }
  }

  private static boolean isGrey(ImagePlus image, int channel) {
    if (image.getCompositeMode() == IJ.GRAYSCALE) {
      return true;
    }
    LUT lut =
        image.isComposite()
            ? ((CompositeImage) image).getChannelLut(channel + 1)
            : image.getProcessor().getLut();
    for (int level = 0; level < lut.getMapSize(); level++) {
      if ((lut.getRGB(level) & 0xffffff) != level * 0x010101) {
        return false;
      }
    }
    return true;
  }
}
