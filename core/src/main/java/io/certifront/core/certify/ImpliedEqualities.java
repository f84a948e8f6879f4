package io.certifront.core.certify;

import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Op;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.Tape;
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
 */
final class ImpliedEqualities {
  /** The key of the constant term, after those of the slots. */
  private static final int CONSTANT = Integer.MAX_VALUE;

  private static final int MOST_STEPS = 500_000;

  private ImpliedEqualities() {}

  static BitSet of(CompiledProblem problem) {
    BitSet implied = new BitSet();
    Map<Integer, NavigableMap<Integer, Rational>> echelon = new HashMap<>();
    int steps = 0;
    for (int f = problem.objectives; f < problem.functions; f++) {
      // Without gradients there is no Newton step, and the terms may be too many to collect.
      if (!problem.isExactEquality(f) || !problem.hasGradients) {
        continue;
      }
      steps += problem.supports[f].length;
      NavigableMap<Integer, Rational> row =
          steps > MOST_STEPS ? null : terms(problem.tape, problem.roots[f]);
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
   * The function as a sum of rational multiples of slots that are themselves no such sums; null if
   * the fractions grow too large.
   */
  private static @Nullable NavigableMap<Integer, Rational> terms(Tape tape, int root) {
    NavigableMap<Integer, Rational> row = new TreeMap<>();
    NavigableMap<Integer, Rational> pending = new TreeMap<>(Map.of(root, Rational.of(1)));
    boolean small = true;
    while (small && !pending.isEmpty()) {
      Map.Entry<Integer, Rational> term = pending.pollLastEntry();
      int slot = term.getKey();
      Rational weight = term.getValue();
      Op op = tape.ops[slot];
      Rational value = tape.rational(slot);
      Rational factor = op == Op.MUL ? tape.rational(tape.lefts[slot]) : null;
      if (value != null) {
        small = add(row, CONSTANT, weight.multiply(value));
      } else if (op == Op.ADD || op == Op.SUB) {
        small =
            add(pending, tape.lefts[slot], weight)
                && add(pending, tape.rights[slot], op == Op.ADD ? weight : weight.negate());
      } else if (op == Op.NEG) {
        small = add(pending, tape.lefts[slot], weight.negate());
      } else if (factor != null) {
        small = add(pending, tape.rights[slot], weight.multiply(factor));
      } else {
        add(row, slot, weight);
      }
    }
    return small ? row : null;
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
