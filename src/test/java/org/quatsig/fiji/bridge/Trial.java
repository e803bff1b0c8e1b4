package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.testing.MenuEntry;

/** A command with one choice of options, ready to be run on any pictures. */
record Trial(MenuEntry entry, Map<String, Object> options, Path folder) {
  /** The defaults, and then each other choice and each box ticked, one at a time. */
  static List<Trial> variants(MenuEntry entry, Path folder) {
    List<Trial> trials = new ArrayList<>(List.of(new Trial(entry, Map.of(), folder)));
    QuatSigCommand defaults = entry.create();
    for (Option option : Option.inputs(defaults.getClass())) {
      Object[] values =
          option.type() == boolean.class
              ? new Object[] {false, true}
              : option.type().isEnum() ? option.type().getEnumConstants() : new Object[0];
      for (Object value : values) {
        // Screening is one piece of code, with tests of its own.
        if (!value.equals(option.get(defaults)) && !option.key().equals("screen")) {
          trials.add(new Trial(entry, Map.of(option.key(), value), folder));
        }
      }
    }
    return trials;
  }

  boolean isVolume() {
    return Boolean.TRUE.equals(options.get("volume"));
  }

  /** The command with its inputs, not yet run. */
  QuatSigCommand prepare(IntFunction<ImagePlus> pictures) {
    Map<String, Object> values = new HashMap<>(options);
    values.putAll(Inputs.required(this, pictures));
    QuatSigCommand command = entry.create();
    Option.inputs(command.getClass()).stream()
        .filter(option -> values.containsKey(option.key()))
        .forEach(option -> option.set(command, values.get(option.key())));
    return command;
  }

  QuatSigCommand run(IntFunction<ImagePlus> pictures) {
    return run(pictures, 2);
  }

  QuatSigCommand run(IntFunction<ImagePlus> pictures, int threads) {
    return run(prepare(pictures), threads);
  }

  /** Runs with one sample of one input replaced. */
  QuatSigCommand runWithBadPixel(
      IntFunction<ImagePlus> pictures, int input, int x, int y, float value) {
    QuatSigCommand command = prepare(pictures);
    inputs(command).get(input).getStack().getProcessor(1).setf(x, y, value);
    return run(command, 2);
  }

  /** Runs with Esc pressed after so many looks at the key, and counts the looks. */
  int pollsForEscape(IntFunction<ImagePlus> pictures, int pressedAfter) {
    AtomicInteger polls = new AtomicInteger();
    Job.run(quiet(1, () -> polls.incrementAndGet() > pressedAfter), prepare(pictures));
    return polls.get();
  }

  static List<ImagePlus> inputs(QuatSigCommand command) {
    return Option.inputs(command.getClass()).stream()
        .map(option -> option.get(command))
        .filter(ImagePlus.class::isInstance)
        .map(ImagePlus.class::cast)
        .toList();
  }

  /** Runs the command, and checks that it leaves its inputs alone. */
  private static QuatSigCommand run(QuatSigCommand command, int threads) {
    List<ImagePlus> inputs = inputs(command);
    List<String> before = inputs.stream().map(Trial::state).toList();
    Job.run(quiet(threads, () -> false), command);
    assertEquals(before, inputs.stream().map(Trial::state).toList(), "an input was changed");
    for (ImagePlus result : command.images()) {
      for (ImagePlus input : inputs) {
        assertNotSame(
            input.getStack().getPixels(1), result.getStack().getPixels(1), "shared pixels");
      }
    }
    return command;
  }

  private static String state(ImagePlus image) {
    return Pictures.fingerprint(image)
        + image.getCalibration()
        + image.getOverlay()
        + image.getCurrentSlice()
        + image.getImageProperties();
  }

  private static Monitor quiet(int threads, BooleanSupplier escape) {
    return new Monitor() {
      @Override
      public boolean cancelled() {
        return escape.getAsBoolean();
      }

      @Override
      public int threads() {
        return threads;
      }

      @Override
      public void message(String text) {}
    };
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(entry.name());
    options.forEach((key, value) -> text.append(" " + key + "=" + Option.text(value)));
    return text.toString();
  }
}
