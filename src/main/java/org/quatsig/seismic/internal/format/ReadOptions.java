package org.quatsig.seismic.internal.format;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Settings;

/** What a user says of a file, overruling its headers. Zero and null leave it to them. */
public final class ReadOptions extends Settings<ReadOptions> {
  public boolean inFileOrder;
  public @Nullable SampleFormat format;
  public int inlineByte;
  public int crosslineByte;
  public boolean shortNumbers;
  public int components;
  public int samples;
  public boolean weighting;
  public boolean alignDelays;

  /** Whether to find the grid and axes that release 1 found, on which its saved images lie. */
  public boolean asRelease1;

  /** A copy after {@code change}. */
  public ReadOptions changed(Consumer<ReadOptions> change) {
    return with(change);
  }
}
