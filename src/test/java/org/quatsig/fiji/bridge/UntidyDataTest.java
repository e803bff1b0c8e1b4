package org.quatsig.fiji.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.internal.screening.ScreeningCommand;
import org.quatsig.testing.MenuEntry;
import org.quatsig.testing.Run;

/** Spoiling a few samples changes a command's result only near them, or earns a message. */
class UntidyDataTest {
  private static final int WIDTH = 96;
  private static final int HEIGHT = 64;
  private static final int TONES = 20;

  /** The samples are spoilt in the left quarter, and the results compared in the right half. */
  private static final int FAR = WIDTH / 2;

  /** Commands that copy or compare samples as they are, or whose input is a result of ours. */
  private static final Set<String> UNSCREENED =
      Set.of(
          "Export Seismic",
          "Remove Traces",
          "Seismic Headers",
          "Deformation Measures",
          "Signal-to-Noise Ratio",
          "Inverse Quaternion FFT",
          "Inverse Lapped Transform");

  /** Exact transforms and filters, which spread a spike as they spread any sample. */
  private static final String KEEP_SPIKES =
      "Quaternion (FFT|Spectrum|Gabor Filter)|Even-Odd Parts|Quaternion to RGB|Lapped Transform";

  private final Map<MenuEntry, QuatSigCommand> clean = new HashMap<>();

  /** A fault about (x, y), as the samples that it covers and the value that it leaves. */
  enum Fault {
    NAN(Float.NaN, 2, 3),
    NULL(-999.25f, 6, 9),
    HUGE_NULL(1e30f, 3, HEIGHT),
    DEAD_TRACE(0, 1, HEIGHT),
    MUTE(0, 5, 20),
    SPIKE(1e4f, 1, 1);

    private final float value;
    private final int width;
    private final int height;

    Fault(float value, int width, int height) {
      this.value = value;
      this.width = width;
      this.height = height;
    }

    void spoil(ImagePlus image, int left, int wantedTop, float with) {
      int top = Math.min(wantedTop, HEIGHT - height);
      for (int plane = 1; plane <= image.getStackSize(); plane++) {
        ImageProcessor pixels = image.getStack().getProcessor(plane);
        for (int i = 0; i < width * height; i++) {
          pixels.setf(left + i % width, top + i / width, with);
        }
      }
    }
  }

  private static List<MenuEntry> screening() {
    return MenuEntry.commands().stream()
        .filter(entry -> entry.create() instanceof ScreeningCommand)
        .filter(entry -> !UNSCREENED.contains(entry.name()))
        .filter(entry -> entry.name().matches(System.getProperty("commands", ".*")))
        .toList();
  }

  @Test
  void everyCommandOnMeasuredDataScreensIt() {
    List<String> others =
        MenuEntry.commands().stream()
            .filter(entry -> !(entry.create() instanceof ScreeningCommand))
            .filter(
                e ->
                    Option.inputs(e.create().getClass()).stream()
                        .anyMatch(Option::takesActiveImage))
            .map(MenuEntry::name)
            .filter(name -> !UNSCREENED.contains(name))
            .toList();
    assertEquals(List.of(), others);
  }

  /** One try spoils every command's input in every way, each at another place. */
  @Property(tries = 1, seed = "15", shrinking = ShrinkingMode.OFF)
  void aFaultStaysLocalOrIsNamed(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> failures = new ArrayList<>();
    for (MenuEntry entry : screening()) {
      for (Fault fault : Fault.values()) {
        String failure =
            check(
                entry,
                fault,
                2 + random.nextInt(WIDTH / 4 - 8),
                random.nextInt(HEIGHT),
                random.nextBoolean());
        if (!failure.isEmpty()) {
          failures.add(entry + ", " + fault + ": " + failure);
        }
      }
    }
    assertEquals("", String.join("\n", failures));
  }

  /** Dipping layers of many frequencies, which fix a shift and a phase as two tones would not. */
  private static ImagePlus section(int number, int channels) {
    ImagePlus image = new Pictures(WIDTH, HEIGHT, channels, 1, 1).make(number);
    Random noise = new Random(number);
    for (int c = 0; c < channels; c++) {
      double[] phases = new Random(100 + c).doubles(TONES, 0, 2 * Math.PI).toArray();
      float[] plane = (float[]) image.getStack().getPixels(c + 1);
      for (int i = 0; i < plane.length; i++) {
        double time = i / WIDTH + 3 * Math.sin(0.1 * (i % WIDTH)) - 0.7 * number;
        plane[i] = (float) (0.1 * noise.nextGaussian());
        for (int k = 0; k < TONES; k++) {
          plane[i] += (float) (0.3 * Math.sin((0.2 + 1.2 * k / TONES) * time + phases[k]));
        }
      }
    }
    return image;
  }

  private String check(MenuEntry entry, Fault fault, int x, int y, boolean second) {
    Trial trial = new Trial(entry, Map.of(), Path.of("target"));
    IntFunction<ImagePlus> pictures = number -> section(number, Inputs.channels(trial));
    QuatSigCommand expected = clean.computeIfAbsent(entry, e -> trial.run(pictures));
    QuatSigCommand command = trial.prepare(pictures);
    List<ImagePlus> inputs = new ArrayList<>(Trial.inputs(command));
    inputs.removeIf(input -> !input.getTitle().startsWith("line") || input.getWidth() != WIDTH);
    ImagePlus input = inputs.get(second ? inputs.size() - 1 : 0);
    if (entry.name().equals("Lloyd Quantize")) {
      // Levels follow all the real samples, so they are compared with those of the same ones.
      fault.spoil(input, x, y, Float.NaN);
      expected = trial.run(number -> input);
    }
    fault.spoil(input, x, y, fault.value);
    String said;
    try {
      said = String.join(" ", Run.messages(2, command));
    } catch (Refusal refusal) {
      return fault == Fault.NAN && refusal.getMessage().contains("x=" + x)
          ? ""
          : refusal.toString();
    }
    boolean named = said.contains(input.getTitle()) && said.contains("at x=");
    if (named
        ? said.contains("taken here as real")
        : fault == Fault.SPIKE && entry.name().matches(KEEP_SPIKES)) {
      return "";
    }
    boolean mayBeSilent =
        fault == Fault.SPIKE || (fault == Fault.MUTE && entry.name().startsWith("Reconstruct"));
    double change =
        entry.name().equals("Quaternion Phase Correlation")
            ? Math.abs(expected.numbers().getValue("dy", 0) - command.numbers().getValue("dy", 0))
            : change(expected.images().get(0), command.images().get(0));
    return (named || mayBeSilent ? "" : "not named in \"" + said + "\" ")
        + (change < 0.05 ? "" : "far samples change by " + change);
  }

  /** The RMS change far from the fault, as a share of the RMS there; 0 for a picture. */
  private static double change(ImagePlus expected, ImagePlus actual) {
    if (expected.getBitDepth() != 32 || expected.getWidth() != WIDTH) {
      return 0;
    }
    Hyperstack before = Pictures.floats(expected);
    Hyperstack after = Pictures.floats(actual);
    double change = 0;
    double size = Double.MIN_NORMAL;
    for (int p = 0; p < before.planeCount(); p++) {
      for (int i = 0; i < before.plane(p).length; i++) {
        if (i % WIDTH >= FAR && i / WIDTH < HEIGHT - 2) { // a shift may reach beyond the last rows
          change += Math.pow(after.plane(p)[i] - before.plane(p)[i], 2);
          size += Math.pow(before.plane(p)[i], 2);
        }
      }
    }
    return Math.sqrt(change / size);
  }
}
