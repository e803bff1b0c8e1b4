package org.quatsig.core.internal.text;

/** The titles of images, and the names of files. */
public final class Titles {
  private Titles() {}

  /** A title without its extension. The ".5" of "line 1.5" is none. */
  public static String stem(String title) {
    return title.replaceFirst("(?<=.)\\.[A-Za-z][A-Za-z0-9]{0,4}$", "");
  }

  /** What {@link #stem} leaves out: the extension with its dot, or nothing. */
  public static String extension(String title) {
    return title.substring(stem(title).length());
  }
}
