package org.quatsig.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Cubes;
import org.quatsig.testing.Launch;

/** The Spark engine beside the local one. {@code .ci/run} runs it; it fetches Spark. */
class SparkIT {
  private static final String LAUNCHER = Launch.ROOT.resolve("quatsig").toString();

  /** 48 chunks, with relative paths, which a worker must find from its own folder. */
  private static final String SURVEY =
      "command=[Register Traces] options=[moving=monitor.sgy volume] result=all input=base.sgy"
          + " chunk=4 chunk_traces=16 overlap=4 output=";

  @TempDir Path folder;

  private void runLocally() {
    Cubes.write(folder.resolve("base.sgy"), 48, 60, 64, 0);
    Cubes.write(folder.resolve("monitor.sgy"), 48, 60, 64, 2);
    Launch.shipped(folder, "batch.ijm", SURVEY + "local").succeeded();
  }

  private Set<String> list(String name) {
    return new TreeSet<>(List.of(folder.resolve(name).toFile().list()));
  }

  private void assertSameFiles(String expected, String actual) throws IOException {
    assertEquals(list(expected), list(actual));
    for (String name : list(expected)) {
      assertEquals(
          -1,
          Files.mismatch(
              folder.resolve(expected).resolve(name), folder.resolve(actual).resolve(name)),
          name);
    }
  }

  private long finishedChunks(String output) {
    File[] work = folder.resolve(output).toFile().listFiles(File::isDirectory);
    return Arrays.stream(work == null ? new File[0] : work)
        .map(one -> one.list((parent, name) -> name.startsWith("chunk-")))
        .mapToLong(names -> names == null ? 0 : names.length)
        .sum();
  }

  @Test
  void aClusterWritesTheLocalBytesAlsoWhenAWorkerIsKilled() throws Exception {
    runLocally();
    assertEquals(Set.of("base-registered.sgy", "base-shift.sgy", "base.csv"), list("local"));
    try (LoopbackCluster cluster =
        new LoopbackCluster(Files.createDirectory(folder.resolve("cluster")))) {
      cluster.addWorker();
      cluster.addWorker();
      submit(cluster, SURVEY + "submitted").succeeded();
      assertSameFiles("local", "submitted");
      assertTrue(cluster.hasWorked(0) && cluster.hasWorked(1));

      Path log = folder.resolve("driver.log");
      Process driver =
          LoopbackCluster.start(
              folder, log, List.of(LAUNCHER, "spark", "--master", cluster.url, SURVEY + "bereft"));
      try {
        LoopbackCluster.await(() -> finishedChunks("bereft") >= 8 || !driver.isAlive(), log);
        cluster.killWorker(0);
        assertTrue(finishedChunks("bereft") < 48 && driver.isAlive(), LoopbackCluster.read(log));
        LoopbackCluster.await(() -> !driver.isAlive(), log);
      } finally {
        LoopbackCluster.kill(driver);
      }
      String said = LoopbackCluster.read(log);
      assertEquals(0, driver.exitValue(), said);
      assertTrue(said.contains("base.sgy: 64 of 64 lines done, 0 s left."), said);
      assertFalse(said.matches("(?s).*(\tat |WARN|INFO|Exception).*"), said);
      assertSameFiles("local", "bereft");

      Launch.process(
              folder,
              LoopbackCluster.ENVIRONMENT,
              List.of(
                  LAUNCHER,
                  "spark",
                  "--master=" + cluster.url,
                  "command=[Seismic Gain] options=[window=1] input=base.sgy output=refused"))
          .refused("window=1 is too short");
      assertEquals(Set.of(), list("refused"));
    }
  }

  /** What the script spark-submit runs. */
  private Launch submit(LoopbackCluster cluster, String options) {
    List<String> command = new ArrayList<>(List.of(LoopbackCluster.JAVA));
    for (String opened : List.of("sun.nio.ch", "java.nio", "java.lang.invoke", "java.util")) {
      command.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
    }
    command.addAll(
        List.of(
            "-cp",
            LoopbackCluster.HOME + "/jars/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            cluster.url,
            LoopbackCluster.HOME.resolve("quatsig-spark.jar").toString(),
            options));
    return Launch.process(folder, LoopbackCluster.ENVIRONMENT, command);
  }

  @Test
  void aRunThatWasKilledResumesFromItsFinishedChunks() throws IOException {
    runLocally();
    Path log = folder.resolve("driver.log");
    Process driver =
        LoopbackCluster.start(folder, log, List.of(LAUNCHER, "spark", SURVEY + "resumed"));
    try {
      LoopbackCluster.await(() -> finishedChunks("resumed") >= 8 || !driver.isAlive(), log);
    } finally {
      LoopbackCluster.kill(driver);
    }
    assertTrue(list("resumed").stream().allMatch(name -> name.startsWith(".")));
    long finished = finishedChunks("resumed");
    String said = Launch.withJava(folder, "", "spark", SURVEY + "resumed").succeeded();
    assertTrue(said.contains("resuming after " + finished + " of 48 chunks"), said);
    assertSameFiles("local", "resumed");
  }

  @Test
  void aFoldersFilesAreSharedOutAndOneFailureSparesTheRest() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Cubes.write(in.resolve("cube.sgy"), 20, 50, 4, 0);
    Cubes.write(in.resolve("line.su"), 20, 50, 1, 0);
    Files.writeString(in.resolve("notes.txt"), "Shot in May.");
    String batch = "command=[seismic gain] input=in output=";
    assertEquals(1, Launch.shipped(folder, "batch.ijm", batch + "local").status());
    Launch run = Launch.withJava(folder, "", "spark", batch + "spark");
    assertEquals(1, run.status());
    assertTrue(run.output().contains("1 of 3 files failed: notes.txt"), run.output());
    assertEquals(Set.of("cube.sgy", "cube.csv", "line.su", "line.csv"), list("spark"));
    assertSameFiles("local", "spark");
    Launch.withJava(folder, "", "spark", "command=[Mean 3D] input=in output=mean")
        .refused("cannot run on Spark");
    Launch.withJava(folder, "", "spark", "--master", "nonsense", batch + "none")
        .refused("Spark could not start");
  }
}
