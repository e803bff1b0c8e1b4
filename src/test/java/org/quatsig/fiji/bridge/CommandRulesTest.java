package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Refusal;
import org.quatsig.testing.MenuEntry;

/**
 * Takes every command that works on images, with each of its choices, through the rules that all
 * share. Every run also checks that the inputs are unchanged.
 */
class CommandRulesTest {
  /** Results that do not depend on the unit of amplitude. */
  private static final Set<String> UNITLESS =
      Set.of(
          "disparity",
          "magnitude",
          "mean",
          "frequency",
          "phase",
          "slope",
          "edges",
          "similarity",
          "leakage",
          "shift",
          "strain",
          "nrms",
          "repeatability",
          "labels",
          "correlation",
          "vpvs");

  /** Others that do not, as patterns of "command option=value: result channel". */
  private static final List<String> ALSO_UNITLESS =
      List.of(
          "Lloyd.*: error .",
          "Deformation Measures.*",
          "(Phase Disparity|Time-Lapse Analysis).*: uncertainty .",
          "Seismic Gain(?! agc=false).*",
          "Quaternion Math operation=normalize.*",
          "Quaternion Polar Form.*: polar [234]",
          "Quaternion Gabor Filter output=(kernel.*|phase: gabor [234])",
          "Quaternion Spectrum scale=db.*");

  /** Results that scale twice. All others are amplitudes, which scale once. */
  private static final String PRODUCTS = "Quaternion Math operation=.*-product.*";

  /** Plots and pictures, which have a size and pixel type of their own. */
  private static final Set<String> DRAWN =
      Set.of(
          "vectors",
          "drift",
          "picture",
          "wiggle",
          "amplitudes",
          "map",
          "histogram",
          "counts",
          "rgb",
          "convergence",
          "scan");

  /** Results that are not on the input's grid. */
  private static final Set<String> REGRIDDED = Set.of("qft", "spectrum", "correlation");

  /** The rules that make no sense for a choice, as patterns of "command option=value: rule". */
  private static final List<String> EXEMPT =
      List.of(
          "Quaternion Math operation=(inverse|exp|log|sqrt): scale", // not linear
          "Section Picture map=.*: (?!results).*", // a map changes only the colours
          "Quaternion Polar Form form=quaternion: scale", // its input holds angles
          "Reconstruct Traces.*: blank", // every trace is missing, which it refuses
          "Export Seismic format=ibm: NaN", // it streams, so it refuses at the first, uncounted
          "Quaternion Math operation=exp: pixel types", // e to the 255th is no float
          "Convert to Quaternion components=slices: (stacks|separate slices|pixel types)", // as
          // named
          "Lloyd Quantize(?! scope=slices).*: separate slices", // the scope joins them
          "Band-Pass Traces.*: separate slices", // one automatic band, or a cube would be striped
          "Seismic Headers.*: (?!results|sizes|Esc).*", // it reads no samples
          "Remove Traces: separate slices", // each loses other traces
          "Phase Disparity mean=true: (stacks|separate slices|pixel types)", // one field for all
          "Phase Disparity method=single-filter: separate slices", // one filter, tuned to the first
          "Quaternion Gabor Filter output=kernel: (results|stacks|separate slices)"); // no input

