package org.quatsig.fiji.command.quaternion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quatsig.testing.Rasters.channels;
import static org.quatsig.testing.Rasters.img;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;
import org.quatsig.dsp.Borders;
import org.quatsig.dsp.Vectors;
import org.quatsig.fiji.bridge.Images;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;
import org.quatsig.testing.SharedData;

class QuaternionCommandsTest {
  private static final List<String> SIDES = List.of("two-sided", "left", "right");

  private static ImagePlus fft(String options, ImagePlus image) {
    return Run.command(new QuaternionFftCommand(), options, image).qft;
  }

  private static ImagePlus inverse(String options, ImagePlus spectrum) {
    return Run.command(new InverseQuaternionFftCommand(), options, spectrum).iqft;
  }

  private static ImagePlus rgb(ImagePlus image) {
    return Run.command(new QuaternionToRgbCommand(), "", image).rgb;
  }

  private static ImagePlus noise(String title, int slices) {
    return Rasters.imagePlus(title, Rasters.noise(12, 9, slices, new Random(title.hashCode())));
  }

  private static void assertRefused(String part, Runnable command) {
    String message = assertThrows(Refusal.class, command::run).getMessage();
    assertTrue(message.contains(part), message);
  }

  @Test
  void aSpectrumRemembersItsTransformInATiff(@TempDir Path folder) {
    ImagePlus image = noise("a.tif", 2);
    image.getCalibration().pixelHeight = 4;
    image.getCalibration().setUnit("m");
    for (String side : SIDES) {
      String path = folder.resolve(side + ".tif").toString();
      new FileSaver(fft("side=" + side + " axis_j=-2 axis_k=0.001", image)).saveAsTiff(path);
      ImagePlus restored = inverse("", IJ.openImage(path));
      Rasters.assertClose(channels(image)[0], channels(restored)[0], 1e-5);
      assertEquals(4, restored.getCalibration().pixelHeight, 1e-6);
      assertNull(restored.getProp(SpectrumRecord.KEY));
    }
  }

  @Test
  void aSpectrumKeepsItsRecordThroughMathAndPolarForm() {
    ImagePlus image = noise("a", 1);
    ImagePlus spectrum = fft("side=right", image);
    spectrum =
        Run.command(new QuaternionMathCommand(), "operation=left-product j=1", spectrum).math;
    spectrum = Run.command(new QuaternionPolarFormCommand(), "form=axis-angle", spectrum).polar;
    spectrum = Run.command(new QuaternionPolarFormCommand(), "form=quaternion", spectrum).polar;
    Rasters.assertClose(channels(image)[0], channels(inverse("", spectrum))[2], 1e-5);
  }

  @Test
  void aSpectrumThatCannotBeTrustedIsRefusedWithTheCause() {
    ImagePlus image = noise("a", 1);
    ImagePlus spectrum = fft("side=left", image);
    String record = spectrum.getProp(SpectrumRecord.KEY);
    assertRefused("needs an area", () -> inverse("selection=block", spectrum));
    assertRefused("no quaternion spectrum", () -> inverse("", image));
    for (String[] change :
        new String[][] {
          {"version=1", "version=2", "Update"},
          {"left", "up", "damaged"},
          {"axis=0", "axis=x", "damaged"},
          {"12x9", "24x9", "is now 12x9"},
          {record, "", "does not say"}
        }) {
      spectrum.setProp(SpectrumRecord.KEY, record.replace(change[0], change[1]));
      assertRefused(change[2], () -> inverse("", spectrum));
    }
    Rasters.assertClose(channels(image)[0], channels(inverse("side=left", spectrum))[0], 1e-5);
  }

  @Test
  void blockingOnePeakTakesTheStripesOutOfAColourPicture() {
    int width = 48;
    int height = 35;
    Raster[] clean = new Raster[3];
    Raster[] striped = new Raster[3];
    for (int c = 0; c < 3; c++) {
      int channel = c;
      clean[c] =
          Rasters.of(
              width,
              height,
              (x, y) -> 90 + 30 * channel + 40 * Math.sin(2 * Math.PI * x / width + channel));
      striped[c] =
          Rasters.of(
              width,
              height,
              (x, y) ->
                  clean[channel].get(x, y)
                      + 25
                          * Math.cos(
                              2 * Math.PI * (9.0 * x / width + 6.0 * y / height) + 2 * channel));
    }
    for (String side : SIDES) {
      ImagePlus spectrum = fft("side=" + side, Images.toRgb(img(striped), "photo.png"));
      spectrum.setRoi(new Roi(24 + 9, 17 + 6, 1, 1));
      ImagePlus blocked = inverse("selection=block", spectrum);
      assertEquals(IJ.COMPOSITE, blocked.getCompositeMode());
      assertEquals(0, Samples.peak(channels(blocked)[0]), 1e-3);
      Raster[] passed = channels(inverse("selection=pass", spectrum));
      for (int c = 0; c < 3; c++) {
        Rasters.assertClose(clean[c], channels(rgb(blocked))[c], 0.01);
        Vectors.addScaled(passed[c + 1].data, 1, clean[c].data, width * height);
        Rasters.assertClose(striped[c], passed[c + 1], 0.01);
      }
    }
  }

