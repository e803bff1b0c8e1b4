package org.quatsig.seismic.internal.format;

import java.io.File;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The file formats, and the names by which a user asks for one. */
public enum SeismicFormat {
  SEGY("sgy|segy"),
  SU("su"),
  RSF("rsf"),
  /** A trace as PASSCAL recorders store it. It is only read, so no name asks for it. */
  PASSCAL("(?!)");

  private final String endings;

  SeismicFormat(String endings) {
    this.endings = endings;
  }

  /** The format that the end of a file's name asks for, or null. */
  public static @Nullable SeismicFormat ofName(String name) {
    return Arrays.stream(values())
        .filter(format -> name.matches("(?is).*\\.(" + format.endings + ")"))
        .findFirst()
        .orElse(null);
  }

  /** The file for one channel, counted from 1, of what would be {@code file}: out-c1.sgy. */
  public static File channelFile(File file, int channel) {
    return new File(
        file.getParentFile(), file.getName().replaceFirst("\\.[^.]*$", "-c" + channel + "$0"));
  }
}
