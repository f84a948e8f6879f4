package io.certifront.interval.search;

import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.front.Vectors;
import io.certifront.interval.contract.Region;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * An open region, with what is proved of it: each member is at least some cutoff less {@code depth
 * * unit}. Cutoffs only ever join the bound, so that stays true.
 */
final class Node implements Comparable<Node> {
  private static final double PROGRESS = 0.7;

  final Region region;
  double depth = POSITIVE_INFINITY;
  double[] unit;

  /** The pool takes the highest priority first, and the latest arrival among equals. */
  double priority;

  long arrival;

  /** The variable that was split last; -1 if none. */
  int lastSplit = -1;

  /** The splits since the depth last fell by a good share, and the depth then. */
  int stalls;

  double milestone = POSITIVE_INFINITY;

  /** Whether it was already too small to split when it was last bounded. */
  boolean unsplittable;

  /** Work under way, which passes to one child. The region alone says what is proved. */
  @Nullable Blocks blocks;

  @Nullable Deque<Node> preimage;

  Node(Region region) {
    this.region = region;
    unit = Vectors.filled(region.lo.length, 1);
  }

  void copy(Node other) {
    region.copy(other.region);
    depth = other.depth;
    unit = other.unit;
    lastSplit = other.lastSplit;
    stalls = other.stalls;
    unsplittable = other.unsplittable;
    milestone = other.milestone;
  }

  /** Notes a split of a variable. */
  void noteSplit(int variable) {
    lastSplit = variable;
    double reach = depth * unit[0];
    stalls = reach < PROGRESS * milestone ? 0 : stalls + 1;
    milestone = stalls == 0 ? reach : milestone;
  }

  /** A depth that is true in another unit. */
  double depthIn(double[] other) {
    double ratio = 0;
    for (int f = 0; f < unit.length; f++) {
      ratio = Math.max(ratio, divUp(unit[f], other[f]));
    }
    return mulUp(depth, ratio);
  }

  @Override
  public int compareTo(Node other) {
    int order = Double.compare(other.priority, priority);
    return order != 0 ? order : Long.compare(other.arrival, arrival);
  }
}
