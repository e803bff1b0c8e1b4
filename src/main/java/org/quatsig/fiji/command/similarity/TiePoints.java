package org.quatsig.fiji.command.similarity;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.quatsig.core.Refusal;
import org.quatsig.similarity.TiePoint;

/** Reads the user's tie points from point selections or from a table. */
final class TiePoints {
  private static final long LARGEST_TABLE = 1 << 20;
  private static final String[] COLUMNS = {"trace", "reference", "moving", "slice"};

  private TiePoints() {}

  /** Pairs the points on the two images in the order in which they were clicked. */
  static List<TiePoint> selected(ImagePlus reference, ImagePlus moving) {
    PointRoi points = points(reference);
    FloatPolygon first = points.getFloatPolygon();
    FloatPolygon second = points(moving).getFloatPolygon();
    Refusal.unless(
        first.npoints == second.npoints,
        "\"%s\" has %d points but \"%s\" has %d. Click each event once on both images.",
        reference.getTitle(),
        first.npoints,
        moving.getTitle(),
        second.npoints);
    List<TiePoint> ties = new ArrayList<>();
    for (int i = 0; i < first.npoints; i++) {
      Refusal.unless(
          Math.abs(first.xpoints[i] - second.xpoints[i]) <= 5 + 0.05 * reference.getWidth(),
          "Point %d is at column %.0f of \"%s\" but at column %.0f of \"%s\". Click the same"
              + " traces in the same order on both images.",
          i + 1,
          first.xpoints[i],
          reference.getTitle(),
          second.xpoints[i],
          moving.getTitle());
      int plane = points.getPointPosition(i);
      int slice = plane > 0 ? reference.convertIndexToPosition(plane)[1] : reference.getZ();
      ties.add(new TiePoint(first.xpoints[i], first.ypoints[i], second.ypoints[i], slice - 1));
    }
    return ties;
  }

  private static PointRoi points(ImagePlus image) {
    Refusal.unless(
        image.getRoi() instanceof PointRoi,
        "\"%s\" has no point selection. Mark the same events on both images with the multi-point"
            + " tool, or switch tie_points off.",
        image.getTitle());
    return (PointRoi) image.getRoi();
  }

  /**
   * Reads the columns Trace, Reference and Moving, in the images' calibrated units, and Slice, from
   * 1. Tabs, semicolons, commas or spaces part them; other columns are ignored.
   */
  static List<TiePoint> read(File table, ImagePlus reference, ImagePlus moving) {
    Calibration first = reference.getCalibration();
    Calibration second = moving.getCalibration();
    List<TiePoint> ties = new ArrayList<>();
    String[] lines = text(table).split("\r\n|\r|\n", -1);
    String separator = "";
    int columns = 0;
    int[] places = {};
    for (int n = 0; n < lines.length; n++) {
      String line = lines[n].replace("\"", "");
      if (line.matches("[\\s,;]*|\\s*#.*|sep=.")) {
        continue;
      }
      if (separator.isEmpty()) {
        separator =
            line.contains("\t") ? "\t" : line.contains(";") ? ";" : line.contains(",") ? "," : " +";
        columns = cells(line, separator).length;
        places = places(cells(line, separator), table);
        continue;
      }
      String[] cells = cells(line, separator);
      Refusal.unless(
          Arrays.stream(cells).skip(columns).allMatch(cell -> cell.trim().isEmpty()),
          "Line %d of %s has more values than there are headings. Write decimals with a point.",
          n + 1,
          table);
      double[] values = {0, 0, 0, 1};
      for (int c = 0; c < COLUMNS.length && places[c] >= 0; c++) {
        values[c] = number(places[c] < cells.length ? cells[places[c]] : "", c, n + 1, table);
      }
      ties.add(
          new TiePoint(
              first.getRawX(values[0]),
              first.getRawY(values[1]),
              second.getRawY(values[2]),
              values[3] - 1));
    }
    Refusal.unless(!ties.isEmpty(), "%s holds no tie points. Add a line for each.", table);
    return ties;
  }

  private static String[] cells(String line, String separator) {
    return (separator.equals(" +") ? line.trim() : line).split(separator, -1);
  }

  private static String text(File table) {
    Refusal.unless(table.isFile(), "There is no file %s. Check tie_table.", table);
    Refusal.unless(
        table.length() <= LARGEST_TABLE, "%s is too large for a table of tie points.", table);
    try {
      byte[] bytes = Files.readAllBytes(table.toPath());
      boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe; // a spreadsheet's Unicode text
      return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
          .replace("\ufeff", "");
    } catch (IOException e) {
      throw new Refusal("Cannot read %s: %s", table, String.valueOf(e.getMessage()));
    }
  }

  /** Where each column stands; −1 for an absent Slice. A heading may carry a unit in brackets. */
  private static int[] places(String[] headings, File table) {
    Arrays.setAll(
        headings, i -> headings[i].replaceFirst("[(\\[].*", "").trim().toLowerCase(Locale.ROOT));
    int[] places = Arrays.stream(COLUMNS).mapToInt(Arrays.asList(headings)::indexOf).toArray();
    Refusal.unless(
        places[0] >= 0 && places[1] >= 0 && places[2] >= 0,
        "%s needs a first line with the headings Trace, Reference and Moving.",
        table);
    return places;
  }

  private static double number(String cell, int column, int line, File table) {
    try {
      return new BigDecimal(cell.trim().replace(',', '.').replace('\u2212', '-')).doubleValue();
    } catch (NumberFormatException e) {
      throw new Refusal(
          "Line %d of %s has \"%s\" in the column %s. Put a number there.",
          line, table, cell.trim(), COLUMNS[column]);
    }
  }
}
