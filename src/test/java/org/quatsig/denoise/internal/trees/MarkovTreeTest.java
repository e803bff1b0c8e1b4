package org.quatsig.denoise.internal.trees;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MarkovTreeTest {
  /** A root, its four children, and four children of the first of those. */
  private static final int[] PARENT = {-1, 0, 0, 0, 0, 1, 1, 1, 1};

  private static final int[] GROUP = {0, 1, 1, 1, 1, 2, 2, 2, 2};

  private static MarkovTree model(Random random) {
    MarkovTree model = new MarkovTree(PARENT, GROUP, 1);
    for (int g = 0; g < 3; g++) {
      model.smallVariance[g] = random.nextDouble(1.2, 3);
      model.largeVariance[g] = random.nextDouble(30, 90);
      model.largeAfterSmall[g] = random.nextDouble(0.1, 0.4);
      model.largeAfterLarge[g] = g == 0 ? model.largeAfterSmall[g] : random.nextDouble(0.6, 0.9);
    }
    return model;
  }

  private static double chanceOfLarge(MarkovTree model, int node, int states) {
    boolean after = PARENT[node] >= 0 && isLarge(states, PARENT[node]);
    return (after ? model.largeAfterLarge : model.largeAfterSmall)[GROUP[node]];
  }

  private static double variance(MarkovTree model, int node, int states) {
    return (isLarge(states, node) ? model.largeVariance : model.smallVariance)[GROUP[node]];
  }

  private static boolean isLarge(int states, int node) {
    return (states >> node & 1) == 1;
  }

  private static float[][] simulate(MarkovTree model, int trees, Random random) {
    float[][] w = new float[PARENT.length][trees];
    for (int t = 0; t < trees; t++) {
      for (int node = 0, states = 0; node < PARENT.length; node++) {
        states |= random.nextDouble() < chanceOfLarge(model, node, states) ? 1 << node : 0;
        w[node][t] = (float) (Math.sqrt(variance(model, node, states)) * random.nextGaussian());
      }
    }
    return w;
  }

  @Property(tries = 50, seed = "1")
  void posteriorsEstimatesAndLikelihoodMatchEnumeration(@ForAll long seed) {
    Random random = new Random(seed);
    MarkovTree model = model(random);
    float[][] w = simulate(model, 1, random);
    double evidence = 0;
    double[] large = new double[PARENT.length];
    double[] signal = new double[PARENT.length];
    for (int states = 0; states < 1 << PARENT.length; states++) {
      double joint = 1;
      for (int node = 0; node < PARENT.length; node++) {
        double p = chanceOfLarge(model, node, states);
        double v = variance(model, node, states);
        joint *= isLarge(states, node) ? p : 1 - p;
        joint *= Math.exp(-w[node][0] * w[node][0] / (2 * v)) / Math.sqrt(2 * Math.PI * v);
      }
      evidence += joint;
      for (int node = 0; node < PARENT.length; node++) {
        large[node] += isLarge(states, node) ? joint : 0;
        signal[node] += joint * w[node][0] * (1 - 1 / variance(model, node, states));
      }
    }
    MarkovTree.Workspace[] work = {model.new Workspace(1)};
    float[][] shrunk = Arrays.stream(w).map(float[]::clone).toArray(float[][]::new);
    model.shrink(shrunk, 1, work[0]);
    for (int node = 0; node < PARENT.length; node++) {
      assertEquals(large[node] / evidence, work[0].belief[node][0], 2e-5);
      assertEquals(signal[node] / evidence, shrunk[node][0], 1e-4);
    }
    assertEquals(Math.log(evidence) / PARENT.length, model.step(new float[][][] {w}, work), 1e-5);
  }

  @Property(tries = 30, seed = "2")
  void noStepLowersTheLikelihood(@ForAll long seed, @ForAll boolean heavyTailed) {
    Random random = new Random(seed);
    float[][][] data = {simulate(model(random), 200, random)};
    for (float[] row : data[0]) {
      for (int t = 0; t < row.length && heavyTailed; t++) {
        row[t] *= row[t] * row[t] / 50;
      }
    }
    MarkovTree model = new MarkovTree(PARENT, GROUP, 1);
    model.initialise(data);
    MarkovTree.Workspace[] work = {model.new Workspace(200)};
    double first = model.step(data, work);
    double before = first;
    for (int step = 0; step < 40; step++) {
      double now = model.step(data, work);
      assertTrue(now >= before - 2e-6, "step " + step + ": " + before + " to " + now);
      before = now;
    }
    assertTrue(before > first + 1e-3);
  }

  @Test
  void recoversTheParametersOfASimulatedTree() {
    Random random = new Random(3);
    MarkovTree truth = model(random);
    MarkovTree found = new MarkovTree(PARENT, GROUP, 1);
    found.train(
        new float[][][] {simulate(truth, 15000, random), simulate(truth, 15000, random)},
        200,
        1e-8);
    assertArrayEquals(truth.largeAfterSmall, found.largeAfterSmall, 0.015);
    assertArrayEquals(truth.largeAfterLarge, found.largeAfterLarge, 0.015);
    for (int g = 0; g < 3; g++) {
      assertEquals(1, found.smallVariance[g] / truth.smallVariance[g], 0.05);
      assertEquals(1, found.largeVariance[g] / truth.largeVariance[g], 0.05);
    }
  }
}
