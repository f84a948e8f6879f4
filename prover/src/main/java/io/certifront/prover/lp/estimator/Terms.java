package io.certifront.prover.lp.estimator;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.lp.program.Cut;
import io.certifront.prover.lp.program.Forms;
import io.certifront.prover.lp.program.Implications;
import io.certifront.prover.lp.program.LinearProgram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Separates the estimators of all nonlinear nodes, and says where they fall short. */
public final class Terms {
  /** A smaller violation, relative to the node's value, is within the solver's tolerance. */
  private static final double MIN_VIOLATION = 1e-9;

  /** A cut is left out if another is this many times deeper. */
  private static final double MAX_EFFICACY_RATIO = 1000;

  /** A cut by cases costs more to prove, so it must move the term by this share of its value. */
  private static final double MIN_LIFTED_GAIN = 1e-7;

  private static final int TERM_WORK = 100;

  private final LinearProgram lp;
  private final Proof proof;
  private final int[] nodes;
  private final Term[] terms;
  private final int firstDepth;
  private final CaseEstimators cases;

  public Terms(LinearProgram lp, Implications implications) {
    this.lp = lp;
    proof = lp.context.proof();
    nodes = lp.formulation.terms();
    terms = new Term[nodes.length];
    for (int k = 0; k < terms.length; k++) {
      Forms.Perspective perspective = lp.formulation.perspective(nodes[k]);
      terms[k] =
          perspective == null
              ? Term.of(proof, nodes[k])
              : new PerspectiveTerm(proof, nodes[k], perspective);
    }
    firstDepth = proof.depth();
    cases = new CaseEstimators(proof, implications);
  }

  /** Adds the tangents of the convex terms at a design (Quesada and Grossmann 1992). */
  public void linearize(double[] values) {
    for (int k = 0; k < terms.length; k++) {
      if (Double.isFinite(values[nodes[k]])) {
        addTangents(k, node -> values[node]);
      }
    }
  }

  /**
   * Adds tangents on each side of a point where a convex function's argument is unbounded, so that
   * the program is bounded.
   *
   * @param reach their distance from the point, relative to its size
   */
  public void linearizeAround(IntToDoubleFunction values, double reach) {
    for (int k = 0; k < terms.length; k++) {
      if (proof.node(nodes[k]) instanceof Node.Function f) {
        Interval range = proof.range(f.argument());
        double x = values.applyAsDouble(f.argument());
        for (int side = -1; side <= 1; side += 2) {
          double at = x + side * reach * (1 + Math.abs(x));
          if (Double.isInfinite(side < 0 ? range.lo() : range.hi()) && Double.isFinite(at)) {
            addTangents(k, node -> at);
          }
        }
      }
    }
  }

  private void addTangents(int k, IntToDoubleFunction values) {
    for (int sign = -1; sign <= 1; sign += 2) {
      if (lp.formulation.needsEstimator(nodes[k], sign) && terms[k].isConvex(sign)) {
        Estimator estimator = terms[k].estimate(sign, values);
        if (estimator != null && estimator.isUsable()) {
          lp.rows.addPooled(cut(estimator));
        }
      }
    }
    lp.context.counter().add(4L * TERM_WORK);
  }

  /** Adds estimators that cut off the program's point, and says how many. */
  public int separate() {
    List<Cut> cuts = new ArrayList<>();
    double best = 0;
    for (int k = 0; k < terms.length; k++) {
      double violation = violation(k);
      Estimator estimator = violation == 0 ? null : estimate(k, violation);
      for (int sign = -1; sign <= 1; sign += 2) {
        if (lp.formulation.needsEstimator(nodes[k], sign)) {
          Estimator lifted = cases.estimate(nodes[k], terms[k], sign, lp::valueOf);
          if (lifted != null
              && lifted.shortfall(lp::valueOf)
                  > MIN_LIFTED_GAIN * (tolerance(k) + Math.abs(lp.valueOf(nodes[k])))) {
            estimator = Estimator.best(estimator, lifted, lp::valueOf);
          }
        }
      }
      if (estimator != null && estimator.shortfall(lp::valueOf) > tolerance(k)) {
        Cut cut = cut(estimator);
        cuts.add(cut);
        best = Math.max(best, cut.row().efficacy(lp.point));
      }
    }
    int added = 0;
    for (Cut cut : cuts) {
      if (cut.row().efficacy(lp.point) > Math.max(MIN_VIOLATION, best / MAX_EFFICACY_RATIO)) {
        lp.rows.add(cut);
        added++;
      }
    }
    return added;
  }

  /** For each term, the part of its violation that no estimator removes, but only a split. */
  public double[] gaps() {
    double[] gaps = new double[terms.length];
    for (int k = 0; k < terms.length; k++) {
      double violation = violation(k);
      if (violation != 0 && !terms[k].isConvex(violation > 0 ? 1 : -1)) {
        Estimator estimator = estimate(k, violation);
        double removed = estimator == null ? 0 : Math.max(0, estimator.shortfall(lp::valueOf));
        double gap = Math.abs(violation) - removed;
        gaps[k] = gap > tolerance(k) ? gap : 0;
      }
    }
    return gaps;
  }

  /** The columns on whose ranges the estimators depend. */
  public int[] nonconvexOperands() {
    BitSet columns = new BitSet();
    for (int k = 0; k < terms.length; k++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        if (lp.formulation.needsEstimator(nodes[k], sign) && !terms[k].isConvex(sign)) {
          for (int operand : proof.node(nodes[k]).operands()) {
            columns.set(lp.formulation.column(operand));
          }
        }
      }
    }
    return columns.stream().toArray();
  }

  private @Nullable Estimator estimate(int k, double violation) {
    Estimator estimator = terms[k].estimate(violation > 0 ? 1 : -1, lp::valueOf);
    lp.context.counter().add(4L * TERM_WORK + terms[k].takeWork());
    return estimator != null && estimator.isUsable() ? estimator : null;
  }

  /** The term's true value less its column's; zero if that is small or harmless. */
  private double violation(int k) {
    lp.context.counter().add(TERM_WORK);
    double violation = terms[k].evaluate(lp::valueOf) - lp.valueOf(nodes[k]);
    if (Double.isNaN(violation)) {
      return lp.formulation.needsEstimator(nodes[k], 1) ? 1 : -1;
    }
    return Math.abs(violation) > tolerance(k)
            && lp.formulation.needsEstimator(nodes[k], violation > 0 ? 1 : -1)
        ? Math.max(-1e20, Math.min(1e20, violation))
        : 0;
  }

  private double tolerance(int k) {
    return MIN_VIOLATION * (1e-3 + Math.abs(lp.valueOf(nodes[k])));
  }

  private Cut cut(Estimator estimator) {
    return lp.rows.cut(
        estimator.terms(),
        estimator.coefficients(),
        estimator.lower(),
        estimator.isGlobal() ? firstDepth : proof.depth(),
        estimator.derivation());
  }
}
