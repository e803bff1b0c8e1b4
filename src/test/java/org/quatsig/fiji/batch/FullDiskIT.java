package org.quatsig.fiji.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quatsig.testing.Cubes;
import org.quatsig.testing.Launch;

/** A limit on the size of files stands in for a full disk. */
class FullDiskIT extends BatchDesk {
  @ParameterizedTest
  @ValueSource(strings = {"tif", "png"})
  void aFailedWriteIsToldAndSparesTheOlderFile(String type) throws IOException {
    Files.createDirectory(at("in"));
    Files.createDirectory(at("out"));
    Cubes.write(at("in/large.sgy"), 500, 500, 1, 0);
    Cubes.write(at("in/small.sgy"), 20, 20, 1, 0);
    Files.writeString(at("out/large." + type), "older");
    Launch run =
        Launch.process(
            folder,
            Map.of(),
            List.of(
                "bash",
                "-c",
                "ulimit -f 100; exec \"$@\"",
                "limited",
                Launch.ROOT.resolve("quatsig").toString(),
                Launch.ROOT.resolve("macros/batch.ijm").toString(),
                "command=none input=in output=out type=" + type));
    assertEquals(1, run.status(), run.output());
    assertTrue(run.output().contains("Failed on large.sgy: Cannot write"), run.output());
    assertEquals("older", Files.readString(at("out/large." + type)));
    assertEquals(Set.of("large." + type, "small." + type), list("out"));
  }
}
