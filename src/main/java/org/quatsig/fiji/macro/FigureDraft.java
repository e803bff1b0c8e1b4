package org.quatsig.fiji.macro;

import ij.ImagePlus;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.plot.Axis;
import org.quatsig.fiji.plot.Chart;
import org.quatsig.fiji.plot.Figure;
import org.quatsig.fiji.plot.Wiggles;
import org.quatsig.fiji.plot.internal.drawing.Drawing;
import org.quatsig.fiji.plot.internal.drawing.FinishedPicture;
import org.quatsig.fiji.plot.internal.drawing.Shading;
import org.quatsig.fiji.plot.internal.panels.ArrowLayer;
import org.quatsig.fiji.plot.internal.panels.CurvePanel;
import org.quatsig.fiji.plot.internal.panels.ImagePlane;
import org.quatsig.fiji.plot.internal.panels.PlanePanel;
import org.quatsig.fiji.plot.internal.panels.PlotCurve;

/** The figure that a macro is putting together. Overlays and curves go onto its last panel. */
final class FigureDraft {
  private static final String IMAGE_KEYS =
      "as map min max clip gamma quantity unit bar smooth opacity fill step step_x step_y scale"
          + " least_confidence colour";

  /** How an image is drawn. */
  private enum Layer {
    COLOURS,
    WIGGLES,
    ARROWS,
    VEIL
  }

  private final List<Supplier<Drawing>> panels = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private @Nullable PlanePanel lastImage;
  private @Nullable List<PlotCurve> lastCurves;

  void addPanel(ImagePlus image, String label, int width, int height, @Nullable Object options) {
    PanelStyle style = PanelStyle.parse(options, IMAGE_KEYS + " legend");
    if (FinishedPicture.is(image)) {
      Drawing picture = FinishedPicture.drawing(image);
      start(label, null, null, () -> picture);
      return;
    }
    ImagePlane plane = ImagePlane.of(image);
    PlanePanel panel =
        style.choice("as", Layer.COLOURS) == Layer.WIGGLES
            ? PlanePanel.forWiggles(
                plane, width, height, (int) style.number("step", 0), PlanePanel.EXCURSION)
            : new PlanePanel(plane, width, height);
    lay(panel, image, style, 1);
    List<PlotCurve> curves = new ArrayList<>();
    CurvePanel.Corner corner = style.choice("legend", CurvePanel.Corner.TOP_RIGHT);
    start(label, panel, curves, () -> CurvePanel.draw(panel.chart, curves, corner));
  }

  void overlay(ImagePlus image, @Nullable Object options) {
    if (lastImage == null) {
      throw new Refusal("There is no panel of data to lay it over. Add one with Ext.addPanel.");
    }
    lay(lastImage, image, PanelStyle.parse(options, IMAGE_KEYS), 0.6);
  }

  private static void lay(PlanePanel panel, ImagePlus image, PanelStyle style, double usual) {
    ImagePlane plane = style.named(ImagePlane.of(image));
    double gamma = style.number("gamma", 1);
    Refusal.unless(gamma > 0, "gamma must be above 0. Try 0.5.");
    Shading shading = style.look().shading(plane).bent(gamma);
    switch (style.choice("as", Layer.COLOURS)) {
      case WIGGLES:
        double clip =
            style.has("max")
                ? shading.high
                : Wiggles.percentile(plane.values(), style.number("clip", 99));
        Wiggles.Fill fill = style.choice("fill", Wiggles.Fill.POSITIVE);
        panel.wiggle(plane, fill, clip, (int) style.number("step", 0), PlanePanel.EXCURSION);
        break;
      case ARROWS:
        arrows(panel, image, style);
        break;
      case VEIL:
        panel.shade(plane, Shading.veil(style.number("max", ImagePlane.SURE)), true);
        break;
      default:
        double opacity = style.number("opacity", usual);
        Refusal.unless(opacity >= 0 && opacity <= 1, "opacity must be from 0 to 1. Try 0.6.");
        boolean smooth = style.flag("smooth", !panel.isCoarse());
        panel.shade(plane, opacity < 1 ? shading.translucent(opacity) : shading, smooth);
        if (style.flag("bar", true)) {
          panel.bar(plane, shading);
        }
    }
  }

  private static void arrows(PlanePanel panel, ImagePlus field, PanelStyle style) {
    Refusal.unless(
        field.getNChannels() >= 2,
        "\"%s\" is no displacement field: it needs the channels dx and dy.",
        field.getTitle());
    ImagePlane dx = channel(field, 1);
    if (field.getNChannels() > 2) {
      double least = style.number("least_confidence", ImagePlane.LEAST_CONFIDENCE);
      dx = dx.trusted(channel(field, field.getNChannels()), least);
    }
    new ArrowLayer(
            panel,
            dx,
            channel(field, 2),
            (int) style.number("step_x", 0),
            (int) style.number("step_y", 0))
        .draw(style.number("scale", 0), style.colour(Color.BLACK));
  }

  private static ImagePlane channel(ImagePlus image, int channel) {
    int plane = image.getStackIndex(channel, image.getZ(), image.getT());
    return ImagePlane.of(
        image, channel, ImagePlane.values(image, image.getStack().getProcessor(plane)));
  }

  void addPlot(
      String label, String xName, String yName, int width, int height, @Nullable Object options) {
    PanelStyle style = PanelStyle.parse(options, "left right bottom top legend");
    CurvePanel.Corner corner = style.choice("legend", CurvePanel.Corner.TOP_RIGHT);
    List<PlotCurve> curves = new ArrayList<>();
    start(
        label,
        null,
        curves,
        () -> {
          Axis x = CurvePanel.spanning(xName, curves, true);
          Axis y = CurvePanel.spanning(yName, curves, false);
          Axis across =
              new Axis(xName, style.number("left", x.start), style.number("right", x.end));
          Axis down = new Axis(yName, style.number("top", y.end), style.number("bottom", y.start));
          return CurvePanel.draw(new Chart(width, height, across, down, false), curves, corner);
        });
  }

  void addCurve(String name, double[] xs, double[] ys, @Nullable Object options) {
    if (lastCurves == null) {
      throw new Refusal("There is no plot for the curve. Add one with Ext.addPlot.");
    }
    PanelStyle style = PanelStyle.parse(options, "as colour");
    Color colour = style.colour(PlotCurve.colour(lastCurves.size()));
    lastCurves.add(new PlotCurve(name, xs, ys, style.choice("as", PlotCurve.Mark.LINE), colour));
  }

  private void start(
      String label,
      @Nullable PlanePanel image,
      @Nullable List<PlotCurve> curves,
      Supplier<Drawing> panel) {
    labels.add(label);
    panels.add(panel);
    lastImage = image;
    lastCurves = curves;
  }

  Drawing layOut(int columns, String caption) {
    Refusal.unless(!panels.isEmpty(), "The figure has no panel. Add one with Ext.addPanel.");
    Figure figure = new Figure();
    for (int p = 0; p < panels.size(); p++) {
      figure.add(panels.get(p).get(), labels.get(p));
    }
    return figure.layOut(columns, caption);
  }
}
