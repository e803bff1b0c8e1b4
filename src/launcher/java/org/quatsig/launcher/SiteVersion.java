package org.quatsig.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** One version of a file on an update site. As text it is "path timestamp checksum". */
final class SiteVersion {
  final String path;
  final String timestamp;
  final String checksum;

  private SiteVersion(String path, String timestamp, String checksum) {
    this.path = path;
    this.timestamp = timestamp;
    this.checksum = checksum;
  }

  /** The version that {@code file} is, with the checksum that Fiji's updater computes. */
  static SiteVersion of(String path, Path file, String timestamp) throws IOException {
    MessageDigest digest = sha1();
    if (path.endsWith(".jar")) {
      digestEntries(file, digest);
    } else {
      digest.update(path.getBytes(UTF_8));
      digest.update(Files.readAllBytes(file));
    }
    String hex = String.format(Locale.ROOT, "%040x", new BigInteger(1, digest.digest()));
    return new SiteVersion(path, timestamp, hex);
  }

  /** The versions in a list, less its comments and blank lines. */
  static List<SiteVersion> read(Path list) throws IOException {
    List<SiteVersion> versions = new ArrayList<>();
    for (String line : Files.readAllLines(list, UTF_8)) {
      if (line.matches("\\S+ \\d{14} [0-9a-f]{40}")) {
        String[] words = line.split(" ", -1);
        versions.add(new SiteVersion(words[0], words[1], words[2]));
      } else if (!line.matches("\\s*|#.*")) {
        throw new IOException(list + ": \"" + line + "\" is not \"path timestamp checksum\".");
      }
    }
    return versions;
  }

  private static void digestEntries(Path jar, MessageDigest digest) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      List<? extends ZipEntry> entries = Collections.list(zip.entries());
      entries.sort(Comparator.comparing(ZipEntry::getName));
      byte[] buffer = new byte[1 << 16];
      for (ZipEntry entry : entries) {
        digest.update(entry.getName().getBytes(UTF_8));
        if (!entry.getName().equals("META-INF/MANIFEST.MF")) {
          try (InputStream content = zip.getInputStream(entry)) {
            for (int n = content.read(buffer); n >= 0; n = content.read(buffer)) {
              digest.update(buffer, 0, n);
            }
          }
        }
      }
    }
  }

  private static MessageDigest sha1() {
    try {
      return MessageDigest.getInstance("SHA-1");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-1.", e);
    }
  }

  @Override
  public String toString() {
    return path + " " + timestamp + " " + checksum;
  }
}
