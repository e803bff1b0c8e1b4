package org.quatsig.core;

/** The host's side of a running job. Any thread may call it. */
public interface Monitor {
  /** How many threads the job may use. */
  default int threads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Whether the user has asked the job to stop. */
  default boolean cancelled() {
    return false;
  }

  /** Told how much of the job is done, from 0 to 1. */
  default void progress(double fraction) {}

  /** Told something that the user should read. */
  default void message(String text) {
    System.err.println(text);
  }
}
