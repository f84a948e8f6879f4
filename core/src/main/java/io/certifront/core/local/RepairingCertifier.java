package io.certifront.core.local;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import org.jspecify.annotations.Nullable;

/**
 * Turns a rough candidate into a certified point, with ever larger margins until one holds. It
 * prefers a point with no {@link CertifiedPoint#tightInequalities}.
 */
public final class RepairingCertifier {
  private static final double[] DENSE_MARGINS = {4e-15, 4e-14, 1e-12, 1e-10};
  private static final double[] INSETS = {-1, 0, 1e-13, 1e-11};
  private static final double[] SPARSE_MARGINS = {2e-13, 2e-11, 2e-9};

  /** A problem of at most this size is repaired in dense matrices first, which is quicker there. */
  private static final int MAX_DENSE_VARIABLES = 12;

  private static final int MAX_DENSE_FUNCTIONS = 60;

  /** The dense repair stalls this near a degenerate point, and further off an infeasible one. */
  private static final double NEARLY_FEASIBLE = 1e-7;

  private final CompiledProblem problem;
  private final Source source;
  private final WorkCounter counter;
  private final Certifier certifier;
  private final @Nullable DenseRepair dense;
  private final PointEvaluator evaluator;
  private final double[] x;
  private @Nullable SparseRepair sparse;
  private boolean sparseIsBuilt;

  public RepairingCertifier(CompiledProblem problem, Source source, WorkCounter counter) {
    this.problem = problem;
    this.source = source;
    this.counter = counter;
    certifier = new Certifier(problem, counter);
    evaluator = new PointEvaluator(problem.tape);
    x = new double[problem.variables.length];
    dense =
        x.length <= MAX_DENSE_VARIABLES && problem.functions <= MAX_DENSE_FUNCTIONS
            ? new DenseRepair(problem, counter)
            : null;
  }

  /** A certified point at or near the candidate; null if none is found. */
  public @Nullable CertifiedPoint near(double[] candidate) {
    load(candidate);
    CertifiedPoint point = seemsFeasible() ? certifier.certifyStrictly(x, source) : null;
    if (point != null) {
      return point;
    }
    if (dense == null) {
      return repairSparsely(candidate);
    }
    double leastError = Double.POSITIVE_INFINITY;
    double[] nearest = candidate;
    for (int attempt = 0; attempt < DENSE_MARGINS.length; attempt++) {
      load(candidate);
      double error = dense.run(x, DENSE_MARGINS[attempt], INSETS[attempt]);
      boolean repaired = error <= 4 * DENSE_MARGINS[attempt] + 1e-13;
      point = repaired ? certifier.certifyStrictly(x, source) : null;
      if (point != null) {
        return point;
      }
      if (error < leastError) {
        leastError = error;
        nearest = x.clone();
      }
      if (!repaired && attempt > 0) {
        break;
      }
    }
    return leastError <= NEARLY_FEASIBLE ? repairSparsely(nearest) : null;
  }

  private @Nullable CertifiedPoint repairSparsely(double[] candidate) {
    if (!sparseIsBuilt) {
      sparse = problem.hasGradients ? SparseRepair.of(problem, counter) : null;
      sparseIsBuilt = sparse != null || !counter.isStopped();
    }
    CertifiedPoint tight = null;
    for (int attempt = 0; sparse != null && attempt < SPARSE_MARGINS.length; attempt++) {
      boolean anyRepaired = false;
      for (boolean keepsBounds : new boolean[] {true, false}) {
        load(candidate);
        boolean repaired = sparse.run(x, SPARSE_MARGINS[attempt], keepsBounds);
        CertifiedPoint point = repaired ? certifier.certify(x, source) : null;
        if (point != null && point.tightInequalities().length == 0) {
          return point;
        }
        tight = tight == null ? point : tight;
        anyRepaired |= repaired;
      }
      if (!anyRepaired) {
        break;
      }
    }
    return tight;
  }

  private void load(double[] candidate) {
    for (int i = 0; i < x.length; i++) {
      x[i] = problem.variables[i].nearest(candidate[i]);
    }
  }

  private boolean seemsFeasible() {
    counter.add(4L * problem.tape.valuesEnd);
    if (!evaluator.evaluate(x)) {
      return false;
    }
    for (int f = problem.objectives; f < problem.functions; f++) {
      if (problem.violation(f, evaluator.values[problem.roots[f]]) > 0) {
        return false;
      }
    }
    return true;
  }
}
