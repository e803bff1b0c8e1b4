package org.quatsig.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import org.quatsig.core.Hyperstack;
import org.quatsig.fiji.bridge.Images;

/** Public field data, which lies beside the project because its licences are not ours. */
public final class SharedData {
  private static final Path ROOT = Path.of("..", "shared", "data").toAbsolutePath().normalize();

  private SharedData() {}

  /** A file of the collection. Without the collection the test is skipped, or fails under CI. */
  public static Path path(String name) {
    String absent = "The field data are absent from " + ROOT;
    if ("true".equals(System.getenv("CI"))) {
      assertTrue(Files.isDirectory(ROOT), absent);
    }
    assumeTrue(Files.isDirectory(ROOT), absent);
    return ROOT.resolve(name);
  }

  /** A TIFF or PNG file of the collection. */
  public static ImagePlus image(String name) {
    return IJ.openImage(path(name).toString());
  }

  /** A TIFF or PNG file of the collection, as floats. */
  public static Hyperstack stack(String name) {
    return Hyperstack.of(Images.toImg(image(name)), name);
  }
}
