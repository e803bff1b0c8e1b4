package org.quatsig.spark;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quatsig.testing.Launch;

/** A standalone Spark master and its workers, each a process that listens on 127.0.0.1 alone. */
final class LoopbackCluster implements AutoCloseable {
  static final Path HOME = Launch.ROOT.resolve("target/spark");
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String HOST = "127.0.0.1";

  /** Keeps a process of Spark on loopback, and tells it where its jars are. */
  static final Map<String, String> ENVIRONMENT =
      Map.of(
          "SPARK_LOCAL_IP",
          HOST,
          "SPARK_LOCAL_HOSTNAME",
          HOST,
          "SPARK_HOME",
          HOME.toString(),
          "SPARK_SCALA_VERSION",
          "2.12",
          "JAVA_HOME",
          System.getProperty("java.home"));

  final String url;
  private final Path folder;
  private final Process master;
  private final List<Process> workers = new ArrayList<>();

  /** Starts the master, after the launcher has built what it needs. */
  LoopbackCluster(Path folder) {
    this.folder = folder;
    Launch.withJava(folder, "", "spark", "--help").succeeded();
    master = daemon("master", "master.Master");
    Matcher address = Pattern.compile("spark://[\\d.]+:\\d+").matcher(awaitLog("master", "ALIVE"));
    assertTrue(address.find());
    url = address.group();
  }

  /** Starts a worker with one core, and waits until the master knows it. */
  void addWorker() {
    String name = "worker-" + workers.size();
    String work = folder.resolve(name).toString();
    workers.add(daemon(name, "worker.Worker", "-c", "1", "-m", "1g", "-d", work, url));
    awaitLog(name, "Successfully registered");
  }

  /** Kills a worker and its executor outright, as a power cut would. */
  void killWorker(int index) {
    kill(workers.get(index));
  }

  /** Whether a worker's executors have finished any task. */
  boolean hasWorked(int index) {
    try (var files = Files.walk(folder.resolve("worker-" + index))) {
      return files
          .filter(f -> f.endsWith("stderr"))
          .anyMatch(f -> read(f).contains("Finished task"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Process daemon(String name, String className, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                JAVA,
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + folder,
                "-Dspark.master.rest.enabled=false",
                "-cp",
                HOME + "/jars/*",
                "org.apache.spark.deploy." + className));
    command.addAll(List.of("--host", HOST, "--port", "0", "--webui-port", "0"));
    command.addAll(List.of(arguments));
    return start(folder, folder.resolve(name + ".log"), command);
  }

  /** Starts any program in the {@link #ENVIRONMENT}. */
  static Process start(Path folder, Path log, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(ENVIRONMENT);
    try {
      return builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String awaitLog(String name, String sign) {
    Path log = folder.resolve(name + ".log");
    await(() -> read(log).contains(sign), log);
    return read(log);
  }

  /** Waits for a condition, and shows a log if it does not come. */
  static void await(BooleanSupplier condition, Path log) {
    long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
    while (!condition.getAsBoolean()) {
      assertTrue(System.nanoTime() < end, () -> "It hung after printing:\n" + read(log));
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }

  static String read(Path log) {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Kills a process that the test started, with its children. */
  static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() {
    workers.forEach(LoopbackCluster::kill);
    kill(master);
  }
}