  private static final Map<String, Consumer<Trial>> RULES =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("results", CommandRulesTest::resultsAreTitledCalibratedAndStamped),
              Map.entry("sizes", CommandRulesTest::anySizeWorks),
              Map.entry("stacks", CommandRulesTest::stacksKeepTheirArrangement),
              Map.entry("pixel types", CommandRulesTest::pixelTypesAgree),
              Map.entry("blank", CommandRulesTest::blankImagesGiveFiniteResults),
              Map.entry("NaN", CommandRulesTest::nanIsRefusedOrStaysPut),
              Map.entry("scale", CommandRulesTest::scaleDoesNotMatter),
              Map.entry("threads and locale", CommandRulesTest::threadsAndLocaleDoNotMatter),
              Map.entry("memory", CommandRulesTest::tooLargeIsRefused),
              Map.entry("separate slices", CommandRulesTest::slicesAreSeparateImages),
              Map.entry("Esc", CommandRulesTest::escapeStopsTheWork)));

  @TestFactory
  Stream<DynamicTest> everyCommandKeepsEveryRule(@TempDir Path folder) {
    return MenuEntry.commands().stream()
        .filter(entry -> entry.name().matches(System.getProperty("commands", ".*")))
        .filter(
            e -> Option.inputs(e.create().getClass()).stream().anyMatch(Option::takesActiveImage))
        .flatMap(entry -> Trial.variants(entry, folder).stream())
        .flatMap(trial -> RULES.keySet().stream().map(rule -> test(trial, rule)))
        .filter(test -> EXEMPT.stream().noneMatch(test.getDisplayName()::matches));
  }

  private static DynamicTest test(Trial trial, String rule) {
    String name = trial + ": " + rule;
    return dynamicTest(
        name,
        () -> {
          try {
            RULES.get(rule).accept(trial);
          } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(name + ": " + e, e); // Maven reports no dynamic test's name
          }
        });
  }

  private static Pictures usual(Trial trial) {
    return sized(trial, 23, 31);
  }

  private static Pictures sized(Trial trial, int width, int height) {
    return new Pictures(width, height, Inputs.channels(trial), trial.isVolume() ? 3 : 1, 1);
  }

  private static String kind(ImagePlus result) {
    return result.getTitle().replaceFirst(".*-", "");
  }

  private static List<ImagePlus> data(QuatSigCommand command) {
    return command.images().stream().filter(image -> !DRAWN.contains(kind(image))).toList();
  }

  private static List<String> outcome(QuatSigCommand command) {
    List<String> outcome = new ArrayList<>(Pictures.rows(command.numbers()));
    command.images().forEach(image -> outcome.add(Pictures.fingerprint(image)));
    return outcome;
  }

  private static void assertFinite(QuatSigCommand command) {
    for (ImagePlus result : data(command)) {
      assertEquals(0, Pictures.notFinite(result), result + " has samples that are not finite");
    }
  }

  private static void resultsAreTitledCalibratedAndStamped(Trial trial) {
    QuatSigCommand command = trial.run(usual(trial)::make);
    assertFinite(command);
    for (ImagePlus result : command.images()) {
      assertTrue(result.getTitle().matches("line 0(-[a-z]+)+"), result.getTitle());
      assertTrue(result.getProp(QuatSigCommand.MADE_BY).contains(trial.entry().label()));
    }
    for (ImagePlus result : data(command)) {
      assertEquals(32, result.getBitDepth(), result.toString());
      assertTrue(result.getDisplayRangeMin() < result.getDisplayRangeMax(), "range of " + result);
      if (!REGRIDDED.contains(kind(result))) {
        assertEquals(4, result.getCalibration().pixelHeight, result.toString());
        assertEquals("ms", result.getCalibration().getYUnit(), result.toString());
      }
    }
  }

  private static void anySizeWorks(Trial trial) {
    for (int[] size : new int[][] {{1, 1}, {1, 7}, {7, 1}, {2, 2}, {3, 17}}) {
      assertFinite(trial.run(sized(trial, size[0], size[1])::make));
    }
    assertFinite(trial.run(new Pictures(5, 6, Inputs.channels(trial), 1, 1)::make));
  }

  private static void stacksKeepTheirArrangement(Trial trial) {
    Pictures hyperstacks = new Pictures(9, 12, Math.max(3, Inputs.channels(trial)), 3, 2);
    QuatSigCommand command = trial.run(hyperstacks::make);
    assertFinite(command);
    assertEquals(outcome(command), outcome(trial.run(n -> Pictures.virtual(hyperstacks.make(n)))));
    for (ImagePlus result : data(command)) {
      assertEquals(List.of(3, 2), List.of(result.getNSlices(), result.getNFrames()), "" + result);
    }
  }

  private static void slicesAreSeparateImages(Trial trial) {
    if (!trial.isVolume()) {
      Pictures stacks = new Pictures(13, 16, Math.max(3, Inputs.channels(trial)), 2, 2);
      List<ImagePlus> together = data(trial.run(stacks::make));
      List<ImagePlus> alone = data(trial.run(n -> Pictures.lastSlice(stacks.make(n))));
      for (int i = 0; i < together.size(); i++) {
        assertEquals(
            Pictures.fingerprint(alone.get(i)),
            Pictures.fingerprint(Pictures.lastSlice(together.get(i))));
      }
    }
  }

  private static void escapeStopsTheWork(Trial trial) {
    int polls = trial.pollsForEscape(usual(trial)::make, Integer.MAX_VALUE);
    assertThrows(
        CancellationException.class, () -> trial.pollsForEscape(usual(trial)::make, polls / 2));
  }

  private static void pixelTypesAgree(Trial trial) {
    for (int bits : new int[] {8, 16, 24}) {
      Pictures pictures = new Pictures(13, 16, bits == 24 ? 3 : Inputs.channels(trial), 1, 1);
      if (pictures.channels() >= Inputs.channels(trial)) {
        IntFunction<ImagePlus> whole =
            n -> Pictures.mapped(pictures.make(n), v -> Math.rint(128 + 50 * v));
        List<ImagePlus> expected = data(trial.run(whole));
        List<ImagePlus> actual = data(trial.run(n -> Pictures.withBits(whole.apply(n), bits)));
        for (int i = 0; i < expected.size(); i++) {
          ImagePlus floats = expected.get(i);
          boolean picture = bits == 24 && kind(floats).equals("quantized");
          assertEquals(
              Pictures.fingerprint(picture ? Pictures.withBits(floats, bits) : floats),
              Pictures.fingerprint(actual.get(i)),
              bits + " bits");
        }
      }
    }
  }

  private static void blankImagesGiveFiniteResults(Trial trial) {
    for (double value : new double[] {0, -7}) {
      assertFinite(trial.run(n -> Pictures.mapped(usual(trial).make(n), v -> value)));
    }
  }

  private static void nanIsRefusedOrStaysPut(Trial trial) {
    int inputs = Trial.inputs(trial.prepare(usual(trial)::make)).size();
    for (float bad : new float[] {Float.NaN, Float.POSITIVE_INFINITY}) {
      for (int input = 0; input < inputs; input++) {
        try {
          for (ImagePlus result :
              data(trial.runWithBadPixel(usual(trial)::make, input, 5, 7, bad))) {
            assertTrue(Pictures.notFinite(result) <= result.getNChannels(), "spread in " + result);
          }
        } catch (Refusal refusal) {
          String message = refusal.getMessage();
          assertTrue(message.matches(".*\".+\".*\\b1 .*\\b5\\b.*\\b7\\b.*"), message);
        }
      }
    }
  }

  private static void scaleDoesNotMatter(Trial trial) {
    List<ImagePlus> plain = data(trial.run(usual(trial)::make));
    for (double scale : new double[] {1e-15, 1e15}) {
      List<ImagePlus> scaled =
          data(trial.run(n -> Pictures.mapped(usual(trial).make(n), v -> v * scale)));
      for (int i = 0; i < plain.size(); i++) {
        assertScales(trial, plain.get(i), scaled.get(i), scale);
      }
    }
  }

  private static void assertScales(Trial trial, ImagePlus plain, ImagePlus scaled, double scale) {
    Hyperstack before = Pictures.floats(plain);
    Hyperstack after = Pictures.floats(scaled);
    for (int p = 0; p < before.planeCount(); p++) {
      String name = trial + ": " + kind(plain) + " " + (p % before.channels + 1);
      int power =
          UNITLESS.contains(kind(plain)) || ALSO_UNITLESS.stream().anyMatch(name::matches)
              ? 0
              : name.matches(PRODUCTS) ? 2 : 1;
      double misfit = misfit(before, p, after.plane(p), Math.pow(scale, power));
      assertTrue(
          misfit < 0.01, name + " is off the power " + power + " of " + scale + " by " + misfit);
    }
  }

  /** The mean difference, as a share of the mean size of the whole image's samples. */
  private static double misfit(Hyperstack before, int plane, float[] after, double factor) {
    double difference = 0;
    double size = Double.MIN_NORMAL;
    for (int i = 0; i < after.length; i++) {
      difference += Math.abs(after[i] / factor - before.plane(plane)[i]);
      for (int p = 0; p < before.planeCount(); p++) {
        size += Math.abs(before.plane(p)[i]) / before.planeCount();
      }
    }
    return difference / size;
  }

  private static void threadsAndLocaleDoNotMatter(Trial trial) {
    // Large enough for the parallel loops to split, where the defaults are on trial.
    Pictures pictures = trial.options().isEmpty() ? sized(trial, 190, 210) : sized(trial, 40, 70);
    QuatSigCommand alone = trial.run(pictures::make, 1);
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    QuatSigCommand shared;
    try {
      shared = trial.run(pictures::make, 3);
    } finally {
      Locale.setDefault(usual);
    }
    assertEquals(outcome(alone), outcome(shared));
  }

  private static void tooLargeIsRefused(Trial trial) {
    if (trial.options().isEmpty() && !data(trial.run(usual(trial)::make)).isEmpty()) {
      QuatSigCommand command = trial.prepare(sized(trial, 256, 256)::make);
      for (Option input : Option.inputs(command.getClass())) {
        if (input.get(command) instanceof ImagePlus image && image.getWidth() >= 256) {
          input.set(command, Pictures.repeatedBeyondMemory(image));
        }
      }
      String message = assertThrows(Refusal.class, command::run).getMessage();
      assertTrue(message.contains("MB of memory"), message);
    }
  }
}
