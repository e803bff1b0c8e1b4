package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quatsig.testing.MenuEntry;
import org.quatsig.testing.Rasters;

/** A user who accepts every default. The image opened or made last is the active one. */
class ImageGuessTest {
  private final List<ImagePlus> open = new ArrayList<>();

  private void open(String title, int width, int height) {
    open.add(Rasters.imagePlus(title, Rasters.noise(width, height, 1, new Random(open.size()))));
  }

  private Map<String, ImagePlus> guesses(QuatSigCommand command, ImagePlus active) {
    return new ImageGuess(open, active).forOptions(Option.inputs(command.getClass()));
  }

  private String offered(String name) {
    Map<String, String> titles = new TreeMap<>();
    guesses(MenuEntry.named(name).create(), open.get(open.size() - 1))
        .forEach((key, image) -> titles.put(key, image.getTitle()));
    return titles.toString();
  }

  private void accept(String name, ImagePlus active) {
    QuatSigCommand command = MenuEntry.named(name).create();
    Map<String, ImagePlus> guesses = guesses(command, active);
    Option.inputs(command.getClass()).stream()
        .filter(option -> guesses.containsKey(option.key()))
        .forEach(option -> option.set(command, guesses.get(option.key())));
    command.run();
    Lineage.stamp(command);
    int end = open.size();
    command.images().forEach(result -> open.add(end, result));
  }

  @ParameterizedTest
  @CsvSource({
    "a.sgy, b.sgy, a.sgy",
    "b.sgy, a.sgy, b.sgy",
    "line_2001.sgy, line_1994.sgy, line_1994.sgy",
    "il2010_2008.sgy, il2010_1999.sgy, il2010_1999.sgy",
    "monitor.sgy, base.sgy, base.sgy",
    "pp-ps-ps.sgy, pp-ps-pp.sgy, pp-ps-pp.sgy",
    "database.tif, common.tif, database.tif"
  })
  void theEarlierSurveyIsTheReference(String first, String second, String reference) {
    open(first, 20, 24);
    open("unrelated", 21, 24);
    open(second, 20, 24);
    String moving = reference.equals(first) ? second : first;
    assertEquals(
        "{moving=" + moving + ", reference=" + reference + "}", offered("Phase Disparity"));
  }

  @Test
  void eachDialogTakesUpWhatTheLastStepMade() {
    open("a", 20, 24);
    open("b", 20, 24);
    accept("Phase Disparity", open.get(1));
    assertEquals("{field=a-disparity, image=a}", offered("Vector Overlay"));
    assertEquals("{field=a-disparity, image=b}", offered("Warp by Displacement"));
    assertEquals("{moving=b, reference=a}", offered("Local Similarity"));
    accept("Warp by Displacement", open.get(open.size() - 1));
    assertEquals("{moving=b-warped, reference=a}", offered("Local Similarity"));
  }

  @Test
  void surveysTreatedAlikeKeepTheirOrder() {
    open("a", 20, 24);
    open("b", 20, 24);
    accept("Seismic Gain", open.get(1));
    accept("Seismic Gain", open.get(0));
    assertEquals("{moving=b-gained, reference=a-gained}", offered("Register Traces"));
    assertEquals("{estimate=a-gained, reference=a}", offered("Signal-to-Noise Ratio"));
  }

  @Test
  void onlyARequiredPartnerMayBeLonger() {
    open("a", 20, 24);
    open("b", 20, 36);
    assertEquals("{moving=b, reference=a}", offered("Register Traces"));
    assertEquals("{reference=b}", offered("Phase Disparity"));
  }
}
