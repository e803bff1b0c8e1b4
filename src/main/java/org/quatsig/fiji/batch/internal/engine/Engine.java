package org.quatsig.fiji.batch.internal.engine;

import java.io.Serializable;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/** Runs numbered tasks, in this process or on others that share its files. */
public interface Engine {
  /** Work that may run elsewhere, and more than once, so it must always do the same. */
  @FunctionalInterface
  interface Task<R extends Serializable> extends Serializable {
    /** Does one task, and returns a short account of it. Samples go to files. */
    R run(int index);
  }

  /**
   * Runs tasks 0 to count − 1, and throws what the first to fail threw.
   *
   * @param bytes about the memory that one takes
   * @param shown says which of their messages the user sees
   * @param finished called on this thread, once for each task
   */
  <R extends Serializable> void run(
      int count, long bytes, Task<R> task, Predicate<String> shown, ObjIntConsumer<R> finished);

  /** The heap of the processes that run the tasks, in bytes. */
  long heap();

  /** Whether tasks run one by one on this thread, where ImageJ's menus and progress bar are. */
  boolean isLocal();
}
