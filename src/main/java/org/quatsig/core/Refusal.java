package org.quatsig.core;

/** Bad input. The message names the image or option, what is wrong with it, and what to do. */
public final class Refusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** A refusal whose message is {@code format} filled in by {@link Text#format}. */
  public Refusal(String format, Object... values) {
    super(Text.format(format, values));
  }

  /** Refuses unless {@code condition} holds. */
  public static void unless(boolean condition, String format, Object... values) {
    if (!condition) {
      throw new Refusal(format, values);
    }
  }
}
