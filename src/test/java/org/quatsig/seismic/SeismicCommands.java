package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.plugin.Duplicator;
import java.io.File;
import java.nio.file.Path;
import org.quatsig.fiji.command.seismic.ExportSeismicCommand;
import org.quatsig.fiji.command.seismic.ImportSeismicCommand;
import org.quatsig.testing.Run;

/** Runs Import Seismic and Export Seismic in a folder. */
record SeismicCommands(Path folder) {
  static ImagePlus open(File file, String options) {
    return Run.command(new ImportSeismicCommand(), "file=[" + file + "] " + options)
        .images()
        .get(0);
  }

  File export(ImagePlus image, String name, String options) {
    File file = folder.resolve(name).toFile();
    Run.command(new ExportSeismicCommand(), "file=[" + file + "] " + options, image);
    return file;
  }

  /** The image after saving it as saved.tif and opening that. */
  ImagePlus throughTiff(ImagePlus image) {
    String path = folder.resolve("saved.tif").toString();
    assertTrue(new FileSaver(image).saveAsTiff(path));
    return new Opener().openImage(path);
  }

  /** A crop, made as ImageJ's Crop makes it. */
  static ImagePlus crop(ImagePlus image, int x, int y, int width, int height) {
    image.setRoi(x, y, width, height);
    ImagePlus part = new Duplicator().run(image);
    image.deleteRoi();
    part.getCalibration().xOrigin = image.getCalibration().xOrigin - x;
    part.getCalibration().yOrigin = image.getCalibration().yOrigin - y;
    return part;
  }
}
