package org.quatsig.seismic.internal.format;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The file formats, and the names by which a user asks for one. */
public enum SeismicFormat {
  SEGY("sgy|segy"),
  SU("su"),
  RSF("rsf");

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
}
