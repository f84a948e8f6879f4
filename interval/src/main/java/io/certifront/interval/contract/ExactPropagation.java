package io.certifront.interval.contract;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Propagates bounds in exact fractions, through the constraints that the box meets with almost no
 * slack. Doubles cannot tell that {@code p >= 0.5000000000000001} contradicts {@code p <= 0.5}, and
 * no split would help. A nonlinear term takes part with its interval range.
 */
public final class ExactPropagation implements Contractor {
  /** A slack of this share of a constraint's terms may be rounding error alone. */
  public static final double ROUNDING_SLACK = 1e-14;

  private static final int ROUNDS = 3;

  /** {@code sign * form <= limit}. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Side(
      LinearForm form, int sign, double limit, double[] coefficients, double constant) {}

  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final double maxSlack;
  private final WorkCounter counter;
  private final List<Side> sides = new ArrayList<>();

  /** The ends that are known exactly, by their place in an array of ranges. */
  private final Map<Integer, Rational> ends = new HashMap<>();

  /**
   * It uses the constraints whose slack is at most {@code maxSlack} times the size of their terms.
   */
  public ExactPropagation(
      CompiledProblem problem, IntervalJacobian jacobian, double maxSlack, WorkCounter counter) {
    this.problem = problem;
    this.jacobian = jacobian;
    this.maxSlack = maxSlack;
    this.counter = counter;
    for (int f = problem.objectives; f < problem.functions && !counter.isStopped(); f++) {
      LinearForm form = LinearForm.exact(problem.tape, problem.roots[f]);
      counter.add(form == null ? 0 : 300L * form.visitedNodes());
      for (int sign = 1; form != null && sign >= (problem.isEquality(f) ? -1 : 1); sign -= 2) {
        double[] coefficients = new double[form.size()];
        for (int k = 0; k < coefficients.length; k++) {
          coefficients[k] = sign * form.coefficient(k).enclosure().middle();
        }
        double constant = sign * form.constant().enclosure().middle();
        sides.add(new Side(form, sign, problem.outerMax(f), coefficients, constant));
      }
    }
  }

  @Override
  public boolean contract(Region region) {
    if (!jacobian.cover(region.box)) {
      return false;
    }
    List<Side> tight = new ArrayList<>();
    for (Side side : sides) {
      if (isTight(side, region)) {
        tight.add(side);
      }
    }
    ends.clear();
    for (int turn = 0; turn < ROUNDS * tight.size() && !counter.isStopped(); turn++) {
      if (!propagate(tight.get(turn % tight.size()), region)) {
        return false;
      }
    }
    return region.round(problem);
  }

  private boolean isTight(Side side, Region region) {
    counter.add(10 + 4L * side.coefficients.length);
    double slack = side.limit - side.constant;
    double size = Math.abs(side.constant);
    for (int k = 0; k < side.coefficients.length; k++) {
      double term = side.coefficients[k] * end(bestEnd(side, k), region);
      slack -= term;
      size += Math.abs(term);
    }
    return size < POSITIVE_INFINITY && slack <= maxSlack * size;
  }

  private boolean propagate(Side side, Region region) {
    LinearForm form = side.form;
    counter.add(2_000L * form.size());
    Rational sign = Rational.of(side.sign);
    Rational slack =
        Rational.exactly(side.limit).add(form.constant().exact().multiply(sign).negate());
    for (int k = 0; k < form.size() && slack.isSmall(); k++) {
      Rational coefficient = form.coefficient(k).exact().multiply(sign);
      slack = slack.add(coefficient.multiply(exactEnd(bestEnd(side, k), region)).negate());
    }
    if (!slack.isSmall()) {
      return true;
    }
    boolean kept = slack.signum() >= 0;
    for (int k = 0; k < form.size() && kept; k++) {
      int best = bestEnd(side, k);
      Rational move = slack.multiply(form.coefficient(k).exact().multiply(sign).reciprocal());
      kept = tighten(best ^ 1, exactEnd(best, region).add(move), region);
    }
    return kept;
  }

  private boolean tighten(int end, Rational value, Region region) {
    int inward = end % 2 == 0 ? 1 : -1;
    boolean known = ends.containsKey(end) || Double.isFinite(end(end, region));
    if (known && inward * value.compareTo(exactEnd(end, region)) <= 0) {
      return true;
    }
    ends.put(end, value);
    Interval near = value.enclosure();
    return end >= region.box.length
        || region.narrow(
            end / 2,
            inward > 0 ? near.lo : NEGATIVE_INFINITY,
            inward > 0 ? POSITIVE_INFINITY : near.hi);
  }

  /** The end of a term's range at which the side is least. */
  private static int bestEnd(Side side, int k) {
    return 2 * side.form.term(k)
        + (side.sign * side.form.coefficient(k).exact().signum() > 0 ? 0 : 1);
  }

  private double end(int end, Region region) {
    return end < region.box.length ? region.box[end] : jacobian.ranges()[end];
  }

  /** A finite end. A variable's own bound may be tighter than the double that covers it. */
  private Rational exactEnd(int end, Region region) {
    Rational known = ends.get(end);
    if (known != null) {
      return known;
    }
    Rational rounded = Rational.exactly(end(end, region));
    Variable variable = end < region.box.length ? problem.variables[end / 2] : null;
    Rational bound =
        variable == null ? null : end % 2 == 0 ? variable.exactLo() : variable.exactHi();
    return bound != null && (bound.compareTo(rounded) > 0) == (end % 2 == 0) ? bound : rounded;
  }
}
