package org.quatsig.fiji.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quatsig.core.Refusal;
import org.quatsig.quantize.Codebook;
import org.quatsig.testing.Cubes;

class NothingIsLostTest extends BatchDesk {
  @BeforeEach
  void writeSurveys() throws IOException {
    Files.createDirectory(at("in"));
    Files.createDirectory(at("monitors"));
    Cubes.write(at("in/a.sgy"), 12, 40, 4, 0);
    Cubes.write(at("in/b.sgy"), 12, 40, 4, 1);
    Cubes.write(at("monitors/a.sgy"), 12, 40, 4, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "command=none input=@/monitors/a.sgy output=@/new/../monitors/a.sgy",
        "command=none input=@/monitors/a.sgy output=@/link",
        "command=none input=@/monitors/a.sgy output=@/hard.sgy",
        "command=none input=@/monitors output=@/new/../monitors",
        "command=none input=@/in/a.sgy import_options=[file2=@/link/a.sgy] output=@/monitors",
        "command=none input=@/apart.rsf output=@/monitors/a.sgy",
        "command=[Local Similarity] options=[moving=@/link] input=@/in/a.sgy output=@/monitors",
        "command=[Local Similarity] options=[moving=@/link] input=@/in output=@/monitors",
        "command=[Lloyd Quantize] options=[save=@/link/a.sgy] input=@/monitors/a.sgy output=@/out",
        "command=[Lloyd Quantize] options=[codebook=@/link/a.sgy] input=@/in/a.sgy output=@/link",
        "command=[Register Traces] options=[moving=@/link] result=all input=@/in/a.sgy"
            + " output=@/out.sgy"
      })
  void noResultReplacesWhatIsRead(String options) throws IOException {
    Files.copy(at("monitors/a.sgy"), at("copy"));
    Files.createSymbolicLink(at("link"), at("monitors"));
    Files.createSymbolicLink(at("out-shift.sgy"), at("monitors/a.sgy"));
    Files.createLink(at("hard.sgy"), at("monitors/a.sgy"));
    Files.writeString(
        at("apart.rsf"), "n1=10 n2=10 n3=2 esize=4 in=\"" + at("link/a.sgy") + "\"\n");
    assertThrows(Refusal.class, () -> batch(options));
    assertSameBytes("copy", "monitors/a.sgy");
  }

  @Test
  void theNumbersGiveWayToATableThatIsRead() throws IOException {
    String ties = "Trace,Reference,Moving\n3,60,64\n9,100,104\n";
    Files.writeString(at("tied.csv"), ties);
    batch(
        "command=[Register Traces] options=[moving=@/in/b.sgy tie_table=@/tied.csv]"
            + " input=@/in/a.sgy output=@/tied.sgy");
    assertEquals(ties, Files.readString(at("tied.csv")));
    assertEquals(5, Files.readAllLines(at("tied-numbers.csv")).size());
  }

  @Test
  void resultsThatWouldShareANameAreAllKept() {
    batch("command=[Lloyd Quantize] options=[save=@/out/book.csv] input=@/in output=@/out");
    assertEquals(Set.of("a.sgy", "b.sgy", "book-a.csv", "book-b.csv"), list("out"));
    batch(
        "command=[Lloyd Quantize] options=[scope=slices save=@/book.csv] input=@/in/a.sgy"
            + " output=@/slices.sgy");
    assertEquals(4, Codebook.load(at("book.csv").toString()).groups());
    batch("command=none input=@/in/a.sgy lines=2-4 output=@/png/a.png");
    assertEquals(Set.of("a-plane-1.png", "a-plane-2.png", "a-plane-3.png"), list("png"));
    batch("command=[Even-Odd Parts] split_channels input=@/in/a.sgy output=@/parts");
    assertEquals(Set.of("a-c1.sgy", "a-c2.sgy", "a-c3.sgy", "a-c4.sgy"), list("parts"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"all.sgy", "all.rsf", "all.tif"})
  void onePartDoesNotReplaceAnother(String name) throws IOException {
    String part = "command=none input=@/in/a.sgy output=@/" + name + " part=";
    batch(part + "1/2");
    Files.copy(at(name), at("first"));
    assertRefused("its own output", part + "2/2");
    assertRefused("its own output", part + "2/2 resume");
    assertSameBytes("first", name);
    String own = "command=none input=@/in/a.sgy part=2/2 output=@/2-" + name;
    batch(own);
    assertTrue(batch(own).contains("Saved"));
  }

  @Test
  void aJoinDoesNotReplaceOneOfItsParts() {
    batch("command=none input=@/in/a.sgy output=@/parts/first.sgy part=1/2");
    batch("command=none input=@/in/a.sgy output=@/parts/second.sgy part=2/2");
    assertRefused(
        "one of the files to join", "command=join input=@/parts output=@/parts/first.sgy");
    batch("command=join input=@/parts output=@/parts/all.sgy");
    assertTrue(batch("command=join input=@/parts output=@/parts/all.sgy").contains("Saved"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sgy", "tif"})
  void resumeRedoesOnlyAJobThatLacksAFile(String type) throws IOException {
    String rest = " input=@/in type=." + type + " resume output=@/";
    String[][] cases = {
      {"command=[seismic gain]" + rest + "gain", "gain/b.csv"},
      {"command=\"Lloyd Quantize\" result=all" + rest + "all", "all/b-labels." + type},
      {"command=[Lloyd Quantize] options=[save=@/s/book.csv]" + rest + "s", "s/book-b.csv"}
    };
    for (String[] one : cases) {
      batch(one[0]);
      assertFalse(batch(one[0]).contains("Saved"), one[0]);
      Files.move(at(one[1]), at("lost"));
      String said = batch(one[0]);
      assertFalse(said.contains("/a."), said);
      assertSameBytes("lost", one[1]);
      Files.delete(at("lost"));
    }
  }

  @Test
  void aResultThatCannotBeSavedSparesAllTheOlderFiles() throws IOException {
    Files.createDirectories(at("out/a.csv"));
    Files.writeString(at("out/a.sgy"), "older");
    assertRefused("Cannot write", "command=[Seismic Gain] input=@/in/a.sgy output=@/out");
    assertEquals("older", Files.readString(at("out/a.sgy")));
    assertEquals(Set.of("a.sgy", "a.csv"), list("out"));
  }
}
