package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.macro.ExtensionDescriptor;
import ij.macro.MacroExtension;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.batch.Batch;
import org.quatsig.fiji.macro.MacroFunctions;
import org.quatsig.testing.Launch;
import org.quatsig.testing.MenuEntry;

/**
 * Everything that a macro written against a release may name is still there. Each release lists its
 * names in a file, which {@code -Drecord=release-N} writes.
 */
class ReleasedInterfaceTest {
  private static final Path RELEASES = Launch.ROOT.resolve("src/test/resources/releases");
  private static final Pattern MACRO_KEYS = Pattern.compile("Ext\\.readOptions\\(.*?,([^;]*)\\);");

  private final Set<String> names = new TreeSet<>();

  @Test
  void everyReleasedNameRemains(@TempDir Path folder) throws IOException {
    String record = System.getProperty("record");
    List<String> released = new ArrayList<>();
    try (Stream<Path> lists = Files.find(RELEASES, 2, (path, kind) -> path.endsWith("names.txt"))) {
      for (Path list : lists.toList()) {
        released.addAll(Files.readAllLines(list));
      }
    }
    Set<String> subjects = new TreeSet<>(released.stream().map(n -> n.split(":")[0]).toList());
    listMenus(folder, trial -> record != null || subjects.contains(trial.toString()));
    listOptions("batch", Batch.class);
    listFunctions();
    listMacros();
    if (record != null) {
      Files.write(
          Files.createDirectories(RELEASES.resolve(record)).resolve("names.txt"),
          names.stream().filter(name -> !repeatsTheDefaults(name)).toList());
    }
    released.removeAll(names);
    assertEquals(List.of(), released, "released names that are gone");
  }

  private boolean repeatsTheDefaults(String name) {
    String plain = name.replaceFirst("^([^:]*) \\S+=\\S+:", "$1:");
    return !plain.equals(name) && names.contains(plain);
  }

  private void listMenus(Path folder, Predicate<Trial> wanted) {
    MenuEntry.all().forEach(entry -> names.add("menu: " + entry.label()));
    for (MenuEntry entry : MenuEntry.commands()) {
      listOptions(entry.name(), entry.create().getClass());
      Trial.variants(entry, folder).stream().filter(wanted).forEach(this::listResults);
    }
  }

  private void listOptions(String subject, Class<?> command) {
    for (Option input : Option.inputs(command)) {
      String type = input.type().isEnum() ? "choice" : input.type().getSimpleName();
      names.add(subject + ": option " + input.key() + " (" + type + ")");
      input.choices().forEach(c -> names.add(subject + ": choice " + input.key() + "=" + c));
    }
    Option.outputs(command).forEach(output -> names.add(subject + ": output " + output.key()));
  }

  /** The titles and columns that a run on a small hyperstack gives, and which image is active. */
  private void listResults(Trial trial) {
    QuatSigCommand command;
    try {
      command = trial.run(new Pictures(9, 12, Math.max(3, Inputs.channels(trial)), 2, 2)::make);
    } catch (Refusal notForSuchPictures) {
      return;
    }
    List<String> titles = command.images().stream().map(ImagePlus::getTitle).toList();
    titles.forEach(title -> names.add(trial + ": result " + title));
    titles.stream().limit(1).forEach(title -> names.add(trial + ": active " + title));
    for (Option output : Option.outputs(command.getClass())) {
      if (output.get(command) instanceof ResultsTable table) {
        Arrays.stream(table.getHeadings()).forEach(h -> names.add(trial + ": column " + h));
      }
    }
  }

  /** Each list of arguments that a function takes. */
  private void listFunctions() {
    for (ExtensionDescriptor function : new MacroFunctions().getExtensionFunctions()) {
      List<String> arguments = new ArrayList<>();
      for (int type : function.argTypes) {
        if (ExtensionDescriptor.isOptionalArg(type)) {
          names.add("Ext: " + function.name + arguments);
        }
        arguments.add((type & MacroExtension.ARG_STRING) != 0 ? "text" : "number");
      }
      names.add("Ext: " + function.name + arguments);
    }
  }

  private void listMacros() throws IOException {
    try (Stream<Path> macros = Files.list(Launch.ROOT.resolve("macros"))) {
      for (Path macro : macros.toList()) {
        names.add("macro: " + macro.getFileName());
        Matcher keys = MACRO_KEYS.matcher(Files.readString(macro));
        for (String key : keys.find() ? keys.group(1).split("\\W+") : new String[0]) {
          if (!key.isEmpty()) {
            names.add(macro.getFileName() + ": key " + key);
          }
        }
      }
    }
  }
}
