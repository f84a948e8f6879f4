package io.certifront.core.certify;

import io.certifront.core.api.Source;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a point, or some point in a tiny box around it, is exactly feasible. What it proves
 * depends on the candidate alone, so a certified point's x can be certified again.
 */
public final class Certifier {
  /** An inequality this near zero, relative to the size of its terms, may be held at zero. */
  private static final double TIGHT = 1e-14;

  private static final int NEWTON_STEPS = 2;

  /** On a grid with these factors, small whole and decimal coefficients divide without a rest. */
  private static final int[] GRID_FACTORS = {1, 3 * 5, 3 * 7 * 125};

  private static final int[] NONE = {};

  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final PointBox point;
  private final IntervalEvaluator evaluator;
  private final ExistenceProof existence;

  /** The constraints that are proved to be zero at one point of the box. */
  private final BitSet solved = new BitSet();

  private @Nullable BitSet impliedEqualities;
  private @Nullable Basis lastBasis;

  public Certifier(CompiledProblem problem) {
    this(problem, new WorkCounter());
  }

  /** Once the counter is stopped, a long proof fails. */
  public Certifier(CompiledProblem problem, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    point = new PointBox(problem, counter);
    evaluator = point.evaluator;
    existence = new ExistenceProof(problem, point, counter);
  }

  /**
   * Certifies the candidate, moved to within its bounds and to whole numbers; null on failure. If
   * it must, it solves inequalities that are zero to rounding error as equalities.
   */
  public @Nullable CertifiedPoint certify(double[] candidate, Source source) {
    CertifiedPoint strict = certifyStrictly(candidate, source);
    if (strict != null) {
      return strict;
    }
    CertifiedPoint tight = attempt(true, source);
    Basis basis = tight == null ? null : lastBasis;
    for (int k = 0;
        tight != null && basis != null && strict == null && k < GRID_FACTORS.length;
        k++) {
      strict = polish(tight.x().clone(), basis, GRID_FACTORS[k], source);
    }
    if (tight != null && strict == null) {
      double[] x = tight.x().clone();
      strict =
          ExactRounding.round(problem, tight.tightInequalities(), x, counter)
              ? certifyStrictly(x, source)
              : null;
    }
    return strict != null ? strict : tight;
  }

