package org.quatsig.fiji.command.motion;

/** A displacement field's value at one pixel. */
final class Arrow {
  final int x;
  final int y;
  final float dx;
  final float dy;
  final float dz;
  final float confidence;

  Arrow(int x, int y, float dx, float dy, float dz, float confidence) {
    this.x = x;
    this.y = y;
    this.dx = dx;
    this.dy = dy;
    this.dz = dz;
    this.confidence = confidence;
  }

  /** The length within the slice, in pixels. */
  double length() {
    return Math.hypot(dx, dy);
  }
}
