package org.quatsig.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.quatsig.core.Job;
import org.quatsig.core.Monitor;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.batch.Batch;

/** The driver that {@code ./quatsig spark} and {@code spark-submit} start. */
public final class SparkBatch {
  private static final String USAGE =
      String.join(
          System.lineSeparator(),
          "quatsig spark [--master URL] [--conf KEY=VALUE]... [--verbose] 'OPTIONS'",
          "",
          "OPTIONS are those of macros/batch.ijm, such as",
          "  'command=[HMT Denoise] input=survey.sgy output=denoised.sgy'",
          "--master   such as spark://host:7077; local[*] if it is left out",
          "--conf     a setting of Spark, such as spark.executor.memory=16g",
          "--verbose  show Spark's own log");

  private final Map<String, String> settings = new LinkedHashMap<>();
  private final List<String> options = new ArrayList<>();
  private boolean verbose;

  private SparkBatch(List<String> arguments) {
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      String[] flag = word.split("=", 2);
      if (word.equals("--verbose")) {
        verbose = true;
      } else if (flag[0].equals("--master")) {
        settings.put("spark.master", value(flag, words));
      } else if (flag[0].equals("--conf")) {
        String[] setting = value(flag, words).split("=", 2);
        Refusal.unless(setting.length == 2, "--conf takes KEY=VALUE, not \"%s\".", setting[0]);
        settings.put(setting[0], setting[1]);
      } else {
        Refusal.unless(!word.startsWith("--"), "There is no flag %s. See --help.", flag[0]);
        options.add(word);
      }
    }
    Refusal.unless(!options.isEmpty(), "The options of the batch are missing. See --help.");
  }

  private static String value(String[] flag, Iterator<String> words) {
    Refusal.unless(flag.length == 2 || words.hasNext(), "%s needs a value. See --help.", flag[0]);
    return flag.length == 2 ? flag[1] : words.next();
  }

  /** See {@link #USAGE}. */
  public static void main(String[] args) {
    List<String> arguments = Arrays.asList(args);
    if (arguments.contains("--help") || arguments.contains("-h")) {
      System.out.println(USAGE);
      return;
    }
    System.setProperty("java.awt.headless", "true");
    try {
      new SparkBatch(arguments).run();
    } catch (Exception | OutOfMemoryError e) { // Scala throws checked ones undeclared
      if (arguments.contains("--verbose")) {
        throw e;
      }
      boolean plain = e instanceof Refusal || e instanceof CancellationException;
      System.err.println(
          "Error: "
              + (plain
                  ? e.getMessage()
                  : SparkConnection.firstLine(e) + ". --verbose shows more."));
      System.exit(1);
    }
  }

  private void run() {
    if (!verbose) {
      silenceLog();
    }
    Monitor console =
        new Monitor() {
          @Override
          public void message(String text) {
            System.out.println(text);
          }
        };
    try (SparkEngine engine = new SparkEngine(new SparkConnection(settings))) {
      Job.run(console, () -> Batch.start(String.join(" ", options), engine));
    }
  }

  /** Spark replaces a configuration that has no appender with its own. */
  private static void silenceLog() {
    ConfigurationBuilder<BuiltConfiguration> log =
        ConfigurationBuilderFactory.newConfigurationBuilder();
    log.add(log.newAppender("none", "Null"));
    log.add(log.newRootLogger(Level.OFF).add(log.newAppenderRef("none")));
    Configurator.reconfigure(log.build());
  }
}
