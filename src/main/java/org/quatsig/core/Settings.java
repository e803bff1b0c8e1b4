package org.quatsig.core;

import java.util.function.Consumer;

/**
 * The base of the methods' immutable settings. Each {@code withX} returns a changed copy.
 *
 * @param <S> the settings class itself
 */
public abstract class Settings<S extends Settings<S>> implements Cloneable {
  /** A copy of these settings after {@code change}. */
  @SuppressWarnings("unchecked") // a clone has the class of its original
  protected final S with(Consumer<S> change) {
    try {
      S copy = (S) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
