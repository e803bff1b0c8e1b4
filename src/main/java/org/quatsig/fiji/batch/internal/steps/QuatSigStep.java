package org.quatsig.fiji.batch.internal.steps;

import ij.ImagePlus;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quatsig.core.Refusal;
import org.quatsig.core.internal.text.Titles;
import org.quatsig.fiji.bridge.Commands;
import org.quatsig.fiji.bridge.Option;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.internal.chunkable.Choices;
import org.quatsig.fiji.internal.chunkable.Chunkable;
import org.quatsig.fiji.internal.chunkable.Reach;

/** One of our commands, run without windows. */
final class QuatSigStep extends Step {
  private final String className;
  private final BatchRequest request;
  private final String saveSuffix;
  private final List<String> named = new ArrayList<>();

  /** The command with its options, but with empty images. */
  private final QuatSigCommand trial;

  /** The names of the results to save; none means the main one, or all. */
  private final List<String> wanted;

  private final boolean all;

  QuatSigStep(String className, BatchRequest request, String saveSuffix) {
    this.className = className;
    this.request = request;
    this.saveSuffix = saveSuffix;
    this.trial =
        configured(
            new ImagePlus(),
            name -> {
              named.add(name);
              return new ImagePlus();
            });
    this.wanted =
        Arrays.stream(request.result.toLowerCase(Locale.ROOT).split("[\\h,;]+", -1))
            .filter(name -> !name.isEmpty())
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new));
    this.all =
        wanted.contains("all")
            || (wanted.isEmpty()
                && trial instanceof Chunkable
                && ((Chunkable) trial).savesAllResults());
    if (all) {
      wanted.clear();
    }
  }

  /**
   * The batch's image goes to the active image's input or, if that is named, to the first free one.
   */
  private QuatSigCommand configured(ImagePlus image, Function<String, ImagePlus> images) {
    QuatSigCommand command = Commands.create(className);
    Commands.configure(command, request.options, image, images);
    if (inputs(command).noneMatch(input -> image.equals(input.get(command)))) {
      inputs(command)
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
    inputs(command).forEach(input -> place(input, command));
    return command;
  }

  private void place(Option input, QuatSigCommand command) {
    Object value = input.get(command);
    if (value instanceof File) {
      File file = request.resolve((File) value);
      String name = file.getName();
      input.set(
          command,
          input.hasStyle("save")
              ? new File(
                  file.getParentFile(), Titles.stem(name) + saveSuffix + Titles.extension(name))
              : file);
    }
  }

  private static Stream<Option> inputs(QuatSigCommand command) {
    return Option.inputs(command.getClass()).stream();
  }

  private Chunkable adopting(Choices choices) {
    Chunkable command = (Chunkable) configured(new ImagePlus(), name -> new ImagePlus());
    if (!choices.isEmpty()) {
      command.adopt(choices);
    }
    return command;
  }

  @Override
  public Reach reach(Choices choices) {
    if (trial instanceof Chunkable) {
      return adopting(choices).reach();
    }
    if (!filesSaved().isEmpty()) {
      return Reach.WHOLE;
    }
    boolean volume =
        inputs(trial)
            .anyMatch(
                input -> input.key().equals("volume") && Boolean.TRUE.equals(input.get(trial)));
    return volume ? USUAL_VOLUME : Reach.LINE;
  }

  @Override
  public int bytesPerSample(Choices choices) {
    return trial instanceof Chunkable
        ? adopting(choices).bytesPerSample()
        : Chunkable.USUAL_BYTES_PER_SAMPLE;
  }

  @Override
  public boolean estimates() {
    return trial instanceof Chunkable;
  }

  @Override
  Choices estimate(ImagePlus sample, Function<String, ImagePlus> images, int slab) {
    QuatSigCommand command = configured(sample, images);
    Choices[] choices = {Choices.NONE};
    Commands.runInstead(command, () -> choices[0] = ((Chunkable) command).estimate(slab));
    return choices[0];
  }

  @Override
  public List<String> namedImages() {
    return named;
  }

  @Override
  public List<File> filesRead() {
    return files(false);
  }

  @Override
  public List<File> filesSaved() {
    return files(true);
  }

  private List<File> files(boolean saved) {
    return inputs(trial)
        .filter(input -> input.hasStyle("save") == saved)
        .map(input -> input.get(trial))
        .filter(File.class::isInstance)
        .map(File.class::cast)
        .collect(Collectors.toList());
  }

  @Override
  public boolean hasSeveralResults() {
    return all || wanted.size() > 1;
  }

  @Override
  public List<String> likelyResults() {
    if (!wanted.isEmpty()) {
      return wanted;
    }
    return Option.outputs(trial.getClass()).stream()
        .filter(output -> output.type() == ImagePlus.class)
        .map(Option::key)
        .limit(all ? Long.MAX_VALUE : 1)
        .collect(Collectors.toList());
  }

  @Override
  StepResults apply(
      ImagePlus image, Function<String, ImagePlus> images, Choices choices, boolean saving) {
    QuatSigCommand command = configured(image, images);
    if (!saving) {
      inputs(command).filter(input -> input.hasStyle("save")).forEach(i -> i.set(command, null));
    }
    if (!choices.isEmpty()) {
      ((Chunkable) command).adopt(choices);
    }
    command.run();
    Map<String, ImagePlus> made = new LinkedHashMap<>();
    command.images().forEach(result -> made.put(nameOf(result, command), result));
    Map<String, ImagePlus> kept = new LinkedHashMap<>();
    (wanted.isEmpty()
            ? made.keySet().stream().limit(all ? Long.MAX_VALUE : 1)
            : wanted.stream().map(name -> find(name, made)))
        .forEach(name -> kept.put(name, made.get(name)));
    return new StepResults(kept, command.numbers());
  }

  private String find(String name, Map<String, ImagePlus> made) {
    return made.keySet().stream()
        .filter(known -> ("-" + known.toLowerCase(Locale.ROOT)).endsWith("-" + name))
        .min(Comparator.comparingInt(String::length))
        .orElseThrow(
            () ->
                new Refusal(
                    "%s has no result \"%s\". Choose from %s, or all.",
                    trial.label(), name, String.join(", ", made.keySet())));
  }

  /** A result is titled STEM-name, after one of the inputs. */
  private static String nameOf(ImagePlus result, QuatSigCommand command) {
    String title = result.getTitle();
    int start =
        inputs(command)
            .map(input -> input.get(command))
            .filter(ImagePlus.class::isInstance)
            .map(input -> Titles.stem(((ImagePlus) input).getTitle()) + "-")
            .filter(title::startsWith)
            .mapToInt(String::length)
            .max()
            .orElse(title.lastIndexOf('-') + 1);
    return title.substring(start);
  }
}
