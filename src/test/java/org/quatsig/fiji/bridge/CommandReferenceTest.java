package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.quatsig.testing.Launch;
import org.quatsig.testing.MenuEntry;
import org.scijava.plugin.Plugin;

/** Keeps {@code docs/commands.md} the same as the commands' declarations. */
class CommandReferenceTest {
  private static final String REGENERATE = "mvn test -Dtest=CommandReferenceTest -Dregenerate";
  private static final String OPENING =
      """
      # Command reference

      <!-- Generated from the commands' declarations by: %s -->

      Each command's Help button shows the same text. [Scripting](scripting.md) explains how a macro
      gives the options. An option marked * is behind the dialog's *More options* button.

      | Menu | Commands |
      |---|---|
      """
          .formatted(REGENERATE);

  @Test
  void thePageIsCurrent() throws IOException {
    Path page = Launch.ROOT.resolve("docs/commands.md");
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(page, reference());
    }
    assertTrue(reference().equals(Files.readString(page)), page + " is stale. Run: " + REGENERATE);
  }

  @Test
  void everythingIsDescribed() {
    for (MenuEntry entry : MenuEntry.commands()) {
      Class<?> type = entry.create().getClass();
      assertFalse(type.getAnnotation(Plugin.class).description().isEmpty(), entry.name());
      for (Option input : Option.inputs(type)) {
        assertFalse(input.parameter().label().isEmpty(), entry + " " + input.key());
        assertFalse(input.parameter().description().isEmpty(), entry + " " + input.key());
      }
      for (Option output : Option.outputs(type)) {
        assertFalse(output.parameter().description().isEmpty(), entry + " " + output.key());
      }
    }
  }

  private static String reference() {
    StringBuilder page = new StringBuilder(OPENING);
    Map<String, List<MenuEntry>> menus =
        MenuEntry.commands().stream()
            .collect(
                Collectors.groupingBy(
                    CommandReferenceTest::menu, LinkedHashMap::new, Collectors.toList()));
    menus.forEach(
        (menu, entries) ->
            page.append(
                row(
                    menu,
                    entries.stream()
                        .map(CommandReferenceTest::link)
                        .collect(Collectors.joining(", ")))));
    MenuEntry.commands().forEach(entry -> describe(entry, page));
    return page.toString();
  }

  private static String menu(MenuEntry entry) {
    return entry.menu().replace(">", " > ");
  }

  private static String link(MenuEntry entry) {
    return "[" + entry + "](#" + entry.name().toLowerCase(Locale.ROOT).replace(' ', '-') + ")";
  }

  private static void describe(MenuEntry entry, StringBuilder page) {
    QuatSigCommand defaults = entry.create();
    Class<?> type = defaults.getClass();
    page.append("\n## " + entry + "\n\n");
    page.append(escaped(type.getAnnotation(Plugin.class).description()));
    page.append(type.isAnnotationPresent(LivePreview.class) ? " The dialog has a preview." : "");
    page.append("\n\nClass: `" + type.getName() + "`\n\n");
    page.append("| Option | In the dialog | Takes | Default | Meaning |\n|---|---|---|---|---|\n");
    for (Option input : Option.inputs(type)) {
      page.append(
          row(
              "`" + input.key() + "`" + (input.hasStyle("advanced") ? " \\*" : ""),
              escaped(input.parameter().label()),
              input.accepted(),
              escaped(Option.text(input.get(defaults))),
              escaped(input.parameter().description())));
    }
    List<Option> outputs = Option.ownOutputs(type);
    page.append(outputs.isEmpty() ? "" : "\n| Output | Meaning |\n|---|---|\n");
    for (Option output : outputs) {
      page.append(row("`" + output.key() + "`", escaped(output.parameter().description())));
    }
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\\\|*<]", "\\\\$0");
  }
}
