package org.quatsig.quantize.internal.vector;

import java.util.PriorityQueue;
import org.quatsig.core.Job;
import org.quatsig.quantize.internal.pixels.PixelGroup;
import org.quatsig.quantize.internal.pixels.WeightedPoints;

/**
 * Stands in for many points with few: the centroids of boxes, found by cutting the box of largest
 * squared error in two, again and again. Unlike a sample, it never loses a rare, distant value.
 */
public final class BoxCentroids {
  private BoxCentroids() {}

  /**
   * At most {@code most} weighted points; if fewer, they are exactly the distinct ones. Reorders
   * {@code points}.
   */
  static WeightedPoints of(WeightedPoints points, int most) {
    PriorityQueue<Box> boxes = new PriorityQueue<>((a, b) -> Double.compare(b.error, a.error));
    double[] errors = new double[points.dims];
    if (points.size > 0) {
      boxes.add(new Box(points, 0, points.size, errors));
    }
    while (!boxes.isEmpty() && boxes.size() < most && boxes.element().error > 0) {
      Box box = boxes.remove();
      if (box.to - box.from > PixelGroup.PART) {
        Job.checkCancelled();
      }
      int cut = partition(points, box);
      if (cut == box.from || cut == box.to) {
        box.error = 0; // its points differ by rounding alone
        boxes.add(box);
      } else {
        boxes.add(new Box(points, box.from, cut, errors));
        boxes.add(new Box(points, cut, box.to, errors));
      }
    }
    WeightedPoints summary = new WeightedPoints(points.dims, boxes.size());
    boxes.stream()
        .sorted((a, b) -> Integer.compare(a.from, b.from))
        .forEachOrdered(box -> summary.add(box.mean, 0));
    return summary;
  }

  /** The distinct points' coordinates, or nothing if there are more than {@code most}. */
  public static double[] distinct(WeightedPoints[] parts, int most) {
    WeightedPoints found = new WeightedPoints(parts[0].dims, 0);
    for (int p = 0; p < parts.length && found.size <= most; p++) {
      Job.checkCancelled();
      found.addAll(parts[p]);
      found = of(found, most + 1);
    }
    return found.size <= most ? found.coordinates() : new double[0];
  }

  /** Moves the points below the mean of the widest axis to the front, and says where they end. */
  private static int partition(WeightedPoints points, Box box) {
    double[] data = points.data;
    int stride = points.stride;
    int axis = box.axis;
    double mean = box.mean[axis];
    int low = box.from;
    int high = box.to - 1;
    while (true) {
      while (low <= high && data[low * stride + axis] < mean) {
        low++;
      }
      while (low <= high && data[high * stride + axis] >= mean) {
        high--;
      }
      if (low > high) {
        return low;
      }
      for (int c = 0; c < stride; c++) {
        double kept = data[low * stride + c];
        data[low * stride + c] = data[high * stride + c];
        data[high * stride + c] = kept;
      }
    }
  }

  private static final class Box {
    final int from;
    final int to;
    final double[] mean;
    int axis;
    double error;

    Box(WeightedPoints points, int from, int to, double[] errors) {
      this.from = from;
      this.to = to;
      mean = new double[points.stride];
      points.measure(from, to, mean, errors);
      for (int c = 0; c < errors.length; c++) {
        error += errors[c];
        axis = errors[c] > errors[axis] ? c : axis;
      }
    }
  }
}
