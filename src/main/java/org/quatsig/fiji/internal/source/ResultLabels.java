package org.quatsig.fiji.internal.source;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.seismic.internal.format.RsfHeader;
import org.quatsig.seismic.internal.format.SliceLabels;

/** Labels the slices of a result that has other slices than its source: fewer, or more between. */
final class ResultLabels {
  private final RegularAxis z;
  private final List<Map<String, Double>> lines;

  /** Notes the slices of a source. */
  ResultLabels(ImagePlus source, IntFunction<String> label) {
    z = ImageAxes.z(source);

    lines =
        IntStream.range(0, source.getNSlices())
            .mapToObj(slice -> SliceLabels.numbers(label.apply(slice * source.getNChannels())))
            .collect(Collectors.toList());
    if (source.getNChannels() > 1) {
      lines.forEach(words -> words.remove(RsfHeader.COMPONENT));
    }
  }

  /** Adds to each label that lacks them the numbers of the place where the calibration puts it. */
  void apply(ImagePlus result) {
    RegularAxis now = ImageAxes.z(result);
    ImageStack stack = result.getStack();
    for (int p = 0; p < stack.getSize() && now.unit.equals(z.unit); p++) {
      int slice = p / result.getNChannels() % result.getNSlices();
      double at = Math.rint(1e6 * z.indexOf(now.at(slice))) / 1e6;
      String label = Objects.toString(stack.getSliceLabel(p + 1), "").split("\n", 2)[0];
      String words = at >= 0 && at <= lines.size() - 1 ? words(at, label) : "";
      if (!words.isEmpty()) {
        stack.setSliceLabel((label + " " + words).trim(), p + 1);
        if (stack.getSize() == 1) {
          result.setProp("Slice_Label", words);
        }
      }
    }
  }

  private String words(double at, String label) {
    Map<String, Double> after = lines.get((int) Math.ceil(at));
    return lines.get((int) at).entrySet().stream()
        .filter(word -> Double.isNaN(SliceLabels.number(label, word.getKey())))
        .map(
            word ->
                SliceLabels.word(
                    word.getKey(),
                    word.getValue()
                        + (at % 1)
                            * (after.getOrDefault(word.getKey(), word.getValue())
                                - word.getValue())))
        .collect(Collectors.joining(" "));
  }
}
