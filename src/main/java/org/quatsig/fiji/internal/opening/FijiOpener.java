package org.quatsig.fiji.internal.opening;

import ij.ImagePlus;
import java.io.IOException;
import java.util.Arrays;
import org.quatsig.fiji.bridge.Commands;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.io.location.FileLocation;
import org.scijava.io.location.Location;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;

/** Fiji offers every path to an eager plugin, before ImageJ sees it. */
@Plugin(type = IOPlugin.class, attrs = @Attr(name = "eager"))
public final class FijiOpener extends AbstractIOPlugin<Object> {
  @Override
  public Class<Object> getDataType() {
    return Object.class;
  }

  @Override
  public boolean supportsOpen(String path) {
    return SeismicOpener.claims(path);
  }

  @Override
  public boolean supportsOpen(Location place) {
    return place instanceof FileLocation && supportsOpen(path(place));
  }

  @Override
  public Object open(Location place) throws IOException {
    return open(path(place));
  }

  /** The image, which Fiji does not show itself; or true, to say that a refusal has been shown. */
  @Override
  public Object open(String path) throws IOException {
    ImagePlus image = new SeismicOpener().apply(path);
    if (image == null) {
      throw new IOException(path + " is no seismic file.");
    }
    if (image.getWidth() == 0) {
      return true;
    }
    if (!isWantedUnseen()) {
      image.setTitle(Commands.unusedTitle(image.getTitle()));
      image.show();
    }
    return image;
  }

  private static String path(Location place) {
    return ((FileLocation) place).getFile().getPath();
  }

  /** Fiji does not tell a plugin whether the caller was {@code open} or {@code openImage}. */
  private static boolean isWantedUnseen() {
    return Arrays.stream(Thread.currentThread().getStackTrace())
        .anyMatch(
            call ->
                call.getClassName().startsWith("ij.") && call.getMethodName().equals("openImage"));
  }
}
