package io.certifront.core.certify;

import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Op;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.RationalEvaluator;
import io.certifront.core.tape.Tape;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds linear equalities that are exact combinations of earlier ones, as one always is in a
 * transport problem. They would make Newton's matrix singular, and hold wherever the others do.
 */
final class ImpliedEqualities {
  /** The key of the constant term, after those of the variables. */
  private static final int CONSTANT = Integer.MAX_VALUE;

  private static final int MOST_STEPS = 200_000;

  private ImpliedEqualities() {}

  static BitSet of(CompiledProblem problem) {
    BitSet implied = new BitSet();
    Map<Integer, NavigableMap<Integer, Rational>> echelon = new HashMap<>();
    RationalEvaluator evaluator = new RationalEvaluator(problem.tape);
    int steps = 0;
    for (int f = problem.objectives; f < problem.functions; f++) {
      NavigableMap<Integer, Rational> row =
          problem.isExactEquality(f) ? coefficients(problem, f, evaluator) : null;
      if (row == null) {
        continue;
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
      Rational old = row.getOrDefault(term.getKey(), Rational.ZERO);
      put(row, term.getKey(), old.add(factor.multiply(term.getValue())));
    }
    return factor.isSmall();
  }

  /** Null unless the function is affine with rational coefficients. */
  private static @Nullable NavigableMap<Integer, Rational> coefficients(
      CompiledProblem problem, int function, RationalEvaluator evaluator) {
    Tape tape = problem.tape;
    for (int slot : problem.supports[function]) {
      Op op = tape.ops[slot];
      boolean scaling = op == Op.MUL && tape.isConstant(tape.lefts[slot]);
      if (!(op.isLeaf() || op == Op.ADD || op == Op.SUB || op == Op.NEG || scaling)) {
        return null;
      }
    }
    Rational constant = evaluator.evaluate(problem.supports[function], variable -> Rational.ZERO);
    if (constant == null) {
      return null;
    }
    NavigableMap<Integer, Rational> row = new TreeMap<>();
    put(row, CONSTANT, constant);
    for (int e = 0; e < problem.gradientSlots[function].length; e++) {
      Rational slope = tape.rational(problem.gradientSlots[function][e]);
      if (slope == null) {
        return null;
      }
      put(row, problem.gradientVariables[function][e], slope);
    }
    return row;
  }

  private static void put(Map<Integer, Rational> row, int key, Rational value) {
    if (value.signum() == 0) {
      row.remove(key);
    } else {
      row.put(key, value);
    }
  }
}
