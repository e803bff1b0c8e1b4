package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.text.Titles;
import org.quatsig.fiji.internal.windows.ImageChoice;

/** Makes commands and fills in their inputs from macro options. */
public final class Commands {
  private Commands() {}

  /** A command with its default inputs, by the name of its class. */
  public static QuatSigCommand create(String className) {
    try {
      return Class.forName(className)
          .asSubclass(QuatSigCommand.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The command " + className + " is missing from the plugin.", e);
    }
  }

  /**
   * Sets the inputs that {@code options} names; the others keep their defaults.
   *
   * @param active the image for the input that takes the active one
   * @param images finds an image by its title, or refuses
   */
  public static void configure(
      QuatSigCommand command,
      String options,
      @Nullable ImagePlus active,
      Function<String, ImagePlus> images) {
    List<Option> inputs = Option.inputs(command.getClass());
    inputs.stream().filter(Option::takesActiveImage).forEach(input -> input.set(command, active));
    Predicate<String> isFlag =
        word ->
            inputs.stream().anyMatch(input -> input.type() == boolean.class && names(word, input));
    for (Map.Entry<String, String> given : OptionText.parse(options, isFlag).entrySet()) {
      Option input = find(inputs, given.getKey());
      input.set(command, input.parse(substituted(given.getValue(), options), images));
    }
  }

  /** Runs {@code work} in place of a command's own, with its options checked and in force. */
  public static void runInstead(QuatSigCommand command, Runnable work) {
    Option.inputs(command.getClass()).forEach(option -> option.check(command));
    command.surround(work);
  }

  private static boolean names(String key, Option input) {
    return input.key().replace("_", "").equals(key.replaceAll("[-_]", ""));
  }

  private static Option find(List<Option> inputs, String key) {
    for (Option input : inputs) {
      if (names(key, input)) {
        return input;
      }
    }
    throw new Refusal(
        "There is no option \"%s\". The options are %s; put a value with spaces in [brackets].",
        key, inputs.stream().map(Option::key).collect(Collectors.joining(", ")));
  }

  /** Looks up {@code key=&variable} in the running macro. In brackets, the text stays text. */
  private static String substituted(String value, String options) {
    Interpreter macro = Interpreter.getInstance();
    if (macro == null || !value.startsWith("&") || !options.contains("=" + value)) {
      return value;
    }
    String variable = macro.getVariableAsString(value.substring(1));
    if (variable == null) {
      throw new Refusal("The macro has no variable \"%s\". Check its name.", value.substring(1));
    }
    return variable;
  }

  /** A title that no open image has. ImageJ's own method overlooks those of batch mode. */
  public static String unusedTitle(String title) {
    List<String> taken = Arrays.asList(WindowManager.getImageTitles());
    String unused = title;
    for (int copy = 1; taken.contains(unused); copy++) {
      unused = Titles.stem(title) + "-" + copy + Titles.extension(title);
    }
    return unused;
  }

  /** The reference and the moving image that a dialog would offer; empty without such a pair. */
  public static List<ImagePlus> likeliestPair() {
    ImagePlus active = WindowManager.getCurrentImage();
    List<ImagePlus> pair =
        active == null
            ? Collections.emptyList()
            : new ImageGuess(ImageChoice.openImages(), active).pair(true);
    return pair.size() == 2 ? pair : Collections.emptyList();
  }

  /** The open image with exactly this title. */
  public static ImagePlus openImage(String title) {
    int[] ids = WindowManager.getIDList();
    for (int i = ids == null ? -1 : ids.length - 1; i >= 0; i--) {
      ImagePlus image = WindowManager.getImage(ids[i]);
      if (image != null && image.getTitle().equals(title)) {
        return image;
      }
    }
    String[] titles = WindowManager.getImageTitles();
    throw new Refusal(
        "No open image is titled \"%s\". %s",
        title,
        titles.length == 0
            ? "Open it first."
            : "The open ones are \"" + String.join("\", \"", titles) + "\".");
  }
}
