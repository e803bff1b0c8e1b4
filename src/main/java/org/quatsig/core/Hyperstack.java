package org.quatsig.core;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/**
 * An image with the axes x, y, channel, z and frame, as one float array per plane.
 *
 * <p>Methods see it as a series of <em>items</em>, each an array of channels: one item per slice
 * and frame or, for volumes, one per frame. Items may share their arrays with the user's image, so
 * they must not be written to.
 */
public final class Hyperstack {
  public final int width;
  public final int height;
  public final int channels;
  public final int slices;
  public final int frames;
  private final float[][] planes;
  private final String name;
  private final BitSet flaggedTraces;

  /** A view of {@code planes}, in which channels run fastest, then slices, then frames. */
  public Hyperstack(int width, int height, int channels, int slices, float[][] planes) {
    this(width, height, channels, slices, planes, "", new BitSet());
  }

  private Hyperstack(
      int width,
      int height,
      int channels,
      int slices,
      float[][] planes,
      String name,
      BitSet flaggedTraces) {
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.slices = slices;
    this.frames = planes.length / (channels * slices);
    this.planes = planes;
    this.name = name;
    this.flaggedTraces = flaggedTraces;
  }

  /**
   * Reads an image whose axes are x, y, channel, z, frame (trailing ones may be absent), or are
   * labelled as those of a Dataset are. Refusals call it by its title or else by {@code role}.
   */
  public static Hyperstack of(RandomAccessibleInterval<? extends RealType<?>> image, String role) {
    return of(image, role, false);
  }

  /** As {@link #of(RandomAccessibleInterval, String)}; a volume with three axes is x, y, z. */
  public static Hyperstack of(
      RandomAccessibleInterval<? extends RealType<?>> image, String role, boolean volume) {
    Hyperstack stack =
        image instanceof HyperstackImg
            ? ((HyperstackImg) image).stack()
            : ImgReader.read(image, role, volume);
    return stack.name.isEmpty() ? stack.named(role) : stack;
  }

  /** One image or volume made of these channels. */
  public static Hyperstack of(Raster... channels) {
    return assemble(channels[0].depth, 1, true, item -> channels);
  }

  /** The same pixels under the name that refusals will use. */
  public Hyperstack named(String newName) {
    return new Hyperstack(width, height, channels, slices, planes, newName, flaggedTraces);
  }

  /**
   * The same pixels, with the traces that their file lacks, or marks as dead, dummy or auxiliary.
   * Trace x of {@link #plane(int) plane} p is bit p · width + x.
   */
  public Hyperstack withFlaggedTraces(BitSet traces) {
    return new Hyperstack(width, height, channels, slices, planes, name, (BitSet) traces.clone());
  }

  /** The flagged traces of one plane, by their x. */
  public BitSet flaggedTraces(int plane) {
    return flaggedTraces.isEmpty()
        ? new BitSet()
        : flaggedTraces.get(plane * width, (plane + 1) * width);
  }

  /** What refusals call this image. */
  public String name() {
    return name;
  }

  /** A view with the axes x, y, channel, z, frame, less trailing ones of length 1. */
  public Img<FloatType> toImg() {
    return new HyperstackImg(this);
  }

  /** The pixels of one plane, not copied. */
  public float[] plane(int channel, int slice, int frame) {
    return planes[(frame * slices + slice) * channels + channel];
  }

  /** The pixels of a plane by its place in ImageJ's order, from 0; not copied. */
  public float[] plane(int index) {
    return planes[index];
  }

  /** The number of planes. */
  public int planeCount() {
    return planes.length;
  }

  /** The number of pixels in one channel, over all slices and frames. */
  public double pixels() {
    return (double) width * height * slices * frames;
  }

  /** The number of pixels in one channel of one item. */
  public double itemPixels(boolean volume) {
    return (double) width * height * (volume ? slices : 1);
  }

  /** The number of items. */
  public int items(boolean volume) {
    return volume ? frames : slices * frames;
  }

  /** The channels of an item. Do not write to them. */
  public Raster[] item(int index, boolean volume) {
    Raster[] item = new Raster[channels];
    for (int c = 0; c < channels; c++) {
      if (volume && slices > 1) {
        item[c] = new Raster(width, height, slices);
        for (int z = 0; z < slices; z++) {
          System.arraycopy(plane(c, z, index), 0, item[c].data, z * width * height, width * height);
        }
      } else {
        item[c] = new Raster(width, height, 1, planes[index * channels + c]);
      }
    }
    return item;
  }

