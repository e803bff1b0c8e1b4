package org.quatsig.seismic.internal.matching;

/** Where the columns or rows of an image were before it was edited: at offset + i · scale. */
public final class AxisMap {
  public static final AxisMap SAME = new AxisMap(0, 1);

  public final double offset;
  public final double scale;

  /** A map; a negative scale is a flip. */
  public AxisMap(double offset, double scale) {
    this.offset = offset;
    this.scale = scale;
  }

  /** Where sample i was. */
  public double before(double i) {
    return offset + i * scale;
  }

  /** Where an old sample is now. */
  double now(double before) {
    return (before - offset) / scale;
  }

  /** Whether every sample is one of the old ones, and none a blend. */
  public boolean isWhole() {
    return offset == Math.rint(offset) && scale == Math.rint(scale);
  }

  /** The same stretch of {@code length} samples, run through backwards. */
  public AxisMap flipped(int length) {
    return new AxisMap(before(length - 1), -scale);
  }

  AxisMap shifted(int samples) {
    return new AxisMap(before(samples), scale);
  }
}
