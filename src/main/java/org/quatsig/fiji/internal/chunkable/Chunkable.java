package org.quatsig.fiji.internal.chunkable;

/**
 * A command that gives one answer however a batch cuts a survey. The batch calls {@link #estimate}
 * once, on a sample. Then, for each chunk and perhaps on another machine, it makes a new command,
 * sets its options, calls {@link #adopt} and runs it. Any other command gets whole lines, one by
 * one.
 */
public interface Chunkable {
  /** The memory that is assumed of a command which does not say. */
  int USUAL_BYTES_PER_SAMPLE = 160;

  /**
   * How far round a trace the data shape its result. It follows from the options and, once they are
   * adopted, the choices; never from the images.
   */
  Reach reach();

  /**
   * What {@code execute} would choose from the data, with the images set to a sample of the survey.
   * A choice that the options give, or that is per slice by its definition, is left out. Any file
   * that the options ask the command to save is saved now, and not for each chunk.
   *
   * @param slab the sample's slices are runs of this many neighbouring lines, spread over the
   *     survey. A small survey is its own sample, as one run
   */
  default Choices estimate(int slab) {
    return Choices.NONE;
  }

  /** Makes {@code execute} use what {@link #estimate} returned, in place of choosing. */
  default void adopt(Choices choices) {}

  /** About the most memory that a run takes, with its inputs, for each sample of one input. */
  default int bytesPerSample() {
    return USUAL_BYTES_PER_SAMPLE;
  }

  /** Whether a batch saves all the results, and not only the main one, unless it is told which. */
  default boolean savesAllResults() {
    return false;
  }
}
