package org.quatsig.seismic;

import java.util.function.Consumer;
import org.quatsig.core.Refusal;
import org.quatsig.core.Settings;
import org.quatsig.seismic.internal.format.ReadOptions;

/** How to read a seismic file. The defaults read all of it, arranged as its headers say. */
public final class ImportSettings extends Settings<ImportSettings> {
  /** How traces become an image. */
  public enum Layout {
    /** A cube, gathers or a line, whichever the headers form; components as channels. */
    AUTO,
    /** All traces side by side, in file order. */
    TRACES
  }

  ReadOptions options = new ReadOptions();
  String lines = "";
  String traces = "";
  String times = "";

  /** How traces become an image. */
  public ImportSettings withLayout(Layout value) {
    return reading(o -> o.inFileOrder = value == Layout.TRACES);
  }

  /** Overrules the format of a SEG-Y file's 4-byte samples. */
  public ImportSettings withFormat(Encoding value) {
    return reading(o -> o.format = value.named());
  }

  /** Where the trace headers hold the line numbers, counting from 1; 0 and 0 search for them. */
  public ImportSettings withLineBytes(int inline, int crossline) {
    Refusal.unless(
        (inline == 0 && crossline == 0)
            || (Math.min(inline, crossline) >= 1
                && Math.max(inline, crossline) <= 237
                && inline != crossline),
        "inline_byte is %d and crossline_byte is %d. Give two different bytes from 1 to 237, or 0"
            + " for both.",
        inline,
        crossline);
    return reading(
        o -> {
          o.inlineByte = inline;
          o.crosslineByte = crossline;
        });
  }

  /** Whether the numbers at {@link #withLineBytes} have two bytes rather than four. */
  public ImportSettings withShortNumbers(boolean value) {
    return reading(o -> o.shortNumbers = value);
  }

  /** How many components take turns in the file; 0 finds them from the headers. */
  public ImportSettings withComponents(int value) {
    Refusal.unless(value >= 0, "components must be at least 0, not %d.", value);
    return reading(o -> o.components = value);
  }

  /** Overrules the number of samples in a SEG-Y trace; 0 takes it from the headers. */
  public ImportSettings withSamples(int value) {
    Refusal.unless(value >= 0, "samples must be at least 0, not %d.", value);
    return reading(o -> o.samples = value);
  }

  /** Whether to multiply each trace by 2⁻ᴺ, N being its weighting factor (bytes 169-170). */
  public ImportSettings withWeighting(boolean value) {
    return reading(o -> o.weighting = value);
  }

  /** Whether to move each trace down by its own delay time, to the nearest sample. */
  public ImportSettings withAlignDelays(boolean value) {
    return reading(o -> o.alignDelays = value);
  }

  /** The slices to read, by inline or shot number: "120-130", "120-", "125", or "" for all. */
  public ImportSettings withLines(String range) {
    return with(s -> s.lines = range);
  }

  /** The columns to read, by the numbers of the x axis; written as for {@link #withLines}. */
  public ImportSettings withTraces(String range) {
    return with(s -> s.traces = range);
  }

  /** The rows to read, in the unit of the y axis; written as for {@link #withLines}. */
  public ImportSettings withTimes(String range) {
    return with(s -> s.times = range);
  }

  private ImportSettings reading(Consumer<ReadOptions> change) {
    return with(s -> s.options = options.changed(change));
  }
}
