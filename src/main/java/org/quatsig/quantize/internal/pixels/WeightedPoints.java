package org.quatsig.quantize.internal.pixels;

import java.util.Arrays;

/** A growing list of weighted points: each is its coordinates, then the pixels it stands for. */
public final class WeightedPoints {
  public final int dims;
  public final int stride;
  public double[] data;
  public int size;

  public WeightedPoints(int dims, int capacity) {
    this.dims = dims;
    stride = dims + 1;
    data = new double[capacity * stride];
  }

  /** Pixels, whose channels lie side by side, with each channel divided by its scale. */
  public static WeightedPoints of(float[] values, double[] scales) {
    int dims = scales.length;
    WeightedPoints points = new WeightedPoints(dims, values.length / dims);
    double[] data = points.data;
    int at = 0;
    for (int i = 0; i < values.length; i += dims) {
      boolean repeated = i > 0;
      for (int c = 0; c < dims && repeated; c++) {
        repeated = values[i + c] == values[i + c - dims];
      }
      if (!repeated) {
        for (int c = 0; c < dims; c++) {
          data[at + c] = values[i + c] / scales[c];
        }
        at += points.stride;
      }
      data[at - 1]++;
    }
    points.size = at / points.stride;
    return points;
  }

  /** All the points of several lists. */
  public static WeightedPoints join(WeightedPoints[] parts) {
    WeightedPoints all =
        new WeightedPoints(parts[0].dims, Arrays.stream(parts).mapToInt(p -> p.size).sum());
    Arrays.stream(parts).forEach(all::addAll);
    return all;
  }

  /** The squared distance between the vectors that start at a[i] and b[j]. */
  public static double distance(double[] a, int i, double[] b, int j, int dims) {
    double x = a[i] - b[j];
    if (dims == 1) {
      return x * x;
    }
    // Written out, because setting up a loop costs more than two or three terms do.
    double y = a[i + 1] - b[j + 1];
    double sum = x * x + y * y;
    if (dims == 2) {
      return sum;
    }
    double z = a[i + 2] - b[j + 2];
    sum += z * z;
    for (int c = 3; c < dims; c++) {
      double difference = a[i + c] - b[j + c];
      sum += difference * difference;
    }
    return sum;
  }

  public double weight(int point) {
    return data[point * stride + dims];
  }

  public double[] coordinates(int point) {
    return Arrays.copyOfRange(data, point * stride, point * stride + dims);
  }

  /** The coordinates of all the points, one after another. */
  public double[] coordinates() {
    double[] all = new double[size * dims];
    Arrays.setAll(all, i -> data[i / dims * stride + i % dims]);
    return all;
  }

  /** Appends the point whose coordinates and weight start at source[at]. */
  public void add(double[] source, int at) {
    reserve(size + 1);
    System.arraycopy(source, at, data, size++ * stride, stride);
  }

  public void addAll(WeightedPoints other) {
    reserve(size + other.size);
    System.arraycopy(other.data, 0, data, size * stride, other.size * stride);
    size += other.size;
  }

  private void reserve(int count) {
    if (count * stride > data.length) {
      data = Arrays.copyOf(data, (count + count / 8 + 8) * stride);
    }
  }

  /** Removes a point; the last one takes its place. */
  public void remove(int point) {
    System.arraycopy(data, --size * stride, data, point * stride, stride);
  }

  /**
   * Measures the points from {@code from} up to {@code to}, of which there is at least one.
   *
   * @param mean receives their centroid, then their weight
   * @param errors receives their squared error about it along each axis
   */
  public void measure(int from, int to, double[] mean, double[] errors) {
    for (int c = 0; c < dims; c++) {
      // Sums about one of the points are exactly 0 where all agree.
      double origin = data[from * stride + c];
      double weight = 0;
      double sum = 0;
      double squares = 0;
      for (int i = from; i < to; i++) {
        double w = data[i * stride + dims];
        double offset = data[i * stride + c] - origin;
        weight += w;
        sum += w * offset;
        squares += w * offset * offset;
      }
      mean[c] = origin + sum / weight;
      mean[dims] = weight;
      errors[c] = Math.max(0, squares - sum * sum / weight);
    }
  }
}
