package org.quatsig.fiji.batch.internal.naming;

import java.io.File;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;

/** The files that a batch reads, known however a path is spelled or linked. */
public final class ReadFiles implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<File> files;
  private final @Nullable ReadFiles more;

  /** Each machine numbers its disks in its own way. */
  private transient @Nullable Map<Object, File> byIdentity;

  /** These files and, if it is given, those of {@code more}. */
  public ReadFiles(Collection<File> files, @Nullable ReadFiles more) {
    this.files = new ArrayList<>();
    files.forEach(file -> this.files.add(file.getAbsoluteFile()));
    this.more = more;
  }

  /** Whether writing to a path would replace one of them. */
  public synchronized boolean contains(File path) {
    if (byIdentity == null) {
      byIdentity = new HashMap<>();
      for (File file : files) {
        byIdentity.put(Folders.identity(file), file);
      }
    }
    return byIdentity.containsKey(Folders.identity(path)) || (more != null && more.contains(path));
  }

  /** Refuses files of which one is read, or two are the same. */
  public void requireSpared(Collection<File> written) {
    Map<Object, File> seen = new HashMap<>();
    for (File file : written) {
      Refusal.unless(
          !contains(file),
          "A result would replace %s, which this run reads. Name another output.",
          file);
      Refusal.unless(
          seen.put(Folders.identity(file), file) == null,
          "Two results would both be saved as %s. Name another output.",
          file);
    }
  }
}
