package org.quatsig.launcher;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.quatsig.testing.Launch;
import org.quatsig.testing.MenuEntry;

@Execution(ExecutionMode.CONCURRENT)
class AllFiguresIT {
  @Test
  void everyFigureMacroInTheMenuSavesPictures(@TempDir Path folder) throws IOException {
    Launch.shipped(folder, "all-figures.ijm", "output=[my figures]").succeeded();
    for (MenuEntry entry : MenuEntry.figures()) {
      if (!entry.argument().equals("all-figures")) {
        List<Path> pictures =
            Distribution.filesUnder(folder.resolve("my figures").resolve(entry.argument())).stream()
                .filter(file -> file.toString().endsWith(".png"))
                .toList();
        assertFalse(pictures.isEmpty(), entry + " saved no picture");
        for (Path picture : pictures) {
          assertTrue(ImageIO.read(picture.toFile()).getWidth() > 200, picture.toString());
        }
      }
    }
  }
}
