package org.quatsig.fiji.internal.opening;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quatsig.testing.Launch;
import org.scijava.Context;
import org.scijava.io.IOPlugin;
import org.scijava.io.IOService;
import org.scijava.plugin.PluginService;

/** Asks as Fiji does: SciJava for its eager plugins, and each of them about a path. */
class FijiOpenerTest {
  private static String sample(String name) {
    return Launch.ROOT.resolve("sample-images").resolve(name).toString();
  }

  @Test
  void anEagerPluginShowsSeismicFilesAndLeavesTheRest() throws IOException {
    boolean hidden = Interpreter.batchMode;
    Interpreter.batchMode = true; // the only way to show an image without a screen
    try (Context context = new Context(IOService.class)) {
      PluginService plugins = context.getService(PluginService.class);
      List<?> eager =
          context.getService(IOService.class).getPlugins().stream()
              .filter(info -> info.is("eager"))
              .map(plugins::createInstance)
              .toList();
      assertEquals(1, eager.size());
      IOPlugin<?> opener = (IOPlugin<?>) eager.get(0);
      assertFalse(opener.supportsOpen(sample("curved-events.tif")));
      assertFalse(opener.supportsOpen(sample("absent.sgy")));
      assertTrue(opener.supportsOpen(sample("time-lapse-base.sgy")));
      ImagePlus image = (ImagePlus) opener.open(sample("time-lapse-base.sgy"));
      assertEquals(image, WindowManager.getImage("time-lapse-base.sgy"));
      assertEquals("ms", image.getCalibration().getYUnit());
      image.close();
    } finally {
      Interpreter.batchMode = hidden;
      WindowManager.setTempCurrentImage(null);
    }
  }
}
