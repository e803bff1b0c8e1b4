package org.quatsig.core.internal.axes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitTest {
  @ParameterizedTest
  @CsvSource({
    "s, ms, 1000",
    "Milliseconds, sec, 0.001",
    "µs, usec, 1",
    "min, s, 60",
    "km, Meters, 1000",
    "feet, m, 0.3048",
    "micron, nm, 1000",
    "pixels, sample, 1",
    "Inline, inline, 1",
    "ms, m, NaN",
    "cdp, pixel, NaN"
  })
  void unitsConvertHoweverTheyAreSpelled(String from, String to, double factor) {
    assertEquals(factor, Unit.factor(from, to));
  }

  @Test
  void anAxisConvertsWithItsUnit() {
    RegularAxis time = new RegularAxis(100, 4, "msec");
    assertEquals(0.108, time.in("s").at(2), 1e-15);
    assertEquals(2, time.indexOf(108));
    assertEquals(125, time.frequency(0.5));
    assertNull(time.in("m"));
    assertEquals("1/m", new RegularAxis(0, 5, "m").frequencyUnit());
  }
}
