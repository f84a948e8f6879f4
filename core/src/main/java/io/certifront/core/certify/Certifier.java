package io.certifront.core.certify;

import io.certifront.core.api.Source;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.RationalEvaluator;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Proves that a point, or some point in a tiny box around it, is exactly feasible. */
public final class Certifier {
  private final CompiledProblem problem;
  private final IntervalEvaluator evaluator;
  private final RationalEvaluator rationals;
  private final ExistenceProof existence;
  private final BitSet implied;

  /** The equalities that the box is proved to hold a solution of. */
  private final BitSet solved = new BitSet();

  private final double[] x;
  private final double[] box;

  public Certifier(CompiledProblem problem) {
    this.problem = problem;
    evaluator = IntervalEvaluator.exact(problem.tape);
    rationals = new RationalEvaluator(problem.tape);
    implied = ImpliedEqualities.of(problem);
    existence = new ExistenceProof(problem, evaluator, implied);
    x = new double[problem.variables.length];
    box = new double[2 * x.length];
  }

  /** Certifies the candidate, moved to within its bounds and to whole numbers; null on failure. */
  public @Nullable CertifiedPoint certify(double[] candidate, Source source) {
    for (int i = 0; i < x.length; i++) {
      x[i] = problem.variables[i].nearest(candidate[i]);
    }
    if (!evaluateAtPoint()) {
      return null;
    }
    if (needsExistenceProof()) {
      if (existence.prove(x, box, solved) && isDefinedOnBox() && constraintsHold()) {
        return point(source);
      }
      // Newton fails at a multiple root, where exact fractions may still succeed.
      evaluateAtPoint();
    }
    return constraintsHold() ? point(source) : null;
  }

  private boolean evaluateAtPoint() {
    solved.clear();
    for (int i = 0; i < x.length; i++) {
      Variable variable = problem.variables[i];
      box[2 * i] = variable.holdsNoDouble() ? variable.outerLo() : x[i];
      box[2 * i + 1] = variable.holdsNoDouble() ? variable.outerHi() : x[i];
    }
    return isDefinedOnBox();
  }

  /** Exact fractions decide what rounding leaves open at the edge of a domain, or at a jump. */
  private boolean isDefinedOnBox() {
    return evaluator.evaluate(box)
        && (evaluator.regularity().atLeast(Regularity.CONTINUOUS)
            || (evaluator.refineWithRationals(rationals, this::exactValue) && isSurelyDefined()));
  }

  private boolean isSurelyDefined() {
    return evaluator.regularity() != Regularity.PARTIAL;
  }

  private boolean needsExistenceProof() {
    for (int f = problem.objectives; f < problem.functions; f++) {
      if (problem.isExactEquality(f) && !implied.get(f) && !holdsOnBox(f)) {
        return true;
      }
    }
    return false;
  }

  private boolean constraintsHold() {
    for (int f = problem.objectives; f < problem.functions; f++) {
      if (!(solved.get(f) || implied.get(f) || holdsOnBox(f) || holdsExactly(f))) {
        return false;
      }
    }
    return true;
  }

  private boolean holdsOnBox(int function) {
    int root = problem.roots[function];
    return evaluator.lo(root) >= problem.innerMin(function)
        && evaluator.hi(root) <= problem.innerMax(function);
  }

  private boolean holdsExactly(int function) {
    int root = problem.roots[function];
    if (evaluator.lo(root) > 0 || evaluator.hi(root) < 0) {
      return false;
    }
    Rational value = rationals.evaluate(problem.supports[function], this::exactValue);
    return value != null
        && (problem.isEquality(function) ? value.signum() == 0 : value.signum() <= 0);
  }

  private @Nullable Rational exactValue(int variable) {
    return box[2 * variable] == box[2 * variable + 1]
        ? Rational.exactly(x[variable])
        : problem.variables[variable].fixed();
  }

  private @Nullable CertifiedPoint point(Source source) {
    double[] best = new double[problem.objectives];
    double[] worst = new double[problem.objectives];
    for (int f = 0; f < worst.length; f++) {
      best[f] = evaluator.lo(problem.roots[f]) + 0.0;
      worst[f] = evaluator.hi(problem.roots[f]) + 0.0;
      if (!Double.isFinite(best[f]) || !Double.isFinite(worst[f])) {
        return null;
      }
    }
    boolean thin = true;
    for (int i = 0; i < x.length; i++) {
      thin &= box[2 * i] == box[2 * i + 1];
    }
    return new CertifiedPoint(x.clone(), best, worst, thin ? null : box.clone(), source);
  }
}
