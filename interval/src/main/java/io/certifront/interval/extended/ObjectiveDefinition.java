package io.certifront.interval.extended;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Sees through an objective that is one real variable, which a constraint defines. */
final class ObjectiveDefinition {
  private ObjectiveDefinition() {}

  /**
   * A sum that is at most an objective, and equals it at every optimum. An inequality defines a
   * variable that nothing else holds back, since every optimum then meets it exactly.
   *
   * @param sums the objectives and then the constraints
   */
  static Sum of(int objective, Sum[] sums, CompiledProblem problem, ColumnTable table) {
    Sum given = sums[objective];
    int t = given.size() == 1 ? given.firstColumn() : table.variables;
    if (t >= table.variables || table.get(t).integer) {
      return given;
    }
    Coefficient cost = given.firstCoefficient();
    boolean isFirst = true;
    for (int f = problem.objectives; f < sums.length; f++) {
      Coefficient entry = sums[f].entries.get(t);
      if (entry != null && Operations.isInvertible(entry)) {
        Coefficient factor = cost.divide(entry).negate();
        if (problem.isExactEquality(f)
            || (isFirst
                && factor.enclosure().lo > 0
                && isUnbounded(problem.variables[t], cost)
                && isHeldOnlyBy(f, t, problem)
                && !isArgument(t, table))) {
          return given.times(Coefficient.ONE).add(sums[f], factor);
        }
        isFirst = false;
      }
    }
    return given;
  }

  private static boolean isUnbounded(Variable variable, Coefficient cost) {
    return cost.enclosure().lo > 0
        ? variable.outerLo() == NEGATIVE_INFINITY && variable.exactLo() == null
        : variable.outerHi() == POSITIVE_INFINITY && variable.exactHi() == null;
  }

  /** Whether no other objective, no other constraint and no function's domain depends on it. */
  private static boolean isHeldOnlyBy(int function, int variable, CompiledProblem problem) {
    ExpressionGraph graph = problem.model.graph();
    return problem.objectives == 1
        && problem.hasGradients
        && !problem.isEquality(function)
        && graph.isTotal(problem.model.objectives().get(0).node())
        && graph.isTotal(problem.constraint(function).node())
        && IntStream.range(1, problem.functions)
            .noneMatch(
                f -> f != function && Arrays.binarySearch(problem.supports[f], variable) >= 0);
  }

  private static boolean isArgument(int variable, ColumnTable table) {
    return table.columns.stream()
        .anyMatch(
            column ->
                column.sum != null
                    ? column.sum.entries.containsKey(variable)
                    : column.term != null
                        && (column.term.first.column == variable
                            || column.term.second.column == variable));
  }
}
