package org.quatsig.fiji.batch.internal.steps;

import ij.Menus;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Bridge;

/** Finds commands by their labels. Letter case, spaces, hyphens and the final dots do not count. */
public final class MenuLabels {
  private static final Pattern ENTRY =
      Pattern.compile("\"(.+)\", *" + Pattern.quote(Bridge.class.getName()) + "\\(\"(.+)\"\\)");

  /** Read from the list that fills the menus, as a worker has none. */
  private static final Map<String, String> OURS = readOurs();

  private MenuLabels() {}

  /** Whether two labels mean the same. */
  public static boolean same(String one, String other) {
    return plain(one).equals(plain(other));
  }

  private static String plain(String label) {
    return label.toLowerCase(Locale.ROOT).replaceAll("[.…\\h]+$|[\\h\\v_\\p{Pd}]", "");
  }

  /** The class of the QuatSig command with this label, if there is one. */
  static @Nullable String quatSigClass(String label) {
    return OURS.get(plain(label));
  }

  /** A label as ImageJ's menus spell it. */
  static String inMenus(String label) {
    Map<?, ?> commands = Menus.getCommands() == null ? Collections.emptyMap() : Menus.getCommands();
    if (commands.containsKey(label) || commands.containsKey(label + "...")) {
      return commands.containsKey(label) ? label : label + "...";
    }
    return commands.keySet().stream()
        .map(Object::toString)
        .filter(known -> same(known, label))
        .sorted()
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    "There is no command \"%s\". Give a label as the menus show it, none or join.",
                    label));
  }

  private static Map<String, String> readOurs() {
    Map<String, String> classes = new HashMap<>();
    try {
      // In Fiji, other plugins have files of this name too.
      for (URL list :
          Collections.list(MenuLabels.class.getClassLoader().getResources("plugins.config"))) {
        try (BufferedReader lines =
            new BufferedReader(new InputStreamReader(list.openStream(), StandardCharsets.UTF_8))) {
          lines
              .lines()
              .map(ENTRY::matcher)
              .filter(Matcher::find)
              .forEach(entry -> classes.put(plain(entry.group(1)), entry.group(2)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return classes;
  }
}
