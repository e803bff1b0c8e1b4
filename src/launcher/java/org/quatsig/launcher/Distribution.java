package org.quatsig.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that users get, in a folder laid out like the host's own. */
final class Distribution {
  /** The folder's name inside the embedded ImageJ. */
  static final String FOLDER = "distribution";

  private final Path folder;

  Distribution(Path folder) {
    this.folder = folder;
  }

  /** Replaces the contents with the plugin jar and the macros among {@code scripts}. */
  void fill(Path plugin, Path scripts) throws IOException {
    for (Path stale : filesUnder(folder)) {
      Files.delete(stale);
    }
    add(plugin, "plugins");
    for (Path script : filesUnder(scripts)) {
      // Fiji's updater looks for no Jython there; the jar has those as Script Editor templates.
      if (script.toString().endsWith(".ijm")) {
        add(script, "macros/QuatSig");
      }
    }
  }

  private void add(Path file, String place) throws IOException {
    Files.copy(file, Files.createDirectories(folder.resolve(place)).resolve(file.getFileName()));
  }

  /** Each file by its path in the host. */
  SortedMap<String, Path> files() throws IOException {
    SortedMap<String, Path> files = new TreeMap<>();
    for (Path file : filesUnder(folder)) {
      files.put(folder.relativize(file).toString().replace(File.separatorChar, '/'), file);
    }
    return files;
  }

  /** A file's name less a jar's version: what makes two files the same one to Fiji. */
  static String identity(String name) {
    return name.replaceFirst("-\\d+(\\.\\d+)*[^/]*\\.jar$", ".jar");
  }

  /** The files at any depth of a folder, which need not exist. */
  static List<Path> filesUnder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return Collections.emptyList();
    }
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(Files::isRegularFile).sorted().collect(Collectors.toList());
    }
  }
}
