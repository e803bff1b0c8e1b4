package org.quatsig.fiji.plot.internal.panels;

import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.statistics.Percentiles;
import org.quatsig.fiji.plot.ColourMap;
import org.quatsig.fiji.plot.Wiggles;
import org.quatsig.fiji.plot.internal.drawing.Shading;

/** How values become colours. What is left open is taken from the image's own display. */
public final class PanelLook {
  /** The image's own map and range. */
  public static final PanelLook AS_SHOWN = new PanelLook(null, 0, Double.NaN, Double.NaN);

  private final @Nullable ColourMap map;
  private final double percentile;
  private final double low;
  private final double high;

  /**
   * A look. The ends of the range overrule the percentile, which overrules the image.
   *
   * @param percentile of the magnitudes, at which the colours end; or 0
   * @param low the value of the first colour, or NaN
   * @param high the value of the last colour, or NaN. Alone, it also sets a signed range's start
   */
  public PanelLook(@Nullable ColourMap map, double percentile, double low, double high) {
    Refusal.unless(
        percentile >= 0 && percentile <= 100, "clip is a percentile. Give one from 1 to 100.");
    Refusal.unless(!(low >= high), "min must be less than max. Swap them.");
    this.map = map;
    this.percentile = percentile;
    this.low = low;
    this.high = high;
  }

  /** The colours for a plane. */
  public Shading shading(ImagePlane plane) {
    Shading own = plane.shown;
    if (plane.isRgb()) {
      return own;
    }
    boolean mapIsSigned = map != null && map.isAboutZero();
    boolean signed = own.isAboutZero() || mapIsSigned;
    double from = own.low;
    double to = signed ? Math.max(-own.low, own.high) : own.high;
    if (percentile > 0) {
      Percentiles values = Percentiles.of(1 << 16, Collections.singletonList(plane.values().data));
      signed = mapIsSigned || isBalanced(values.at(1), values.at(99));
      from = values.at(50 - percentile / 2);
      to = signed ? Wiggles.percentile(plane.values(), percentile) : values.at(50 + percentile / 2);
    }
    to = Double.isNaN(high) ? to : high;
    from = !Double.isNaN(low) ? low : signed ? -to : from;
    return map == null ? own.over(from, to) : new Shading(map.lut(), from, to);
  }

  /** Whether data swing both ways, and do not merely overshoot zero. */
  private static boolean isBalanced(double least, double most) {
    return Math.min(-least, most) > 0.2 * Math.max(-least, most);
  }
}
