package org.quatsig.fiji.internal.source;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.internal.axes.RegularAxis;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.seismic.Geometry;
import org.quatsig.seismic.SeismicFile;
import org.quatsig.seismic.internal.matching.AxisMap;
import org.quatsig.seismic.internal.matching.EditedPlane;
import org.quatsig.seismic.internal.matching.PixelSearch;
import org.quatsig.seismic.internal.matching.PlaneMap;
import org.quatsig.seismic.internal.matching.PlaneSketch;

/** Where an image lies now on what it was when it was stamped, as its pixels show. */
final class Whereabouts {
  /** How many planes are compared where each has to be read from a file. */
  private static final int MOST_READ = 8;

  /**
   * Among how many such planes, or for how many of its own, an image without labels is searched.
   */
  private static final int MOST_SEARCHED = 32;

  final ImageStamp stamp;

  /** Null if it cannot be known. */
  final @Nullable PlaneMap map;

  /** The stamp's plane for each of the image's, or −1. */
  private final int[] planes;

  private final ImagePlus image;
  private final ImageStack stack;
  private final IntFunction<PlaneSketch> sketches;

  /**
   * Compares an image with its stamp.
   *
   * @param source gives the file, for a stamp without sketches; null if the pixels are to be
   *     trusted
   * @param lenient whether the image may be any result made from that file
   */
  Whereabouts(
      ImagePlus image,
      ImageStamp stamp,
      @Nullable Supplier<@Nullable SeismicFile> source,
      boolean lenient) {
    this.image = image;
    this.stack = image.getStack();
    this.stamp = stamp;
    List<AxisMap> rows = stamp.y.suggest(ImageAxes.y(image), image.getHeight());
    List<PlaneMap> maps =
        stamp.x.suggest(ImageAxes.x(image), image.getWidth()).stream()
            .flatMap(x -> rows.stream().map(y -> new PlaneMap(x, y)))
            .collect(Collectors.toList());
    boolean stored = stamp.sketches.length > 0;
    SeismicFile file =
        stored || source == null || (stack.isVirtual() && !lenient) ? null : source.get();
    Map<Integer, PlaneSketch> read = new HashMap<>();
    this.sketches =
        p ->
            stored || file == null
                ? new PlaneSketch(
                    stamp.x.length, stamp.y.length, p, stored ? stamp.sketches[p] : new float[0])
                : read.computeIfAbsent(p, unused -> sketch(file, p));
    this.planes = pairPlanes(maps, source != null);
    boolean paired = Arrays.stream(planes).allMatch(p -> p >= 0);
    PlaneMap found = null;
    if (source == null || (!stored && file == null && paired)) {
      found = maps.get(0);
    } else if (paired && !stamp.lost) {
      boolean unexplained =
          stamp.x.isUnexplained(ImageAxes.x(image), image.getWidth())
              || stamp.y.isUnexplained(ImageAxes.y(image), image.getHeight());
      found =
          new PixelSearch(
                  planes.length,
                  stored && !stack.isVirtual() ? planes.length : MOST_READ,
                  p -> edited(p, planes[p]))
              .find(maps, unexplained, lenient);
    }
    this.map = found == null && lenient ? maps.get(0) : found;
  }

  /** The sketch of the stamp's plane, which is a window of the file's. */
  private PlaneSketch sketch(SeismicFile file, int plane) {
    Geometry whole = file.geometry();
    int channels = file.channels();
    String place = ImageStamp.place(stamp.labels.get(plane));
    int item =
        IntStream.range(0, whole.places().size())
            .filter(i -> whole.places().get(i).equals(place))
            .findFirst()
            .orElse(0);
    float[] all = file.plane(plane % channels, item % file.slices(), item / file.slices());
    int left = (int) Math.rint((stamp.x.actual.first - whole.x().first()) / whole.x().step());
    int top = (int) Math.rint((stamp.y.actual.first - whole.y().first()) / whole.y().step());
    int width = stamp.x.length;
    float[] window = new float[width * stamp.y.length];
    for (int y = 0;
        y < stamp.y.length
            && left >= 0
            && top >= 0
            && left + width <= file.width()
            && top + y < file.height();
        y++) {
      System.arraycopy(all, (top + y) * file.width() + left, window, y * width, width);
    }
    return PlaneSketch.of(window, width, stamp.y.length, plane, 1);
  }

