package org.quatsig.fiji.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.text.Titles;

/** The files of a batch. */
final class Folders {
  private Folders() {}

  /** A folder's files by name, without hidden ones and the samples of RSF headers. */
  static List<File> list(File folder, String pattern) {
    String expression =
        "(?is)" + Pattern.quote(pattern).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
    File[] files =
        folder.listFiles(
            file ->
                file.isFile()
                    && file.getName().matches(expression)
                    && !file.getName().matches("(?s)\\..*|.*@")
                    && !file.isHidden());
    if (files == null || files.length == 0) {
      throw new Refusal(
          "%s is not a folder with files that match %s. Check input and pattern.", folder, pattern);
    }
    return Arrays.stream(files)
        .sorted(Comparator.comparing(File::getName))
        .collect(Collectors.toList());
  }

  static void make(File folder) {
    Refusal.unless(
        (folder.mkdirs() || folder.isDirectory()) && folder.canWrite(),
        "Cannot write to the folder %s. Name another output.",
        folder);
  }

  static String stem(File file) {
    return Titles.stem(file.getName());
  }

  static boolean same(File one, File other) {
    try {
      return one.exists() && other.exists() && Files.isSameFile(one.toPath(), other.toPath());
    } catch (IOException e) {
      throw new Refusal("Cannot compare %s with %s. Check their permissions.", one, other);
    }
  }
}
