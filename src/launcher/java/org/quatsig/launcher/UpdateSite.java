package org.quatsig.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a Fiji update site: each file as path-timestamp, and the catalogue {@code db.xml.gz}. */
final class UpdateSite {
  /** The tracked list of released versions. Fiji takes any other for a user's own change. */
  static final String RELEASED = "released.txt";

  /** The lines that publishing this build adds to {@link #RELEASED}. */
  static final String UNRELEASED = "unreleased.txt";

  private static final String[] DEPENDENCIES = {"ij", "imglib2", "scijava-common"};

  private final Path site;
  private final XMLStreamWriter xml;
  private final List<String> unreleased = new ArrayList<>();

  private UpdateSite(Path site, XMLStreamWriter xml) {
    this.site = site;
    this.xml = xml;
  }

  /** Replaces the site's files. {@code timestamp} is yyyyMMddHHmmss. */
  static void write(Path site, Distribution distribution, String timestamp)
      throws IOException, XMLStreamException {
    Map<String, List<SiteVersion>> histories = new TreeMap<>();
    for (SiteVersion version : SiteVersion.read(site.resolve(RELEASED))) {
      histories
          .computeIfAbsent(Distribution.identity(version.path), path -> new ArrayList<>())
          .add(version);
    }
    for (Path stale : Distribution.filesUnder(site)) {
      if (stale.toString().matches(".*-\\d{14}")) {
        Files.delete(stale);
      }
    }
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(site.resolve("db.xml.gz")))) {
      XMLStreamWriter xml = XMLOutputFactory.newFactory().createXMLStreamWriter(out, "UTF-8");
      new UpdateSite(site, xml).addAll(distribution, histories, timestamp);
      xml.close();
    }
  }

  private void addAll(
      Distribution distribution, Map<String, List<SiteVersion>> histories, String timestamp)
      throws IOException, XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeStartElement("pluginRecords");
    for (Map.Entry<String, Path> file : distribution.files().entrySet()) {
      List<SiteVersion> history = histories.remove(Distribution.identity(file.getKey()));
      SiteVersion built = SiteVersion.of(file.getKey(), file.getValue(), timestamp);
      addFile(built, file.getValue(), history == null ? new ArrayList<>() : history);
    }
    for (List<SiteVersion> withdrawn : histories.values()) {
      startRecord(withdrawn.get(withdrawn.size() - 1).path);
      endRecord(withdrawn);
    }
    xml.writeEndDocument();
    Files.write(site.resolve(UNRELEASED), unreleased, UTF_8);
  }

  private void addFile(SiteVersion built, Path file, List<SiteVersion> history)
      throws IOException, XMLStreamException {
    SiteVersion last = history.isEmpty() ? null : history.get(history.size() - 1);
    SiteVersion current = built;
    if (last != null && last.path.equals(built.path) && last.checksum.equals(built.checksum)) {
      current = history.remove(history.size() - 1); // an unchanged file keeps its date
    } else {
      unreleased.add(built.toString());
    }
    Path target = site.resolve(current.path + "-" + current.timestamp);
    Files.createDirectories(target.getParent());
    Files.copy(file, target);

    boolean jar = current.path.endsWith(".jar");
    startRecord(current.path);
    xml.writeStartElement("version");
    addAttributes(current);
    xml.writeAttribute("filesize", Long.toString(Files.size(file)));
    xml.writeStartElement("description");
    xml.writeCharacters(jar ? "Quaternion and seismic signal processing" : "A QuatSig macro");
    xml.writeEndElement();
    for (String dependency : jar ? DEPENDENCIES : new String[0]) {
      xml.writeEmptyElement("dependency");
      xml.writeAttribute("filename", "jars/" + dependency + ".jar");
    }
    xml.writeEndElement();
    endRecord(history);
  }

  private void startRecord(String path) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("plugin");
    xml.writeAttribute("filename", path);
  }

  private void endRecord(List<SiteVersion> previous) throws XMLStreamException {
    for (SiteVersion version : previous) {
      xml.writeEmptyElement("previous-version");
      xml.writeAttribute("filename", version.path);
      addAttributes(version);
    }
    xml.writeEndElement();
  }

  private void addAttributes(SiteVersion version) throws XMLStreamException {
    xml.writeAttribute("checksum", version.checksum);
    xml.writeAttribute("timestamp", version.timestamp);
  }
}
