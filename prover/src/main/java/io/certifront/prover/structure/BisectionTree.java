package io.certifront.prover.structure;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.core.dominance.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The cells that repeated halving makes of one variable's range. Cell 0 is all of it. */
final class BisectionTree {
  private final List<Interval> cells = new ArrayList<>();

  /** Each cell's lower half, which its upper half follows; 0 for a leaf. */
  private int[] halves = new int[16];

  BisectionTree(Interval range) {
    cells.add(range);
  }

  int size() {
    return cells.size();
  }

  Interval range(int cell) {
    return cells.get(cell);
  }

  /** Gives the cell's lower half. */
  int halve(int cell) {
    if (halves[cell] == 0) {
      Interval range = range(cell);
      halves[cell] = size();
      cells.add(new Interval(range.lo(), range.middle()));
      cells.add(new Interval(range.middle(), range.hi()));
      halves = halves.length < size() + 2 ? Arrays.copyOf(halves, 2 * size()) : halves;
    }
    return halves[cell];
  }

  /** The leaves, from low to high. */
  private int[] leaves() {
    int[] leaves = new int[(size() + 1) / 2];
    Deque<Integer> pending = new ArrayDeque<>(List.of(0));
    for (int count = 0; !pending.isEmpty(); ) {
      int cell = pending.pop();
      if (halves[cell] == 0) {
        leaves[count++] = cell;
      } else {
        pending.push(halves[cell] + 1);
        pending.push(halves[cell]);
      }
    }
    return leaves;
  }

  /**
   * The values, at the leaves' ends, of a broken line that is nowhere above the limit of a cell.
   */
  double[] lineBelow(double[] limits) {
    double[] inherited = limits.clone();
    for (int cell = 0; cell < size(); cell++) {
      for (int half = halves[cell]; half > 0 && half <= halves[cell] + 1; half++) {
        inherited[half] = Math.min(inherited[half], inherited[cell]);
      }
    }
    int[] leaves = leaves();
    double[] line = Vectors.filled(leaves.length + 1, Double.POSITIVE_INFINITY);
    for (int k = 0; k < leaves.length; k++) {
      line[k] = Math.min(line[k], inherited[leaves[k]]);
      line[k + 1] = inherited[leaves[k]];
    }
    return line;
  }

  /** The least value of such a line on each cell. */
  double[] minima(double[] line) {
    double[] minima = new double[size()];
    int[] leaves = leaves();
    for (int k = 0; k < leaves.length; k++) {
      minima[leaves[k]] = Math.min(line[k], line[k + 1]);
    }
    for (int cell = size() - 1; cell >= 0; cell--) {
      if (halves[cell] > 0) {
        minima[cell] = Math.min(minima[halves[cell]], minima[halves[cell] + 1]);
      }
    }
    return minima;
  }

  /** The ends of the leaves, from low to high. */
  double[] knots() {
    int[] leaves = leaves();
    double[] knots = new double[leaves.length + 1];
    Arrays.setAll(knots, k -> k == 0 ? range(0).lo() : range(leaves[k - 1]).hi());
    return knots;
  }
}
