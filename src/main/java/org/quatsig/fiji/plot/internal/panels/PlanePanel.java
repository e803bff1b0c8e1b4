package org.quatsig.fiji.plot.internal.panels;

import ij.ImagePlus;
import java.awt.geom.Rectangle2D;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;
import org.quatsig.fiji.plot.Wiggles;
import org.quatsig.fiji.plot.internal.drawing.Pens;
import org.quatsig.fiji.plot.internal.drawing.Shading;

/** A chart on the grid of a plane, on which that plane and others of its size are laid. */
public final class PlanePanel {
  /** How far a wiggle swings at its clip, in trace spacings. */
  public static final double EXCURSION = 1.25;

  /** The least distance in pixels at which wiggles can be told apart. */
  private static final double WIGGLE_SPACING = 4;

  /** Over colours they need more, or they would hide them. */
  private static final double OVERLAID_SPACING = 9;

  private static final String PROPERTY = "quatsig.panel";

  public final Chart chart;
  public final ImagePlane grid;
  private final Rectangle2D box;
  private boolean coloured;

  /** An empty panel whose plotting area has this size. */
  public PlanePanel(ImagePlane grid, int width, int height) {
    this(grid, width, height, grid.horizontal);
  }

  private PlanePanel(ImagePlane grid, int width, int height, Axis across) {
    this.grid = grid;
    chart = new Chart(width, height, across, grid.vertical, false);
    double left = chart.x(grid.horizontal.start);
    box = new Rectangle2D.Double(left, 0, chart.x(grid.horizontal.end) - left, height);
  }

  /** An empty panel with room for the outer ones of every {@code step}-th trace to swing. */
  public static PlanePanel forWiggles(
      ImagePlane grid, int width, int height, int step, double excursion) {
    int every = every(grid, step, WIGGLE_SPACING, width);
    double margin = every * Math.max(0.5, Math.min(excursion, 2));
    int last = (grid.width() - 1) / every * every;
    Axis across =
        grid.horizontal.part((0.5 - margin) / grid.width(), (last + 0.5 + margin) / grid.width());
    return new PlanePanel(grid, width, height, across);
  }

  private static int every(ImagePlane grid, int step, double spacing, int width) {
    return Math.min(
        grid.width(), step > 0 ? step : (int) Math.ceil(spacing * grid.width() / width));
  }

  /** Whether samples are so few that a figure should show them as pixels. */
  public boolean isCoarse() {
    return chart.width >= 4 * grid.width() && chart.height >= 4 * grid.height();
  }

  /** Paints a plane in colours: smoothly, or as pixels. */
  public void shade(ImagePlane plane, Shading shading, boolean smooth) {
    requireGrid(plane);
    coloured = true;
    chart.draw(pen -> shading.paint(pen, box, smooth, plane.parts));
  }

  /** Writes a few words on white in a corner. */
  public void tag(String text, CurvePanel.Corner corner) {
    double width = Math.min(0.48 * chart.width - 5, Pens.width(Pens.FONT, text) + 8);
    chart.draw(
        pen ->
            Pens.centre(
                CurvePanel.key(pen, chart, corner, width, 18), text, width / 2, 13, width - 8));
  }

  /** Adds the colour bar of a plane, unless that is RGB. */
  public void bar(ImagePlane plane, Shading shading) {
    if (!plane.isRgb()) {
      chart.colourBar(shading, plane.quantity, plane.values());
    }
  }

  /** Draws every {@code step}-th trace; 0 draws as many as can be told apart. */
  public void wiggle(ImagePlane plane, Wiggles.Fill fill, double clip, int step, double excursion) {
    requireGrid(plane);
    int every = every(grid, step, coloured ? OVERLAID_SPACING : WIGGLE_SPACING, chart.width);
    Wiggles wiggles = new Wiggles(chart, fill, clip, excursion * every * (x(1) - x(0)));
    Raster values = plane.values();
    for (int column = 0; column < grid.width(); column += every) {
      wiggles.draw(values, column, x(column));
    }
  }

  /** Where the centre of a column lies in the plotting area. */
  public double x(double column) {
    return box.getX() + (column + 0.5) * box.getWidth() / grid.width();
  }

  /** Where the centre of a row lies in the plotting area. */
  public double y(double row) {
    return (row + 0.5) * box.getHeight() / grid.height();
  }

  /** The column nearest to a place in the plotting area. */
  public int column(double x) {
    return nearest((x - box.getX()) / box.getWidth(), grid.width());
  }

  /** The row nearest to a place in the plotting area. */
  public int row(double y) {
    return nearest(y / box.getHeight(), grid.height());
  }

  private static int nearest(double fraction, int count) {
    return (int) Math.max(0, Math.min(count - 1, fraction * count));
  }

  /** The picture as an image that knows this panel, for the status bar's read-out. */
  public ImagePlus finish(String title) {
    ImagePlus picture = chart.finish(title);
    picture.setProperty(PROPERTY, this);
    return picture;
  }

  /** The panel that a picture shows, if it is known. */
  public static @Nullable PlanePanel of(ImagePlus picture) {
    Object panel = picture.getProperty(PROPERTY);
    return panel instanceof PlanePanel ? (PlanePanel) panel : null;
  }

  void requireGrid(ImagePlane plane) {
    Refusal.unless(
        plane.width() == grid.width() && plane.height() == grid.height(),
        "An image of %d x %d cannot be laid over one of %d x %d. Crop them to one size.",
        plane.width(),
        plane.height(),
        grid.width(),
        grid.height());
  }
}
