package org.quatsig.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Launch;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class UpdateSiteIT {
  @TempDir Path folder;

  private static Map<String, Element> records(Path site) throws Exception {
    try (InputStream xml = new GZIPInputStream(Files.newInputStream(site.resolve("db.xml.gz")))) {
      Element root =
          DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml).getDocumentElement();
      assertEquals("pluginRecords", root.getTagName());
      Map<String, Element> records = new TreeMap<>();
      children(root, "plugin").forEach(file -> records.put(file.getAttribute("filename"), file));
      return records;
    }
  }

  private static List<Element> children(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static List<String> dates(Element record, String tag) {
    return children(record, tag).stream().map(e -> e.getAttribute("timestamp")).toList();
  }

  /** The updater's rule, written a second time. */
  private static String checksum(String path, Path file) throws Exception {
    MessageDigest sha1 = MessageDigest.getInstance("SHA-1");
    Map<String, byte[]> parts =
        path.endsWith(".jar") ? PluginJarIT.entries(file) : Map.of(path, Files.readAllBytes(file));
    parts.forEach(
        (name, content) -> {
          sha1.update(name.getBytes(UTF_8));
          sha1.update(name.equals("META-INF/MANIFEST.MF") ? new byte[0] : content);
        });
    return HexFormat.of().formatHex(sha1.digest());
  }

  @Test
  void theBuiltSiteHasThePluginAndEveryMacroWithTrueChecksums() throws Exception {
    Path site = Launch.ROOT.resolve("update-site");
    Map<String, Element> records = records(site);
    for (Map.Entry<String, Element> record : records.entrySet()) {
      for (Element version : children(record.getValue(), "version")) {
        Path file = site.resolve(record.getKey() + "-" + version.getAttribute("timestamp"));
        assertEquals(checksum(record.getKey(), file), version.getAttribute("checksum"));
        assertEquals(Files.size(file), Long.parseLong(version.getAttribute("filesize")));
      }
    }
    assertTrue(records.keySet().stream().anyMatch(p -> p.matches("plugins/Quat_Sig-[\\d.]+jar")));
    for (Path macro : Distribution.filesUnder(Launch.ROOT.resolve("macros"))) {
      String path = "macros/QuatSig/" + macro.getFileName();
      assertEquals(path.endsWith(".ijm"), records.containsKey(path), path);
    }
  }

  @Test
  void aJarsChecksumCoversSortedNamesAndAllContentButTheManifest() throws IOException {
    assertEquals( // printf 'META-INF/MANIFEST.MFa/a/bone' | sha1sum
        "7ab2539148c9a59e08a68e5395ce65c0feda655d",
        SiteVersion.of("plugins/A_B.jar", jar("A_B.jar", "one"), "").checksum);
  }

  @Test
  void releasedVersionsBecomePreviousOnes() throws Exception {
    Path macros = Files.createDirectory(folder.resolve("macros"));
    Path site = Files.createDirectory(folder.resolve("site"));
    Path released = Files.writeString(site.resolve(UpdateSite.RELEASED), "# none yet\n");
    List.of("kept", "changed", "gone").forEach(name -> Launch.write(macros, name + ".ijm", "1;"));
    Distribution distribution = new Distribution(folder.resolve("distribution"));
    String first = "20260101000000";
    distribution.fill(jar("A_B-1.0.0.jar", "one"), macros);
    UpdateSite.write(site, distribution, first);
    Files.write(
        released,
        Files.readAllBytes(site.resolve(UpdateSite.UNRELEASED)),
        StandardOpenOption.APPEND);

    Launch.write(macros, "changed.ijm", "2;");
    Files.delete(macros.resolve("gone.ijm"));
    String second = "20270101000000";
    distribution.fill(jar("A_B-1.1.0.jar", "two"), macros);
    UpdateSite.write(site, distribution, second);

    Map<String, String> dates = new TreeMap<>();
    records(site)
        .forEach(
            (path, e) -> dates.put(path, "" + dates(e, "version") + dates(e, "previous-version")));
    assertEquals(
        Map.of(
            "plugins/A_B-1.1.0.jar", "[" + second + "][" + first + "]",
            "macros/QuatSig/changed.ijm", "[" + second + "][" + first + "]",
            "macros/QuatSig/kept.ijm", "[" + first + "][]",
            "macros/QuatSig/gone.ijm", "[][" + first + "]"),
        dates);
    assertTrue(Files.exists(site.resolve("macros/QuatSig/kept.ijm-" + first)));
    assertFalse(Files.exists(site.resolve("plugins/A_B-1.0.0.jar-" + first)));
    assertEquals(2, Files.readAllLines(site.resolve(UpdateSite.UNRELEASED)).size());

    Files.writeString(released, "plugins/A_B.jar 2026 abc\n");
    assertThrows(IOException.class, () -> UpdateSite.write(site, distribution, second));
  }

  private Path jar(String name, String content) throws IOException {
    Path jar = folder.resolve(name);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String entry : List.of("a/b", "META-INF/MANIFEST.MF", "a/")) {
        zip.putNextEntry(new ZipEntry(entry));
        zip.write((entry.endsWith("/") ? "" : content).getBytes(UTF_8));
      }
    }
    return jar;
  }
}
