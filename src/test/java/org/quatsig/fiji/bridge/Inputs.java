package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.PointRoi;
import ij.process.FloatProcessor;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.quatsig.fiji.internal.opening.SeismicOpener;
import org.quatsig.testing.MenuEntry;

/** Makes what any command cannot run without. A command that needs more than pictures is named. */
final class Inputs {
  /** Optional inputs without which a command has nothing to do. */
  private static final Set<String> WANTED =
      Set.of("Quaternion Convolve left", "Quaternion Math operand", "Design Lapped Transform file");

  /** Choices that only work with another option, and that option's value. */
  private static final Map<String, String> COMPANIONS =
      Map.of(
          "Reconstruct Traces plot=true, method", "pocs",
          "Register Traces vpvs_section=true, mode", "ps");

  private Inputs() {}

  /** The fewest channels that the command works on. */
  static int channels(Trial trial) {
    return switch (trial.toString()) {
      case "Quaternion Polar Form form=quaternion" -> 4;
      case "Phase Edges method=colour" -> 3;
      default -> trial.entry().name().equals("Joint Histogram") ? 2 : 1;
    };
  }

  /** The required images and files by their keys, from numbered pictures. */
  static Map<String, Object> required(Trial trial, IntFunction<ImagePlus> pictures) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Option option : Option.inputs(trial.entry().create().getClass())) {
      boolean needed =
          option.parameter().required()
              || option.takesActiveImage()
              || option.hasStyle("expected")
              || WANTED.contains(trial.entry() + " " + option.key());
      if (needed && option.type() == ImagePlus.class) {
        values.put(option.key(), image(trial, option, pictures.apply(values.size())));
      } else if (needed && option.type() == File.class) {
        if (!option.hasStyle("save")) {
          run("Export Seismic", trial, pictures.apply(0));
        }
        values.put(option.key(), trial.folder().resolve("a line.sgy").toFile());
      } else if (COMPANIONS.containsKey(trial + ", " + option.key())) {
        values.put(
            option.key(),
            option.parse(COMPANIONS.get(trial + ", " + option.key()), Commands::openImage));
      } else if (option.key().equals("dpi")) {
        values.put(option.key(), 20.0); // quick to draw
      } else if (option.key().equals("weights") && trial.toString().endsWith("scaling=weights")) {
        values.put(option.key(), "2 ".repeat(Pictures.floats(pictures.apply(0)).channels));
      }
    }
    return values;
  }

  private static QuatSigCommand run(String name, Trial after, ImagePlus picture) {
    return new Trial(MenuEntry.named(name), Map.of(), after.folder()).run(number -> picture);
  }

  private static ImagePlus image(Trial trial, Option option, ImagePlus picture) {
    String name = trial.entry().name();
    if (option.key().equals("field")) {
      ImagePlus field = field(picture, trial.isVolume());
      if (option.takesActiveImage()) { // it is the subject, and names the results
        field.setTitle(picture.getTitle());
        field.setCalibration(picture.getCalibration());
      }
      return field;
    }
    if (name.startsWith("Inverse ")) {
      ImagePlus transform =
          run(name.substring("Inverse ".length()), trial, picture).images().get(0);
      transform.setRoi(0, 0, 3, 3);
      return transform;
    }
    if (name.equals("Seismic Headers")) {
      run("Export Seismic", trial, picture);
      ImagePlus imported = SeismicOpener.open(trial.folder().resolve("a line.sgy").toFile());
      imported.setTitle(picture.getTitle());
      return imported;
    }
    if (option.key().equals("left")) {
      return new Pictures(7, 9, 4, 1, 1).make(1);
    }
    if (name.equals("Reconstruct Traces") && picture.getWidth() > 2) {
      picture.setRoi(1, 0, 1, picture.getHeight()); // a selection marks what is missing
    }
    if (trial.options().containsKey("tie_points")) {
      picture.setRoi(new PointRoi(picture.getWidth() / 2, picture.getHeight() / 2));
    }
    return picture;
  }

  /** A uniform displacement with full confidence, on the grid of {@code picture}. */
  private static ImagePlus field(ImagePlus picture, boolean volume) {
    double[] channels = volume ? new double[] {0.5, -1.25, 1, 1} : new double[] {0.5, -1.25, 1};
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
