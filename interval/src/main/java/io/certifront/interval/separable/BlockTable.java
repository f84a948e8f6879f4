package io.certifront.interval.separable;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.model.Variable;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One block's part of each coupling row, for each choice of its integers, on a grid of its
 * continuous variable. Between two grid points every row lies above the line through their
 * <em>vertices</em>, so a weighted sum of the rows is at least its least value at a vertex.
 */
final class BlockTable {
  /** The block's continuous variable; -1 if it has none. */
  final int continuous;

  final int[] integers;

  /** The values of the integers in each choice. */
  final double[][] choices;

  final double[] grid;
  final int rows;

  /** Row r of vertex v is at {@code v * rows + r}. NaN marks a vertex with nothing feasible. */
  final double[] values;

  BlockTable(SeparableForm form, int[] block, int cells, WorkCounter counter) {
    Variable[] variables = form.problem.variables;
    continuous = IntStream.of(block).filter(i -> !variables[i].integer()).findAny().orElse(-1);
    integers = IntStream.of(block).filter(i -> variables[i].integer()).toArray();
    rows = form.rows.size();
    grid = new double[continuous < 0 ? 2 : cells + 1];
    if (continuous >= 0) {
      layOutGrid(form.domain[2 * continuous], form.domain[2 * continuous + 1]);
    }
    choices = new double[(int) form.choices(block)][integers.length];
    values = Vectors.filled(choices.length * grid.length * rows, Double.NaN);
    BlockEvaluator evaluator = new BlockEvaluator(form, block, continuous, counter);
    double[] box = form.domain.clone();
    for (int choice = 0; choice < choices.length; choice++) {
      counter.throwIfStopped();
      for (int k = 0, rest = choice; k < integers.length; k++) {
        int i = integers[k];
        int count = (int) (form.lastValue(i) - form.firstValue(i)) + 1;
        choices[choice][k] = form.firstValue(i) + rest % count;
        rest /= count;
        Arrays.fill(box, 2 * i, 2 * i + 2, choices[choice][k]);
      }
      tabulate(choice, evaluator, box);
    }
  }

  int choiceOf(int vertex) {
    return vertex / grid.length;
  }

  /** The value of the continuous variable at a vertex. */
  double position(int vertex) {
    return grid[vertex % grid.length];
  }

  /** NaN at a vertex with nothing feasible. */
  double weighted(int vertex, double[] weights) {
    double sum = 0;
    for (int r = 0, at = vertex * rows; r < rows; r++) {
      sum += weights[r] * values[at + r];
    }
    return sum;
  }

  /** The largest size of a row's values. */
  double magnitude(int row) {
    double max = 0;
    for (int at = row; at < values.length; at += rows) {
      max = Math.abs(values[at]) > max ? Math.abs(values[at]) : max;
    }
    return max;
  }

  /** Evenly, or on a logarithmic scale where a positive range spans decades. */
  private void layOutGrid(double lo, double hi) {
    int cells = grid.length - 1;
    grid[0] = lo;
    for (int j = 1; j < cells; j++) {
      double share = (double) j / cells;
      double x = lo > 0 && hi > 20 * lo ? lo * Math.pow(hi / lo, share) : lo + share * (hi - lo);
      grid[j] = Interval.clamp(x, grid[j - 1], hi);
    }
    grid[cells] = hi;
  }

  private void tabulate(int choice, BlockEvaluator evaluator, double[] box) {
    double[][] atPoints = new double[grid.length][rows];
    for (int j = 0; j < grid.length; j++) {
      boolean defined = evaluator.evaluate(restrict(box, j, j));
      for (int r = 0; r < rows; r++) {
        atPoints[j][r] = defined ? evaluator.values[r].lo : NEGATIVE_INFINITY;
      }
    }
    for (int j = 0; j + 1 < grid.length; j++) {
      if (!evaluator.evaluate(restrict(box, j, j + 1)) || !evaluator.mayBeFeasible()) {
        continue;
      }
      boolean lipschitz = evaluator.evaluateSlopes();
      for (int r = 0; r < rows; r++) {
        // A function stays within a quarter of the width times its slopes' spread of its chord.
        Interval slope = evaluator.slopes[r];
        double sag = mulUp(subUp(slope.hi, slope.lo), mulUp(0.25, subUp(grid[j + 1], grid[j])));
        double left = subDown(atPoints[j][r], sag);
        double right = subDown(atPoints[j + 1][r], sag);
        double flat = evaluator.values[r].lo;
        boolean chord = lipschitz && left + right > 2 * flat;
        lower(choice * grid.length + j, r, chord ? left : flat);
        lower(choice * grid.length + j + 1, r, chord ? right : flat);
      }
    }
  }

  private double[] restrict(double[] box, int from, int to) {
    if (continuous >= 0) {
      box[2 * continuous] = grid[from];
      box[2 * continuous + 1] = grid[to];
    }
    return box;
  }

  private void lower(int vertex, int row, double value) {
    double known = values[vertex * rows + row];
    double bound = Double.isNaN(value) ? NEGATIVE_INFINITY : value;
    values[vertex * rows + row] = known < bound ? known : bound;
  }
}
