package org.quatsig.fiji.bridge;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.File;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** A command with every kind of option, for tests of the bridge itself. It scales its image. */
@LivePreview
@Plugin(type = Command.class, label = "Probe", description = "Multiplies a < b & c.")
public final class ProbeCommand extends QuatSigCommand {
  enum Pace {
    AT_ONCE,
    NEVER_ENDING
  }

  @Parameter(label = "Image")
  ImagePlus image;

  @Parameter(label = "Mask", autoFill = false, required = false)
  ImagePlus mask;

  @Parameter(label = "Factor", min = "0", max = "100")
  double factor = 2;

  @Parameter(label = "Pace")
  Pace pace = Pace.AT_ONCE;

  @Parameter(label = "File to read", required = false)
  File source;

  @Parameter(label = "File to write", required = false, style = "save")
  File target;

  @Parameter(label = "Window size", style = "advanced")
  int windowSize = 3;

  @Parameter(label = "Note", style = "advanced")
  String note = "";

  @Parameter(label = "Flag", style = "advanced")
  boolean flag;

  @Parameter(type = ItemIO.OUTPUT, description = "The product.")
  ImagePlus scaled;

  @Override
  protected void execute() {
    Refusal.unless(factor != 13, "factor cannot be 13.");
    while (pace == Pace.NEVER_ENDING) {
      Job.checkCancelled();
      IJ.wait(5);
    }
    ImageProcessor pixels = image.getProcessor().duplicate();
    pixels.multiply(factor);
    scaled = new ImagePlus(ResultImages.title(image, "scaled"), pixels);
  }
}
