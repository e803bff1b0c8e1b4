package org.quatsig.fiji.command.motion;

import java.util.ArrayList;
import java.util.List;
import org.quatsig.core.Raster;

/** One slice of a displacement field, as far as it is sure, and perhaps without its mean. */
final class FieldSlice {
  final int width;
  final int height;

  private final Raster[] field;
  private final int components;
  private final double leastConfidence;
  private final float[] mean = new float[Raster.AXES];

  /** The slice of these channels. A lone one is dy. */
  FieldSlice(Raster[] channels, boolean hasDz, double leastConfidence, boolean subtractMean) {
    field = channels.length == 1 ? new Raster[] {channels[0].blank(), channels[0]} : channels;
    width = field[0].width;
    height = field[0].height;
    components = hasDz ? 3 : 2;
    this.leastConfidence = leastConfidence;
    if (subtractMean) {
      double[] drift = drift();
      for (int c = 0; c < components; c++) {
        mean[c] = Double.isNaN(drift[c]) ? 0 : (float) drift[c];
      }
    }
  }

  private float confidence(int i) {
    return field.length > components ? field[field.length - 1].data[i] : 1;
  }

  private boolean isSure(int i) {
    return Float.isFinite(field[0].data[i] + field[1].data[i]) && confidence(i) >= leastConfidence;
  }

  /** The mean of each component over the sure pixels, NaN if none are, and then their share. */
  double[] drift() {
    double[] sums = new double[components + 1];
    int count = field[0].data.length;
    for (int i = 0; i < count; i++) {
      for (int c = 0; c <= components && isSure(i); c++) {
        sums[c] += c < components ? field[c].data[i] : 1;
      }
    }
    for (int c = 0; c <= components; c++) {
      sums[c] /= c < components ? sums[components] : count;
    }
    return sums;
  }

  /** The sure arrows on a grid that is centred on the slice. */
  List<Arrow> arrows(int stepX, int stepY) {
    List<Arrow> arrows = new ArrayList<>();
    for (long y = first(height, stepY); y < height; y += stepY) {
      for (long x = first(width, stepX); x < width; x += stepX) {
        int i = (int) (y * width + x);
        if (isSure(i)) {
          float dz = components > 2 ? shift(2, i) : 0;
          arrows.add(new Arrow((int) x, (int) y, shift(0, i), shift(1, i), dz, confidence(i)));
        }
      }
    }
    return arrows;
  }

  /** How many places that grid has. */
  int places(int stepX, int stepY) {
    return ((width - 1 - first(width, stepX)) / stepX + 1)
        * ((height - 1 - first(height, stepY)) / stepY + 1);
  }

  private static int first(int length, int step) {
    return (length - (Math.max(1, length / step) - 1) * step) / 2;
  }

  private float shift(int component, int i) {
    return field[component].data[i] - mean[component];
  }

  /** dx or dy between the pixels; NaN beyond the slice, and beside a pixel that is not sure. */
  double at(int component, double x, double y) {
    if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) {
      return Double.NaN;
    }
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      int column = (int) x + corner % 2;
      int row = (int) y + corner / 2;
      int i = row * width + column;
      double share = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
      sum += isSure(i) ? share * shift(component, i) : Double.NaN;
    }
    return sum;
  }
}
