package org.quatsig.fiji.internal.chunkable;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.quatsig.core.Text;

/**
 * What a command chose from a sample of a survey: numbers, by name. The user is told each single
 * number, so name it as its option is named, if it has one. Immutable.
 */
public final class Choices implements Serializable {
  /** Nothing is chosen. */
  public static final Choices NONE = new Choices(new LinkedHashMap<>());

  private static final long serialVersionUID = 1L;

  private final Map<String, double[]> values;

  private Choices(Map<String, double[]> values) {
    this.values = values;
  }

  /** These choices and one more. */
  public Choices with(String name, double... numbers) {
    Map<String, double[]> more = new LinkedHashMap<>(values);
    more.put(name, numbers.clone());
    return new Choices(more);
  }

  /** Whether nothing is chosen. */
  public boolean isEmpty() {
    return values.isEmpty();
  }

  /** A number that changes when any choice does. */
  public int checksum() {
    return Arrays.deepHashCode(values.values().toArray());
  }

  /** Whether there is a choice of this name. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** The single number of this name, or else {@code otherwise}. */
  public double number(String name, double otherwise) {
    return has(name) ? numbers(name)[0] : otherwise;
  }

  /** The numbers of a choice that {@link #has} is true of. */
  public double[] numbers(String name) {
    return Objects.requireNonNull(values.get(name), name).clone();
  }

  /** As in "window=244, noise spectrum"; empty if nothing is chosen. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    values.forEach(
        (name, numbers) ->
            text.add(numbers.length == 1 ? name + "=" + Text.number(numbers[0], 6) : name));
    return text.toString();
  }
}
