package io.certifront.core.certify;

import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.model.CompiledProblem;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds equalities that are exact linear combinations of earlier ones, as one always is in a
 * transport problem or a set of balances. They would make Newton's matrix singular, and hold
 * wherever they are defined and the others hold. A nonlinear term counts as an unknown of its own.
 * It reads the equalities as they were written, since rewriting may factor those terms differently.
 */
final class ImpliedEqualities {
  /** The key of the constant term, after those of the nodes. */
  private static final int CONSTANT = Integer.MAX_VALUE;

  private static final int MOST_STEPS = 500_000;

  private ImpliedEqualities() {}

  static BitSet of(CompiledProblem problem) {
    BitSet implied = new BitSet();
    Map<Integer, NavigableMap<Integer, Rational>> echelon = new HashMap<>();
    ExpressionGraph graph = problem.model.graph();
    SubexpressionFinder reach = new SubexpressionFinder(graph);
    int steps = 0;
    for (int f = problem.objectives; f < problem.functions; f++) {
      // Without gradients there is no Newton step, and the terms may be too many to collect.
      if (!problem.isExactEquality(f) || !problem.hasGradients) {
        continue;
      }
      int root = problem.constraint(f).node();
      steps += reach.from(root).length;
      NavigableMap<Integer, Rational> row = steps > MOST_STEPS ? null : terms(graph, root);
      if (row == null) {
        return implied;
      }
      while (!row.isEmpty() && echelon.containsKey(row.firstKey())) {
        NavigableMap<Integer, Rational> pivot = requireNonNull(echelon.get(row.firstKey()));
        steps += pivot.size();
        if (steps > MOST_STEPS || !eliminate(row, pivot)) {
          return implied;
        }
      }
      if (row.isEmpty()) {
        implied.set(f);
      } else {
        echelon.put(row.firstKey(), row);
      }
    }
    return implied;
  }

  /** Clears the row's leading term. Returns false if the fractions grow too large. */
  private static boolean eliminate(
      NavigableMap<Integer, Rational> row, NavigableMap<Integer, Rational> pivot) {
    Rational factor =
        row.firstEntry().getValue().multiply(pivot.firstEntry().getValue().reciprocal()).negate();
    for (Map.Entry<Integer, Rational> term : pivot.entrySet()) {
      add(row, term.getKey(), factor.multiply(term.getValue()));
    }
    return factor.isSmall();
  }

  /**
   * The function as a sum of rational multiples of nodes that are themselves no such sums; null if
   * the fractions grow too large.
   */
  private static @Nullable NavigableMap<Integer, Rational> terms(ExpressionGraph graph, int root) {
    LinearForm form = LinearForm.exact(graph, root);
    if (form == null) {
      return null;
    }
    NavigableMap<Integer, Rational> row = new TreeMap<>();
    add(row, CONSTANT, form.constant().exact());
    for (int k = 0; k < form.size(); k++) {
      row.put(form.term(k), form.coefficient(k).exact());
    }
    return row;
  }

  /** Returns whether the sum is still a small fraction. */
  private static boolean add(Map<Integer, Rational> row, int key, Rational value) {
    Rational sum = row.getOrDefault(key, Rational.ZERO).add(value);
    if (sum.signum() == 0) {
      row.remove(key);
    } else {
      row.put(key, sum);
    }
    return sum.isSmall();
  }
}
