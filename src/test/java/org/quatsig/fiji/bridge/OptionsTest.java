package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.io.File;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quatsig.core.Refusal;
import org.quatsig.testing.Run;

class OptionsTest {
  private final ImagePlus image = new ImagePlus("scan [2] b.tif", new FloatProcessor(2, 2));

  private ProbeCommand run(String options) {
    return Run.command(new ProbeCommand(), options, image);
  }

  @Test
  void everyKindOfValueIsRead() {
    ProbeCommand probe =
        run(
            "mask=[scan [2] b.tif] FACTOR=2.5e-1 pace=At-Once source=[a b/c.sgy] windowsize=7.0"
                + " note='x] y' flag");
    assertEquals(image, probe.mask);
    assertEquals(0.25, probe.factor);
    assertEquals(new File("a b/c.sgy"), probe.source);
    assertEquals(7, probe.windowSize);
    assertEquals("x] y", probe.note);
    assertTrue(probe.flag);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "note=\"a b\" window_size=5 flag",
        "note = 'a b' window_size = 5 flag = yes",
        "Note =“a b” Window-Size= 5 FLAG",
        "\ufeffnote=‘a b’\r\nwindow_size=\"5\"\u00a0flag",
        "mask= note= [a b] window_size=5 source= flag"
      })
  void optionsMeanWhatPeopleType(String options) {
    ProbeCommand probe = run(options);
    assertEquals("a b", probe.note);
    assertEquals(5, probe.windowSize);
    assertTrue(probe.flag);
    assertNull(probe.source);
  }

  @Test
  void pathsMeanWhatPeopleType() {
    File home = new File(System.getProperty("user.home"));
    assertEquals(home, run("source=~").source);
    assertEquals(new File(home, "a b.sgy"), run("source=[ \"~/a b.sgy\" ]").source);
    assertEquals(new File("~a.sgy"), run("source=~a.sgy").source);
  }

  @Test
  void anOptionalImageIsNotTheActiveOne() {
    assertNull(run("").mask);
    assertNull(run("mask=(none)").mask);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          size=3            | There is no option "size". The options are image, mask, factor,
          factor=0,5        | factor must be a number such as 0.5, not "0,5".
          factor=NaN        | factor must be a number
          factor=1e999      | factor must be finite
          factor=-1         | factor must be at least 0, not -1.
          factor=101        | factor must be at most 100, not 101.
          window_size=3.7   | window_size must be a whole number, not "3.7".
          window_size=1e10  | window_size must be a whole number
          pace=slow         | pace cannot be "slow". Choose from at-once, never-ending.
          flag=maybe        | flag must be true or false, not "maybe".
          note=[a b         | The value of "note" has no closing ].
          factor=1 factor=2 | The option "factor" is given twice.
          """)
  void badOptionsAreRefusedWithTheCause(String options, String message) {
    String refusal = assertThrows(Refusal.class, () -> run(options)).getMessage();
    assertTrue(refusal.startsWith(message), refusal);
  }

  @Test
  void aResultRecordsTheLineThatMadeIt() {
    assertEquals(
        "run(\"Probe...\", \"image=[scan [2] b.tif] factor=0.1 pace=at-once window_size=3"
            + " note=[\\\"\\\\] flag=false\");",
        run("factor=0.1 note=\"\\").scaled.getProp(QuatSigCommand.MADE_BY));
  }

  @Property(seed = "1", tries = 2000)
  void quotedTextIsReadBack(
      @ForAll @Chars({'a', ' ', '[', ']', '\'', '=', '&', '"'}) @StringLength(max = 7)
          String value) {
    Assume.that(!value.contains("' ")); // with stray brackets too, ImageJ's syntax has no way
    assertEquals(
        Map.of("key", value, "next", "b c"),
        OptionText.parse("key=" + OptionText.quote(value) + " next=[b c]"));
  }

  @Test
  void helpShowsDescriptionsAsText() {
    String page = HelpPage.html(ProbeCommand.class);
    assertTrue(page.contains("Multiplies a &lt; b &amp; c."), page);
    assertTrue(page.contains("number from 0 to 100; default 2"), page);
  }
}
