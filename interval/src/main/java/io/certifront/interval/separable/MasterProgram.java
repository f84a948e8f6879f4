package io.certifront.interval.separable;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.LpStatus;
import io.certifront.interval.lp.RowBuilder;
import io.certifront.interval.lp.SparseSimplex;
import java.util.ArrayList;
import java.util.List;

/**
 * The dual of the Dantzig-Wolfe master (1960): it weighs the coupling rows so that the blocks'
 * least weighted sums together exceed the rows' limits by most. Vertices join it as they are
 * priced. Its answers only suggest weights and a design.
 */
final class MasterProgram {
  private static final int MAX_ROUNDS = 40;

  /** The largest weight of a scaled row. */
  private static final double MAX_WEIGHT = 1e5;

  /** Pricing ends once the bound is within this many units of the best. */
  private static final double PRECISION = 0.02;

  /** A vertex of a block, and its share in the last solution. */
  static final class Column {
    final int block;
    final int vertex;
    double share;

    Column(int block, int vertex) {
      this.block = block;
      this.vertex = vertex;
    }
  }

  /** The weight of each coupling row; never negative. */
  final double[] weights;

  final List<Column> columns = new ArrayList<>();

  private final List<BlockPricing> blocks;
  private final WorkCounter counter;
  private final double[] scales;

  /** Its variables are the scaled weights, and then the least sum of each block. */
  private final LpSolver lp;

  private final RowBuilder builder = new RowBuilder();

  /** The place among the rows of the one that normalises the weights; -1 before it is added. */
  private int normalisation = -1;

  MasterProgram(List<BlockPricing> blocks, int rows, WorkCounter counter) {
    this.blocks = blocks;
    this.counter = counter;
    weights = new double[rows];
    scales = Vectors.filled(rows, 1e-100);
    lp = new SparseSimplex(rows + blocks.size(), counter);
    for (int b = 0; b < blocks.size(); b++) {
      lp.setObjective(rows + b, -1);
      for (int r = 0; r < rows; r++) {
        scales[r] = Math.max(scales[r], blocks.get(b).magnitudes[r]);
      }
    }
  }

  /**
   * Finds weights. Returns false if some block has no vertex in its box.
   *
   * @param limits of each row's sum; infinite for a row that gets no weight
   * @param units how much each row's sum changes by in one unit; zero for a constraint
   */
  boolean solve(double[] limits, double[] units) {
    removeIdleColumns();
    double maxUnit = 0;
    for (int r = 0; r < weights.length; r++) {
      boolean used = limits[r] < POSITIVE_INFINITY;
      lp.setBounds(r, 0, used ? MAX_WEIGHT : 0);
      lp.setObjective(r, used ? limits[r] / scales[r] : 0);
      maxUnit = Math.max(maxUnit, used ? units[r] / scales[r] : 0);
    }
    for (int r = 0; r < weights.length; r++) {
      builder.add(r, limits[r] < POSITIVE_INFINITY ? units[r] / scales[r] / maxUnit : 0);
    }
    normalisation = lp.rowCount();
    lp.addRow(builder.build(1, 1));
    for (int b = 0; b < blocks.size(); b++) {
      if (!price(b, POSITIVE_INFINITY)) {
        return false;
      }
    }
    double slack = Math.max(1e-8, PRECISION * maxUnit / blocks.size());
    for (int round = 1; lp.solve() == LpStatus.OPTIMAL; round++) {
      double[] solution = readSolution();
      int known = columns.size();
      for (int b = 0; b < blocks.size() && round < MAX_ROUNDS; b++) {
        price(b, solution[weights.length + b] - slack);
      }
      if (columns.size() == known || counter.isStopped()) {
        break;
      }
    }
    return true;
  }

  private double[] readSolution() {
    double[] solution = lp.primal().clone();
    for (int r = 0; r < weights.length; r++) {
      weights[r] = solution[r] > 0 ? Math.min(solution[r], MAX_WEIGHT) / scales[r] : 0;
    }
    for (int k = 0; k < columns.size(); k++) {
      columns.get(k).share = Math.abs(lp.duals()[k < normalisation ? k : k + 1]);
    }
    return solution;
  }

  /** Adds a block's best vertex if its sum is below a level. Returns false if it has none. */
  private boolean price(int block, double level) {
    BlockTable table = blocks.get(block).table;
    int vertex = blocks.get(block).best(weights, false);
    if (vertex >= 0 && table.weighted(vertex, weights) < level) {
      builder.add(weights.length + block, 1);
      for (int r = 0; r < weights.length; r++) {
        builder.add(r, -table.values[vertex * weights.length + r] / scales[r]);
      }
      lp.addRow(builder.atMost(0));
      columns.add(new Column(block, vertex));
      counter.add(500);
    }
    return vertex >= 0;
  }

  private void removeIdleColumns() {
    List<Column> before = List.copyOf(columns);
    columns.clear();
    lp.removeRows(
        row -> {
          Column column =
              row == normalisation ? null : before.get(row < normalisation ? row : row - 1);
          if (column == null
              || column.share == 0
              || !blocks.get(column.block).contains(column.vertex)) {
            return true;
          }
          columns.add(column);
          return false;
        });
  }
}
