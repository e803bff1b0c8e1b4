package org.quatsig.quantize.internal.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.quatsig.quantize.internal.pixels.WeightedPoints;

/** One entry of a codebook under design, and the points that belong to it. */
public final class VoronoiCell {
  final WeightedPoints members;

  /** The entry's coordinates, then the weight of its members. */
  final double[] centre;

  /** Σ w‖x − centre‖² over the members. */
  double error;

  /** Whether the centre has moved since the points were last given out. */
  boolean moved;

  /** Whether the members have changed since the centre was last set. */
  boolean stale;

  private final WeightedPoints leaving;
  private final double[] errors;
  private int[] destinations = new int[0];

  /** The largest squared distance of a member. */
  private double radius;

  /** A cell without members at the vector that starts at source[at]. */
  VoronoiCell(double[] source, int at, int dims, int capacity) {
    members = new WeightedPoints(dims, capacity);
    leaving = new WeightedPoints(dims, 0);
    errors = new double[dims];
    centre = new double[dims + 1];
    System.arraycopy(source, at, centre, 0, dims);
  }

  VoronoiCell copy() {
    VoronoiCell copy = new VoronoiCell(centre, 0, members.dims, members.size + members.size / 8);
    copy.members.addAll(members);
    copy.centre[members.dims] = weight();
    copy.error = error;
    copy.radius = radius;
    copy.moved = moved;
    copy.stale = stale;
    return copy;
  }

  double weight() {
    return centre[members.dims];
  }

  /** The squared distance between two centres. */
  private double gap(VoronoiCell other) {
    return WeightedPoints.distance(centre, 0, other.centre, 0, members.dims);
  }

  /** The squared distance of a member from a centre. */
  private double distance(int member, VoronoiCell cell) {
    return WeightedPoints.distance(
        members.data, member * members.stride, cell.centre, 0, members.dims);
  }

  /** Lloyd's second step: moves the centre to the members' centroid. */
  void centre() {
    moved |= stale;
    if (!stale) {
      return;
    }
    stale = false;
    centre[members.dims] = 0;
    if (members.size > 0) {
      members.measure(0, members.size, centre, errors);
    }
    double sum = 0;
    double largest = 0;
    for (int i = 0; i < members.size; i++) {
      double distance = distance(i, this);
      sum += members.weight(i) * distance;
      largest = distance > largest ? distance : largest;
    }
    error = sum;
    radius = largest;
  }

  /** Lloyd's first step: sets aside the members that another centre is nearer to. */
  void release(VoronoiCell[] cells, int count, Neighbours rivals) {
    rivals.size = 0;
    for (int b = 0; b < count; b++) {
      // Between two centres that both stood still, nothing can have changed.
      if ((moved || cells[b].moved) && cells[b] != this) {
        double gap = gap(cells[b]);
        if (gap < 4 * radius) {
          rivals.offer(b, gap);
        }
      }
    }
    for (int i = rivals.size == 0 ? -1 : members.size - 1; i >= 0; i--) {
      double least = distance(i, this);
      double reach = 4 * least;
      int best = -1;
      for (int r = 0; r < rivals.size && rivals.gaps[r] < reach; r++) {
        double distance = distance(i, cells[rivals.centres[r]]);
        if (distance < least) {
          least = distance;
          best = rivals.centres[r];
        }
      }
      if (best >= 0) {
        setAside(i, best);
      }
    }
  }

  private void setAside(int member, int destination) {
    if (leaving.size == destinations.length) {
      destinations = Arrays.copyOf(destinations, 2 * leaving.size + 8);
    }
    destinations[leaving.size] = destination;
    leaving.add(members.data, member * members.stride);
    members.remove(member);
    stale = true;
  }

  /** Hands the members that were set aside to their new cells. */
  void deliver(VoronoiCell[] cells) {
    for (int i = 0; i < leaving.size; i++) {
      VoronoiCell destination = cells[destinations[i]];
      destination.members.add(leaving.data, i * leaving.stride);
      destination.stale = true;
    }
    leaving.size = 0;
  }

  /** What joining two cells adds to the error: w₁w₂/(w₁ + w₂)·‖c₁ − c₂‖², after Ward. */
  double mergingCost(VoronoiCell other) {
    return weight() * other.weight() * gap(other) / Math.max(1, weight() + other.weight());
  }

  void absorb(VoronoiCell other) {
    members.addAll(other.members);
    stale = true;
    centre();
  }

  /** Gives neighbours the members that cost less there than here, and says if there were any. */
  boolean trade(VoronoiCell[] cells, int count, Neighbours rivals) {
    rivals.size = 0;
    for (int b = 0; b < count; b++) {
      if (cells[b] != this) {
        rivals.offer(b, gap(cells[b]));
      }
    }
    int before = members.size;
    for (int i = before - 1; i >= 0 && members.size > 1; i--) {
      double w = members.weight(i);
      double least = (1 - 1e-9) * distance(i, this) * weight() / (weight() - w);
      VoronoiCell best = this;
      // A neighbour over three times as far from this centre as the point hardly ever wins.
      for (int r = 0; r < rivals.size && rivals.gaps[r] < 9 * least; r++) {
        VoronoiCell rival = cells[rivals.centres[r]];
        double cost = distance(i, rival) * rival.weight();
        if (cost < least * (rival.weight() + w)) {
          least = cost / (rival.weight() + w);
          best = rival;
        }
      }
      if (best != this) {
        give(i, best);
      }
    }
    return members.size < before;
  }

  /** Moves one member, not the only one, to another cell; both centres follow at once. */
  private void give(int member, VoronoiCell other) {
    int at = member * members.stride;
    other.members.add(members.data, at);
    other.follow(members.data, at, members.weight(member));
    follow(members.data, at, -members.weight(member));
    members.remove(member);
  }

  private void follow(double[] point, int at, double addedWeight) {
    centre[members.dims] += addedWeight;
    for (int c = 0; c < members.dims; c++) {
      centre[c] += addedWeight / weight() * (point[at + c] - centre[c]);
    }
    stale = true;
  }

  /** A member, drawn in proportion to its share of the error. */
  double[] drawMember(SplittableRandom random) {
    double left = random.nextDouble() * error;
    int member = -1;
    do {
      member++;
      left -= members.weight(member) * distance(member, this);
    } while (left >= 0 && member < members.size - 1);
    return members.coordinates(member);
  }
}
