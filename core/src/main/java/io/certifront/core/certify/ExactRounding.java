package io.certifront.core.certify;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.work.WorkCounter;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/**
 * Moves a point to nearby doubles at which some linear constraints are exactly zero. It solves them
 * in fractions, and rounds each variable that stays free to a multiple of its denominators there.
 * For {@code x = 0.83 y} that makes y a multiple of 25 on a binary grid. Nothing of it is trusted.
 */
final class ExactRounding {
  /** A coarser grid would move the point out of its other constraints. */
  private static final int MAX_FACTOR_BITS = 24;

  private static final long MAX_WORK = 50_000_000;

  private ExactRounding() {}

  /**
   * Returns false, with x in any state, if a constraint is not linear, or the work or the digits
   * are too many.
   */
  static boolean round(CompiledProblem problem, int[] functions, double[] x, WorkCounter counter) {
    Substitution substitution =
        new Substitution(
            problem,
            i -> isFree(problem.variables[i], x[i]) ? null : Rational.exactly(x[i]),
            counter);
    long limit = counter.work() + MAX_WORK;
    for (int f : functions) {
      if (counter.work() > limit || counter.isStopped() || !substitution.eliminate(f)) {
        return false;
      }
    }
    // An equality among these variables alone has no other variable to be solved for.
    BitSet pinned = new BitSet();
    Arrays.stream(functions)
        .flatMap(f -> Arrays.stream(problem.gradientVariables[f]))
        .forEach(pinned::set);
    for (int f = problem.objectives;
        f < problem.functions && counter.work() <= limit && !counter.isStopped();
        f++) {
      if (problem.isExactEquality(f)
          && Arrays.stream(problem.gradientVariables[f])
              .allMatch(i -> pinned.get(i) || !isFree(problem.variables[i], x[i]))) {
        substitution.eliminate(f);
      }
    }
    return roundToGrid(substitution, x);
  }

  private static boolean roundToGrid(Substitution substitution, double[] x) {
    double size = Double.MIN_NORMAL;
    Map<Integer, BigInteger> factors = new TreeMap<>();
    for (Map.Entry<Integer, ExactRow> definition : substitution.definitions().entrySet()) {
      size = Math.max(size, Math.abs(x[substitution.variableOf(definition.getKey())]));
      for (Map.Entry<Integer, Rational> term : definition.getValue().terms().entrySet()) {
        int i = substitution.variableOf(term.getKey());
        factors.merge(i, term.getValue().denominator(), (a, b) -> a.divide(a.gcd(b)).multiply(b));
        size = Math.max(size, Math.abs(x[i]));
      }
    }
    for (Map.Entry<Integer, BigInteger> factor : factors.entrySet()) {
      if (factor.getValue().bitLength() > MAX_FACTOR_BITS) {
        return false;
      }
      double grid = 2 * Math.ulp(size) * factor.getValue().doubleValue();
      x[factor.getKey()] = grid * Math.rint(x[factor.getKey()] / grid);
    }
    for (Map.Entry<Integer, ExactRow> definition : substitution.definitions().entrySet()) {
      Rational value = definition.getValue().constant();
      for (Map.Entry<Integer, Rational> term : definition.getValue().terms().entrySet()) {
        value =
            value.add(
                term.getValue()
                    .multiply(Rational.exactly(x[substitution.variableOf(term.getKey())])));
      }
      x[substitution.variableOf(definition.getKey())] = value.enclosure().lo;
    }
    return Arrays.stream(x).allMatch(Double::isFinite);
  }

  private static boolean isFree(Variable variable, double value) {
    return variable.isMovable() && value > variable.innerLo() && value < variable.innerHi();
  }
}
