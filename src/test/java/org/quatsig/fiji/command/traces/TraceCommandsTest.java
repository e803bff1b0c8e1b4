package org.quatsig.fiji.command.traces;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.assertClose;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.QuatSigCommand;
import org.quatsig.fiji.internal.images.ImageAxes;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

class TraceCommandsTest {
  private static final double SECONDS = 0.004;

  /** Waves of (amplitude, Hz) under a bell, so that each has a narrow band. */
  private static Raster waves(double degrees, double... amplitudesAndHertz) {
    return Rasters.of(
        6,
        1000,
        (x, y) -> {
          double sum = 0;
          for (int i = 0; i < amplitudesAndHertz.length; i += 2) {
            double phase = 2 * Math.PI * amplitudesAndHertz[i + 1] * SECONDS * (y - x);
            sum += amplitudesAndHertz[i] * Math.cos(phase + Math.toRadians(degrees));
          }
          return sum * Math.exp(-Math.pow((y - 500) / 160.0, 2));
        });
  }

  private static ImagePlus timed(Raster traces) {
    ImagePlus image = Rasters.imagePlus("line.sgy", traces);
    image.getCalibration().pixelHeight = 1000 * SECONDS;
    image.getCalibration().setYUnit("ms");
    return image;
  }

  private static Raster result(QuatSigCommand command, String options, ImagePlus image) {
    return Rasters.channels(Run.command(command, options, image).images().get(0))[0];
  }

  @Test
  void aBandPassKeepsItsBandInPlaceAndHalvesTheMiddleOfARamp() {
    ImagePlus line = timed(waves(0, 1, 4, 1, 20, 1, 35, 1, 65, 1, 100));
    Raster filtered = result(new BandPassCommand(), "low=15 high=40 high_stop=90", line);
    assertClose(waves(0, 1, 20, 1, 35, 0.5, 65), filtered, 0.01);
    assertClose(waves(0, 1, 4), result(new BandPassCommand(), "high=8", line), 1e-3);
    assertClose(waves(0, 1, 100), result(new BandPassCommand(), "low=90 low_stop=80", line), 1e-3);
  }

  @Test
  void theUnitOfTimeDoesNotMatter() {
    ImagePlus line = timed(waves(0, 1, 4, 1, 30));
    line.getCalibration().pixelHeight = SECONDS;
    line.getCalibration().setYUnit("seconds");
    assertClose(waves(0, 1, 30), result(new BandPassCommand(), "low=20", line), 1e-3);
  }

  @Test
  void theAutomaticBandDropsWhatIsWeakAndSaysSo() {
    ImagePlus line = timed(waves(0, 0.1, 4, 1, 20, 0.5, 40, 0.1, 100));
    BandPassCommand command = Run.command(new BandPassCommand(), "", line);
    assertClose(waves(0, 1, 20, 0.5, 40), Rasters.channels(command.filtered)[0], 2e-3);
    assertEquals(20, command.numbers().getValue("Low", 0), 1);
    assertEquals(40, command.numbers().getValue("High", 0), 1);
  }

  @Test
  void hertzOnAnAxisWithoutTimeIsRefused() {
    ImagePlus bare = Rasters.imagePlus("line", waves(0, 1, 20));
    Refusal refusal =
        assertThrows(Refusal.class, () -> Run.command(new BandPassCommand(), "high=60", bare));
    assertTrue(refusal.getMessage().contains("time unit"), refusal.getMessage());
    assertThrows(
        Refusal.class,
        () -> Run.command(new BandPassCommand(), "low=60 high=10", timed(waves(0, 1, 20))));
  }

  @Test
  void aRotationAddsItsAngleAndASpikeOrNullDoesNotRing() {
    Raster spoiled = waves(0, 1, 10, 1, 25);
    Raster expected = waves(37, 1, 10, 1, 25);
    assertClose(expected, result(new RotatePhaseCommand(), "angle=37", timed(spoiled)), 1e-3);
    spoiled.set(2, 400, 1e4);
    spoiled.set(4, 600, -999.25);
    Raster rotated = result(new RotatePhaseCommand(), "angle=37", timed(spoiled));
    assertEquals(1e4, rotated.get(2, 400));
    assertEquals(-999.25, rotated.get(4, 600));
    rotated.set(2, 400, expected.get(2, 400));
    rotated.set(4, 600, expected.get(4, 600));
    assertClose(expected, rotated, 0.04);
  }

  @Test
  void aSinusoidPeaksAtItsAmplitudeWhateverIsDeadOrOutsideTheSelection() {
    ImagePlus line =
        timed(
            Rasters.of(
                8,
                1024,
                (x, y) ->
                    x == 3
                        ? 0
                        : (y < 512 ? 3 : 9) * Math.sin(x + (y < 512 ? 0.25 : 0.5) * Math.PI * y)));
    line.setRoi(0, 0, 8, 512);
    ResultsTable summary = Run.command(new AmplitudeSpectrumCommand(), "", line).numbers();
    assertEquals(31.25, summary.getValue("Peak", 0), 1e-9);
    assertEquals(31.25, summary.getValue("Mean", 0), 0.01);
    assertEquals("Hz", summary.getStringValue("Unit", 0));
    ResultsTable rows =
        Run.command(new AmplitudeSpectrumCommand(), "scale=linear table", line).numbers();
    assertEquals(31.25, rows.getValue("Frequency", 128), 1e-9);
    assertEquals(3, rows.getValue("Amplitude", 128), 0.003);
  }

  @Test
  void attributesComeInTheImagesUnits() {
    ImagePlus line = timed(waves(0, 1, 20));
    ImagePlus frequency = Run.command(new LocalAttributesCommand(), "", line).result;
    assertEquals("line-frequency", frequency.getTitle());
    assertEquals(20, frequency.getProcessor().getf(3, 500), 0.01);
    assertEquals("Hz", ImageAxes.valueUnit(frequency));
    ImagePlus slope = Run.command(new LocalAttributesCommand(), "attribute=slope", line).result;
    assertEquals(4, slope.getProcessor().getf(3, 500), 0.01);
    assertEquals("ms/trace", ImageAxes.valueUnit(slope));
    ImagePlus bare = Rasters.imagePlus("line", waves(0, 1, 20));
    assertEquals(0.08, result(new LocalAttributesCommand(), "", bare).get(3, 500), 1e-4);
  }
}
