package org.quatsig.seismic.internal.matching;

import java.util.Arrays;
import java.util.List;

/** Where the columns and the rows of an image were before it was edited. */
public final class PlaneMap {
  public final AxisMap x;
  public final AxisMap y;

  /** A map for each axis. */
  public PlaneMap(AxisMap x, AxisMap y) {
    this.x = x;
    this.y = y;
  }

  /** The same part of the old plane, flipped in x, in y and in both. */
  List<PlaneMap> flips(int width, int height) {
    return Arrays.asList(
        new PlaneMap(x.flipped(width), y),
        new PlaneMap(x, y.flipped(height)),
        new PlaneMap(x.flipped(width), y.flipped(height)));
  }

  PlaneMap shifted(int right, int down) {
    return new PlaneMap(x.shifted(right), y.shifted(down));
  }
}
