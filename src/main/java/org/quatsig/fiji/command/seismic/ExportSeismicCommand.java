package org.quatsig.fiji.command.seismic;

import ij.ImagePlus;
import java.io.File;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.Encoding;
import org.quatsig.seismic.SeismicWriter;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The command for {@link SeismicWriter}. */
@Plugin(
    type = Command.class,
    label = "Export Seismic",
    description =
        "Saves as SEG-Y, Seismic Unix or Madagascar RSF, keeping the headers of an imported image.",
    headless = true,
    visible = false)
public final class ExportSeismicCommand extends QuatSigCommand {
  @Parameter(label = "Image", description = "The image to save.")
  private ImagePlus image;

  @Parameter(
      label = "File (.sgy, .segy, .su or .rsf)",
      description = "The end of its name chooses the format.",
      style = "save")
  private File file;

  @Parameter(
      label = "SEG-Y samples",
      description = "auto: the source's format if it holds every value exactly, otherwise ieee.",
      style = "advanced")
  private Encoding format = Encoding.AUTO;

  @Parameter(
      label = "Channel",
      description = "The one channel to save, from 1. 0 saves all, their traces taking turns.",
      min = "0",
      style = "advanced")
  private int channel;

  @Parameter(
      label = "Keep the source's headers",
      description = "Otherwise an imported image gets new ones too.",
      style = "advanced")
  private boolean keepHeaders = true;

  @Override
  protected void execute() {
    SeismicWriter.write(
        file,
        SeismicImages.planes(image, channel),
        SeismicImages.geometry(image, channel, keepHeaders),
        format);
  }
}
