package org.quatsig.fiji.internal.pictures;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.io.FileSaver;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.AtomicFile;
import org.quatsig.core.Refusal;

/**
 * ImageJ's own readers and writers, checked. Left alone, they pad a cut file with zeros or hang on
 * it, and report a failed write as a success.
 */
public final class PictureFiles {
  private PictureFiles() {}

  /** Opens any image that ImageJ can, or refuses. */
  public static ImagePlus open(File file) {
    try {
      Refusal.unless(
          PictureEnds.isWhole(file.toPath()),
          "%s is cut short or damaged. Copy or save it again.",
          file.getName());
    } catch (IOException e) {
      throw new Refusal(
          "Cannot read %s: %s. Check the file and its disk.", file, AtomicFile.cause(e));
    }
    ImagePlus image = attempt(() -> IJ.openImage(file.getPath()));
    if (image == null || image.getProcessor() == null) {
      throw new Refusal("ImageJ cannot open %s as an image. Save it as TIFF.", file.getName());
    }
    return image;
  }

  /** What ImageJ returns, or null after an error, at which it would end the macro as a success. */
  private static <T> @Nullable T attempt(Supplier<T> call) {
    IJ.redirectErrorMessages(true);
    try {
      return call.get();
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
      return null;
    } finally {
      IJ.redirectErrorMessages(false);
    }
  }

  /** Saves an image as TIFF. A failure spares an older file. */
  public static void saveTiff(ImagePlus image, File file) {
    AtomicFile.write(file, path -> write(image, path, false));
  }

  /** Saves the plane on view as PNG. A failure spares an older file. */
  public static void savePng(ImagePlus image, File file) {
    AtomicFile.write(file, path -> write(image, path, true));
  }

  private static void write(ImagePlus image, Path path, boolean png) throws IOException {
    FileSaver saver = new FileSaver(image);
    Boolean saved =
        attempt(() -> png ? saver.saveAsPng(path.toString()) : saver.saveAsTiff(path.toString()));
    if (!Boolean.TRUE.equals(saved)
        || Files.size(path) < PictureEnds.SHORTEST
        || !PictureEnds.isWhole(path)) {
      // ImageJ keeps the cause to itself; one more write meets it again.
      Files.write(path, new byte[1 << 16], StandardOpenOption.APPEND);
      throw new IOException("ImageJ could not write all of it");
    }
  }
}
