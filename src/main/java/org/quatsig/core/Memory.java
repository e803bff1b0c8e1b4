package org.quatsig.core;

/** Refuses jobs that cannot fit in the heap, before they start. */
public final class Memory {
  /** The longest array that a JVM will make. */
  public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private static final double MEGABYTE = 1 << 20;

  /** The collector cannot pack large arrays into the whole heap. */
  private static final double HEADROOM = 1.25;

  private Memory() {}

  /**
   * Refuses unless {@code held} more bytes can be allocated; {@code subject} is what needs them.
   */
  public static void require(double held, String subject) {
    double bytes = HEADROOM * held;
    if (bytes > available() && bytes <= Runtime.getRuntime().maxMemory()) {
      System.gc();
    }
    Refusal.unless(
        bytes <= available(),
        "%s needs about %.0f MB of memory, and %.0f MB are free. Crop it, close other images, or"
            + " give ImageJ more memory.",
        subject,
        Math.ceil(bytes / MEGABYTE),
        available() / MEGABYTE);
  }

  private static long available() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}
