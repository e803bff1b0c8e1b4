package org.quatsig.quantize;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.core.Sheet;
import org.quatsig.core.SheetNumbers;
import org.quatsig.core.Text;
import org.quatsig.core.internal.text.Csv;
import org.quatsig.quantize.LloydSettings.Scope;

/**
 * A codebook as a plain table: one line of headings, then numbers only. Even the version is a
 * column, so that the file survives sorting in a spreadsheet and any program can read it.
 */
final class CodebookFile {
  static final int CURRENT_VERSION = 1;
  static final String ROW = "row";
  static final String SLICE = "slice";
  static final String LABEL = "label";
  static final String VALUE = "value_";
  static final String SCALE = "scale_";
  static final String VERSION = "version";

  /** Floats hold whole numbers up to here, so labels end there; so may rows. */
  private static final int LARGEST_WHOLE = 1 << 24;

  private static final int MEMORY_PER_BYTE = 24;

  private final Sheet sheet;
  private final SheetNumbers numbers;
  private final Scope scope;
  private final int channels;

  private CodebookFile(Sheet sheet) {
    this.sheet = sheet;
    Refusal.unless(!sheet.lines.isEmpty(), "it has headings but no entries. Save it again.");
    checkVersion(sheet);
    boolean rows = sheet.column(ROW) >= 0;
    boolean slices = sheet.column(SLICE) >= 0;
    Refusal.unless(!rows || !slices, "it has both a row and a slice column. Remove one.");
    scope = rows ? Scope.ROWS : slices ? Scope.SLICES : Scope.IMAGE;
    int count = 1;
    while (sheet.column(VALUE + (count + 1)) >= 0 || sheet.column(SCALE + (count + 1)) >= 0) {
      count++;
    }
    channels = count;
    List<String> used = new ArrayList<>(Arrays.asList(LABEL));
    if (rows || slices) {
      used.add(rows ? ROW : SLICE);
    }
    for (int c = 1; c <= channels; c++) {
      used.addAll(Arrays.asList(VALUE + c, SCALE + c));
    }
    used.forEach(heading -> requireColumn(sheet, heading));
    numbers = new SheetNumbers(sheet, used);
  }

  static void write(Codebook codebook, String path) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(codebook.headings());
    for (double[] line : codebook.table()) {
      rows.add(Arrays.stream(line).mapToObj(Text::number).collect(Collectors.toList()));
    }
    Csv.write(new File(path), rows);
  }

  static Codebook read(String path) {
    File file = new File(path).getAbsoluteFile();
    Refusal.unless(file.isFile(), "There is no codebook file %s. Check the path.", file);
    Memory.require((double) MEMORY_PER_BYTE * (double) file.length(), "Reading " + file);
    try {
      Sheet sheet = Sheet.parse(Files.readAllBytes(file.toPath()), VALUE + 1, VERSION);
      return new CodebookFile(sheet).codebook();
    } catch (IOException e) {
      throw new Refusal("Cannot read the codebook %s (%s). Check its permissions.", file, e);
    } catch (Refusal cause) {
      throw new Refusal("Cannot use the codebook %s: %s", file, String.valueOf(cause.getMessage()));
    }
  }

  private static void requireColumn(Sheet sheet, String heading) {
    Refusal.unless(
        sheet.column(heading) >= 0, "it has no column %s. Put it back as it was saved.", heading);
  }

  /** Comes first, because a newer format may have other columns. */
  private static void checkVersion(Sheet sheet) {
    requireColumn(sheet, VERSION);
    for (Sheet.Line line : sheet.lines) {
      String version = line.cell(sheet.column(VERSION)).replaceFirst("[.,]0*([eE]\\+?0+)?$", "");
      Refusal.unless(
          version.matches("0*" + CURRENT_VERSION),
          version.matches("[1-9]\\d*")
              ? "line %d is of format version %s, and this QuatSig reads version %d. Update"
                  + " QuatSig."
              : "line %d has \"%.40s\" as its version, not %d. Correct or remove that line; the"
                  + " file may have been cut short.",
          line.number,
          version.replace('\n', ' '),
          CURRENT_VERSION);
    }
  }

  private Codebook codebook() {
    TreeMap<Integer, TreeMap<Integer, Sheet.Line>> groups = new TreeMap<>();
    for (Sheet.Line line : sheet.lines) {
      int group =
          scope == Scope.ROWS
              ? whole(line, ROW, 0)
              : scope == Scope.SLICES ? whole(line, SLICE, 1) - 1 : 0;
      int label = whole(line, LABEL, 1);
      Sheet.Line twin = groups.computeIfAbsent(group, g -> new TreeMap<>()).put(label, line);
      if (twin != null) {
        throw new Refusal(
            "lines %d and %d both have label %d. Give each entry of a row, slice or image its own.",
            twin.number, line.number, label);
      }
    }
    GroupLevels[] levels = new GroupLevels[groups.lastKey() + 1];
    Arrays.fill(levels, GroupLevels.NONE);
    groups.forEach((group, lines) -> levels[group] = levels(lines));
    return new Codebook(scope, channels, levels);
  }

  private GroupLevels levels(Map<Integer, Sheet.Line> byLabel) {
    List<Sheet.Line> lines = new ArrayList<>(byLabel.values());
    Refusal.unless(
        lines.size() <= LloydSettings.MOST_LEVELS,
        "it has %d entries for one row, slice or image. Keep at most %d.",
        lines.size(),
        LloydSettings.MOST_LEVELS);
    float[][] values = new float[lines.size()][channels];
    double[] scales = new double[channels];
    for (int c = 0; c < channels; c++) {
      scales[c] = within(lines.get(0), SCALE + (c + 1), 1e-100, 1e100);
      for (int entry = 0; entry < values.length; entry++) {
        Sheet.Line line = lines.get(entry);
        values[entry][c] = (float) within(line, VALUE + (c + 1), -3.4028235e38, 3.4028235e38);
        Refusal.unless(
            numbers.read(line, SCALE + (c + 1)) == scales[c],
            "lines %d and %d differ in %s. Entries that compete for a pixel need the same scales.",
            lines.get(0).number,
            line.number,
            SCALE + (c + 1));
      }
    }
    int[] labels = byLabel.keySet().stream().mapToInt(Integer::intValue).toArray();
    return new GroupLevels(values, labels, scales, new long[labels.length]);
  }

  private int whole(Sheet.Line line, String heading, int least) {
    double number = within(line, heading, least, LARGEST_WHOLE);
    Refusal.unless(
        number == Math.rint(number),
        "line %d has %s under %s. Make it a whole number.",
        line.number,
        Text.number(number),
        heading);
    return (int) number;
  }

  private double within(Sheet.Line line, String heading, double least, double most) {
    double number = numbers.read(line, heading);
    Refusal.unless(
        number >= least && number <= most,
        "line %d has %s under %s. Make it a number from %s to %s.",
        line.number,
        Text.number(number),
        heading,
        Text.number(least),
        Text.number(most));
    return number;
  }
}
