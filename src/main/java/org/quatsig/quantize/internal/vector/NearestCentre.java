package org.quatsig.quantize.internal.vector;

import org.quatsig.core.Parallel;
import org.quatsig.quantize.internal.pixels.WeightedPoints;

/**
 * Finds argmin‖x − c‖ over the centres c, exactly, from a guess a. By the triangle inequality only
 * centres with ‖c − a‖ ≤ 2‖x − a‖ can be nearer, so each centre lists its neighbours.
 */
public final class NearestCentre {
  private static final int LISTED = 48;

  /** The factor 2², with room for rounding, so that ties are always seen. */
  private static final double REACH = 4.000001;

  private final int dims;
  private final double[] centres;
  private final Neighbours[] neighbours;

  /** For centres that lie one after another. */
  public NearestCentre(double[] centres, int dims) {
    this.dims = dims;
    this.centres = centres;
    int count = centres.length / dims;
    neighbours = new Neighbours[count];
    Parallel.ranges(
        count,
        count,
        (from, to) -> {
          for (int a = from; a < to; a++) {
            neighbours[a] = new Neighbours(Math.min(LISTED, count - 1));
            // Outwards from a: codebooks are sorted, so the list fills with near ones first.
            for (int step = 1; step < count; step++) {
              int b = Math.floorMod(step % 2 == 0 ? a - step / 2 : a + (step + 1) / 2, count);
              neighbours[a].offer(
                  b, WeightedPoints.distance(centres, a * dims, centres, b * dims, dims));
            }
          }
        });
  }

  /** The centre nearest to the vector at x[at]; of equals, the first. */
  public int find(double[] x, int at, int guess) {
    int best = guess;
    double least = WeightedPoints.distance(x, at, centres, guess * dims, dims);
    double reach = REACH * least;
    Neighbours near = neighbours[guess];
    boolean beyondList = near.size < neighbours.length - 1 && near.gaps[near.size - 1] <= reach;
    int count = beyondList ? neighbours.length : near.size;
    for (int n = 0; n < count && (beyondList || near.gaps[n] <= reach); n++) {
      int centre = beyondList ? n : near.centres[n];
      double distance = WeightedPoints.distance(x, at, centres, centre * dims, dims);
      if (distance < least || (distance == least && centre < best)) {
        least = distance;
        best = centre;
      }
    }
    return best;
  }
}
