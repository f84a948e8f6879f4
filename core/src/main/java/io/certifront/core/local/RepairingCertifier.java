package io.certifront.core.local;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import org.jspecify.annotations.Nullable;

/**
 * Turns a rough candidate into a certified point, repairing it ever more boldly until one holds.
 */
public final class RepairingCertifier {
  private static final double[] MARGINS = {4e-15, 4e-14, 1e-12, 1e-10};
  private static final double[] INSETS = {-1, 0, 1e-13, 1e-11};

  private final CompiledProblem problem;
  private final Source source;
  private final WorkCounter counter;
  private final Certifier certifier;
  private final FeasibilityRepair repair;
  private final PointEvaluator evaluator;
  private final double[] x;

  public RepairingCertifier(CompiledProblem problem, Source source, WorkCounter counter) {
    this.problem = problem;
    this.source = source;
    this.counter = counter;
    certifier = new Certifier(problem);
    repair = new FeasibilityRepair(problem, counter);
    evaluator = new PointEvaluator(problem.tape);
    x = new double[problem.variables.length];
  }

  /** A certified point at or near the candidate; null if none is found. */
  public @Nullable CertifiedPoint near(double[] candidate) {
    load(candidate);
    CertifiedPoint point = seemsFeasible() ? certify() : null;
    for (int attempt = 0; point == null && attempt < MARGINS.length; attempt++) {
      load(candidate);
      if (repair.run(x, MARGINS[attempt], INSETS[attempt])) {
        point = certify();
      } else if (attempt > 0) {
        return null;
      }
    }
    return point;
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

  private @Nullable CertifiedPoint certify() {
    counter.add(30L * problem.tape.valuesEnd);
    return certifier.certify(x, source);
  }
}
