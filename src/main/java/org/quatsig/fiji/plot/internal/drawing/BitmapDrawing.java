package org.quatsig.fiji.plot.internal.drawing;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.util.function.DoubleFunction;

/** A picture that other code drew. */
public final class BitmapDrawing implements Drawing {
  private final int width;
  private final int height;
  private final DoubleFunction<Image> atScale;

  /** {@code atScale} gives the sharpest copy there is for so many pixels to the unit of length. */
  public BitmapDrawing(int width, int height, DoubleFunction<Image> atScale) {
    this.width = width;
    this.height = height;
    this.atScale = atScale;
  }

  @Override
  public Dimension size() {
    return new Dimension(width, height);
  }

  @Override
  public void paint(Graphics2D pen) {
    Graphics2D smooth = Pens.at(pen, 0, 0);
    smooth.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    smooth.drawImage(atScale.apply(pen.getTransform().getScaleX()), 0, 0, width, height, null);
  }

  @Override
  public Drawing resized(double factor) {
    return new BitmapDrawing(
        (int) Math.ceil(factor * width),
        (int) Math.ceil(factor * height),
        scale -> atScale.apply(factor * scale));
  }
}