  @Test
  void aPhotographComesBackExactlyAndBlurredThroughALowPass() {
    ImagePlus photo = SharedData.image("colour/kodim23.png");
    ImagePlus spectrum = fft("", photo);
    assertEquals(
        Double.POSITIVE_INFINITY,
        Rasters.snr(channels(photo), channels(rgb(inverse("", spectrum)))));
    spectrum.setRoi(new OvalRoi(384 - 60, 256 - 40, 121, 81));
    double snr =
        Rasters.snr(channels(photo), channels(rgb(inverse("selection=pass soften=5", spectrum))));
    assertTrue(snr > 18 && snr < 28, "S/N " + snr);
  }

  @Test
  void aSinusoidHasItsFrequencyAtEvenAndOddSizes() {
    for (int size : new int[] {256, 257}) {
      ImagePlus wave =
          Rasters.imagePlus(
              "wave",
              Rasters.of(size, size, (x, y) -> Math.cos(2 * Math.PI * (x / 32.0 + y / 8.0))));
      Calibration scale = wave.getCalibration();
      scale.setXUnit("m");
      scale.setYUnit("ms");
      scale.pixelWidth = 12.5;
      scale.pixelHeight = 4;
      ImagePlus spectrum =
          Run.command(new QuaternionSpectrumCommand(), "scale=db taper", wave).spectrum;
      Raster decibels = channels(spectrum)[0];
      int best = size * (size / 2);
      for (int i = best; i < size * size; i++) {
        best = decibels.data[i] > decibels.data[best] ? i : best;
      }
      Calibration axes = spectrum.getCalibration();
      assertEquals(1 / 400.0, axes.getX(best % size), 1e-5);
      assertEquals(31.25, axes.getY(Math.floorDiv(best, size)), 0.13);
      assertEquals("1/m Hz", axes.getXUnit() + " " + axes.getYUnit());
      assertEquals(0, decibels.data[best], 1e-3);
      assertTrue(decibels.get(size / 2 - 8, size / 2 + 32) < -60, "the dip is not mirrored");
    }
  }

  @Test
  void separateImagesAndPlainStacksBecomeComponents() {
    ImagePlus a = noise("a", 1);
    ImagePlus b = noise("b c.tif", 1);
    ImagePlus joined =
        Run.command(new ConvertToQuaternionCommand(), "i=[b c.tif] k=a", a, b).quaternion;
    assertEquals("b c-quaternion", joined.getTitle());
    Raster[] q = channels(joined);
    assertEquals(0, Samples.peak(q[0], q[2]));
    assertArrayEquals(channels(b)[0].data, q[1].data);
    assertArrayEquals(channels(a)[0].data, q[3].data);
    ImagePlus stack = noise("s", 3);
    assertArrayEquals(
        (float[]) stack.getStack().getPixels(2),
        channels(Run.command(new ConvertToQuaternionCommand(), "", stack).quaternion)[2].data);
    assertEquals(
        3,
        Run.command(new ConvertToQuaternionCommand(), "components=channels", stack)
            .quaternion
            .getNSlices());
    assertRefused(
        "one size", () -> Run.command(new ConvertToQuaternionCommand(), "i=a j=s", a, stack));
  }

  @Test
  void eachSliceOfAMovingStackGetsItsRow() {
    Raster scene = Rasters.noise(64, 64, 1, new Random(1));
    Raster stack = new Raster(48, 48, 3);
    for (int z = 0; z < 3; z++) {
      System.arraycopy(
          Borders.window(scene, 8 - z, 8 + 2 * z, 0, 48, 48, 1).data,
          0,
          stack.data,
          z * 48 * 48,
          48 * 48);
    }
    ImagePlus first = Rasters.imagePlus("first", Borders.window(stack, 0, 0, 0, 48, 48, 1));
    ResultsTable rows =
        Run.command(
                new QuaternionPhaseCorrelationCommand(),
                "moving=series",
                first,
                Rasters.imagePlus("series", stack))
            .numbers();
    assertArrayEquals(new double[] {0, 1, 2}, rows.getColumn("dx"), 1e-3);
    assertArrayEquals(new double[] {0, -2, -4}, rows.getColumn("dy"), 1e-3);
  }

  @Test
  void theGaborKernelNeedsNoImage() {
    ImagePlus kernel = Run.command(new QuaternionGaborFilterCommand(), "output=kernel").gabor;
    assertEquals("oe", kernel.getStack().getSliceLabel(2));
    assertRefused("No image", () -> Run.command(new QuaternionGaborFilterCommand(), ""));
    assertRefused("No kernel", () -> Run.command(new QuaternionConvolveCommand(), "", kernel));
  }
}
