package org.quatsig.fiji.command.similarity;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quatsig.core.Refusal;
import org.quatsig.core.Sheet;
import org.quatsig.core.SheetNumbers;
import org.quatsig.similarity.TiePoint;

/** Reads the user's tie points from point selections or from a table. */
final class TiePoints {
  private static final long LARGEST_TABLE = 1 << 20;
  private static final String TRACE = "Trace";
  private static final String REFERENCE = "Reference";
  private static final String MOVING = "Moving";
  private static final String SLICE = "Slice";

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
    Refusal.unless(table.isFile(), "There is no file %s. Check tie_table.", table);
    Refusal.unless(
        table.length() <= LARGEST_TABLE, "%s is too large for a table of tie points.", table);
    try {
      Sheet sheet = Sheet.parse(Files.readAllBytes(table.toPath()), TRACE, REFERENCE, MOVING);
      return read(sheet, reference.getCalibration(), moving.getCalibration());
    } catch (IOException e) {
      throw new Refusal("Cannot read %s: %s", table, String.valueOf(e.getMessage()));
    } catch (Refusal cause) {
      throw new Refusal(
          "Cannot use the tie points in %s: %s", table, String.valueOf(cause.getMessage()));
    }
  }

  private static List<TiePoint> read(Sheet sheet, Calibration reference, Calibration moving) {
    List<String> columns = new ArrayList<>(Arrays.asList(TRACE, REFERENCE, MOVING));
    for (String heading : columns) {
      Refusal.unless(sheet.column(heading) >= 0, "it has no column %s. Add one.", heading);
    }
    if (sheet.column(SLICE) >= 0) {
      columns.add(SLICE);
    }
    Refusal.unless(!sheet.lines.isEmpty(), "it holds no tie points. Add a line for each.");
    SheetNumbers numbers = new SheetNumbers(sheet, columns);
    List<TiePoint> ties = new ArrayList<>();
    for (Sheet.Line line : sheet.lines) {
      ties.add(
          new TiePoint(
              reference.getRawX(numbers.read(line, TRACE)),
              reference.getRawY(numbers.read(line, REFERENCE)),
              moving.getRawY(numbers.read(line, MOVING)),
              columns.contains(SLICE) ? numbers.read(line, SLICE) - 1 : 0));
    }
    return ties;
  }
}
