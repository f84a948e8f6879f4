package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The variables that a linear equation in two variables makes affine in another. Writing terms in
 * one representative lets them share columns, and turns some products into squares.
 */
final class Aliases {
  /** A larger factor between two variables, or its inverse, would scale the rows badly. */
  private static final double MAX_FACTOR = 1e4;

  private Aliases() {}

  /** Each such variable as a sum of its representative. An integer is replaced only by one. */
  static Map<Integer, Sum> find(CompiledProblem problem, ColumnTable table, WorkCounter work) {
    ExpressionGraph graph = problem.model.graph();
    List<LinearForm> equations = new ArrayList<>();
    IntLists lists = new IntLists(table.variables);
    for (int f = problem.objectives; f < problem.functions && problem.hasGradients; f++) {
      if (problem.isExactEquality(f) && problem.gradientVariables[f].length == 2) {
        LinearForm form = LinearForm.of(graph, problem.constraint(f).node());
        work.add(300L * form.visitedNodes());
        work.throwIfStopped();
        if (form.size() == 2 && form.isAffine(graph) && form.isExact()) {
          lists.add(graph.left(form.term(0)), equations.size());
          lists.add(graph.left(form.term(1)), equations.size());
          equations.add(form);
        }
      }
    }
    int[][] equationsOf = lists.toArrays();
    Map<Integer, Sum> aliases = new TreeMap<>();
    BitSet representatives = new BitSet();
    for (boolean integer : new boolean[] {true, false}) {
      for (int root = 0; root < table.variables; root++) {
        if (table.get(root).integer != integer
            || equationsOf[root].length == 0
            || aliases.containsKey(root)
            || isFixed(problem, table, root)) {
          continue;
        }
        representatives.set(root);
        List<Integer> reached = new ArrayList<>(List.of(root));
        for (int next = 0; next < reached.size(); next++) {
          int known = reached.get(next);
          for (int index : equationsOf[known]) {
            LinearForm form = equations.get(index);
            int k = graph.left(form.term(0)) == known ? 1 : 0;
            int other = graph.left(form.term(k));
            if (!representatives.get(other)
                && !aliases.containsKey(other)
                && !isFixed(problem, table, other)) {
              Sum alias = solve(form, k, aliases.getOrDefault(known, Sum.of(root)));
              if (alias != null && (!table.get(other).integer || table.isInteger(alias))) {
                aliases.put(other, alias);
                reached.add(other);
              }
            }
          }
        }
      }
    }
    return aliases;
  }

  /** Term k of an equation, given the other; null if the result is inexact or badly scaled. */
  private static @Nullable Sum solve(LinearForm equation, int k, Sum other) {
    if (!Operations.isInvertible(equation.coefficient(k))) {
      return null;
    }
    Sum alias =
        other
            .times(equation.coefficient(1 - k))
            .addConstant(equation.constant())
            .times(Coefficient.ONE.negate().divide(equation.coefficient(k)));
    double factor = Math.abs(alias.firstCoefficient().enclosure().lo);
    boolean exact = alias.firstCoefficient().isExact() && alias.constant.isExact();
    return exact && factor <= MAX_FACTOR && factor >= 1 / MAX_FACTOR ? alias : null;
  }

  private static boolean isFixed(CompiledProblem problem, ColumnTable table, int variable) {
    Interval range = table.get(variable).range;
    return range.lo == range.hi || problem.variables[variable].fixed() != null;
  }
}
