package org.quatsig.fiji.command.seismic;

import ij.ImagePlus;
import java.io.File;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.internal.source.ImageGeometry;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.Encoding;
import org.quatsig.seismic.Planes;
import org.quatsig.seismic.SeismicWriter;
import org.quatsig.seismic.internal.format.SeismicFormat;
import org.quatsig.seismic.internal.source.SourceFolders;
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
      label = "Each channel in its own file",
      description = "Saves NAME-c1, NAME-c2 and so on, which other programs open as cubes.")
  private boolean splitChannels;

  @Parameter(
      label = "Keep the source's headers",
      description = "Otherwise an imported image gets new ones too.",
      style = "advanced")
  private boolean keepHeaders = true;

  @Parameter(
      label = "Check positions by the pixels",
      description =
          "Finds out how edits have moved the samples. Otherwise the calibration is trusted.",
      style = "advanced")
  private boolean checkPixels = true;

  @Parameter(
      label = "Source file, if it has moved",
      description =
          "The file that the image was imported from. Only a very large one is needed for its"
              + " headers.",
      required = false,
      style = "advanced")
  private @Nullable File source;

  @Override
  protected void execute() {
    if (source != null) {
      Refusal.unless(source.exists(), "There is no source %s. Check the path.", source);
      SourceFolders.lookAt(source);
    }
    int channels = SeismicImages.planes(image, 0).channels();
    Planes chosen = SeismicImages.planes(image, channel);
    ImageGeometry geometry =
        new ImageGeometry(image, checkPixels, keepHeaders, text -> Job.warn("%s", text));
    if (!splitChannels || chosen.channels() == 1) {
      SeismicImages.requireSafe(file, image, chosen.channels() == channels);
      SeismicWriter.write(file, chosen, geometry.of(channel), format);
      return;
    }
    IntStream.rangeClosed(1, channels)
        .forEach(c -> SeismicImages.requireSafe(SeismicFormat.channelFile(file, c), image, false));
    Job.steps(
        channels,
        c -> {
          File own = SeismicFormat.channelFile(file, c + 1);
          SeismicWriter.write(own, SeismicImages.planes(image, c + 1), geometry.of(c + 1), format);
          Job.note("Saved %s", own);
        });
  }
}
