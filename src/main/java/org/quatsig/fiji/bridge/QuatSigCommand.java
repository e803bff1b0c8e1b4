package org.quatsig.fiji.bridge;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Job;
import org.quatsig.fiji.internal.source.ImageSource;
import org.quatsig.fiji.internal.windows.Recording;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * What every command does around its own work: checks its options, follows ImageJ's thread setting,
 * progress bar and Esc key, and stamps its results. A command never shows, asks or looks up
 * windows.
 */
public abstract class QuatSigCommand implements Command {
  /** The image property that holds the macro line which made a result. */
  public static final String MADE_BY = "quatsig.command";

  @Parameter(type = ItemIO.OUTPUT, description = "The numbers that go to the Results table")
  private @Nullable ResultsTable numbers;

  /** Reads the inputs, makes one call and sets the outputs. Bad input is a refusal. */
  protected abstract void execute();

  /** Runs {@code work}. A family of commands overrides this to set up what they all need. */
  protected void surround(Runnable work) {
    work.run();
  }

  @Override
  public final void run() {
    Option.inputs(getClass()).forEach(option -> option.check(this));
    numbers = null;
    if (Job.isWatched()) {
      surround(this::execute);
    } else {
      try (ImageJMonitor monitor = new ImageJMonitor(label())) {
        Job.run(monitor, () -> surround(this::execute));
      }
    }
    // Without folders, since a TIFF keeps the line and may be passed on.
    String line = macroLine(null, false);
    images().forEach(image -> image.setProp(MADE_BY, line));
    images().forEach(ImageSource::confirm);
  }

  /** Starts a row of the Results table, labelled with the title of the image that it is about. */
  protected final void addRow(ImagePlus subject) {
    ResultsTable table = table();
    table.incrementCounter();
    table.addLabel(subject.getTitle());
  }

  /**
   * As {@link #addRow(ImagePlus)}, for one item of the image: a slice of a frame or, for volumes, a
   * frame. The columns Slice and Frame say which, where there are several.
   */
  protected final void addRow(ImagePlus subject, int item, boolean volume) {
    addRow(subject);
    int slices = volume ? 1 : subject.getNSlices();
    if (slices > 1) {
      report("Slice", item % slices + 1);
    }
    if (subject.getNFrames() > 1) {
      report("Frame", Math.floorDiv(item, slices) + 1);
    }
  }

  /** Puts a number into the row last added. */
  protected final void report(String column, double value) {
    table().addValue(column, value);
  }

  /** Puts a word into the row last added. */
  protected final void report(String column, String value) {
    table().addValue(column, value);
  }

  private ResultsTable table() {
    if (numbers == null) {
      numbers = new ResultsTable();
      numbers.setNaNEmptyCells(true);
    }
    return numbers;
  }

  /** The menu label without its dots. */
  public final String label() {
    return getClass().getAnnotation(Plugin.class).label();
  }

  /** The images that the last run made, the main one first. */
  public final List<ImagePlus> images() {
    List<ImagePlus> images = new ArrayList<>();
    for (Option output : Option.outputs(getClass())) {
      Object value = output.get(this);
      if (value instanceof ImagePlus) {
        images.add((ImagePlus) value);
      }
    }
    return images;
  }

  /** The images that it was given, by their keys, in the order of their declaration. */
  final Map<String, ImagePlus> inputImages() {
    Map<String, ImagePlus> images = new LinkedHashMap<>();
    for (Option input : Option.inputs(getClass())) {
      Object value = input.get(this);
      if (value instanceof ImagePlus) {
        images.put(input.key(), (ImagePlus) value);
      }
    }
    return images;
  }

  /** The numbers that the last run reported, if any. */
  public final @Nullable ResultsTable numbers() {
    return numbers;
  }

  /**
   * The macro line for the present inputs. It leaves out {@code implied} if that is the only image,
   * so that the line works on whichever image is active.
   */
  final String macroLine(@Nullable ImagePlus implied) {
    return macroLine(implied, true);
  }

  private String macroLine(@Nullable ImagePlus implied, boolean withFolders) {
    List<Option> inputs = Option.inputs(getClass());
    boolean lone = inputImages().size() == 1;
    QuatSigCommand defaults = Commands.create(getClass().getName());
    StringJoiner text = new StringJoiner(" ").setEmptyValue(" "); // no text would open the dialog
    for (Option input : inputs) {
      Object value = input.get(this);
      boolean understood = lone && input.takesActiveImage() && Objects.equals(value, implied);
      boolean blank = (Option.text(value) + Option.text(input.get(defaults))).isEmpty();
      if (!understood && !blank) {
        String shown =
            value instanceof File && !withFolders ? ((File) value).getName() : Option.text(value);
        text.add(input.key() + "=" + OptionText.quote(shown));
      }
    }
    return Recording.line(label(), text.toString());
  }
}
