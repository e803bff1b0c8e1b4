package org.quatsig.fiji.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quatsig.fiji.batch.internal.engine.Engine;
import org.quatsig.fiji.batch.internal.engine.LocalEngine;
import org.quatsig.testing.Cubes;

/** The bytes of a batch depend neither on how its tasks are run nor on how it is shared out. */
class ChunkedBatchTest extends BatchDesk {
  private static final String SIMILARITY =
      "command=[Local Similarity] options=[moving=@/b.sgy volume radius_x=2 radius_z=2] chunk=4"
          + " chunk_traces=8 overlap=3 input=@/a.sgy output=@/";

  @BeforeEach
  void writeSurveys() {
    Cubes.write(at("a.sgy"), 20, 40, 11, 0);
    Cubes.write(at("b.sgy"), 20, 40, 11, 2);
  }

  /** Runs copies of tasks, as a worker would; backwards and twice; and is lost after some. */
  private static final class Unruly implements Engine {
    private int left;

    Unruly(int tasks) {
      left = tasks;
    }

    @Override
    public <R extends Serializable> void run(
        int count, long bytes, Task<R> task, Predicate<String> shown, ObjIntConsumer<R> finished) {
      for (int index = count - 1; index >= 0; index--) {
        if (left-- == 0) {
          throw new CancellationException();
        }
        sent(task).run(index);
        finished.accept(sent(sent(task).run(index)), index);
      }
    }

    @SuppressWarnings("unchecked")
    private static <T> T sent(T value) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
        out.flush();
        return (T)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new AssertionError(e);
      }
    }

    @Override
    public long heap() {
      return 16L << 30;
    }

    @Override
    public boolean isLocal() {
      return false;
    }
  }

  @Test
  void aStoppedRunResumesAndRepeatedTasksDoNoHarm() throws IOException {
    batch(SIMILARITY + "one.sgy");
    assertThrows(CancellationException.class, () -> batch(SIMILARITY + "two.sgy", new Unruly(6)));
    assertFalse(Files.exists(at("two.sgy")));
    String said = batch(SIMILARITY + "two.sgy", new Unruly(99));
    assertTrue(said.contains("resuming after 5 of 9 chunks"), said);
    assertTrue(said.contains("a.sgy: 11 of 11 lines done, 0 s left."), said);
    assertSameBytes("one.sgy", "two.sgy");
    assertEquals(Set.of("a.sgy", "b.sgy", "one.sgy", "two.sgy"), list(""));
  }

  @Test
  void chunksOfOtherDataAreNotTakenUp() throws IOException {
    assertThrows(CancellationException.class, () -> batch(SIMILARITY + "two.sgy", new Unruly(6)));
    Cubes.write(at("b.sgy"), 20, 40, 11, 1);
    assertFalse(batch(SIMILARITY + "two.sgy").contains("resuming"));
    assertEquals(Set.of("a.sgy", "b.sgy", "two.sgy"), list(""));
  }

  @ParameterizedTest
  @CsvSource({"sgy, 3", "su, 2", "rsf, 3", "rsf, 11"})
  void joinedPartsAreTheSingleRunWithItsNumbers(String type, int parts) throws IOException {
    String job =
        "command=[Register Traces] options=[moving=@/b.sgy volume] result=all chunk=3 overlap=2"
            + (" input=@/a.sgy type=" + type + " output=@/");
    batch(job + "single");
    IntStream.rangeClosed(1, parts).forEach(k -> batch(job + "parts part=" + k + "/" + parts));
    batch("command=join input=@/parts output=@/joined");
    assertEquals(list("single"), list("joined"));
    assertSameBytes("single/a.csv", "joined/a.csv");
    for (String result : new String[] {"/a-registered." + type, "/a-shift." + type}) {
      assertArrayEquals(
          Cubes.read(at("single" + result))[0].data, Cubes.read(at("joined" + result))[0].data);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[Seismic Gain]",
        "[Lloyd Quantize]",
        "[Lloyd Quantize] options=[scope=rows levels=3] result=labels",
        "[Lloyd Quantize] options=[scope=slices]"
      })
  void whatIsChosenFromTheDataIsChosenOnceForTheSurvey(String command) throws IOException {
    String job = "command=" + command + " input=@/a.sgy output=@/";
    batch(job + "whole.tif", new Unruly(99));
    batch("command=none input=@/whole.tif output=@/whole.rsf");
    batch(job + "cut.rsf" + (command.contains("slices") ? "" : " chunk_traces=7"), new Unruly(99));
    assertArrayEquals(Cubes.read(at("whole.rsf"))[0].data, Cubes.read(at("cut.rsf"))[0].data);
  }

  @Test
  void aSampleSettlesASurveyThatIsLargerThanIt() {
    Cubes.write(at("a.sgy"), 60, 100, 30, 0);
    String said =
        batch("command=[Lloyd Quantize] input=@/a.sgy output=@/out.sgy", new LocalEngine(3 << 20));
    assertTrue(said.contains("Chosen for all of a.sgy: codebook."), said);
    float[] values = Cubes.read(at("out.sgy"))[0].data;
    assertEquals(
        8, IntStream.range(0, values.length).mapToDouble(i -> values[i]).distinct().count());
  }

  /** Crossline-sorted 16-bit integers, with a corner missing: the first layout is wrong twice. */
  @Test
  void anIrregularSurveyKeepsItsOrderAndGetsTheFormatThatItsValuesNeed() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(
        ByteBuffer.allocate(3600)
            .putShort(3216, (short) 4000)
            .putShort(3220, (short) 10)
            .putShort(3224, (short) 3)
            .array());
    for (int cell = 2; cell < 30; cell++) {
      ByteBuffer trace =
          ByteBuffer.allocate(260).putInt(188, 1 + cell % 5).putInt(192, 1 + cell / 5);
      trace.putShort(114, (short) 10).putShort(116, (short) 4000);
      for (int y = 0; y < 10; y++) {
        trace.putShort(240 + 2 * y, (short) (cell * (y - 4)));
      }
      file.write(trace.array());
    }
    Files.write(at("odd.sgy"), file.toByteArray());
    batch("command=none input=@/odd.sgy output=@/copy.sgy", new Unruly(99));
    assertSameBytes("odd.sgy", "copy.sgy");
    String gain = "command=[Seismic Gain] options=[balance] input=@/odd.sgy output=@/";
    batch(gain + "gained.sgy", new Unruly(99));
    batch(gain + "gained.tif");
    batch("command=none input=@/gained.tif output=@/exported.sgy");
    assertEquals(3600 + 28 * 280, Files.size(at("gained.sgy")));
    assertSameBytes("exported.sgy", "gained.sgy");
  }
}
