package org.quatsig.fiji.internal.scene;

import ij.ImagePlus;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Memory;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.plot.ColourMap;
import org.quatsig.fiji.plot.internal.drawing.BitmapDrawing;
import org.quatsig.fiji.plot.internal.drawing.Drawing;
import org.quatsig.fiji.plot.internal.drawing.PanelGrid;
import org.quatsig.fiji.plot.internal.drawing.Pens;
import org.quatsig.fiji.plot.internal.drawing.Shading;
import org.quatsig.fiji.plot.internal.panels.ImagePlane;
import org.quatsig.fiji.plot.internal.panels.PanelLook;

/** A section, or the three cuts of a cube, laid out to fill a box on a screen or on paper. */
public final class SectionScene {
  private static final int LEAST_AREA = 48;

  /** The share of a cube's height that its time slice takes. */
  private static final double MAP_SHARE = 0.36;

  /** A view holds about this many copies of a plane while it is drawn. */
  private static final int COPIES = 8;

  private final ViewState state;
  private final CubeCut[] cuts;
  private final List<CutPanel.Layers> layers = new ArrayList<>();
  private final List<CutPanel> panels = new ArrayList<>();
  private final PanelGrid grid;

  /** Reads what the state shows, which must not change afterwards, and lays it out. */
  public SectionScene(ViewState state, int width, int height) {
    this.state = state;
    cuts = state.cube ? CubeCut.values() : new CubeCut[] {CubeCut.INLINE};
    int[] size = state.shown.size();
    Memory.require(
        COPIES
            * Float.BYTES
            * Arrays.stream(cuts).mapToDouble(c -> 1.0 * size[c.across] * size[c.down]).sum(),
        "The view of \"" + state.shown.image.getTitle() + "\"");
    readLayers();
    // What the axes, bars and labels take is found by laying them out once.
    Dimension tried = layOut(width, height).size();
    int across = 2 * width - tried.width;
    int down = Math.max(LEAST_AREA, 2 * height - tried.height);
    grid = layOut(Math.max(LEAST_AREA, across), down);
  }

  /** Whether one image can be laid over another. */
  public static boolean haveOneGrid(ImagePlus one, ImagePlus other) {
    return Arrays.equals(new ViewedChannel(one, 1).size(), new ViewedChannel(other, 1).size());
  }

  /** Whether one image can be flipped with another. */
  public static boolean areComparable(ImagePlus one, ImagePlus other) {
    return haveOneGrid(one, other) && (one.getBitDepth() == 24) == (other.getBitDepth() == 24);
  }

  private void readLayers() {
    ImagePlus image = state.shown.image;
    ViewedChannel second = state.second;
    ViewedChannel overlay = state.overlay;
    if (second != null) {
      require(
          areComparable(image, second.image), second, "be both RGB or both not, and of one size");
    }
    Shading shading =
        new PanelLook(state.colours.map(), state.clip, Double.NaN, Double.NaN)
            .shading(state.shown.sample());
    if (state.traces == ViewState.Traces.BOTH && state.colours.map() == null && shading.isGrey()) {
      // Black wiggles would be lost on grey.
      ColourMap map = shading.isAboutZero() ? ColourMap.DIVERGING : ColourMap.VIRIDIS;
      shading =
          image.getBitDepth() == 24 ? shading : new Shading(map.lut(), shading.low, shading.high);
    }
    ImagePlane[] shown = cropped(state.shown);
    ImagePlane[] others = second == null ? shown : cropped(second);
    ImagePlane[] trust = second == null ? confidence(state.shown) : null;
    for (int i = 0; i < cuts.length; i++) {
      int column = CutPanel.firstWiped(state, shown[i].width());
      layers.add(
          new CutPanel.Layers(
              second == null ? shown[i] : shown[i].wiped(others[i], column), shading));
      layers.get(i).confidence = trust == null ? null : trust[i];
    }
    if (overlay != null) {
      require(haveOneGrid(image, overlay.image), overlay, "be of one size");
      readOverlay(overlay);
    }
  }

  private void require(boolean fits, ViewedChannel other, String rule) {
    Refusal.unless(
        fits,
        "\"%s\" and \"%s\" must %s. Crop them alike, or choose another.",
        state.shown.image.getTitle(),
        other.image.getTitle(),
        rule);
  }

