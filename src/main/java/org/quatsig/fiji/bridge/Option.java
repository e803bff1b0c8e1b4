package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import java.io.File;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.core.internal.typing.TypedText;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/**
 * One {@link Parameter} of a command: an image, int, long, double, boolean, enum, String or File.
 *
 * <p>Its key is the field's name in snake case. The styles are "advanced", which keeps it out of
 * the first dialog; "expected", for an optional image that the dialog should offer before "(none)";
 * "moving", for an image that a dialog should take from the moving side of a measured field;
 * "once", for an entry that a dialog should not remember; and for files "save" and "directory".
 */
public final class Option {
  /** Stands for an optional image that is not given. */
  static final String NO_IMAGE = "(none)";

  private final Field field;
  private final Parameter parameter;

  private Option(Field field) {
    this.field = field;
    this.parameter = field.getAnnotation(Parameter.class);
    field.setAccessible(true);
  }

  /** A command's inputs, in the order of their declaration. */
  public static List<Option> inputs(Class<?> command) {
    return declared(command, ItemIO.INPUT);
  }

  /** A command's outputs, the main one first. */
  public static List<Option> outputs(Class<?> command) {
    return declared(command, ItemIO.OUTPUT);
  }

  /** A command's outputs without the table of numbers that every command has. */
  static List<Option> ownOutputs(Class<?> command) {
    List<Option> outputs = outputs(command);
    outputs.removeIf(output -> output.field.getDeclaringClass() == QuatSigCommand.class);
    return outputs;
  }

  private static List<Option> declared(Class<?> command, ItemIO direction) {
    List<Option> options = new ArrayList<>();
    for (Class<?> type = command; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        Parameter parameter = field.getAnnotation(Parameter.class);
        if (parameter != null && parameter.type() == direction) {
          options.add(new Option(field));
        }
      }
    }
    return options;
  }

  /** The name in macro options. */
  public String key() {
    return field.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }

  /** The declaration, with the label, description and bounds. */
  public Parameter parameter() {
    return parameter;
  }

  /** The field's type. */
  public Class<?> type() {
    return field.getType();
  }

  /** Whether the declaration lists this style. */
  public boolean hasStyle(String style) {
    return Arrays.asList(parameter.style().split("\\s*,\\s*", -1)).contains(style);
  }

  /** Whether this is the image that is the active one unless it is named. */
  public boolean takesActiveImage() {
    return type() == ImagePlus.class && parameter.autoFill();
  }

  /** The names of an enum's constants, or nothing. */
  public List<String> choices() {
    return type().isEnum()
        ? Arrays.stream(type().getEnumConstants()).map(Option::text).collect(Collectors.toList())
        : new ArrayList<>();
  }

  /** The values that an input takes, in words. */
  String accepted() {
    if (type().isEnum()) {
      return String.join(", ", choices());
    }
    if (type() == boolean.class) {
      return "true, false";
    }
    if (type().isPrimitive()) {
      String min = parameter.min();
      String max = parameter.max();
      return (type() == double.class ? "number" : "whole number")
          + (min.isEmpty() ? "" : " from " + min)
          + (max.isEmpty() ? "" : (min.isEmpty() ? " up to " : " to ") + max);
    }
    if (type() == String.class) {
      return "text";
    }
    if (takesActiveImage()) {
      return "image title; the active image if left out";
    }
    String kind =
        type() == ImagePlus.class ? "image title" : hasStyle("directory") ? "folder" : "file";
    return kind + (parameter.required() ? "; required" : "; optional");
  }

  /** The value in a command. */
  public @Nullable Object get(Object command) {
    try {
      return field.get(command);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  /** Sets the value in a command. */
  public void set(Object command, @Nullable Object value) {
    try {
      field.set(command, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  /** A value as users write it. */
  public static String text(@Nullable Object value) {
    if (value instanceof ImagePlus) {
      return ((ImagePlus) value).getTitle();
    }
    if (value instanceof Enum) {
      return Text.choice((Enum<?>) value);
    }
    if (value instanceof Double) {
      return Text.number((Double) value);
    }
    if (value instanceof File) {
      return ((File) value).getPath().replace(File.separatorChar, '/');
    }
    return value == null ? "" : value.toString();
  }

  /** Reads a value as users write it; {@code images} finds an image by its title. */
  @Nullable Object parse(String text, Function<String, ImagePlus> images) {
    if (type() == String.class) {
      return text;
    }
    if (type() == File.class) {
      return text.isEmpty() ? null : TypedText.file(text);
    }
    if (type() == ImagePlus.class) {
      return text.isEmpty() || text.equals(NO_IMAGE) ? null : images.apply(text);
    }
    String word = text.trim().toLowerCase(Locale.ROOT);
    if (type() == boolean.class) {
      Refusal.unless(
          word.matches("true|false|1|0|yes|no"),
          "%s must be true or false, not \"%s\".",
          key(),
          text);
      return word.matches("true|1|yes");
    }
    if (type().isEnum()) {
      int chosen = choices().indexOf(word);
      Refusal.unless(
          chosen >= 0,
          "%s cannot be \"%s\". Choose from %s.",
          key(),
          text,
          String.join(", ", choices()));
      return type().getEnumConstants()[chosen];
    }
    return number(word);
  }

  private Object number(String text) {
    try {
      BigDecimal number = new BigDecimal(text.replace('\u2212', '-'));
      if (type() == int.class) {
        return number.intValueExact();
      }
      if (type() == long.class) {
        return number.longValueExact();
      }
      return number.doubleValue();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new Refusal(
          "%s must be %s, not \"%s\".",
          key(), type() == double.class ? "a number such as 0.5" : "a whole number", text);
    }
  }

  /** Refuses a missing value, or a number out of bounds. SciJava itself checks neither. */
  void check(Object command) {
    Object value = get(command);
    if (value == null && parameter.required()) {
      throw takesActiveImage()
          ? new Refusal("No image is open. Open one first.")
          : new Refusal(
              "The option \"%s\" is missing. Give it as %s=[%s].",
              key(), key(), type() == ImagePlus.class ? "image title" : "value");
    }
    if (value instanceof Number) {
      double number = ((Number) value).doubleValue();
      String min = parameter.min();
      String max = parameter.max();
      Refusal.unless(Double.isFinite(number), "%s must be finite, not %s.", key(), text(value));
      Refusal.unless(
          min.isEmpty() || number >= Double.parseDouble(min),
          "%s must be at least %s, not %s.",
          key(),
          min,
          text(value));
      Refusal.unless(
          max.isEmpty() || number <= Double.parseDouble(max),
          "%s must be at most %s, not %s.",
          key(),
          max,
          text(value));
    }
  }
}
