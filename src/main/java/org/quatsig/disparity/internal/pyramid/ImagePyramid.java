package org.quatsig.disparity.internal.pyramid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Samples;
import org.quatsig.core.internal.screening.RealSamples;
import org.quatsig.dsp.Resampling;

/** An image with unit variance and bridged gaps, at one level and, through it, the coarser ones. */
public final class ImagePyramid {
  /**
   * From this level on the envelope is one more channel. Seismic data lack long wavelengths, and
   * their envelope supplies them.
   */
  private static final int ENVELOPE_LEVEL = 2;

  public final PyramidGrid grid;
  public final Raster[] channels;

  /** The share of each sample that is data; null if all are. */
  public final @Nullable Raster presence;

  private @Nullable ImagePyramid coarser;

  private ImagePyramid(PyramidGrid grid, Raster[] channels, @Nullable Raster presence) {
    this.grid = grid;
    this.channels = channels;
    this.presence = presence;
  }

  /** The finest level alone. */
  public static ImagePyramid base(Raster[] image) {
    RealSamples real = RealSamples.of(image);
    Raster[] channels = new Raster[image.length];
    Arrays.setAll(channels, c -> standardised(real.bridged(image[c])));
    return new ImagePyramid(PyramidGrid.of(image[0]), channels, real.presence());
  }

  /** All levels. */
  public static ImagePyramid of(Raster[] image) {
    ImagePyramid base = base(image);
    ImagePyramid level = base;
    for (int number = 1; !level.grid.isCoarsest(); number++) {
      PyramidGrid grid = level.grid.coarser(1);
      Raster[] channels = level.grid.resample(level.channels, grid, Resampling.LANCZOS);
      if (number == ENVELOPE_LEVEL) {
        channels = Arrays.copyOf(channels, image.length + 1);
        channels[image.length] = base.envelope(grid);
      }
      level.coarser = new ImagePyramid(grid, channels, level.presenceOn(grid));
      level = level.coarser;
    }
    return base;
  }

  /** The level so many steps coarser, or the top. */
  public ImagePyramid at(int steps) {
    return steps == 0 || coarser == null ? this : coarser.at(steps - 1);
  }

  /** Whether no sample is data. */
  public boolean isEmpty() {
    return presence != null && Samples.peak(presence) == 0;
  }

  /** The next level, or null at the top. */
  public @Nullable ImagePyramid coarser() {
    return coarser;
  }

  /** A coarser sample counts as whole if half of it is data, for the bridges serve at its scale. */
  private @Nullable Raster presenceOn(PyramidGrid target) {
    if (presence == null) {
      return null;
    }
    Raster share = grid.resample(presence, target, Resampling.LINEAR);
    for (int i = 0; i < share.data.length; i++) {
      share.data[i] = Math.min(1, 2 * share.data[i]);
    }
    return share;
  }

  private Raster envelope(PyramidGrid target) {
    Raster envelope = channels[0].blank();
    float[] sum = envelope.data;
    Parallel.ranges(
        sum.length,
        (from, to) -> {
          for (Raster channel : channels) {
            for (int i = from; i < to; i++) {
              sum[i] += Math.abs(channel.data[i]);
            }
          }
        });
    return grid.resample(envelope, target, Resampling.CUBIC);
  }

  private static Raster standardised(Raster channel) {
    float[] data = channel.data;
    double mean = Samples.mean(channel);
    double energy =
        Parallel.sum(
            data.length,
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to; i++) {
                sum += (data[i] - mean) * (data[i] - mean);
              }
              return sum;
            });
    double gain = energy > 0 ? Math.sqrt(data.length / energy) : 0;
    Raster result = channel.blank();
    Parallel.ranges(
        data.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            result.data[i] = (float) ((data[i] - mean) * gain);
          }
        });
    return result;
  }
}