  /** Grey would not show on a grey section. */
  private void readOverlay(ViewedChannel overlay) {
    ImagePlane[] planes = cropped(overlay);
    ImagePlane[] trust = confidence(overlay);
    Shading own = planes[0].shown;
    ColourMap map = own.isAboutZero() ? ColourMap.DIVERGING : ColourMap.VIRIDIS;
    Shading shading =
        new PanelLook(own.isGrey() ? map : null, 0, Double.NaN, Double.NaN).shading(planes[0]);
    for (int i = 0; i < cuts.length; i++) {
      layers.get(i).overlay =
          trust == null ? planes[i] : planes[i].trusted(trust[i], ImagePlane.LEAST_CONFIDENCE);
      layers.get(i).overlayShading = shading;
    }
  }

  private ImagePlane @Nullable [] confidence(ViewedChannel channel) {
    ViewedChannel confidence = channel.confidence();
    return confidence == null ? null : cropped(confidence);
  }

  private ImagePlane[] cropped(ViewedChannel channel) {
    ImagePlane[] planes = channel.cut(cuts, state.at);
    for (int i = 0; i < cuts.length; i++) {
      int left = state.from[cuts[i].across];
      int top = state.from[cuts[i].down];
      planes[i] =
          planes[i].cropped(
              new Rectangle(
                  left, top, state.to[cuts[i].across] - left, state.to[cuts[i].down] - top));
    }
    return planes;
  }

  /**
   * The plotting areas share this size. A cube is folded open: the time slice lies above the inline
   * and the crossline beside it, so that each shares an axis with the inline.
   */
  private PanelGrid layOut(int width, int height) {
    panels.clear();
    if (!state.cube) {
      CutPanel only = add(CubeCut.INLINE, width, height, true);
      return placed(Collections.singletonList(only), 1);
    }
    double lines = state.to[2] - state.from[2];
    double share = lines / (lines + state.to[0] - state.from[0]);
    int beside = (int) (width * Math.max(0.3, Math.min(0.45, share)));
    int above = (int) (MAP_SHARE * height);
    CutPanel inline = add(CubeCut.INLINE, width - beside, height - above, false);
    CutPanel crossline = add(CubeCut.CROSSLINE, beside, height - above, true);
    CutPanel map = add(CubeCut.TIME_SLICE, width - beside, above, false);
    return placed(Arrays.asList(map, null, inline, crossline), 2);
  }

  private CutPanel add(CubeCut cut, int width, int height, boolean bars) {
    CutPanel.Layers own = layers.get(Arrays.asList(cuts).indexOf(cut));
    panels.add(new CutPanel(state, cut, own, width, height, bars));
    return panel(cut);
  }

  private PanelGrid placed(List<? extends @Nullable CutPanel> cells, int columns) {
    List<Drawing> charts = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (CutPanel cell : cells) {
      charts.add(cell == null ? new BitmapDrawing(1, 1, s -> Pens.blank(1, 1)) : cell.panel.chart);
      labels.add(cell == null ? "" : label(cell.cut));
    }
    PanelGrid laid = new PanelGrid(charts, labels, columns, "");
    for (CutPanel panel : panels) {
      Point corner = laid.corner(cells.indexOf(panel));
      panel.area.translate(corner.x, corner.y);
    }
    return laid;
  }

  private String label(CubeCut cut) {
    String place = place(state, cut.fixed, state.at[cut.fixed]);
    boolean titled = state.titled && state.second == null;
    String title = titled && !state.cube ? state.shown.image.getTitle() : "";
    return state.shown.size()[2] == 1 && !state.cube
        ? title
        : title.isEmpty() ? place : title + ", " + place;
  }

  /** Where a sample lies on one axis, as in "Time 1204 ms". */
  public static String place(ViewState state, int axis, int sample) {
    return ImagePlane.read(state.shown.axis(axis), (sample + 0.5) / state.shown.size()[axis]);
  }

  /** The picture. */
  public Drawing drawing() {
    return grid;
  }

  /** The panel whose plotting area holds a point. */
  public Optional<CutPanel> panelAt(Point point) {
    return panels.stream().filter(panel -> panel.area.contains(point)).findFirst();
  }

  /** The panel of a cut that is on view. */
  CutPanel panel(CubeCut cut) {
    return panels.get(Arrays.asList(cuts).indexOf(cut));
  }
}
