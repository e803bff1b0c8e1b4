package org.quatsig.core.internal.chunks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quatsig.core.internal.chunks.ChunkPlanner.Wish;

class ChunkPlanTest {
  @Property(seed = "1", tries = 300)
  void everyIndexIsKeptByItsPiecesWithTheWholeOverlapRoundIt(
      @ForAll @IntRange(min = 1, max = 90) int length,
      @ForAll @IntRange(min = 1, max = 40) int size,
      @ForAll @IntRange(max = 30) int overlap,
      @ForAll @IntRange(min = 1, max = 8) int block) {
    AxisCuts cuts = new AxisCuts(length, size, overlap, block);
    for (int at = 0; at < length; at++) {
      IndexRange index = new IndexRange(at, at + 1);
      int[] keepers =
          IntStream.range(0, cuts.count()).filter(p -> cuts.kept(p).meets(index)).toArray();
      assertArrayEquals(
          IntStream.of(cuts.earlier(at), cuts.later(at)).distinct().toArray(), keepers);
      for (int piece : keepers) {
        assertTrue(cuts.read(piece).from <= Math.max(0, at - overlap));
        assertTrue(cuts.read(piece).to >= Math.min(length, at + 1 + overlap));
        assertEquals(0, cuts.read(piece).from % block);
        assertTrue(cuts.read(piece).count() <= cuts.longestRead());
      }
    }
  }

  @Test
  void aJointFadesAsSineSquared() {
    AxisCuts cuts = new AxisCuts(40, 20, 8, 1);
    for (int i = 0; i < 4; i++) {
      assertEquals(Math.pow(Math.sin(Math.PI * (i + 0.5) / 8), 2), cuts.weight(18 + i), 1e-7);
    }
    assertEquals(1.5f, AxisCuts.blend(1, 3, 0.25f));
    assertEquals(-0f, AxisCuts.blend(-0f, -0f, 0.25f));
    assertEquals(1f, AxisCuts.blend(1, Float.NaN, 0.25f));
    assertEquals(Float.NaN, AxisCuts.blend(1, Float.NaN, 0.75f));
  }

  @Test
  void linesAreCutOnlyWhereAFewWholeOnesDoNotFit() {
    ChunkPlanner planner =
        new ChunkPlanner(new Wish(1000, 0, 8, false, 1), new Wish(500, 0, 8, false, 1));
    assertEquals(1, planner.plan(200_000, 200_000).traces.count());
    ChunkPlan cut = planner.plan(10_000, 10_000);
    assertTrue(cut.largest() <= 10_000 && cut.traces.count() > 1, cut.toString());
    assertEquals(Math.pow(100.0 / 80, 2), cut.redundancy(), 0.1);
    assertEquals(cut.toString(), planner.plan(10_000, 1_000_000).toString());
    ChunkPlan starved = planner.plan(300, 300);
    assertTrue(starved.largest() <= 300 && starved.lines.overlap < 8, starved.toString());
  }

  @Property(seed = "1", tries = 300)
  void aSampleIsTheWholeOfASmallSurveyAndFitsOtherwise(
      @ForAll @IntRange(min = 1, max = 300) int width,
      @ForAll @IntRange(min = 1, max = 200) int length,
      @ForAll @IntRange(min = 600, max = 9000) int most,
      @ForAll boolean along,
      @ForAll boolean across) {
    SurveySample sample = new SurveySample(width, length, most, along, across);
    int taken = sample.lines() * sample.traces(0).length;
    assertTrue(
        width * length <= most ? taken == width * length : taken <= most && taken > most / 3);
    for (int i = 0; i < sample.lines(); i++) {
      int[] traces = sample.traces(i);
      assertEquals(
          traces.length, IntStream.of(traces).filter(x -> x >= 0 && x < width).distinct().count());
      assertTrue(sample.line(i) < length && sample.line(i) > (i == 0 ? -1 : sample.line(i - 1)));
      assertTrue(i % sample.slab == 0 || sample.line(i) == sample.line(i - 1) + 1);
    }
  }
}
