package org.quatsig.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.quatsig.fiji.bridge.Bridge;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.macro.FigureMacro;

/** A line of {@code plugins.config}. Tests of every command find the commands here. */
public record MenuEntry(String menu, String label, String plugin, String argument) {
  private static final Pattern LINE =
      Pattern.compile("(?m)^(.+), \"(.+)\", ([\\w.]+)(?:\\(\"(.+)\"\\))?$");

  /** Every line, in the menus' order. */
  public static List<MenuEntry> all() {
    try {
      return LINE.matcher(
              Files.readString(Launch.ROOT.resolve("src/main/resources/plugins.config")))
          .results()
          .map(line -> new MenuEntry(line.group(1), line.group(2), line.group(3), line.group(4)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The entries that run a command. */
  public static List<MenuEntry> commands() {
    return runBy(Bridge.class);
  }

  /** The entries that run a figure macro. */
  public static List<MenuEntry> figures() {
    return runBy(FigureMacro.class);
  }

  /** The entry with this label, given without its dots. */
  public static MenuEntry named(String name) {
    return all().stream().filter(entry -> entry.name().equals(name)).findFirst().orElseThrow();
  }

  private static List<MenuEntry> runBy(Class<?> plugin) {
    return all().stream().filter(entry -> entry.plugin.equals(plugin.getName())).toList();
  }

  /** The label without its dots. */
  public String name() {
    return label.replace("...", "");
  }

  /** The entry's command, with its defaults. */
  public QuatSigCommand create() {
    return Commands.create(argument);
  }

  @Override
  public String toString() {
    return name();
  }
}
