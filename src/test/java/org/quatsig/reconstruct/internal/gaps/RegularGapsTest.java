package org.quatsig.reconstruct.internal.gaps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.Raster;

class RegularGapsTest {
  private static Optional<RegularGaps> find(IntPredicate isLive) {
    boolean[] live = new boolean[100];
    for (int x = 0; x < live.length; x++) {
      live[x] = isLive.test(x);
    }
    return RegularGaps.of(new Raster(live.length, 1), live);
  }

  @Property(tries = 30, seed = "1")
  void theStrideIsFoundDespiteADeadTraceAndAKeptLastOne(
      @ForAll @IntRange(min = 2, max = 8) int stride,
      @ForAll @IntRange(min = 0, max = 7) int shift) {
    int first = shift % stride;
    RegularGaps gaps = find(x -> (x % stride == first && x / stride != 3) || x == 99).orElseThrow();
    assertEquals(first + 5 * stride, gaps.trace(5));
  }

  @Test
  void scatteredTracesHaveNoPattern() {
    assertTrue(find(x -> x % 5 != 0).isEmpty());
    assertTrue(find(x -> x % 18 == 0).isEmpty());
  }
}
