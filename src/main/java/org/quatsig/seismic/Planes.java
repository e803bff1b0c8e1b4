package org.quatsig.seismic;

import org.quatsig.seismic.internal.writing.PlaneSource;

/** An image whose planes are fetched one at a time, so that it need not fit in memory. */
public abstract class Planes {
  private final int width;
  private final int height;
  private final int channels;
  private final int slices;
  private final int frames;

  /** An image of this size. */
  protected Planes(int width, int height, int channels, int slices, int frames) {
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.slices = slices;
    this.frames = frames;
  }

  /** The number of traces in a plane. */
  public final int width() {
    return width;
  }

  /** The number of samples in a trace. */
  public final int height() {
    return height;
  }

  /** The number of components. */
  public final int channels() {
    return channels;
  }

  /** The number of lines or gathers. */
  public final int slices() {
    return slices;
  }

  /** The number of frames, such as offsets. */
  public final int frames() {
    return frames;
  }

  /** The pixels of a plane, row by row. All three indices count from 0. */
  public abstract float[] plane(int channel, int slice, int frame);

  final PlaneSource asSource() {
    return new PlaneSource(width, height, channels, slices, frames, this::plane);
  }
}
