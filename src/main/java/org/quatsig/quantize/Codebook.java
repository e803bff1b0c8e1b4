package org.quatsig.quantize;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Refusal;
import org.quatsig.quantize.LloydSettings.Scope;

/**
 * The levels of each group of pixels, in the image's units. A group is a row, a slice or the whole
 * image; groups are counted from 0. Immutable.
 */
public final class Codebook {
  private final Scope scope;
  private final int channels;
  private final GroupLevels[] groups;
  private final double firstDepth;
  private final double depthStep;

  Codebook(Scope scope, int channels, GroupLevels[] groups) {
    this(scope, channels, groups, 0, 1);
  }

  private Codebook(Scope scope, int channels, GroupLevels[] groups, double first, double step) {
    this.scope = scope;
    this.channels = channels;
    this.groups = groups;
    firstDepth = first;
    depthStep = step;
  }

  /** Reads a file that {@link #save} wrote, also after a spreadsheet has saved it again. */
  public static Codebook load(String path) {
    return CodebookFile.read(path);
  }

  /** Writes {@link #headings} and {@link #table} as comma-separated text, replacing any file. */
  public void save(String path) {
    CodebookFile.write(this, path);
  }

  /** The same codebook, whose table puts row y at the depth {@code first + y·step}. */
  public Codebook withDepths(double first, double step) {
    return new Codebook(scope, channels, groups, first, step);
  }

  /** Which pixels share their levels. */
  public Scope scope() {
    return scope;
  }

  /** The number of values in each entry. */
  public int channels() {
    return channels;
  }

  /** The number of groups. */
  public int groups() {
    return groups.length;
  }

  /** A group's entries, each with one value for each channel; none if it had no pixels. */
  public float[][] entries(int group) {
    return Arrays.stream(levels(group).values).map(float[]::clone).toArray(float[][]::new);
  }

  /** The names of the columns of {@link #table}. */
  public List<String> headings() {
    List<String> headings = new ArrayList<>();
    if (scope == Scope.ROWS) {
      headings.addAll(Arrays.asList(CodebookFile.ROW, "depth"));
    } else if (scope == Scope.SLICES) {
      headings.add(CodebookFile.SLICE);
    }
    headings.addAll(Arrays.asList(CodebookFile.LABEL, "pixels"));
    for (String name : Arrays.asList(CodebookFile.VALUE, CodebookFile.SCALE)) {
      for (int c = 1; c <= channels; c++) {
        headings.add(name + c);
      }
    }
    headings.add(CodebookFile.VERSION);
    return headings;
  }

  /** One line of numbers for each entry. As in ImageJ, rows count from 0 and slices from 1. */
  public List<double[]> table() {
    int columns = headings().size();
    List<double[]> table = new ArrayList<>();
    for (int g = 0; g < groups.length; g++) {
      GroupLevels levels = groups[g];
      for (int entry = 0; entry < levels.size(); entry++) {
        double[] line = new double[columns];
        int at = 0;
        if (scope == Scope.ROWS) {
          line[at++] = g;
          line[at++] = shortest((float) (firstDepth + g * depthStep));
        } else if (scope == Scope.SLICES) {
          line[at++] = g + 1;
        }
        line[at++] = levels.labels[entry];
        line[at++] = (double) levels.pixels[entry];
        for (float value : levels.values[entry]) {
          line[at++] = shortest(value);
        }
        System.arraycopy(levels.scales, 0, line, at, channels);
        line[columns - 1] = CodebookFile.CURRENT_VERSION;
        table.add(line);
      }
    }
    return table;
  }

  /** The levels as plain numbers, to send to another process of this version. */
  @SuppressWarnings("EnumOrdinal")
  public double[] packed() {
    DoubleStream.Builder numbers = DoubleStream.builder();
    numbers.add(scope.ordinal()).add(channels).add(groups.length);
    for (GroupLevels levels : groups) {
      numbers.add(levels.size());
      for (int entry = 0; entry < levels.size(); entry++) {
        numbers.add(levels.labels[entry]);
        for (int c = 0; c < channels; c++) {
          numbers.add(levels.values[entry][c]).add(levels.scales[c]);
        }
      }
    }
    return numbers.build().toArray();
  }

  /** The codebook that gave these {@link #packed} numbers, without its counts of pixels. */
  @SuppressWarnings("EnumOrdinal")
  public static Codebook unpacked(double[] packed) {
    DoubleBuffer numbers = DoubleBuffer.wrap(packed);
    Scope scope = Scope.values()[(int) numbers.get()];
    int channels = (int) numbers.get();
    GroupLevels[] groups = new GroupLevels[(int) numbers.get()];
    for (int g = 0; g < groups.length; g++) {
      int[] labels = new int[(int) numbers.get()];
      float[][] values = new float[labels.length][channels];
      double[] scales = new double[channels];
      for (int entry = 0; entry < labels.length; entry++) {
        labels[entry] = (int) numbers.get();
        for (int c = 0; c < channels; c++) {
          values[entry][c] = (float) numbers.get();
          scales[c] = numbers.get();
        }
      }
      groups[g] = new GroupLevels(values, labels, scales, new long[labels.length]);
    }
    return new Codebook(scope, channels, groups);
  }

  /**
   * The codebook in which each group that had no pixels has the levels of the nearest that had. A
   * sample can miss rows that the whole model has.
   */
  public Codebook withoutEmptyGroups() {
    int[] filled = IntStream.range(0, groups.length).filter(g -> groups[g].size() > 0).toArray();
    GroupLevels[] all = groups.clone();
    int nearest = 0;
    for (int g = 0; g < all.length && filled.length > 0; g++) {
      if (nearest + 1 < filled.length && filled[nearest + 1] - g < g - filled[nearest]) {
        nearest++;
      }
      GroupLevels model = groups[filled[nearest]];
      all[g] = filled[nearest] == g ? model : model.withPixels(new long[model.size()]);
    }
    return new Codebook(scope, channels, all, firstDepth, depthStep);
  }

  /** The number that a float prints as: 0.1 rather than 0.10000000149. */
  static double shortest(float value) {
    return Double.parseDouble(Float.toString(value));
  }

  GroupLevels levels(int group) {
    return group < groups.length ? groups[group] : GroupLevels.NONE;
  }

  void requireChannelsOf(Hyperstack image) {
    Refusal.unless(
        channels == image.channels,
        "The codebook is for %d %s, but %s has %d. Use a codebook that was made from the same"
            + " parameters.",
        channels,
        channels == 1 ? "channel" : "channels",
        image.name(),
        image.channels);
  }

  /** A group as messages name it. */
  static String groupName(Scope scope, int group) {
    return scope == Scope.ROWS
        ? "row " + group
        : scope == Scope.SLICES ? "slice " + (group + 1) : "the whole";
  }
}
