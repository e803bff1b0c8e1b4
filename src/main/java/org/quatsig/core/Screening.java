package org.quatsig.core;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Which samples the methods take for real. By default they set aside nulls, dead traces, mutes,
 * blank frames and spikes. To change that, or to be told of it, call them through {@link #call}:
 *
 * <pre>{@code
 * new Screening().withNullValue(-1).call(() -> Lloyd.quantize(model, settings));
 * }</pre>
 */
public final class Screening extends Settings<Screening> {
  private static final ThreadLocal<Screening> CURRENT = ThreadLocal.withInitial(Screening::new);

  private double nullValue = Double.NaN;
  private boolean detection = true;

  /** By the image's name, so that an image which is screened twice is mentioned once. */
  private @Nullable Map<String, String> reports;

  /** A value that always stands for "no data". NaN, the default, names none. */
  public Screening withNullValue(double value) {
    return with(copy -> copy.nullValue = value);
  }

  /** If false, every finite sample but the {@linkplain #withNullValue named null} is real. */
  public Screening withDetection(boolean on) {
    return with(copy -> copy.detection = on);
  }

  /** The value that always stands for "no data", or NaN. */
  public double nullValue() {
    return nullValue;
  }

  /** Whether faults are looked for. */
  public boolean detects() {
    return detection;
  }

  /** The rules in force on this thread. */
  public static Screening current() {
    return CURRENT.get();
  }

  /** The result of {@code work} under these rules. One line says what was set aside. */
  public <T> T call(Supplier<T> work) {
    AtomicReference<T> result = new AtomicReference<>();
    run(() -> result.set(work.get()));
    return Objects.requireNonNull(result.get());
  }

  /** As {@link #call}, for work without a result. */
  public void run(Runnable work) {
    Map<String, String> collected = new LinkedHashMap<>();
    Screening outer = current();
    CURRENT.set(with(copy -> copy.reports = collected));
    try {
      work.run();
    } finally {
      CURRENT.set(outer);
      if (!collected.isEmpty()) {
        Job.note("%s", String.join(" ", collected.values()));
      }
    }
  }

  /** Keeps a sentence about an image for the end of {@link #run}, if inside it. */
  public void report(String image, String sentence) {
    if (reports != null) {
      reports.merge(image, sentence, (was, is) -> is.length() > was.length() ? is : was);
    }
  }
}
