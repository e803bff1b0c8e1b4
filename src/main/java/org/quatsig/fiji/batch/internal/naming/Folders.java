package org.quatsig.fiji.batch.internal.naming;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quatsig.core.Refusal;

/** The files and folders of a batch. */
public final class Folders {
  private Folders() {}

  /** A folder's files by name, without hidden ones and the samples of RSF headers. */
  public static List<File> list(File folder, String pattern) {
    String expression =
        "(?is)" + Pattern.quote(pattern).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
    List<File> files =
        startingWith(folder, "").stream()
            .filter(
                file ->
                    file.isFile()
                        && file.getName().matches(expression)
                        && !file.getName().matches("(?s)\\..*|.*@")
                        && !file.isHidden())
            .collect(Collectors.toList());
    Refusal.unless(
        !files.isEmpty(),
        "%s is not a folder with files that match %s. Check input and pattern.",
        folder,
        pattern);
    return files;
  }

  /** All in a folder whose name starts so, by name. */
  public static List<File> startingWith(File folder, String prefix) {
    File[] files = folder.listFiles((parent, name) -> name.startsWith(prefix));
    return Arrays.stream(files == null ? new File[0] : files)
        .sorted(Comparator.comparing(File::getName))
        .collect(Collectors.toList());
  }

  /** Whether an output is a folder, or is named like one. */
  public static boolean isMeantAsFolder(File output) {
    return output.isDirectory() || !output.getName().contains(".");
  }

  /** Makes a folder for results, or refuses. */
  public static void make(File folder) {
    Refusal.unless(
        (folder.mkdirs() || folder.isDirectory()) && folder.canWrite(),
        "Cannot write to the folder %s. Name another output.",
        folder);
  }

  /** Removes one of our own hidden folders, as far as it can. Links are not followed. */
  public static void delete(File file) {
    if (!Files.isSymbolicLink(file.toPath())) {
      startingWith(file, "").forEach(Folders::delete);
    }
    file.delete();
  }

  /** Whether two paths lead to one file or folder, or will once it is made. */
  public static boolean same(File one, File other) {
    return identity(one).equals(identity(other));
  }

  static Object identity(File path) {
    try {
      File file = path.getCanonicalFile();
      Object key =
          file.exists()
              ? Files.readAttributes(file.toPath(), BasicFileAttributes.class).fileKey()
              : null;
      return key == null ? file : key;
    } catch (IOException | InvalidPathException e) {
      throw new Refusal("Cannot tell where %s leads. Check its name and permissions.", path);
    }
  }

  /** A text that changes when a file does. */
  public static String version(File file) {
    return file.getName() + " " + file.length() + " " + file.lastModified();
  }
}
