package org.quatsig.fiji.batch;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.OptionText;
import org.quatsig.fiji.command.seismic.ImportSeismicCommand;
import org.quatsig.fiji.seismic.SeismicImages;
import org.quatsig.seismic.SeismicFile;

/** A file that a batch reads: a seismic one by slices, or any other image whole. */
final class Source {
  final File file;
  private final @Nullable SeismicFile seismic;

  Source(File file, String importOptions) {
    this.file = file;
    this.seismic =
        file.isFile() && SeismicImages.isPicture(file)
            ? null
            : settings(file, importOptions).open();
  }

  static ImportSeismicCommand settings(File file, String importOptions) {
    ImportSeismicCommand reader = new ImportSeismicCommand();
    Commands.configure(
        reader,
        "file=" + OptionText.quote(file.getPath()) + " " + importOptions,
        null,
        Commands::openImage);
    return reader;
  }

  @Nullable SeismicFile seismic() {
    return seismic;
  }

  /** How many parts can be read alone: a picture is one. */
  int slices() {
    return seismic == null ? 1 : seismic.slices();
  }

  /** The first slice in a range of lines, and the one after the last. */
  int[] find(String lines) {
    Refusal.unless(
        slices() > 1 || lines.trim().isEmpty(),
        "%s is not a seismic file with several lines. Leave lines out.",
        file.getName());
    return seismic == null ? new int[] {0, 1} : seismic.slicesOf(lines);
  }

  /** The slices from {@code from} up to, but without, {@code to}. */
  ImagePlus read(int from, int to, boolean withHeaders) {
    if (seismic != null) {
      SeismicFile part = seismic.part(from, to);
      return withHeaders ? SeismicImages.open(part, false) : SeismicImages.read(part);
    }
    IJ.redirectErrorMessages(true);
    try {
      ImagePlus image = IJ.openImage(file.getPath());
      if (image == null || image.getProcessor() == null) {
        throw new Refusal("ImageJ cannot open %s as an image. Copy it again.", file.getName());
      }
      return image;
    } finally {
      IJ.redirectErrorMessages(false);
    }
  }
}
