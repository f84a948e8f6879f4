package io.certifront.prover.lp.program;

import io.certifront.interval.lp.LpSolver;
import io.certifront.prover.search.ProverContext;
import java.util.Arrays;
import java.util.function.ToIntFunction;

/** Turns the solver's multipliers into one {@code combine} step (Neumaier and Shcherbina 2004). */
final class DualProof {
  private static final int MAX_PAUSE = 256;

  private final ProverContext context;
  private final LpSolver solver;
  private final Formulation formulation;
  private final Rows rows;

  /** After exact combinations have failed, they are skipped ever more often. */
  private int pause;

  private int skipsLeft;

  DualProof(ProverContext context, LpSolver solver, Formulation formulation, Rows rows) {
    this.context = context;
    this.solver = solver;
    this.formulation = formulation;
    this.rows = rows;
  }

  /**
   * Narrows the ranges by the last solve.
   *
   * @param target gives a further sum for the multipliers to bound, or a negative number
   */
  void prove(boolean isRay, ToIntFunction<double[]> target) {
    Multipliers multipliers = new Multipliers(context, solver, formulation, isRay);
    multipliers.repair();
    int sum = isRay ? -1 : target.applyAsInt(multipliers.values);
    boolean areSafe = multipliers.areSafe();
    combine(multipliers.values, sum);
    if (!areSafe && !context.proof().isContradicted() && skipsLeft-- <= 0) {
      pause = combineExactly(multipliers, sum) ? 0 : Math.min(2 * pause + 1, MAX_PAUSE);
      skipsLeft = pause / 8;
    }
  }

  private void combine(double[] multipliers, int target) {
    int[] nodes = new int[multipliers.length + 1];
    double[] factors = new double[nodes.length];
    int count = 0;
    for (int i = 0; i < multipliers.length && !context.counter().isStopped(); i++) {
      if (multipliers[i] != 0) {
        rows.prove(rows.get(i));
        nodes[count] = rows.get(i).node;
        factors[count] = multipliers[i];
        count += nodes[count] < 0 ? 0 : 1;
      }
    }
    if (target >= 0) {
      nodes[count] = target;
      factors[count++] = -1;
    }
    context.writer().combine(Arrays.copyOf(nodes, count), Arrays.copyOf(factors, count));
  }

  private boolean combineExactly(Multipliers multipliers, int target) {
    ExactCombination combination = new ExactCombination(context);
    for (int i = 0; i < rows.size(); i++) {
      Cut row = rows.get(i);
      double multiplier = multipliers.values[i];
      if (row.node >= 0 && (multiplier != 0 || (row.row.isEquation() && solver.isTight(i)))) {
        combination.add(row.node, multiplier, true);
      }
    }
    if (target >= 0) {
      combination.add(target, -1, false);
    }
    return combination.narrow(
        node ->
            node == target
                || (formulation.column(node) >= 0
                    && multipliers.isTarget(formulation.column(node))));
  }
}
