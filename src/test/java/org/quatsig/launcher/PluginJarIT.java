package org.quatsig.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.quatsig.testing.Launch;
import org.quatsig.testing.MenuEntry;

class PluginJarIT {
  static final String JAR = "target/runtime/plugins/Quat_Sig.jar";

  private static final int JAVA_8 = 52;

  private final Map<String, byte[]> entries;

  PluginJarIT() throws IOException {
    entries = entries(Launch.ROOT.resolve(JAR));
  }

  /** A jar's contents, sorted by name. */
  static Map<String, byte[]> entries(Path jar) throws IOException {
    Map<String, byte[]> entries = new TreeMap<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(jar))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    }
    return entries;
  }

  @Test
  void everyClassIsInOurPackagesAndLoadsOnJava8() {
    entries.forEach(
        (name, content) -> {
          if (name.endsWith(".class")) {
            assertTrue(name.startsWith("org/quatsig/") && !name.contains("/launcher/"), name);
            assertTrue(content[7] <= JAVA_8, name);
          }
          // The updater's checksum treats comments in these files in a way of its own.
          assertFalse(name.endsWith(".properties"), name);
        });
  }

  @Test
  void everyShadedLibraryHasItsLicence() {
    Map<String, List<String>> notices =
        Map.of(
            "jtransforms", List.of("licenses/JTransforms.txt"),
            "jlargearrays", List.of("licenses/JLargeArrays.txt"),
            "math3", List.of("LICENSE.txt", "NOTICE.txt"));
    assertTrue(entries.containsKey("META-INF/LICENSE"));
    entries.keySet().stream()
        .filter(name -> name.matches("org/quatsig/shaded/.+class"))
        .flatMap(name -> notices.get(name.split("/")[3]).stream())
        .forEach(notice -> assertTrue(entries.containsKey("META-INF/" + notice), notice));
  }

  @Test
  void theMenuAndSciJavaKnowTheSameCommands() {
    String index = new String(entries.get("META-INF/json/org.scijava.plugin.Plugin"), UTF_8);
    assertEquals(
        MenuEntry.commands().size(),
        index.split("\"class\":\"org.quatsig.fiji.command").length - 1);
    for (MenuEntry entry : MenuEntry.commands()) {
      assertTrue(index.contains('"' + entry.argument() + '"'), entry.argument());
      assertEquals(entry.name(), entry.create().label());
    }
  }

  @Test
  void everyScriptIsATemplateInPlainAscii() throws IOException {
    for (Path script : Distribution.filesUnder(Launch.ROOT.resolve("macros"))) {
      String text = Files.readString(script);
      byte[] packed = entries.get("script_templates/QuatSig/" + script.getFileName());
      assertEquals(text, new String(packed, UTF_8));
      assertTrue(text.chars().allMatch(c -> c < 128), "ImageJ reads Latin-1: " + script);
    }
  }
}
