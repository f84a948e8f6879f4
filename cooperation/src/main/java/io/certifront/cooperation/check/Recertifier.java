package io.certifront.cooperation.check;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.AuxiliaryValues;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.piecewise.IntegerLifting;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Proves a design feasible once more. It compiles the problem only when it is first asked. */
final class Recertifier {
  private final Model model;
  private final double equalityTolerance;
  private final StopSignal stop;
  private final List<Function<double[], @Nullable CertifiedPoint>> attempts = new ArrayList<>();

  Recertifier(Model model, double equalityTolerance, StopSignal stop) {
    this.model = model;
    this.equalityTolerance = equalityTolerance;
    this.stop = stop;
  }

  /** Whether a point is certified, at or near the design, that the test accepts. */
  boolean certifies(double[] design, Predicate<CertifiedPoint> test) {
    if (attempts.isEmpty()) {
      Model lifted = IntegerLifting.of(model, equalityTolerance);
      addAttempts(lifted);
      if (lifted.lifting() != null) {
        // Next to a jump, floating point may give the added variables the wrong values.
        addAttempts(model);
      }
    }
    for (Function<double[], @Nullable CertifiedPoint> attempt : attempts) {
      CertifiedPoint point = stop.isStopped() ? null : attempt.apply(design);
      if (point != null && test.test(point)) {
        return true;
      }
    }
    return false;
  }

  private void addAttempts(Model form) {
    CompiledProblem problem = new CompiledProblem(form, equalityTolerance, stop);
    WorkCounter counter = new WorkCounter(stop::isStopped);
    AuxiliaryValues auxiliaries = new AuxiliaryValues(form);
    Certifier certifier = new Certifier(problem, counter);
    RepairingCertifier repairing = new RepairingCertifier(problem, Source.SEARCH, counter);
    attempts.add(design -> certifier.certify(auxiliaries.extend(design), Source.SEARCH));
    attempts.add(design -> repairing.near(auxiliaries.extend(design)));
  }
}
