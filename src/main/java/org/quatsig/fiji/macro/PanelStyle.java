package org.quatsig.fiji.macro;

import ij.plugin.Colors;
import java.awt.Color;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.core.Text;
import org.quatsig.fiji.bridge.OptionText;
import org.quatsig.fiji.plot.ColourMap;
import org.quatsig.fiji.plot.internal.drawing.Quantity;
import org.quatsig.fiji.plot.internal.panels.ImagePlane;
import org.quatsig.fiji.plot.internal.panels.PanelLook;

/** The {@code key=value} options that a macro gives a panel, a curve or its printing. */
final class PanelStyle {
  private final Map<String, String> values;

  PanelStyle(Map<String, String> values) {
    this.values = values;
  }

  /** Reads a style, which may be left out, and refuses a key that is not among {@code keys}. */
  static PanelStyle parse(@Nullable Object text, String keys) {
    Map<String, String> values = OptionText.parse(text == null ? "" : text.toString());
    for (String key : values.keySet()) {
      Refusal.unless(
          Arrays.asList(keys.split(" ", -1)).contains(key),
          "This style has no option \"%s\". Its options are %s.",
          key,
          keys.replace(" ", ", "));
    }
    return new PanelStyle(values);
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  double number(String key, double usual) {
    String text = values.get(key);
    try {
      return text == null
          ? usual
          : new BigDecimal(text.trim().replace('\u2212', '-')).doubleValue();
    } catch (NumberFormatException e) {
      throw new Refusal("%s must be a number such as 0.5, not \"%s\".", key, text);
    }
  }

  boolean flag(String key, boolean usual) {
    String word = values.getOrDefault(key, "" + usual).trim().toLowerCase(Locale.ROOT);
    Refusal.unless(
        word.matches("true|false|1|0|yes|no"), "%s must be true or false, not \"%s\".", key, word);
    return word.matches("true|1|yes");
  }

  <E extends Enum<E>> E choice(String key, E usual) {
    String word = values.getOrDefault(key, Text.choice(usual)).trim();
    E[] choices = usual.getDeclaringClass().getEnumConstants();
    for (E choice : choices) {
      if (Text.choice(choice).equalsIgnoreCase(word)) {
        return choice;
      }
    }
    throw new Refusal(
        "%s cannot be \"%s\". Choose from %s.",
        key, word, Arrays.stream(choices).map(Text::choice).collect(Collectors.joining(", ")));
  }

  Color colour(Color usual) {
    String name = values.getOrDefault("colour", "");
    Color colour = name.isEmpty() ? usual : Colors.decode(name, null);
    if (colour == null) {
      throw new Refusal("\"%s\" is no colour. Give one such as black or #0072b2.", name);
    }
    return colour;
  }

  PanelLook look() {
    return new PanelLook(
        has("map") ? choice("map", ColourMap.GREY) : null,
        number("clip", 0),
        number("min", Double.NaN),
        number("max", Double.NaN));
  }

  ImagePlane named(ImagePlane plane) {
    return plane.named(
        new Quantity(
            values.getOrDefault("quantity", plane.quantity.name),
            values.getOrDefault("unit", plane.quantity.unit)));
  }
}
