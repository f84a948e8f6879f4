package io.certifront.interval.structure;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.StopSignal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a {@link TreeDynamicProgramming}, cut into cells, with the terms that couple it
 * to its parent. A <em>pair</em> is one of its cells with one of the parent's. The first variable
 * of each tree has for its parent a root with a single cell, so every term belongs to some node.
 */
final class InteractionTreeNode {
  private static final int PAIRS_PER_POLL = 16;

  /** The variable; -1 for the root. */
  final int variable;

  final @Nullable InteractionTreeNode parent;

  /** The ends of each cell, in order. */
  double[] cells = new double[2];

  /** For each cell: the least sum of the terms under it, and of all the others. */
  double[] below = new double[1];

  double[] above = new double[1];
  int pairs;

  private final @Nullable PairwiseTerm term;
  private final double[] box = new double[4];
  private int[] own = new int[1];
  private int[] other = new int[1];

  /** For each pair: a lower bound on this node's terms, and on all the others. */
  private double[] values = new double[1];

  private double[] rests = new double[1];

  /** For each of the parent's cells, the least sum of this node's terms and those under it. */
  private double[] message = new double[1];

  /** Where each former cell's halves begin; none are left of one that no pair needs. */
  private int[] firstHalf = new int[2];

  InteractionTreeNode(
      int variable, @Nullable InteractionTreeNode parent, @Nullable PairwiseTerm term) {
    this.variable = variable;
    this.parent = parent;
    this.term = term;
  }

  /** Starts with one cell and one pair. */
  void start(double lo, double hi) {
    cells = new double[] {lo, hi};
    above = new double[] {NEGATIVE_INFINITY};
    below = new double[1];
    own = new int[1];
    other = new int[1];
    values = new double[] {NEGATIVE_INFINITY};
    rests = new double[] {NEGATIVE_INFINITY};
    pairs = parent == null ? 0 : 1;
  }

  /** Whether the objective may be at most a limit in a cell. */
  boolean isLive(int cell, double limit) {
    return above[cell] + below[cell] <= limit;
  }

  /** Halves the live cells, and drops the rest. Returns whether any was wide enough to halve. */
  boolean halveCells(double limit) {
    double[] halves = new double[2 * cells.length];
    firstHalf = new int[below.length + 1];
    int end = 0;
    boolean halved = false;
    for (int cell = 0; cell < below.length; cell++) {
      if (isLive(cell, limit)) {
        double middle = Interval.middle(cells[2 * cell], cells[2 * cell + 1]);
        halves[end++] = cells[2 * cell];
        if (cells[2 * cell] < middle && middle < cells[2 * cell + 1]) {
          halves[end++] = middle;
          halves[end++] = middle;
          halved = true;
        }
        halves[end++] = cells[2 * cell + 1];
      }
      firstHalf[cell + 1] = end / 2;
    }
    cells = Arrays.copyOf(halves, end);
    below = new double[end / 2];
    above = Vectors.filled(end / 2, POSITIVE_INFINITY);
    return halved;
  }

  /**
   * Bounds the terms on the quarters of each live pair, and returns the largest size of a bound;
   * infinity if it was stopped.
   */
  double halvePairs(double limit, StopSignal stop) {
    InteractionTreeNode up = requireNonNull(parent);
    int[] newOwn = new int[4 * pairs];
    int[] newOther = new int[4 * pairs];
    double[] newValues = new double[4 * pairs];
    int count = 0;
    double size = 0;
    for (int p = 0; p < pairs; p++) {
      if (p % PAIRS_PER_POLL == 0 && stop.isStopped()) {
        return POSITIVE_INFINITY;
      }
      for (int a = firstHalf[own[p]]; a < firstHalf[own[p] + 1]; a++) {
        for (int b = up.firstHalf[other[p]]; b < up.firstHalf[other[p] + 1]; b++) {
          double threshold = limit - rests[p];
          double value = Math.max(values[p], lowerBound(a, up, b, threshold));
          if (value <= threshold && value < POSITIVE_INFINITY) {
            newOwn[count] = a;
            newOther[count] = b;
            newValues[count++] = value;
            size = Math.max(size, Math.abs(value));
          }
        }
      }
    }
    own = newOwn;
    other = newOther;
    values = newValues;
    pairs = count;
    return size;
  }

  /** Adds to the parent's sums from below, once its own are complete. */
  void passUp() {
    InteractionTreeNode up = requireNonNull(parent);
    message = Vectors.filled(up.below.length, POSITIVE_INFINITY);
    for (int p = 0; p < pairs; p++) {
      message[other[p]] = Math.min(message[other[p]], values[p] + below[own[p]]);
    }
    for (int cell = 0; cell < message.length; cell++) {
      up.below[cell] += message[cell];
    }
  }

  /**
   * Takes its sums from above, once the parent's are complete, and drops the pairs past a limit.
   */
  void passDown(double limit) {
    InteractionTreeNode up = requireNonNull(parent);
    rests = new double[pairs];
    int count = 0;
    for (int p = 0; p < pairs; p++) {
      double outside = up.above[other[p]] + (up.below[other[p]] - message[other[p]]);
      double rest = outside + below[own[p]];
      if (rest + values[p] <= limit && rest < POSITIVE_INFINITY) {
        above[own[p]] = Math.min(above[own[p]], outside + values[p]);
        own[count] = own[p];
        other[count] = other[p];
        values[count] = values[p];
        rests[count++] = rest;
      }
    }
    pairs = count;
  }

  /** The cell that goes best with one of the parent's; -1 if none does. */
  int bestWith(int parentCell) {
    int best = -1;
    double min = POSITIVE_INFINITY;
    for (int p = 0; p < pairs; p++) {
      if (other[p] == parentCell && values[p] + below[own[p]] < min) {
        min = values[p] + below[own[p]];
        best = own[p];
      }
    }
    return best;
  }

  private double lowerBound(int cell, InteractionTreeNode up, int parentCell, double threshold) {
    System.arraycopy(cells, 2 * cell, box, 0, 2);
    System.arraycopy(up.cells, 2 * parentCell, box, 2, 2);
    return term == null ? 0 : term.lowerBound(box, threshold);
  }
}
