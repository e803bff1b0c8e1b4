package org.quatsig.seismic;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.core.Refusal;

/** Collects what a job tells the user. */
final class Log implements Monitor {
  private final StringBuffer text = new StringBuffer();

  static String of(Runnable work) {
    Log log = new Log();
    Job.run(log, work);
    return log.text.toString();
  }

  /** Asserts a refusal whose message has all these parts. */
  static void assertRefused(Runnable work, String... parts) {
    String message = assertThrows(Refusal.class, () -> of(work)).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  @Override
  public void message(String line) {
    text.append(line).append('\n');
  }
}