  /** Labels tell the line. Of its planes, which may be channels in any order, the pixels choose. */
  private int[] pairPlanes(List<PlaneMap> maps, boolean compare) {
    int stamped = stamp.labels.size();
    Map<String, List<Integer>> byPlace =
        IntStream.range(0, stamped)
            .boxed()
            .collect(Collectors.groupingBy(p -> ImageStamp.place(stamp.labels.get(p))));
    Map<String, Integer> seen = new HashMap<>();
    Map<Integer, Integer> chosen = new HashMap<>();
    int[] paired = new int[stack.getSize()];
    for (int p = 0; p < paired.length; p++) {
      int plane = p;
      String place = ImageStamp.place(stack.getSliceLabel(p + 1));
      List<Integer> alike = byPlace.get(place);
      if (alike == null) {
        paired[p] =
            paired.length == stamped
                ? p
                : compare && place.isEmpty() ? onlyCopy(p, maps.get(0)) : -1;
      } else {
        int turn = seen.merge(place, 1, Integer::sum) - 1;
        int usual = Math.min(turn, alike.size() - 1);
        int choice =
            alike.size() == 1 || !compare
                ? usual
                : chosen.computeIfAbsent(turn, unused -> choose(plane, alike, usual, maps));
        paired[p] = alike.get(Math.min(choice, alike.size() - 1));
      }
    }
    return paired;
  }

  /** The one plane of the stamp whose values a plane without a label has, or −1. */
  private int onlyCopy(int plane, PlaneMap map) {
    int stamped = stamp.labels.size();
    if (stamp.sketches.length == 0 ? stamped > MOST_SEARCHED : stack.getSize() > MOST_SEARCHED) {
      return -1;
    }
    int[] copies =
        IntStream.range(0, stamped)
            .filter(before -> edited(plane, before).isCopy(map))
            .limit(2)
            .toArray();
    return copies.length == 1 ? copies[0] : -1;
  }

  /**
   * A plane's label, with the numbers that it had when it was stamped, if ImageJ has dropped them.
   */
  String label(int plane) {
    String own = Objects.toString(stack.getSliceLabel(plane + 1), "");
    return planes[plane] < 0 || !ImageStamp.words(own).isEmpty()
        ? own
        : stamp.labels.get(planes[plane]);
  }

  private int choose(int plane, List<Integer> alike, int usual, List<PlaneMap> maps) {
    double own = edited(plane, alike.get(usual)).likeness(maps.subList(0, 1));
    int best = usual;
    double likeness = own + 0.2;
    for (int i = 0; i < Math.min(alike.size(), 64) && own < 7; i++) {
      double other =
          edited(plane, alike.get(i)).likeness(maps.subList(0, Math.min(4, maps.size())));
      best = other > likeness ? i : best;
      likeness = Math.max(likeness, other);
    }
    return best;
  }

  private EditedPlane edited(int plane, int before) {
    return new EditedPlane(
        sketches.apply(before), pixels(stack, plane), image.getWidth(), image.getHeight());
  }

  /** A plane, counted from 0, as floats; of RGB, the red. */
  static float[] pixels(ImageStack stack, int plane) {
    Object pixels = stack.getPixels(plane + 1);
    return pixels instanceof float[]
        ? (float[]) pixels
        : (float[]) stack.getProcessor(plane + 1).toFloat(0, null).getPixels();
  }

  RegularAxis x() {
    return map == null ? ImageAxes.x(image) : stamp.x.resolve(ImageAxes.x(image), map.x);
  }

  RegularAxis y() {
    return map == null ? ImageAxes.y(image) : stamp.y.resolve(ImageAxes.y(image), map.y);
  }

  /** The columns in the terms of the source; null if they are not its traces but blends of them. */
  @Nullable RegularAxis traces() {
    return map == null || stamp.traces == null || !map.x.isWhole()
        ? null
        : StampedAxis.through(stamp.traces, map.x);
  }

  /** The flagged traces, less those that had no samples and have been filled since. */
  BitSet flagged() {
    BitSet flagged = new BitSet();
    int width = image.getWidth();
    for (int p = 0;
        p < planes.length && map != null && map.x.isWhole() && !stamp.flagged.isEmpty();
        p++) {
      float[] pixels = null;
      for (int x = 0; x < width && planes[p] >= 0; x++) {
        int before = (int) map.x.before(x);
        int bit = planes[p] * stamp.x.length + before;
        if (before >= 0 && before < stamp.x.length && stamp.flagged.get(bit)) {
          pixels = pixels == null ? pixels(stack, p) : pixels;
          flagged.set(p * width + x, !stamp.empty.get(bit) || isConstant(pixels, x, width));
        }
      }
    }
    return flagged;
  }

  static boolean isConstant(float[] pixels, int x, int width) {
    for (int i = x + width; i < pixels.length; i += width) {
      if (Float.compare(pixels[i], pixels[x]) != 0 && pixels[i] != pixels[x]) {
        return false;
      }
    }
    return true;
  }
}
