package org.quatsig.fiji.internal.scene;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Raster;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.internal.drawing.Quantity;
import org.quatsig.fiji.plot.internal.panels.ImagePlane;

/**
 * One channel of an image's present frame, cut along any axis. A crossline or time slice needs
 * every plane, so one pass over a virtual stack keeps a band of each. One thread may cut it.
 */
public final class ViewedChannel {
  /** The most samples in one band. */
  private static final int BAND = 1 << 22;

  private static final int SAMPLED_SLICES = 5;
  private static final int SAMPLED_EACH = 1 << 14;

  public final ImagePlus image;

  /** Counted from 1. */
  public final int channel;

  private final Map<CubeCut, Band> bands = new EnumMap<>(CubeCut.class);
  private final @Nullable ViewedChannel confidence;
  private Raster @Nullable [] sample;
  private int frame;
  private int checksum;

  /** The same box of several slices. */
  private static final class Band {
    final Rectangle box;
    final int first;
    final Raster[][] slices;

    Band(Rectangle box, int first, int count) {
      this.box = box;
      this.first = first;
      this.slices = new Raster[count][];
    }

    boolean holds(int[] at) {
      return box.contains(at[0], at[1]) && at[2] >= first && at[2] < first + slices.length;
    }
  }

  /** A channel of an image, or its last if it has too few. */
  public ViewedChannel(ImagePlus image, int channel) {
    int last = image.getNChannels();
    this.image = image;
    this.channel = Math.min(channel, last);
    boolean rated = channel < last && Quantity.channelName(image, last).equals("confidence");
    confidence = rated ? new ViewedChannel(image, last) : null;
  }

  /** The channel that says how far this one can be trusted, if there is one. */
  @Nullable ViewedChannel confidence() {
    return confidence;
  }

  /** The number of samples along x, y and the slices. */
  public int[] size() {
    return new int[] {image.getWidth(), image.getHeight(), image.getNSlices()};
  }

  /** Axis 0, 1 or 2. */
  public Axis axis(int axis) {
    return axis == 0
        ? Axis.horizontal(image)
        : axis == 1 ? Axis.vertical(image) : Axis.slices(image);
  }

  /** Drops what may have changed. A virtual stack's pixels cannot. */
  private void refresh() {
    if (!image.getStack().isVirtual() || frame != image.getT()) {
      bands.clear();
    }
    sample = frame == image.getT() ? sample : null;
    frame = image.getT();
  }

  private ImageProcessor read(ImageStack stack, int slice) {
    Job.checkCancelled();
    return stack.getProcessor(image.getStackIndex(channel, slice + 1, frame));
  }

  /** Real samples from all over the stack, so that one clip serves every slice. */
  ImagePlane sample() {
    refresh();
    ImageStack stack = image.getStack();
    int slices = Math.min(SAMPLED_SLICES, image.getNSlices());
    IntFunction<ImageProcessor> sampled =
        s -> read(stack, (int) ((s + 0.5) * image.getNSlices() / slices));
    // Screening is slow beside drawing, so it is done again only if the pixels have been edited.
    int now =
        stack.isVirtual()
            ? 0
            : Arrays.deepHashCode(
                IntStream.range(0, slices).mapToObj(s -> sampled.apply(s).getPixels()).toArray());
    if (sample == null || now != checksum) {
      int each = Math.min(SAMPLED_EACH, image.getWidth() * image.getHeight());
      Raster taken = new Raster(each, slices);
      for (int s = 0; s < slices; s++) {
        ImagePlane plane =
            ImagePlane.of(image, channel, ImagePlane.values(image, sampled.apply(s)));
        float[] values = plane.forScale(image.getTitle()).values().data;
        for (int k = 0; k < each; k++) {
          taken.set(k, s, values[Percentiles.spread(k, each, values.length)]);
        }
      }
      sample = new Raster[image.getBitDepth() == 24 ? 3 : 1];
      Arrays.fill(sample, taken);
      checksum = now;
    }
    return ImagePlane.of(image, channel, sample);
  }

  /** The planes of these cuts through the sample {@code at}. */
  ImagePlane[] cut(CubeCut[] cuts, int[] at) {
    refresh();
    Map<CubeCut, Band> wanted = new EnumMap<>(CubeCut.class);
    for (CubeCut cut : cuts) {
      Band band = bands.get(cut);
      if (band == null || !band.holds(at)) {
        wanted.put(cut, bandRound(cut, at));
      }
    }
    ImageStack stack = image.getStack();
    for (int z = 0; z < image.getNSlices(); z++) {
      ImageProcessor pixels = null;
      for (Band band : wanted.values()) {
        if (z >= band.first && z < band.first + band.slices.length) {
          pixels = pixels == null ? read(stack, z) : pixels;
          pixels.setRoi(band.box);
          band.slices[z - band.first] = ImagePlane.values(image, pixels.crop());
          Job.progress((z + 1.0 - band.first) / band.slices.length);
        }
      }
    }
    bands.putAll(wanted);
    return Arrays.stream(cuts).map(cut -> plane(cut, at)).toArray(ImagePlane[]::new);
  }

  private Band bandRound(CubeCut cut, int[] at) {
    int[] size = size();
    Rectangle whole = new Rectangle(size[0], size[1]);
    if (cut == CubeCut.INLINE) {
      return new Band(whole, at[2], 1);
    }
    long each = (long) size[cut.across] * size[cut.down];
    int half = image.getStack().isVirtual() ? (int) (BAND / each / 2) : 0;
    Rectangle box =
        cut == CubeCut.CROSSLINE
            ? new Rectangle(at[0] - half, 0, 2 * half + 1, size[1])
            : new Rectangle(0, at[1] - half, size[0], 2 * half + 1);
    return new Band(box.intersection(whole), 0, size[2]);
  }

  private ImagePlane plane(CubeCut cut, int[] at) {
    Band band = Objects.requireNonNull(bands.get(cut));
    int[] size = size();
    Raster[] parts = new Raster[band.slices[0].length];
    int[] place = at.clone();
    for (int c = 0; c < parts.length; c++) {
      parts[c] = new Raster(size[cut.across], size[cut.down]);
      for (int i = 0; i < parts[c].data.length; i++) {
        place[cut.across] = i % parts[c].width;
        place[cut.down] = i / parts[c].width;
        Raster slice = band.slices[place[2] - band.first][c];
        parts[c].data[i] = slice.get(place[0] - band.box.x, place[1] - band.box.y);
      }
    }
    return ImagePlane.of(image, channel, parts)
        .with(axis(cut.across), axis(cut.down), parts)
        .withoutNulls(image.getTitle());
  }
}
