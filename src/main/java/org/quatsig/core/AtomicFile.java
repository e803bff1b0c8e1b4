package org.quatsig.core;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file under a temporary name and renames it, so that a failure damages nothing. */
public final class AtomicFile {
  private AtomicFile() {}

  /** What fills the temporary file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path temporary) throws IOException;
  }

  /**
   * Makes or replaces {@code file}. Only a process killed outright leaves a hidden *.part file
   * behind.
   */
  public static void write(File file, Content content) {
    requireWritable(file);
    try {
      Path target = file.exists() ? file.toPath().toRealPath() : file.toPath().toAbsolutePath();
      Path temporary =
          Files.createFile(target.resolveSibling(".quatsig-" + UUID.randomUUID() + ".part"));
      temporary.toFile().deleteOnExit(); // for Ctrl-C, and a scheduler that ends the job
      try {
        copyPermissions(target, temporary);
        content.writeTo(temporary);
        copyPermissions(target, temporary); // the content may have been moved into place
        try (FileChannel written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
          written.force(false); // or a power cut could leave the new name on unwritten data
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException | InvalidPathException e) {
      throw cannotWrite(file, e);
    }
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    if (Files.exists(from)
        && Files.getFileAttributeView(from, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
    }
  }

  /** Refuses now what {@link #write} would refuse after the work. */
  public static void requireWritable(File file) {
    File folder = file.getAbsoluteFile().getParentFile();
    Refusal.unless(
        folder != null && folder.isDirectory(),
        "Cannot write %s: its folder does not exist. Make the folder first.",
        file);
    Refusal.unless(
        !file.exists() || (file.isFile() && file.canWrite()),
        "Cannot write %s: it is read-only or not a plain file. Choose another name.",
        file);
  }

  /** The refusal for a write that failed. */
  public static Refusal cannotWrite(File file, Exception e) {
    return new Refusal(
        "Cannot write %s: %s. Check the name, the permissions and the free space.", file, cause(e));
  }

  /** Why a file operation failed, in words. */
  public static String cause(Exception e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage();
    return reason == null ? "the system refused" : reason;
  }
}
