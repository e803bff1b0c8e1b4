package org.quatsig.fiji.plot.internal.drawing;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.TiffEncoder;
import ij.process.ColorProcessor;
import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.quatsig.core.AtomicFile;

/** Saves a picture with its resolution, which ImageJ's own PNG writer leaves out. */
public final class PrintFile {
  private PrintFile() {}

  /** Writes a TIFF if the name ends in .tif or .tiff, and else a PNG. */
  public static void write(BufferedImage picture, double dpi, File file) {
    AtomicFile.write(
        file,
        path -> {
          try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
            if (file.getName().matches("(?is).*\\.tiff?")) {
              writeTiff(picture, dpi, out);
            } else {
              writePng(picture, dpi, out);
            }
          }
        });
  }

  private static void writeTiff(BufferedImage picture, double dpi, OutputStream out)
      throws IOException {
    FileInfo layout = new ImagePlus("", new ColorProcessor(picture)).getFileInfo();
    layout.unit = "inch";
    layout.pixelWidth = 1 / dpi;
    layout.pixelHeight = 1 / dpi;
    new TiffEncoder(layout).write(out);
  }

  private static void writePng(BufferedImage picture, double dpi, OutputStream out)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(picture), null);
    IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
    String perMetre = Long.toString(Math.round(1000 * dpi / PrintSize.INCH));
    resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
    resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
    resolution.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(resolution);
    metadata.mergeTree(metadata.getNativeMetadataFormatName(), root);
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(picture, null, metadata));
    } finally {
      writer.dispose();
    }
  }
}
