package org.quatsig.fiji.batch;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.Option;
import org.quatsig.fiji.bridge.QuatSigCommand;

/** One of our commands, run without windows. */
final class QuatSigStep extends Step {
  private final String className;
  private final String options;
  private final String result;
  private final List<String> named = new ArrayList<>();
  private final boolean volume;

  QuatSigStep(String className, String options, String result) {
    this.className = className;
    this.options = options;
    this.result = result;
    QuatSigCommand trial =
        configured(
            new ImagePlus(),
            name -> {
              named.add(name);
              return new ImagePlus();
            });
    this.volume =
        Option.inputs(trial.getClass()).stream()
            .anyMatch(
                input -> input.key().equals("volume") && Boolean.TRUE.equals(input.get(trial)));
  }

  /**
   * The batch's image goes to the active image's input or, if that is named, to the first free one.
   */
  private QuatSigCommand configured(ImagePlus image, Function<String, ImagePlus> images) {
    QuatSigCommand command = Commands.create(className);
    Commands.configure(command, options, image, images);
    List<Option> inputs = Option.inputs(command.getClass());
    if (inputs.stream().noneMatch(input -> image.equals(input.get(command)))) {
      inputs.stream()
          .filter(
              input ->
                  input.type() == ImagePlus.class
                      && input.parameter().required()
                      && input.get(command) == null)
          .findFirst()
          .orElseThrow(
              () ->
                  new Refusal(
                      "%s has no image left for the batch to give it. Name fewer images in options,"
                          + " or give command=none to convert files.",
                      command.label()))
          .set(command, image);
    }
    return command;
  }

  @Override
  boolean isVolume() {
    return volume;
  }

  @Override
  List<String> namedImages() {
    return named;
  }

  @Override
  @Nullable ImagePlus apply(
      ImagePlus image, Function<String, ImagePlus> images, Consumer<ResultsTable> numbers) {
    QuatSigCommand command = configured(image, images);
    command.run();
    ResultsTable rows = command.numbers();
    if (rows != null) {
      numbers.accept(rows);
    }
    List<ImagePlus> made = command.images();
    if (result.isEmpty()) {
      return made.isEmpty() ? null : made.get(0);
    }
    return made.stream()
        .filter(candidate -> candidate.getTitle().endsWith("-" + result))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    "%s has no result \"%s\". It made %s.",
                    command.label(),
                    result,
                    made.stream()
                        .map(one -> one.getTitle().replaceAll("(?s).*-", ""))
                        .collect(Collectors.joining(", "))));
  }
}
