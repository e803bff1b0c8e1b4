package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.internal.windows.Legend;

/** Greys out, by an overlay, the places where a measured shift cannot be trusted. */
final class Veil {
  /** As for the arrows of Vector Overlay. */
  private static final double LEAST_CONFIDENCE = 0.3;

  /** A standard error above this share of the colour scale's reach changes the colour. */
  private static final double MOST_ERROR = 0.25;

  private Veil() {}

  /** Takes the results of one run. A field's confidence, or else its uncertainty, decides. */
  static void coverUncertain(List<ImagePlus> results) {
    if (results.isEmpty() || ResultKind.of(results.get(0)) != ResultKind.FIELD) {
      return;
    }
    ImagePlus field = results.get(0);
    int last = field.getNChannels() - 1;
    if (Legend.channelName(field, last).equals(Looks.CONFIDENCE)) {
      cover(results, field, last, confidence -> confidence >= LEAST_CONFIDENCE);
      return;
    }
    double reach = Math.max(-field.getDisplayRangeMin(), field.getDisplayRangeMax());
    results.stream()
        .filter(result -> ResultKind.name(result).equals("uncertainty"))
        .forEach(errors -> cover(results, errors, 0, error -> error <= MOST_ERROR * reach));
  }

  private static void cover(
      List<ImagePlus> results, ImagePlus guide, int channel, DoublePredicate trusted) {
    for (int t = 1; t <= guide.getNFrames(); t++) {
      for (int z = 1; z <= guide.getNSlices(); z++) {
        int plane = guide.getStackIndex(channel + 1, z, t);
        Roi doubtful = outline(guide.getStack().getProcessor(plane), trusted);
        for (ImagePlus result : results) {
          if (doubtful != null
              && ResultKind.name(result).matches("disparity|magnitude|shift|strain")) {
            add(doubtful, result, z, t);
          }
        }
      }
    }
  }

  /** Null if all is trusted. */
  private static @Nullable Roi outline(ImageProcessor guide, DoublePredicate trusted) {
    ByteProcessor mask = new ByteProcessor(guide.getWidth(), guide.getHeight());
    for (int i = 0; i < mask.getPixelCount(); i++) {
      mask.set(i, trusted.test(guide.getf(i)) ? 0 : 255);
    }
    mask.setThreshold(255, 255, ImageProcessor.NO_LUT_UPDATE);
    return new ThresholdToSelection().convert(mask);
  }

  private static void add(Roi doubtful, ImagePlus result, int slice, int frame) {
    Overlay overlay = result.getOverlay() == null ? new Overlay() : result.getOverlay();
    for (int c = 1; c <= result.getNChannels(); c++) {
      if (!Legend.channelName(result, c - 1).equals(Looks.CONFIDENCE)) {
        Roi veil = (Roi) doubtful.clone();
        veil.setFillColor(Legend.VEIL);
        if (result.getNChannels() > 1 || result.getNFrames() > 1) {
          veil.setPosition(c, slice, frame);
        } else {
          veil.setPosition(slice);
        }
        overlay.add(veil, Legend.UNCERTAIN);
      }
    }
    overlay.selectable(false);
    result.setOverlay(overlay);
  }
}
