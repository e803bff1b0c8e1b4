package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Which images a result was made from. It holds their IDs, so that they can be closed. */
final class Lineage {
  private static final String PROPERTY = "quatsig.lineage";

  private final Map<String, Integer> inputs = new LinkedHashMap<>();
  private int firstAncestor;

  private Lineage(int firstAncestor) {
    this.firstAncestor = firstAncestor;
  }

  /** Marks the results of a command that has run. */
  static void stamp(QuatSigCommand command) {
    Lineage lineage = new Lineage(0);
    command
        .inputImages()
        .forEach(
            (key, input) -> {
              if (lineage.inputs.isEmpty()) {
                lineage.firstAncestor = of(input).firstAncestor;
              }
              lineage.inputs.put(key, input.getID());
            });
    if (!lineage.inputs.isEmpty()) {
      command.images().forEach(result -> result.setProperty(PROPERTY, lineage));
    }
  }

  /** Results of one run share theirs. An image that no command made is its own ancestor. */
  static Lineage of(ImagePlus image) {
    Object known = image.getProperty(PROPERTY);
    return known instanceof Lineage ? (Lineage) known : new Lineage(image.getID());
  }

  /** The ID of the image that the chain of first inputs began with. */
  int firstAncestor() {
    return firstAncestor;
  }

  /** The ID of the image that was given for an option. */
  Optional<Integer> input(String key) {
    return Optional.ofNullable(inputs.get(key));
  }
}
