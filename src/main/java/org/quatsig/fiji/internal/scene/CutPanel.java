package org.quatsig.fiji.internal.scene;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quatsig.fiji.plot.Wiggles;
import org.quatsig.fiji.plot.internal.drawing.Shading;
import org.quatsig.fiji.plot.internal.panels.CurvePanel;
import org.quatsig.fiji.plot.internal.panels.ImagePlane;
import org.quatsig.fiji.plot.internal.panels.PlanePanel;

/** One cut of a view, with all that is laid over it. */
public final class CutPanel {
  private static final Color CUT_LINE = new Color(0x00a651);

  public final CubeCut cut;
  final PlanePanel panel;

  /** The plotting area, within the whole scene once that is laid out. */
  public final Rectangle area;

  private final ViewState state;
  private final List<ImagePlane> read = new ArrayList<>();

  /** The planes of one cut, cropped to the view, and their colours. */
  static final class Layers {
    final ImagePlane shown;
    final Shading shading;
    @Nullable ImagePlane confidence;
    @Nullable ImagePlane overlay;
    @Nullable Shading overlayShading;

    Layers(ImagePlane shown, Shading shading) {
      this.shown = shown;
      this.shading = shading;
    }
  }

  CutPanel(ViewState state, CubeCut cut, Layers layers, int width, int height, boolean bars) {
    this.state = state;
    this.cut = cut;
    ImagePlane shown = layers.shown;
    // A time slice has no traces.
    ViewState.Traces traces = cut == CubeCut.TIME_SLICE ? ViewState.Traces.COLOURS : state.traces;
    boolean coloured = traces != ViewState.Traces.WIGGLES;
    panel =
        coloured
            ? new PlanePanel(shown, width, height)
            : PlanePanel.forWiggles(shown, width, height, 1, PlanePanel.EXCURSION);
    area = panel.chart.bounds();
    read.add(shown);
    if (coloured) {
      panel.shade(shown, layers.shading, true);
      if (layers.confidence != null) {
        panel.shade(layers.confidence, Shading.veil(ImagePlane.SURE), true);
      }
      if (bars) {
        panel.bar(shown, layers.shading);
      }
    }
    if (layers.overlay != null && layers.overlayShading != null) {
      read.add(layers.overlay);
      panel.shade(layers.overlay, layers.overlayShading.translucent(state.opacity), true);
      if (bars) {
        panel.bar(layers.overlay, layers.overlayShading);
      }
    }
    if (traces != ViewState.Traces.COLOURS) {
      double clip = Math.max(-layers.shading.low, layers.shading.high);
      panel.wiggle(shown, Wiggles.Fill.POSITIVE, clip, 0, PlanePanel.EXCURSION);
    }
    markWipe();
    if (state.cube) {
      double x = panel.x(state.at[cut.across] - state.from[cut.across]);
      double y = panel.y(state.at[cut.down] - state.from[cut.down]);
      line(new Line2D.Double(x, 0, x, height), CUT_LINE, 1);
      line(new Line2D.Double(0, y, width, y), CUT_LINE, 1);
    }
  }

  /** The first of so many columns that the second survey fills. */
  static int firstWiped(ViewState state, int columns) {
    return (int) Math.round(state.wipe * columns);
  }

  private void markWipe() {
    ViewedChannel second = state.second;
    if (second == null) {
      return;
    }
    int column = firstWiped(state, panel.grid.width());
    if (column > 0 && column < panel.grid.width()) {
      Line2D seam = new Line2D.Double(panel.x(column - 0.5), 0, panel.x(column - 0.5), area.height);
      line(seam, Color.WHITE, 2.4f);
      line(seam, Color.BLACK, 0.8f);
    }
    if (cut == CubeCut.INLINE && column > 0) {
      panel.tag(state.shown.image.getTitle(), CurvePanel.Corner.TOP_LEFT);
    }
    if (cut == CubeCut.INLINE && column < panel.grid.width()) {
      panel.tag(second.image.getTitle(), CurvePanel.Corner.TOP_RIGHT);
    }
  }

  private void line(Line2D line, Color colour, float width) {
    panel.chart.draw(
        pen -> {
          pen.setColor(colour);
          pen.setStroke(new BasicStroke(width));
          pen.draw(line);
        });
  }

  /** The sample of the image that is nearest to a point of the scene. */
  public int[] sampleAt(int x, int y) {
    int[] sample = state.at.clone();
    sample[cut.across] = state.from[cut.across] + panel.column(x + 0.5 - area.x);
    sample[cut.down] = state.from[cut.down] + panel.row(y + 0.5 - area.y);
    return sample;
  }

  /** Where a point of the scene lies and what is there, in real units. */
  public String readOut(int x, int y) {
    int[] sample = sampleAt(x, y);
    int[] size = state.shown.size();
    List<String> parts = new ArrayList<>();
    for (int axis : size[2] > 1 ? new int[] {2, 0, 1} : new int[] {0, 1}) {
      parts.add(SectionScene.place(state, axis, sample[axis]));
    }
    for (ImagePlane plane : read) {
      parts.add(
          plane.value(
              sample[cut.across] - state.from[cut.across],
              sample[cut.down] - state.from[cut.down]));
    }
    return String.join(", ", parts);
  }
}
