package org.quatsig.fiji.batch;

import ij.ImagePlus;
import ij.Menus;
import ij.measure.ResultsTable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Bridge;

/** The command that a batch runs on each image. This base only passes the image on. */
class Step {
  private static final Pattern BRIDGED =
      Pattern.compile(Pattern.quote(Bridge.class.getName()) + "\\(\"(.+)\"\\)");

  /** The menu command with this label, whose final dots may be left out. */
  static Step of(String label, String options, String result) {
    if (label.equalsIgnoreCase("none")) {
      return new Step();
    }
    Map<?, ?> commands = Menus.getCommands() == null ? Collections.emptyMap() : Menus.getCommands();
    String full = commands.containsKey(label) ? label : label + "...";
    Object plugin = commands.get(full);
    if (plugin == null) {
      throw new Refusal(
          "There is no command \"%s\". Give a label as the menus show it, none or join.", label);
    }
    Matcher ours = BRIDGED.matcher(plugin.toString());
    return ours.matches()
        ? new QuatSigStep(ours.group(1), options, result)
        : new ImageJStep(full, options);
  }

  /** Whether the result for a slice depends on its neighbours. */
  boolean isVolume() {
    return false;
  }

  /** The files or folders that the options name as further images. */
  List<String> namedImages() {
    return Collections.emptyList();
  }

  /**
   * The image to save, if the command makes one.
   *
   * @param images reads one of the {@link #namedImages}
   * @param numbers takes the rows that the command reports
   */
  @Nullable ImagePlus apply(
      ImagePlus image, Function<String, ImagePlus> images, Consumer<ResultsTable> numbers) {
    return image;
  }
}
