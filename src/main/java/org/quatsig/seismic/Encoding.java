package org.quatsig.seismic;

import org.jspecify.annotations.Nullable;
import org.quatsig.seismic.internal.format.SampleFormat;

/** How a SEG-Y file stores floating-point samples. */
public enum Encoding {
  /**
   * On reading, what the header says unless the samples contradict it. On writing, the format of
   * the source file if that holds every value exactly, and otherwise IEEE.
   */
  AUTO,
  /** IBM hexadecimal floats (format code 1), which keep 21 to 24 bits of a value. */
  IBM,
  /** IEEE floats (format code 5). */
  IEEE;

  /** The format that it names; null leaves the choice open. */
  @Nullable SampleFormat named() {
    return this == AUTO ? null : this == IBM ? SampleFormat.IBM : SampleFormat.IEEE;
  }
}
