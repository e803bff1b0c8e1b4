package org.quatsig.seismic.internal.writing;

/** Two channels as one whose rows take turns, real and imaginary. */
final class ComplexPairs implements PlaneSource {
  private final PlaneSource parts;

  ComplexPairs(PlaneSource parts) {
    this.parts = parts;
  }

  @Override
  public int width() {
    return parts.width();
  }

  @Override
  public int height() {
    return 2 * parts.height();
  }

  @Override
  public int channels() {
    return 1;
  }

  @Override
  public int slices() {
    return parts.slices();
  }

  @Override
  public int frames() {
    return parts.frames();
  }

  @Override
  public float[] plane(int channel, int slice, int frame) {
    float[] pairs = new float[width() * height()];
    for (int part = 0; part < 2; part++) {
      float[] plane = parts.plane(part, slice, frame);
      for (int y = 0; y < parts.height(); y++) {
        System.arraycopy(plane, y * width(), pairs, (2 * y + part) * width(), width());
      }
    }
    return pairs;
  }
}
