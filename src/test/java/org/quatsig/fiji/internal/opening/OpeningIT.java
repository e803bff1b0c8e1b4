package org.quatsig.fiji.internal.opening;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quatsig.testing.Launch;

class OpeningIT {
  @Test
  void aMacroOpensWhatImportSeismicDoesAndStopsAtABadFile(@TempDir Path folder) {
    Launch run =
        Launch.macro(
            folder,
            """
            function facts() {
              getDimensions(width, height, channels, slices, frames);
              getVoxelSize(dx, dy, dz, unit);
              Stack.setChannel(channels);
              getMinAndMax(low, high);
              return "" + width + " " + height + " " + channels + " " + slices + " " + dy + " "
                + getValue("StdDev") + " " + high + " "
                + getInfo("slice.label") + Property.get("quatsig.source.seismic");
            }
            names = newArray("a b.SGY", "a.segy", "a.su", "a.rsf");
            for (i = 0; i < names.length; i++) {
              newImage("cube", "32-bit black", 9, 40, 1 + i % 2, 1 + i, 1);
              run("Add Noise", "stack");
              path = getDirectory("cwd") + names[i];
              run("Export Seismic...", "file=[" + path + "]");
              run("Import Seismic...", "file=[" + path + "]");
              imported = facts();
              close("*");
              open(path);
              opened = facts();
              getLut(reds, greens, blues);
              if (opened == imported && reds[200] == greens[200]) print("Same: " + getTitle());
              else print(imported, opened);
            }
            File.saveString("Not seismic at all.", "notes.sgy");
            open(getDirectory("cwd") + "notes.sgy");
            print("It went on.");
            """);
    assertEquals(
        4, run.output().lines().filter(l -> l.startsWith("Same: a")).count(), run.output());
    assertEquals(1, run.status(), run.output());
    assertTrue(run.output().contains("File > Import > Import Seismic"), run.output());
    assertFalse(run.output().matches("(?s).*(It went on|upported).*"), run.output());
  }
}
