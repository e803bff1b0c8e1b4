package org.quatsig.seismic.internal.writing;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Writes one file as bands of slices, from any number of threads or machines. Each record goes
 * straight to its last place, so a band that is written twice does no harm.
 *
 * <p>Those places depend on the samples. So all bands are written with {@link
 * BandLayout#FIRST_GUESS}, and again into a new file for as long as they find another layout.
 */
public interface BandWriter {
  /** Writes the slices from {@code from} up to, but without, {@code to} into an existing file. */
  BandLayout write(Path file, BandLayout assumed, int from, int to) throws IOException;

  /** Adds what comes before and after the traces. */
  void finish(Path file, BandLayout layout) throws IOException;
}
