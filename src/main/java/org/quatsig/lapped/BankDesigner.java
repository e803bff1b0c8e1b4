package org.quatsig.lapped;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.quatsig.core.Hyperstack;
import org.quatsig.core.Job;
import org.quatsig.core.Parallel;
import org.quatsig.core.Raster;
import org.quatsig.core.Refusal;
import org.quatsig.core.Samples;

/**
 * Finds the lattice that minimises −w₁·gain + w₂·analysis stop band + w₃·synthesis stop band +
 * w₄·DC leakage + w₅·mirror frequencies, the costs of Duval and Chaux.
 *
 * <p>The cost has many poor local minima. So the bank grows from the DCT, two stages at a time, and
 * each growth keeps the best of several seeded starts. The same settings give the same bank.
 */
public final class BankDesigner {
  private static final int STARTS = 16;
  private static final int SCOUTING_ITERATIONS = 150;
  private static final int FINAL_ITERATIONS = 1500;

  private BankDesigner() {}

  /** The best bank found. */
  public static FilterBank design(DesignSettings settings) {
    int stages = settings.length / settings.channels;
    Lattice dct =
        new Lattice(settings.channels, settings.orthogonal, new boolean[1][settings.channels / 2]);
    Design[] best = {new Design(dct, new double[dct.parameterCount()], settings)};
    Job.steps(
        stages / 2,
        step -> best[0] = grow(best[0], step == 0 && stages % 2 == 0 ? 1 : 2, settings));
    best[0].improve(FINAL_ITERATIONS);
    return best[0].lattice.bank(best[0].parameters);
  }

  private static Design grow(Design shorter, int extra, DesignSettings settings) {
    Random random = new Random(shorter.lattice.stages);
    Design[] starts = new Design[STARTS];
    for (int i = 0; i < STARTS; i++) {
      Lattice lattice = shorter.lattice.grown(extra, random);
      double[] parameters = Arrays.copyOf(shorter.parameters, lattice.parameterCount());
      double spread = 0.4 * (i + 1) / STARTS / Math.sqrt(settings.channels);
      Arrays.setAll(parameters, p -> parameters[p] + spread * random.nextGaussian());
      starts[i] = new Design(lattice, parameters, settings);
    }
    Parallel.steps(STARTS, i -> starts[i].improve(SCOUTING_ITERATIONS));
    Arrays.sort(starts, Comparator.comparingDouble(design -> design.value));
    return starts[0];
  }

  /**
   * The correlation ρ between neighbouring samples along x (axis 0) or y (axis 1), over all planes
   * and about each plane's mean; at most 0.999 in size.
   */
  public static double correlation(
      RandomAccessibleInterval<? extends RealType<?>> image, int axis) {
    Refusal.unless(axis == 0 || axis == 1, "axis must be 0 for x or 1 for y, not %d.", axis);
    Hyperstack stack = Hyperstack.of(image, "The image").requireFinite();
    double products = 0;
    double squares = 0;
    for (int p = 0; p < stack.planeCount(); p++) {
      Job.checkCancelled();
      Raster plane = new Raster(stack.width, stack.height, 1, stack.plane(p));
      double mean = Samples.mean(plane);
      for (int y = axis; y < plane.height; y++) {
        for (int x = 1 - axis; x < plane.width; x++) {
          double a = plane.get(x, y) - mean;
          double b = plane.get(x - 1 + axis, y - axis) - mean;
          products += 2 * a * b;
          squares += a * a + b * b;
        }
      }
    }
    Refusal.unless(
        squares > 0,
        "%s is constant or one pixel long along %s, so it has no correlation there. Give rho.",
        stack.name(),
        axis == 0 ? "x" : "y");
    double most = DesignSettings.MOST_CORRELATION;
    return Math.max(-most, Math.min(most, products / squares));
  }

  /** A lattice on its way to a minimum. */
  private static final class Design {
    final Lattice lattice;
    final double[] parameters;
    private final DesignCost cost;
    double value;

    Design(Lattice lattice, double[] parameters, DesignSettings settings) {
      this.lattice = lattice;
      this.parameters = parameters;
      // Only the ratios of the weights may matter.
      double sum = Arrays.stream(settings.weights).sum();
      double[] weights = Arrays.stream(settings.weights).map(w -> w / sum * 1000).toArray();
      cost =
          new DesignCost(
              lattice.channels, lattice.channels * lattice.stages, settings.rho, weights);
    }

    void improve(int iterations) {
      value =
          QuasiNewton.minimise(
              (x, gradient) -> lattice.evaluate(cost, x, gradient), parameters, iterations);
    }
  }
}
