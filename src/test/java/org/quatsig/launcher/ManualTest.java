package org.quatsig.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.quatsig.testing.Launch;

/** The manual's links hold, and nothing in its folder is out of their reach. */
class ManualTest {
  private static final Path DOCS = Launch.ROOT.resolve("docs");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)#?([^)\\s]*)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  /** The anchor is empty in a link to a whole file. */
  private record Link(Path page, Path target, String anchor) {
    boolean holds() throws IOException {
      return Files.exists(target) && (anchor.isEmpty() || anchors(target).contains(anchor));
    }
  }

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(Distribution.filesUnder(DOCS));
    pages.add(Launch.ROOT.resolve("README.md"));
    pages.add(Launch.ROOT.resolve("sample-images/README.md"));
    pages.removeIf(page -> !page.toString().endsWith(".md"));
    return pages;
  }

  private static List<Link> links() throws IOException {
    List<Link> links = new ArrayList<>();
    for (Path page : pages()) {
      LINK.matcher(Files.readString(page))
          .results()
          .map(link -> new Link(page, target(page, link.group(1)), link.group(2)))
          .forEach(links::add);
    }
    return links;
  }

  private static Path target(Path page, String file) {
    return (file.isEmpty() ? page : page.resolveSibling(file)).normalize();
  }

  /** As GitHub makes them from the headings. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(Files.readString(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(words -> words.replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    List<Link> broken = new ArrayList<>();
    for (Link link : links()) {
      if (!link.holds()) {
        broken.add(link);
      }
    }
    assertEquals(List.of(), broken);
  }

  @Test
  void everyPageIsLinkedAndEveryPictureShown() throws IOException {
    List<Path> orphans = new ArrayList<>(Distribution.filesUnder(DOCS));
    orphans.replaceAll(Path::normalize);
    orphans.removeIf(file -> file.toString().endsWith(".ijm"));
    links().forEach(link -> orphans.remove(link.target()));
    assertEquals(List.of(), orphans);
  }
}
