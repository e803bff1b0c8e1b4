package org.quatsig.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Text;
import org.quatsig.testing.Cubes;
import org.quatsig.testing.Launch;

/**
 * Times a batch from file to file in heaps of 512 MB, locally and on one-core Spark workers, for a
 * cube and one a tenth of its size. It runs only when it is named:
 *
 * <pre>
 * mvn test -Dquick -Dtest=SurveyBenchmark [-Dmegabytes=2048] [-Dbatch='command=[Seismic Gain]']
 * </pre>
 */
class SurveyBenchmark {
  private static final int TRACES = 500;
  private static final int SAMPLES = 1000;
  private static final double LINE_MEGABYTES = TRACES * (240 + 4.0 * SAMPLES) / (1 << 20);
  private static final String BATCH = System.getProperty("batch", "command=[Seismic Gain]");

  /** The first is so small that it shows the start-up. */
  private static final List<String> CUBES = List.of("tiny.sgy", "tenth.sgy", "full.sgy");

  @TempDir Path folder;
  private final Map<String, Long> checksums = new HashMap<>();

  @Test
  void costGrowsWithSizeAndSparkAddsLittle() throws IOException {
    int tenth =
        (int) Math.max(2, Math.round(Integer.getInteger("megabytes", 2048) / LINE_MEGABYTES / 10));
    Cubes.write(folder.resolve(CUBES.get(0)), 16, SAMPLES, 4, 0);
    Cubes.write(folder.resolve(CUBES.get(1)), TRACES, SAMPLES, tenth, 0);
    Cubes.write(folder.resolve(CUBES.get(2)), TRACES, SAMPLES, 10 * tenth, 0);
    double gigabytes = 10 * tenth * LINE_MEGABYTES / 1024;
    String macro = Launch.ROOT.resolve("macros/batch.ijm").toString();
    Launch.withJava(folder, "", "--help").succeeded();
    System.out.println(Text.format("%s on %.2f GB; times in s%n", BATCH, gigabytes));
    System.out.println(
        "| Engine | Cores | Start-up | A tenth | Full | Growth over size | Core-s per GB | Over"
            + " local |");
    try (LoopbackCluster cluster =
        new LoopbackCluster(Files.createDirectory(folder.resolve("cluster")))) {
      for (int cores = 1; cores <= 2; cores++) {
        double[] local = time("-XX:ActiveProcessorCount=" + cores, macro);
        print("local", cores, local, local, gigabytes);
        cluster.addWorker();
        double[] spark =
            time("", "spark", "--master", cluster.url, "--conf", "spark.executor.memory=512m");
        print("Spark", cores, spark, local, gigabytes);
      }
    }
  }

  /** The seconds for each cube. Every engine must write the same bytes. */
  private double[] time(String javaOptions, String... arguments) throws IOException {
    Map<String, String> environment = new HashMap<>(LoopbackCluster.ENVIRONMENT);
    environment.put("QUATSIG_JAVA_OPTIONS", "-Xmx512m " + javaOptions);
    double[] seconds = new double[CUBES.size()];
    for (int i = 0; i < seconds.length; i++) {
      List<String> command = new ArrayList<>(List.of(Launch.ROOT.resolve("quatsig").toString()));
      command.addAll(List.of(arguments));
      command.add(BATCH + " input=" + CUBES.get(i) + " output=out.sgy");
      long start = System.nanoTime();
      Launch.process(folder, environment, command).succeeded();
      seconds[i] = 1e-9 * (System.nanoTime() - start);
      long sum = checksum(folder.resolve("out.sgy"));
      assertEquals(checksums.computeIfAbsent(CUBES.get(i), cube -> sum), sum);
      Files.delete(folder.resolve("out.sgy"));
    }
    return seconds;
  }

  private static long checksum(Path file) throws IOException {
    CRC32 sum = new CRC32();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return sum.getValue();
  }

  /** The ratios leave out the start-up. */
  private static void print(String engine, int cores, double[] own, double[] local, double size) {
    double work = own[2] - own[0];
    System.out.println(
        Text.format(
            "| %s | %d | %.1f | %.1f | %.1f | %.2f | %.1f | %.2f |",
            engine,
            cores,
            own[0],
            own[1],
            own[2],
            work / (own[1] - own[0]) / 10,
            cores * work / size,
            work / (local[2] - local[0])));
  }
}
