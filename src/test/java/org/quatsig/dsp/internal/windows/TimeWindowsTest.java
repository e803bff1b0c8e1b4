package org.quatsig.dsp.internal.windows;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;
import org.quatsig.dsp.Vectors;
import org.quatsig.dsp.internal.lanes.ComplexRows;
import org.quatsig.testing.Rasters;

class TimeWindowsTest {
  @Test
  void timeWindowsKeepTheTracesAndTheirEnergy() {
    Raster data = Rasters.noise(1, 45, 1, new Random(1));
    TimeWindows times = new TimeWindows(12, 0, TimeWindows.covering(45, 12));
    ComplexRows spectra = times.analyse(data);
    Raster back = data.blank();
    times.synthesise(spectra, back);
    Rasters.assertClose(data, back, 1e-5);
    float[] power = new float[times.lanes];
    spectra.addPower(0, power);
    assertEquals(Vectors.dot(data.data, data.data), times.energy(power), 1e-3);
  }
}
