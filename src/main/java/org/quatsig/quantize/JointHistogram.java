package org.quatsig.quantize;

import static org.quatsig.quantize.HistogramSettings.ALL_ROWS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.screening.Screen;
import org.quatsig.quantize.LloydSettings.Scope;
import org.quatsig.quantize.internal.pixels.ChannelRanges;
import org.quatsig.quantize.internal.pixels.PixelGroup;

/**
 * How many pixels have each pair of values in two channels. Pixels are left out as by {@link
 * Lloyd}.
 */
public final class JointHistogram {
  private final Hyperstack image;
  private final int[] channels;
  private final int row;
  private final double[] low = new double[2];
  private final double[] high = new double[2];
  private final int bins;
  private final long[] counts;

  private JointHistogram(PixelGroup whole, HistogramSettings settings) {
    image = whole.image;
    channels = settings.channels;
    row = settings.row;
    bins = settings.bins;
    counts = new long[bins * bins];
    PixelGroup counted = row == ALL_ROWS ? whole : whole.row(row);
    ChannelRanges ranges = ChannelRanges.of(settings.commonAxes ? whole : counted);
    for (int axis = 0; axis < 2; axis++) {
      int c = channels[axis];
      double margin = ranges.span(c) > 0 ? 0 : ranges.peak(c) > 0 ? ranges.peak(c) / 2 : 0.5;
      low[axis] = ranges.low(c) - margin;
      high[axis] = ranges.low(c) + ranges.span(c) + margin;
    }
    Parallel.steps(counted.parts(), p -> add(binsOf(counted.values(p))));
  }

  /** Counts the pixels of an image. */
  public static JointHistogram of(
      RandomAccessibleInterval<? extends RealType<?>> image, HistogramSettings settings) {
    return of(image, null, settings);
  }

  /** Counts the pixels within a mask. */
  public static JointHistogram of(
      RandomAccessibleInterval<? extends RealType<?>> image,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> mask,
      HistogramSettings settings) {
    Hyperstack stack = Hyperstack.of(image, "The image");
    Refusal.unless(
        stack.channels > 1,
        "%s has one channel, and a joint histogram needs two. Join two images with Image > Color >"
            + " Merge Channels, or use Analyze > Histogram.",
        stack.name());
    Refusal.unless(
        Arrays.stream(settings.channels).allMatch(c -> c >= 0 && c < stack.channels),
        "%s has only %d channels. Choose channel_x and channel_y among them.",
        stack.name(),
        stack.channels);
    Refusal.unless(
        settings.row >= ALL_ROWS && settings.row < stack.height,
        "%s has no row %d. Choose one from 0 to %d, or -1 for all.",
        stack.name(),
        settings.row,
        stack.height - 1);
    return new JointHistogram(
        PixelGroup.whole(Screen.missingThenExtreme(stack)[1], mask), settings);
  }

  private int[] binsOf(float[] values) {
    int[] places = new int[values.length / image.channels];
    Arrays.setAll(places, i -> bin(values, i, 1) * bins + bin(values, i, 0));
    return places;
  }

  private int bin(float[] values, int pixel, int axis) {
    double offset = values[pixel * image.channels + channels[axis]] - low[axis];
    return Math.min(bins - 1, (int) (bins * offset / (high[axis] - low[axis])));
  }

  private synchronized void add(int[] places) {
    for (int place : places) {
      counts[place]++;
    }
  }

  /** The counts; values grow with x and with y. */
  public Img<FloatType> counts() {
    Raster raster = new Raster(bins, bins);
    for (int i = 0; i < counts.length; i++) {
      raster.data[i] = (float) counts[i];
    }
    return Hyperstack.of(raster).toImg();
  }

  /** The value at which the first bin of axis 0 (x) or 1 (y) starts. */
  public double low(int axis) {
    return low[axis];
  }

  /** The value at which the last bin of an axis ends. */
  public double high(int axis) {
    return high[axis];
  }

  /** The (x, y) values of a codebook's entries for the rows that were counted. */
  public List<double[]> marks(Codebook codebook) {
    codebook.requireChannelsOf(image);
    boolean oneGroup = codebook.scope() == Scope.ROWS && row != ALL_ROWS;
    List<double[]> marks = new ArrayList<>();
    for (int g = oneGroup ? row : 0; g < (oneGroup ? row + 1 : codebook.groups()); g++) {
      for (float[] entry : codebook.levels(g).values) {
        marks.add(new double[] {entry[channels[0]], entry[channels[1]]});
      }
    }
    Refusal.unless(
        !oneGroup || !marks.isEmpty() || Arrays.stream(counts).sum() == 0,
        "The codebook has no entry for row %d. Choose another row or codebook.",
        row);
    return marks;
  }
}
