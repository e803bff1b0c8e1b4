package org.quatsig.seismic.internal.writing;

/** An image whose planes are fetched one at a time. */
public interface PlaneSource {
  int width();

  int height();

  int channels();

  int slices();

  int frames();

  /** The pixels of a plane, row by row. All three indices count from 0. */
  float[] plane(int channel, int slice, int frame);
}
