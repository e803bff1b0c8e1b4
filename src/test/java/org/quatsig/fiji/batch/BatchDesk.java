package org.quatsig.fiji.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.batch.internal.engine.Engine;
import org.quatsig.fiji.batch.internal.engine.LocalEngine;

/** Runs batches in this process, in a folder for which "@/" stands in their options. */
abstract class BatchDesk {
  static final Engine LOCAL = new LocalEngine(2L << 30);

  @TempDir Path folder;

  /** Runs a batch and returns what it said. */
  String batch(String options) {
    return batch(options, LOCAL);
  }

  String batch(String options, Engine engine) {
    StringBuffer said = new StringBuffer();
    Job.run(
        new Monitor() {
          @Override
          public void message(String text) {
            said.append(text).append('\n');
          }
        },
        () -> Batch.start(options.replace("@/", folder + "/"), engine));
    return said.toString();
  }

  void assertRefused(String cause, String options) {
    String message = assertThrows(Refusal.class, () -> batch(options)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  Path at(String name) {
    return folder.resolve(name);
  }

  Set<String> list(String name) {
    return new TreeSet<>(List.of(at(name).toFile().list()));
  }

  void assertSameBytes(String expected, String actual) throws IOException {
    assertEquals(-1, Files.mismatch(at(expected), at(actual)), expected + " and " + actual);
  }
}
