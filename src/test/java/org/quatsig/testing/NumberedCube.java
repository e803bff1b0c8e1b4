package org.quatsig.testing;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.concurrent.atomic.AtomicInteger;
import org.quatsig.fiji.plot.Axis;

/**
 * A virtual cube of 40 crosslines from 300, 50 samples of 4 ms and 30 inlines from 100. Its sample
 * (x, y, z) holds z + 100 x + y / 100, so a value tells where it was read.
 */
public final class NumberedCube extends VirtualStack {
  /** How many planes have been asked for. */
  public final AtomicInteger reads = new AtomicInteger();

  public NumberedCube() {
    super(40, 50);
    setBitDepth(32);
  }

  @Override
  public int getSize() {
    return 30;
  }

  @Override
  public String getSliceLabel(int n) {
    return "Inline=" + (99 + n);
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    reads.incrementAndGet();
    return new FloatProcessor(
        40, 50, Rasters.of(40, 50, (x, y) -> n - 1 + 100 * x + y / 100.0).data);
  }

  /** It as an image with named axes. */
  public ImagePlus image() {
    ImagePlus image = new ImagePlus("cube.sgy", this);
    Calibration scale = image.getCalibration();
    scale.setXUnit("crossline");
    scale.setYUnit("ms");
    scale.setZUnit("inline");
    scale.xOrigin = -300;
    scale.pixelHeight = 4;
    image.setProp(Axis.X_NAME, "Crossline");
    image.setProp(Axis.Y_NAME, "Time");
    image.setProp("quatsig.source.z-name", "Inline");
    return image;
  }
}
