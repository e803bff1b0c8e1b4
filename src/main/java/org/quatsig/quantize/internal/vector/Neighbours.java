package org.quatsig.quantize.internal.vector;

/** A list of centres by their squared distance, nearest first, that keeps the nearest few. */
public final class Neighbours {
  final int[] centres;
  final double[] gaps;
  int size;

  Neighbours(int capacity) {
    centres = new int[capacity];
    gaps = new double[capacity];
  }

  void offer(int centre, double gap) {
    if (size < gaps.length) {
      size++;
    } else if (gap >= gaps[size - 1]) {
      return;
    }
    int at = size - 1;
    for (; at > 0 && gaps[at - 1] > gap; at--) {
      gaps[at] = gaps[at - 1];
      centres[at] = centres[at - 1];
    }
    gaps[at] = gap;
    centres[at] = centre;
  }
}