  /** Newton's method often lands on doubles that meet the tight inequalities exactly. */
  private @Nullable CertifiedPoint polish(double[] x, Basis basis, int gridFactor, Source source) {
    basis.roundToCommonGrid(x, gridFactor);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      point.load(x);
      if (!point.reset(false)) {
        return null;
      }
      basis.takeNewtonStep(x);
    }
    if (gridFactor > 1) {
      basis.roundToCommonGrid(x, 1);
    }
    return certifyStrictly(x, source);
  }

  /** The same, but only with no {@link CertifiedPoint#tightInequalities}. */
  public @Nullable CertifiedPoint certifyStrictly(double[] candidate, Source source) {
    point.load(candidate);
    return attempt(false, source);
  }

  private @Nullable CertifiedPoint attempt(boolean allowsTight, Source source) {
    int[] tight = prove(false, allowsTight, false);
    if (tight == null && !allowsTight && lastBasis != null && lastBasis.movesActiveInequality) {
      tight = prove(false, false, true);
    }
    if (tight == null && point.isNextToDecimalBound()) {
      tight = prove(true, allowsTight, false);
    }
    return tight == null ? null : certifiedPoint(tight, source);
  }

  /** Returns the tight inequalities, or null if there is no proof. */
  private int @Nullable [] prove(
      boolean onDecimalBounds, boolean allowsTight, boolean freezesActive) {
    lastBasis = null;
    solved.clear();
    if (!point.reset(onDecimalBounds)) {
      return null;
    }
    if (!problem.hasGradients || !(allowsTight || needsExistenceProof())) {
      return checkConstraints(null, false);
    }
    counter.add(20L * problem.tape.gradientsEnd);
    evaluator.evaluateGradients();
    int[] rows = rowsToSolve(allowsTight);
    Basis basis =
        rows == null
            ? null
            : Basis.choose(problem, evaluator, point.x, rows, freezesActive, counter);
    lastBasis = basis;
    if (basis == null) {
      return null;
    }
    if (existence.prove(basis, solved)) {
      int[] tight = checkConstraints(basis, allowsTight);
      if (tight != null || solved.isEmpty()) {
        return tight;
      }
    }
    // Newton fails at a multiple root, where exact fractions may still succeed.
    solved.clear();
    return point.reset(onDecimalBounds) ? checkConstraints(basis, allowsTight) : null;
  }

  private boolean needsExistenceProof() {
    for (int f = problem.objectives; f < problem.functions; f++) {
      if (problem.isExactEquality(f) && !point.holdsByIntervals(f) && !isImplied(f)) {
        return true;
      }
    }
    return false;
  }

  /** The equalities, and the inequalities to hold at zero. Null if one of those is far above it. */
  private int @Nullable [] rowsToSolve(boolean allowsTight) {
    int[] rows = new int[problem.functions];
    int count = 0;
    for (int f = problem.objectives; f < problem.functions; f++) {
      boolean solves = problem.isExactEquality(f) && !isImplied(f);
      if (allowsTight && !problem.isEquality(f)) {
        double noise = TIGHT * termSize(f);
        if (evaluator.lo(problem.roots[f]) > noise) {
          return null;
        }
        solves = evaluator.hi(problem.roots[f]) >= -noise;
      }
      if (solves) {
        rows[count++] = f;
      }
    }
    // Of two rows that say the same, the linear one is solved, as it can be put into the other.
    int[] ordered = new int[count];
    for (int r = 0, front = 0, back = count; r < count; r++) {
      ordered[problem.hessians[rows[r]].length == 0 ? front++ : --back] = rows[r];
    }
    return ordered;
  }

  private double termSize(int function) {
    int[] variables = problem.gradientVariables[function];
    double size = 0;
    for (int e = 0; e < variables.length; e++) {
      double derivative = evaluator.middle(problem.gradientSlots[function][e]);
      double term = Math.abs(derivative * point.x[variables[e]]);
      size += Double.isFinite(term) ? term : 0;
    }
    return size;
  }

  /** Returns the tight inequalities, or null if some constraint is not proved. */
  private int @Nullable [] checkConstraints(@Nullable Basis basis, boolean allowsTight) {
    BitSet atSolution = new BitSet();
    for (int f = problem.objectives; f < problem.functions; f++) {
      if (point.holdsByIntervals(f)
          || (problem.isExactEquality(f) && (solved.get(f) || isImplied(f)))) {
        continue;
      }
      if (!point.mayBeZero(f)) {
        return null;
      }
      Rational value = point.exactValue(f);
      if (value == null && (allowsTight || problem.isExactEquality(f))) {
        atSolution.set(f);
      } else if (!point.allows(f, value)) {
        return null;
      }
    }
    if (atSolution.isEmpty()) {
      return NONE;
    }
    return basis != null && holdAtSolution(atSolution, basis)
        ? atSolution.stream().filter(f -> !problem.isExactEquality(f)).toArray()
        : null;
  }

  private boolean holdAtSolution(BitSet functions, Basis basis) {
    DependentRows dependent =
        new DependentRows(problem, basis, solved, point::valueAtSolution, counter);
    if (functions.stream().allMatch(f -> solved.get(f) || point.allows(f, dependent.valueOf(f)))) {
      return true;
    }
    // This is another point of the box, so the solved rows must be checked at it too.
    BitSet all = (BitSet) functions.clone();
    all.or(solved);
    return point.holdAtSimpleFractions(all);
  }

  private boolean isImplied(int function) {
    if (impliedEqualities == null) {
      impliedEqualities =
          problem.hasGradients ? ImpliedEqualities.of(problem, counter) : new BitSet();
    }
    return impliedEqualities.get(function);
  }

  private @Nullable CertifiedPoint certifiedPoint(int[] tight, Source source) {
    double[] best = new double[problem.objectives];
    double[] worst = new double[problem.objectives];
    for (int f = 0; f < worst.length; f++) {
      best[f] = evaluator.lo(problem.roots[f]) + 0.0;
      worst[f] = evaluator.hi(problem.roots[f]) + 0.0;
      if (!Double.isFinite(best[f]) || !Double.isFinite(worst[f])) {
        return null;
      }
    }
    double[] box = point.isThin() ? null : point.box.clone();
    return new CertifiedPoint(
        point.x.clone(), best, worst, box, box == null ? NONE : tight, source);
  }
}
