package org.quatsig.seismic.internal.source;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where to look for a source file. An image stores only the file's name and a hash of its path, so
 * as not to reveal anyone's folders; the paths themselves are known only while the program runs.
 */
public final class SourceFolders {
  private static final int MOST_NEAR = 16;
  private static final int MOST_SUBFOLDERS = 200;
  private static final Map<Integer, File> IMPORTED = new HashMap<>();

  /** Folders of saved images, and files that a user has named; the latest first. */
  private static final List<File> NEAR = new ArrayList<>();

  private SourceFolders() {}

  /** Notes a file that was imported, and gives the hash by which it is found again. */
  static synchronized int remember(File file) {
    IMPORTED.put(file.getPath().hashCode(), file);
    return file.getPath().hashCode();
  }

  /** From now on also tries a file, or a folder with those in it, above it and beside it. */
  public static synchronized void lookAt(File place) {
    NEAR.remove(place.getAbsoluteFile());
    NEAR.add(0, place.getAbsoluteFile());
    NEAR.subList(Math.min(NEAR.size(), MOST_NEAR), NEAR.size()).clear();
  }

  /** The file that was imported, if this program knows it and it is still there. */
  static synchronized @Nullable File imported(int hash) {
    File file = IMPORTED.get(hash);
    return file != null && file.isFile() ? file : null;
  }

  /** The other files that may be the source. */
  static synchronized List<File> candidates(String name) {
    Set<File> files = new LinkedHashSet<>();
    for (File place : NEAR) {
      File above = place.getParentFile();
      if (place.isFile()) {
        files.add(place);
      } else {
        Stream.concat(withSubfolders(place), above == null ? Stream.empty() : withSubfolders(above))
            .forEach(folder -> files.add(new File(folder, name)));
      }
    }
    files.add(new File(name).getAbsoluteFile());
    return files.stream().filter(File::isFile).collect(Collectors.toList());
  }

  private static Stream<File> withSubfolders(File folder) {
    File[] inside = folder.listFiles();
    return Stream.concat(
        Stream.of(folder),
        inside == null
            ? Stream.empty()
            : Arrays.stream(inside).sorted().filter(File::isDirectory).limit(MOST_SUBFOLDERS));
  }
}
