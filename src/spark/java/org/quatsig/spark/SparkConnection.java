package org.quatsig.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.quatsig.core.Refusal;

/** Spark's settings and its context, which starts only once there is a task to run. */
final class SparkConnection implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String EXECUTOR_MEMORY = "spark.executor.memory";
  private static final Pattern ONE_MASTER = Pattern.compile("spark://([^,:]+):(\\d{1,5})/?");
  private static final int PATIENCE_MILLISECONDS = 10_000;

  private final SparkConf conf = new SparkConf();
  private @Nullable JavaSparkContext context;

  /** The user's settings go over those of spark-submit. */
  SparkConnection(Map<String, String> settings) {
    settings.forEach(conf::set);
    conf.setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.app.name", "QuatSig batch")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // Under the POSIX locale Java cannot open a file with an accent in its name.
        .setIfMissing("spark.executorEnv.LC_ALL", "C.UTF-8");
    if (isInProcess()) {
      conf.setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK);
    } else if (!conf.contains("spark.submit.deployMode")) {
      conf.setIfMissing(
          "spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkConnection.class)));
    }
    if (conf.contains(EXECUTOR_MEMORY)) {
      Refusal.unless(
          conf.get(EXECUTOR_MEMORY).matches("(?i)\\d{1,9}[kmgt]b?"),
          "%s cannot be \"%s\". Write it as 16g or 512m.",
          EXECUTOR_MEMORY,
          conf.get(EXECUTOR_MEMORY));
    }
  }

  String master() {
    return conf.get("spark.master");
  }

  boolean isInProcess() {
    return master().matches("local(\\[.*])?");
  }

  /** The heap of an executor. */
  long heap() {
    return isInProcess()
        ? Runtime.getRuntime().maxMemory()
        : conf.getSizeAsBytes(EXECUTOR_MEMORY, "1g");
  }

  /** The cores of an executor; 0 if it takes all that its machine has. */
  int cores() {
    return isInProcess() ? context().defaultParallelism() : conf.getInt("spark.executor.cores", 0);
  }

  /** Whether any executor has joined. The driver lists itself as one. */
  boolean hasExecutors() {
    return isInProcess() || context().sc().statusTracker().getExecutorInfos().length > 1;
  }

  boolean hasRunningTasks() {
    return !context().sc().isStopped()
        && Arrays.stream(context().sc().statusTracker().getExecutorInfos())
            .anyMatch(executor -> executor.numRunningTasks() > 0);
  }

  JavaSparkContext context() {
    if (context == null) {
      requireAnswer();
      try {
        context = new JavaSparkContext(conf);
      } catch (Exception | LinkageError e) { // Scala throws checked ones undeclared
        throw new CancellationException(
            "Spark could not start on "
                + master()
                + ": "
                + firstLine(e)
                + ". Check --master and --conf, and that Java is 8, 11 or 17; --verbose shows"
                + " Spark's log.");
      }
    }
    return context;
  }

  /** Spark itself would try for a minute, and then not say why it gave up. */
  private void requireAnswer() {
    Matcher address = ONE_MASTER.matcher(master());
    if (address.matches()) {
      try (Socket socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(address.group(1), Integer.parseInt(address.group(2))),
            PATIENCE_MILLISECONDS);
      } catch (IOException | IllegalArgumentException e) {
        throw new CancellationException(
            "No Spark master answers at " + master() + ". Start it, or check --master.");
      }
    }
  }

  static String firstLine(Throwable failure) {
    String text = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    return text.split("\n", 2)[0].replaceFirst("[.\\s]+$", "");
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
    }
  }
}
