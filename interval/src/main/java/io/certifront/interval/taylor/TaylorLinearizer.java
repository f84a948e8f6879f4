package io.certifront.interval.taylor;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Op;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.Tape;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds lines below functions from their Taylor models. In a surrogate model hundreds of terms
 * cancel, and the errors of termwise estimators do not. Their polynomials do, and what is left of
 * each term falls with a high power of the box's width.
 */
public final class TaylorLinearizer {
  /** The order of the models for 1, 2, ... variables. With more there are none. */
  private static final int[] ORDERS = {8, 8, 6, 5, 4, 4};

  private static final int MAX_SLOTS = 50_000;

  private final CompiledProblem problem;
  private final Monomials monomials;
  private final TaylorEvaluator evaluator;
  private final BitSet modelled;
  private final int[] slots;
  private final double[] centre;
  private final double[] radii;

  private TaylorLinearizer(
      CompiledProblem problem, BitSet modelled, double[] ranges, WorkCounter counter) {
    this.problem = problem;
    this.modelled = modelled;
    int variables = problem.variables.length;
    monomials = new Monomials(variables, ORDERS[variables - 1]);
    evaluator = new TaylorEvaluator(problem.tape, monomials, ranges, counter);
    slots =
        modelled.stream()
            .flatMap(f -> IntStream.of(problem.supports[f]))
            .distinct()
            .sorted()
            .toArray();
    centre = new double[variables];
    radii = new double[variables];
  }

  /**
   * Null unless the problem has few variables, and some function has this many nonlinear terms.
   *
   * @param ranges will hold each slot's value at every member of the region
   */
  public static @Nullable TaylorLinearizer of(
      CompiledProblem problem, int minTerms, double[] ranges, WorkCounter counter) {
    Tape tape = problem.tape;
    if (tape.variables == 0 || tape.variables > ORDERS.length || tape.valuesEnd > MAX_SLOTS) {
      return null;
    }
    BitSet modelled = new BitSet();
    for (int f = 0; f < problem.functions; f++) {
      int terms = 0;
      for (int slot : problem.supports[f]) {
        terms += tape.ops[slot] == Op.APPLY || tape.ops[slot] == Op.DIV ? 1 : 0;
      }
      modelled.set(f, terms >= minTerms);
    }
    return modelled.isEmpty() ? null : new TaylorLinearizer(problem, modelled, ranges, counter);
  }

  public boolean models(int function) {
    return modelled.get(function);
  }

  /** Makes the models for a box. Returns false, and makes none, if that is unbounded. */
  public boolean start(double[] box) {
    for (int i = 0; i < centre.length; i++) {
      centre[i] = Interval.middle(box[2 * i], box[2 * i + 1]);
      radii[i] = Math.max(subUp(box[2 * i + 1], centre[i]), subUp(centre[i], box[2 * i]));
      if (!(radii[i] < 1e100)) {
        return false;
      }
    }
    evaluator.evaluate(slots, centre, radii);
    return true;
  }

  /**
   * Returns b and writes a, with {@code sign * function >= a.x + b} at every member. It is not
   * finite if there is no such bound.
   *
   * @param anchor the design at which the convex squares get their tangents
   */
  public double linearize(int function, int sign, double[] anchor, double[] coefficients) {
    TaylorModel model = evaluator.model(problem.roots[function]);
    double loss = model.remainder;
    for (int i = 0; i < centre.length; i++) {
      coefficients[i] = model.degree > 0 ? sign * model.coefficients[1 + i] : 0;
    }
    for (int m = 1 + centre.length; m < model.size(); m++) {
      double coefficient = sign * model.coefficients[m];
      if (coefficient < 0 || !isEven(m)) {
        loss += Math.abs(coefficient);
      } else if (monomials.degrees[m] == 2) {
        int i = Arrays.mismatch(monomials.exponents[m], monomials.exponents[0]);
        double at = radii[i] > 0 ? Interval.clamp((anchor[i] - centre[i]) / radii[i], -1, 1) : 0;
        coefficients[i] += 2 * at * coefficient;
        loss += at * at * coefficient;
      }
    }
    loss += 4 * TaylorModel.ROUNDING * (loss + model.norm(1));
    double offset = subDown(sign * model.coefficients[0], loss + 1e-200);
    for (int i = 0; i < centre.length; i++) {
      // The relative error of this division is within the rounding that the loss allows for.
      coefficients[i] = radii[i] > 0 ? coefficients[i] / radii[i] : 0;
      offset = subDown(offset, mulUp(coefficients[i], centre[i]));
    }
    return offset;
  }

  /** Adds to each variable's share of the error in a function's lines. */
  public void addErrors(int function, double weight, double[] shares) {
    TaylorModel model = evaluator.model(problem.roots[function]);
    double total = 0;
    for (int i = 0; i < radii.length; i++) {
      total += relativeWidth(i);
    }
    for (int i = 0; i < radii.length && total > 0; i++) {
      double error = model.remainder * relativeWidth(i) / total;
      for (int m = 1 + radii.length; m < model.size(); m++) {
        error += Math.abs(model.coefficients[m]) * monomials.exponents[m][i] / monomials.degrees[m];
      }
      shares[i] += weight * Math.min(error, 1e100);
    }
  }

  private double relativeWidth(int i) {
    return radii[i] > 0 ? radii[i] / problem.variables[i].scale(centre[i]) : 0;
  }

  private boolean isEven(int monomial) {
    for (int exponent : monomials.exponents[monomial]) {
      if (exponent % 2 == 1) {
        return false;
      }
    }
    return true;
  }
}
