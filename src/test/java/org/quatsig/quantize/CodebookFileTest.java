package org.quatsig.quantize;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;
import static org.quatsig.testing.Rasters.noise;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.quantize.LloydSettings.Scope;
import org.quatsig.testing.Rasters;

class CodebookFileTest {
  private static final String SAVED =
      """
      row,depth,label,pixels,value_1,value_2,scale_1,scale_2,version
      0,100,1,2,1500,-0.125,3000.5,1.5,1
      1,112.5,1,1,2250.25,0,3000.5,1.5,1
      1,112.5,2,1,4500.5,1.375,3000.5,1.5,1
      """;
  private static final String GERMAN = SAVED.replace(',', ';').replace('.', ',');
  private static final Raster[] MODEL = {
    new Raster(2, 2, 1, new float[] {1500, 1500, 2250.25f, 4500.5f}),
    new Raster(2, 2, 1, new float[] {-0.125f, -0.125f, 0, 1.375f})
  };

  private static Codebook load(Path folder, byte[] bytes) throws IOException {
    return Codebook.load(Files.write(folder.resolve("book.csv"), bytes).toString());
  }

  /** Reads a file, applies it to the model, and returns what would be saved then. */
  private static String savedAgain(Path folder, byte[] bytes) throws IOException {
    Path again = folder.resolve("again.csv");
    Lloyd.apply(img(MODEL), load(folder, bytes))
        .codebook()
        .withDepths(100, 12.5)
        .save(again.toString());
    return Files.readString(again);
  }

  private static void assertRefused(String cause, Executable call) {
    String message = String.valueOf(assertThrows(Refusal.class, call).getMessage());
    assertTrue(message.contains(cause), message);
  }