  /** Applies a method to each item in turn, with progress, and arranges the results alike. */
  public Hyperstack map(boolean volume, UnaryOperator<Raster[]> method) {
    return mapIndexed(volume, index -> method.apply(item(index, volume)));
  }

  /** As {@link #map}, for methods that need the item's index, say to read a second image. */
  public Hyperstack mapIndexed(boolean volume, IntFunction<Raster[]> method) {
    return assemble(slices, frames, volume, method);
  }

  /** Makes each item in turn, with progress, and arranges them as slices and frames. */
  public static Hyperstack assemble(
      int slices, int frames, boolean volume, IntFunction<Raster[]> method) {
    float[][][] made = new float[slices * frames][][];
    int[] size = new int[2];
    int depth = volume ? slices : 1;
    Job.steps(
        made.length / depth,
        index -> {
          Raster[] item = method.apply(index);
          size[0] = item[0].width;
          size[1] = item[0].height;
          for (int z = 0; z < depth; z++) {
            made[index * depth + z] = slice(item, z);
          }
        });
    float[][] planes = Arrays.stream(made).flatMap(Arrays::stream).toArray(float[][]::new);
    return new Hyperstack(size[0], size[1], made[0].length, slices, planes);
  }

  private static float[][] slice(Raster[] item, int z) {
    int area = item[0].width * item[0].height;
    return Arrays.stream(item)
        .map(r -> r.depth == 1 ? r.data : Arrays.copyOfRange(r.data, z * area, (z + 1) * area))
        .toArray(float[][]::new);
  }

  /** A view of the channels from {@code from} up to, but without, {@code to}. */
  public Hyperstack channels(int from, int to) {
    int count = to - from;
    float[][] chosen = new float[count * slices * frames][];
    BitSet flagged = new BitSet();
    for (int i = 0; i < chosen.length; i++) {
      int plane = i / count * channels + from + i % count;
      int first = i * width;
      chosen[i] = planes[plane];
      flaggedTraces(plane).stream().forEach(x -> flagged.set(first + x));
    }
    return new Hyperstack(width, height, count, slices, chosen, name, flagged);
  }

  /** Refuses NaN and infinity, saying how many there are and where the first is. */
  public Hyperstack requireFinite() {
    long count = 0;
    int first = -1;
    for (int p = 0; p < planes.length; p++) {
      count += Samples.countNotFinite(planes[p]);
      first = first < 0 && count > 0 ? p : first;
    }
    if (count > 0) {
      throw new Refusal(
          "%s has %d NaN or infinite %s, the first at %s. Replace them first, for example with"
              + " Process > Noise > Remove NaNs or Reconstruct Traces.",
          name, count, count == 1 ? "pixel" : "pixels", firstNotFinite(first));
    }
    return this;
  }

  private String firstNotFinite(int plane) {
    int i = 0;
    while (Float.isFinite(planes[plane][i])) {
      i++;
    }
    return place(plane, i);
  }

  /** Where a sample of a plane lies, in words. */
  public String place(int plane, int sample) {
    return Text.format("x=%d, y=%d", sample % width, sample / width)
        + (channels > 1 ? ", channel " + (plane % channels + 1) : "")
        + (slices > 1 ? ", slice " + (plane / channels % slices + 1) : "")
        + (frames > 1 ? ", frame " + (plane / channels / slices + 1) : "");
  }

  /** Refuses an image that differs from this one in any axis. */
  public void requireSameSize(Hyperstack other) {
    requireSameGrid(other);
    Refusal.unless(
        channels == other.channels,
        "%s has %d channels but %s has %d. Give both the same channels.",
        name,
        channels,
        other.name,
        other.channels);
  }

  /** Refuses an image that differs from this one in any axis but the channels. */
  public void requireSameGrid(Hyperstack other) {
    Refusal.unless(
        size().equals(other.size()),
        "%s is %s but %s is %s. Crop or resize them to one size.",
        name,
        size(),
        other.name,
        other.size());
  }

  /**
   * Refuses a job that needs more memory than is free.
   *
   * @param resultChannels how many channels all its results have together
   * @param workFloats how many floats per pixel it holds while it works on one item
   */
  public void requireMemory(double resultChannels, double workFloats, boolean volume) {
    Memory.require(
        Float.BYTES * (resultChannels * pixels() + workFloats * itemPixels(volume)),
        "Working on " + name);
  }

  /** The size in words, without the channels. */
  public String size() {
    return width
        + " x "
        + height
        + (slices > 1 ? " x " + slices + " slices" : "")
        + (frames > 1 ? " x " + frames + " frames" : "");
  }
}
