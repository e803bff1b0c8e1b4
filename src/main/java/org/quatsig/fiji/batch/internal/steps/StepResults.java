package org.quatsig.fiji.batch.internal.steps;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one run of a step made. */
public final class StepResults {
  /** The images to save, by name, the main one first. */
  public final Map<String, ImagePlus> images;

  /** The rows that the command reported. */
  public final @Nullable ResultsTable numbers;

  StepResults(Map<String, ImagePlus> images, @Nullable ResultsTable numbers) {
    this.images = images;
    this.numbers = numbers;
  }
}
