package org.quatsig.fiji.internal.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.Opener;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.core.Refusal;
import org.quatsig.fiji.bridge.ResultImages;
import org.quatsig.fiji.command.seismic.SectionPictureCommand;
import org.quatsig.fiji.command.seismic.WigglePlotCommand;
import org.quatsig.fiji.internal.readout.StatusReadOut;
import org.quatsig.testing.NumberedCube;
import org.quatsig.testing.Rasters;
import org.quatsig.testing.Run;

class SectionSceneTest {
  private static ViewState state(ImagePlus image) {
    return new ViewState(new ViewedChannel(image, 1));
  }

  private static String read(SectionScene scene, CubeCut cut, double across, double down) {
    Rectangle area = scene.panel(cut).area;
    return scene
        .panel(cut)
        .readOut(area.x + (int) (across * area.width), area.y + (int) (down * area.height));
  }

  private static int colour(ViewState state, double across) {
    SectionScene scene = new SectionScene(state, 500, 300);
    Rectangle area = scene.panel(CubeCut.INLINE).area;
    int x = area.x + (int) (across * area.width);
    return scene.drawing().render(1).getRGB(x, (int) area.getCenterY()) & 0xffffff;
  }

  private static ImagePlus flat(String title, double value) {
    ImagePlus image = Rasters.imagePlus(title, Rasters.of(20, 10, (x, y) -> value));
    image.setDisplayRange(-1, 1);
    return image;
  }

  @Test
  void theThreeCutsMeetAtOneSampleAndFillTheBox() {
    ViewState state = state(new NumberedCube().image());
    state.cube = true;
    state.moveTo(0, 7);
    state.moveTo(1, 11);
    state.moveTo(2, 23);
    state.show(1, 10, 20);
    SectionScene scene = new SectionScene(state, 900, 600);
    assertEquals(new Dimension(900, 600), scene.drawing().size());
    assertEquals(
        "Inline 123, Crossline 339, Time 40 ms, Value 3923.1",
        read(scene, CubeCut.INLINE, 0.99, 0));
    assertEquals(
        "Inline 100, Crossline 307, Time 116 ms, Value 700.29",
        read(scene, CubeCut.CROSSLINE, 0, 0.99));
    assertEquals(
        "Inline 129, Crossline 300, Time 44 ms, Value 29.11",
        read(scene, CubeCut.TIME_SLICE, 0, 0.99));
  }

  @Test
  void aVirtualCubeIsReadOnceAndASectionOfItHardlyAtAll() {
    NumberedCube cube = new NumberedCube();
    ViewState state = state(cube.image());
    new SectionScene(state, 900, 600);
    assertTrue(cube.reads.get() < 10, cube.reads + " planes");
    state.cube = true;
    cube.reads.set(0);
    new SectionScene(state, 900, 600);
    state.moveTo(0, 3);
    state.moveTo(1, 44);
    new SectionScene(state, 900, 600);
    assertEquals(30, cube.reads.get());
  }

  @Test
  void twoSurveysShareOneScaleOnEitherSideOfTheWipe() {
    ViewState state = state(flat("base", -1));
    state.clip = 0;
    state.second = new ViewedChannel(flat("monitor", 0.5), 1);
    state.second.image.setDisplayRange(0, 0.5);
    state.wipe = 0.3;
    assertEquals(0, colour(state, 0.2));
    assertEquals(0xc0c0c0, colour(state, 0.4), 0x010101);
    state.wipe = 1;
    assertEquals(0, colour(state, 0.9));
  }

  @Test
  void theClipIsAPercentileOfTheMagnitudesAndMissingSamplesLookIt() {
    double[] traces = {-1, 2, -4, Double.NaN, 4, -8};
    ViewState state = state(Rasters.imagePlus("a", Rasters.of(60, 4, (x, y) -> traces[x / 10])));
    state.clip = 70;
    assertEquals(0xc0, colour(state, 0.25) & 255, 1); // 2 of 4
    assertEquals(0xd9d2b6, colour(state, 0.58));
    state.clip = 100;
    assertEquals(0xa0, colour(state, 0.25) & 255, 1); // 2 of 8
  }

  @Test
  void nullsAreBlankAndNeitherTheyNorASpikeMoveTheScale() {
    ImagePlus section =
        Rasters.imagePlus("a", Rasters.of(60, 40, (x, y) -> x >= 40 ? 1e30 : x < 20 ? -2 : 1));
    section.getProcessor().setf(5, 5, 1e6f);
    ViewState state = state(section);
    state.clip = 100;
    assertEquals(0xc0, colour(state, 0.5) & 255, 1);
    assertEquals(0xd9d2b6, colour(state, 0.9));
  }

  @Test
  void anOverlayIsLeftOutWhereItsConfidenceIsLow() {
    ImagePlus field =
        Rasters.imagePlus(
            "field",
            Rasters.of(20, 10, (x, y) -> 1),
            Rasters.of(20, 10, (x, y) -> x < 10 ? 1 : 0.1));
    ResultImages.nameChannels(field, "dy", "confidence");
    field.setDisplayRange(-1, 1);
    field.setProp("quatsig.unit", "ms");
    ViewState state = state(flat("base", 1));
    state.clip = 0;
    state.overlay = new ViewedChannel(field, 1);
    state.opacity = 1;
    assertEquals(0x67001f, colour(state, 0.2));
    assertEquals(0xffffff, colour(state, 0.8));
    assertTrue(read(new SectionScene(state, 500, 300), CubeCut.INLINE, 0, 0).endsWith(", dy 1 ms"));
  }

  @Test
  void aWigglePlotReadsOutTheSampleUnderThePointer() {
    ImagePlus cube = new NumberedCube().image();
    ImagePlus plot =
        Run.command(new WigglePlotCommand(), "width=400 height=100 excursion=0.5", cube)
            .images()
            .get(0);
    assertEquals(
        Optional.of("Crossline 302, Time 20 ms, Value 200.05"),
        StatusReadOut.text(plot, 66 + 25, 10 + 11));
    assertEquals(Optional.empty(), StatusReadOut.text(plot, 5, 5));
  }

  @Test
  void aSavedPictureHasTheSizeAndResolutionAskedFor(@TempDir Path folder) throws IOException {
    for (String name : new String[] {"a.png", "a.tif"}) {
      Run.command(
          new SectionPictureCommand(),
          "print_width=127 print_height=76.2 dpi=100 cube file=[" + folder.resolve(name) + "]",
          new NumberedCube().image());
    }
    ImagePlus tiff = new Opener().openImage(folder.resolve("a.tif").toString());
    assertEquals(500, tiff.getWidth());
    assertEquals(300, tiff.getHeight(), 1);
    assertEquals(0.01, tiff.getCalibration().pixelWidth, 1e-9);
    byte[] png = Files.readAllBytes(folder.resolve("a.png"));
    int chunk = new String(png, StandardCharsets.ISO_8859_1).indexOf("pHYs");
    assertEquals(3937, ByteBuffer.wrap(png).getInt(chunk + 4)); // dots to the metre
  }

  @Test
  void aPartOutsideTheImageIsRefusedInItsUnits() {
    Refusal refusal =
        assertThrows(
            Refusal.class,
            () ->
                Run.command(
                    new SectionPictureCommand(), "part=[,400-800]", new NumberedCube().image()));
    assertTrue(
        refusal.getMessage().contains("from Time 0 ms to Time 196 ms"), refusal.getMessage());
  }
}
