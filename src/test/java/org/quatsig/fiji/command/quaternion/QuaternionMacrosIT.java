package org.quatsig.fiji.command.quaternion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Launch;

class QuaternionMacrosIT {
  @Test
  void theCommandsChainInAMacroUnderADecimalComma(@TempDir Path folder) {
    String macro =
        """
        newImage("my photo.png", "RGB black", 45, 32, 1);
        setColor(200, 40, 10);
        fillRect(10, 8, 20, 12);
        run("Convert to Quaternion...", "");
        run("Quaternion Math...", "operation=rotate angle=120");
        run("Quaternion FFT...", "side=right axis_k=0.5");
        run("Duplicate...", "title=copy duplicate");
        saveAs("Tiff", "spectrum.tif");
        close();
        open("spectrum.tif");
        makeRectangle(0, 0, 45, 32);
        run("Inverse Quaternion FFT...", "selection=pass");
        run("Quaternion Polar Form...", "");
        run("Quaternion Polar Form...", "form=quaternion");
        run("Quaternion to RGB...", "");
        print("colour", toHex(getPixel(15, 10) & 0xffffff));
        run("Phase Edges...", "method=colour");
        print("edge", round(100 * getPixel(10, 14)), round(100 * getPixel(20, 14)));

        selectImage("my photo.png");
        run("Duplicate...", "title=moved");
        run("Translate...", "x=3 y=-2 interpolation=None");
        run("Quaternion Phase Correlation...", "reference=[my photo.png] moving=moved");
        print("shift", d2s(getResult("dx"), 1), d2s(getResult("dy"), 1));
        run("Quaternion Gabor Filter...", "output=kernel wavelength_x=6.5 wavelength_y=8 sigma=2");
        run("Quaternion Convolve...", "image=moved left=[" + getTitle() + "]");
        run("Even-Odd Parts...", "");
        print(getTitle(), nSlices);
        run("Quaternion Spectrum...", "image=moved");
        print("mean", round(getPixel(22, 16) * sqrt(45 * 32) / (20 * 12)));
        """;
    String output =
        Launch.withJava(
                folder,
                "-Duser.language=de -Duser.country=DE",
                Launch.write(folder, "chain.ijm", macro))
            .succeeded();
    assertEquals(
        """
        colour ac828
        edge 72 0
        shift 3.0 -2.0
        moved-convolved-parts 16
        mean 204
        """,
        output.replace("\r", ""));
  }

  @Test
  void theFigureMacroSavesSevenFigures(@TempDir Path folder) throws IOException {
    Launch.shipped(folder, "witten-shragge-2006.ijm", "output=[my figures]").succeeded();
    for (int figure = 1; figure <= 7; figure++) {
      Path file = folder.resolve("my figures/figure-" + figure + ".png");
      assertTrue(ImageIO.read(file.toFile()).getWidth() > 600, file.toString());
    }
  }
}