  @Test
  void theFileIsAPlainTableInTheImagesUnits(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("book.csv"), "an older file");
    Lloyd.quantize(img(MODEL), new LloydSettings().withScope(Scope.ROWS))
        .codebook()
        .withDepths(100, 12.5)
        .save(file.toString());
    assertEquals(SAVED, Files.readString(file));
    assertArrayEquals(new String[] {"book.csv"}, folder.toFile().list());
  }

  @ParameterizedTest
  @EnumSource
  void aSavedCodebookGivesTheSameImage(Scope scope, @TempDir Path folder) {
    Random random = new Random(1);
    Raster[] cube = {noise(30, 7, 3, random), noise(30, 7, 3, random), noise(30, 7, 3, random)};
    Samples.scale(new Raster[] {cube[0]}, 1e15f);
    Samples.scale(new Raster[] {cube[1]}, 1e-15f);
    Quantization made = Lloyd.quantize(img(cube), new LloydSettings().withScope(scope));
    String file = folder.resolve("book.csv").toString();
    made.codebook().save(file);
    Quantization applied = Lloyd.apply(img(cube), Codebook.load(file));
    for (int c = 0; c < 3; c++) {
      assertArrayEquals(channels(made.quantized())[c].data, channels(applied.quantized())[c].data);
    }
    assertArrayEquals(channels(made.labels())[0].data, channels(applied.labels())[0].data);
  }

  static Stream<String> edits() {
    List<String> lines = SAVED.lines().toList();
    return Stream.of(
        GERMAN,
        SAVED.replace(',', '\t'),
        SAVED.replace(',', '|'),
        SAVED.replace(",", "   "),
        SAVED.replace(",", " , "),
        SAVED.replace("\n", "\r\n"),
        SAVED.replace("\n", "\r").strip(),
        SAVED.replace("\n", ",,\n,,,\n\n"),
        SAVED.replaceAll("(?m)^", ","),
        SAVED.replaceAll("[^,\n]+", "\"$0\""),
        GERMAN.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
        "sep=;\n\"Line 7, \"\"final\"\"\";version;2\n\n" + GERMAN + "# checked\n",
        SAVED.replace("version\n", "version\n,m,,,m/s\n") + "Checked by the night shift\n",
        SAVED.replace("value_", "Value ").replace("row", "ROW"),
        SAVED.replace("version\n", "version,note\n").replace("1\n", "1,\"salt,\nsée\"\n"),
        SAVED.replace("-", "\u2212").replace("1500", "1.5E+03").replace(",1\n", ",1.00\n"),
        GERMAN.replace("1500", "1.500").replace("2250", "2.250").replace("4500", "4\u00a0500"),
        SAVED.replace("1500", "\"1,500\"").replace("2250", "2'250"),
        String.join("\n", lines.get(0), lines.get(3), lines.get(1), lines.get(2)),
        SAVED.replaceAll("(?m)^(.*),([^,\n]*)$", "$2,$1"));
  }

  @ParameterizedTest
  @MethodSource("edits")
  void aSpreadsheetsEditsReadTheSame(String text, @TempDir Path folder) throws IOException {
    assertEquals(SAVED, savedAgain(folder, text.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "cp1252", "Shift_JIS"})
  void anyEncodingReadsTheSame(String name, @TempDir Path folder) throws IOException {
    Charset encoding = Charset.forName(name);
    String titled = "Größen × 速度\n" + GERMAN;
    assertEquals(SAVED, savedAgain(folder, titled.getBytes(encoding)));
    if (name.startsWith("UTF")) {
      assertEquals(SAVED, savedAgain(folder, ("\ufeff" + GERMAN).getBytes(encoding)));
    }
  }

  static Stream<Arguments> damage() {
    String scalars = "label;value_1;scale_1;version\n";
    return Stream.of(
        arguments("", "it is empty"),
        arguments("PK\3\4....", "a workbook"),
        arguments("II*\0\10\0\0\0", "not text"),
        arguments(SAVED.substring(SAVED.indexOf('\n')), "no line of headings"),
        arguments(SAVED.substring(0, SAVED.indexOf('\n')), "no entries"),
        arguments(SAVED.replace(",1\n", ",2\n"), "format version 2"),
        arguments("cell,centre,version\n1,2,7\n", "format version 7"),
        arguments(SAVED.replace("version", "edition"), "no column version"),
        arguments(SAVED.replace("value_2", "eta"), "no column value_2"),
        arguments(SAVED.replace("depth", "value_1"), "two columns named value_1"),
        arguments(SAVED.replace("depth", "slice"), "both a row and a slice"),
        arguments(SAVED.substring(0, SAVED.length() - 9), "cut short"),
        arguments(SAVED.replace('.', ','), "line 2 has 12 cells under 9 headings"),
        arguments(SAVED.replace("1500", ""), "line 2 has nothing under value_1"),
        arguments(SAVED.replace("1500", "NaN"), "\"NaN\" under value_1"),
        arguments(SAVED.replace("\n0,", "\n#REF!,"), "\"#REF!\" under row"),
        arguments(SAVED.replace("1500", "=A1*2"), "not a number"),
        arguments(SAVED.replace("1500", "1e50"), "1E+50 under value_1"),
        arguments(SAVED.replace("2250", "\"2250"), "quotation mark in line 3"),
        arguments(GERMAN.replace("2250,25", "2250.25"), "mixes decimal points"),
        arguments(scalars + "1;1,500;3000;1\n", "1,500 in line 2 could be"),
        arguments(scalars + "1;1.500;3000;1\n", "1.500 in line 2 could be"),
        arguments(scalars + "1,5;2;3;1\n", "whole number"),
        arguments(scalars + "1;2;0;1\n", "0 under scale_1"),
        arguments(scalars + "1;2;3;1\n1;4;3;1\n", "lines 2 and 3 both have label 1"),
        arguments(scalars + "1;2;3;1\n2;4;5;1\n", "lines 2 and 3 differ in scale_1"));
  }

  @ParameterizedTest
  @MethodSource("damage")
  void damageIsRefusedWithItsCause(String text, String cause, @TempDir Path folder) {
    assertRefused(cause, () -> load(folder, text.getBytes(UTF_8)));
    assertRefused("book.csv", () -> load(folder, text.getBytes(UTF_8)));
  }

  @Test
  void anotherImageTakesTheFilesLevelsLabelsAndScales(@TempDir Path folder) throws IOException {
    String text = "label,value_1,value_2,scale_1,scale_2,version\n7,0,0,100,1,1\n3,10,1,100,1,1\n";
    Quantization result =
        Lloyd.apply(
            img(Rasters.of(2, 1, (x, y) -> 9 - 8 * x), Rasters.of(2, 1, (x, y) -> 0.2 + 0.6 * x)),
            load(folder, text.getBytes(UTF_8)));
    assertArrayEquals(new float[] {0, 10}, channels(result.quantized())[0].data);
    assertArrayEquals(new float[] {7, 3}, channels(result.labels())[0].data);
  }

  @Test
  void aCodebookThatDoesNotFitTheImageIsRefused(@TempDir Path folder) throws IOException {
    Codebook codebook = load(folder, SAVED.getBytes(UTF_8));
    assertRefused("is for 2 channels", () -> Lloyd.apply(img(MODEL[0]), codebook));
    assertRefused(
        "no entry for row 2", () -> Lloyd.apply(img(new Raster(1, 3).blanks(2)), codebook));
  }

  @Test
  void pathsThatCannotWorkAreRefused(@TempDir Path folder) throws IOException {
    Codebook codebook = load(folder, SAVED.getBytes(UTF_8));
    assertRefused("not a plain file", () -> codebook.save(folder.toString()));
    assertRefused(
        "folder does not exist", () -> codebook.save(folder.resolve("absent/a.csv").toString()));
    assertRefused("no codebook file", () -> Codebook.load(folder.resolve("a.csv").toString()));
  }
}
