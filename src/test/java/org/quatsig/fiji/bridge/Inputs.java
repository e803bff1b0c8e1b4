package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.quatsig.testing.MenuEntry;

/** Makes what any command cannot run without. A command that needs more than pictures is named. */
final class Inputs {
  private Inputs() {}

  /** The required images and files by their keys, from numbered pictures. */
  static Map<String, Object> required(
      MenuEntry entry, IntFunction<ImagePlus> pictures, Path folder) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Option option : Option.inputs(entry.create().getClass())) {
      if (option.parameter().required() && option.type() == ImagePlus.class) {
        ImagePlus picture = pictures.apply(values.size());
        values.put(option.key(), image(entry, option, picture));
      } else if (option.parameter().required() && option.type() == File.class) {
        if (!option.hasStyle("save")) {
          run(MenuEntry.named("Export Seismic"), pictures, folder);
        }
        values.put(option.key(), folder.resolve("a line.sgy").toFile());
      }
    }
    return values;
  }

  /** The command with these values, not yet run. */
  static QuatSigCommand command(MenuEntry entry, Map<String, Object> values) {
    QuatSigCommand command = entry.create();
    Option.inputs(command.getClass()).stream()
        .filter(option -> values.containsKey(option.key()))
        .forEach(option -> option.set(command, values.get(option.key())));
    return command;
  }

  private static QuatSigCommand run(MenuEntry entry, IntFunction<ImagePlus> pictures, Path folder) {
    QuatSigCommand command = command(entry, required(entry, pictures, folder));
    command.run();
    return command;
  }

  private static ImagePlus image(MenuEntry entry, Option option, ImagePlus picture) {
    if (option.key().equals("field")) {
      return field(picture);
    }
    if (entry.name().startsWith("Inverse ")) {
      MenuEntry forward = MenuEntry.named(entry.name().substring("Inverse ".length()));
      return run(forward, number -> picture, null).images().get(0);
    }
    return picture;
  }

  /** A uniform displacement with full confidence, on the grid of {@code picture}. */
  private static ImagePlus field(ImagePlus picture) {
    double[] channels = {0.5, -1.25, 1};
    ImageStack stack = new ImageStack(picture.getWidth(), picture.getHeight());
    for (int p = 0; p < channels.length * picture.getNSlices() * picture.getNFrames(); p++) {
      FloatProcessor plane = new FloatProcessor(picture.getWidth(), picture.getHeight());
      plane.add(channels[p % channels.length]);
      stack.addSlice(plane);
    }
    ImagePlus field = new ImagePlus("a field", stack);
    field.setDimensions(channels.length, picture.getNSlices(), picture.getNFrames());
    return field;
  }
}
