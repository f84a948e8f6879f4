package io.certifront.interval.relax;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.EpigraphReformulation;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.rewrite.NodeRanges;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cuts for the problem with each {@link MonotoneOuterFunction} taken off. An inequality becomes a
 * limit on its core, which every feasible design meets. An objective becomes its core, so the cut
 * is a {@link InnerFunctionCut}.
 */
final class InnerFunctionLagrangianBound implements LagrangianBound {
  private final CompiledProblem cores;
  private final WorkCounter meter;
  private final LagrangianBound inner;
  private final @Nullable MonotoneOuterFunction[] shells;

  /** What was taken off each inequality's core, to make its limit zero. */
  private final double[] limits;

  private final PointEvaluator atAnchor;
  private final double[] coreTarget;
  private final double[] weights;
  private final boolean bends;

  private InnerFunctionLagrangianBound(
      CompiledProblem cores,
      @Nullable MonotoneOuterFunction[] shells,
      double[] limits,
      WorkCounter meter) {
    this.cores = cores;
    this.shells = shells;
    this.limits = limits;
    this.meter = meter;
    inner = EpigraphLagrangianBound.of(cores, meter);
    atAnchor = new PointEvaluator(cores.tape);
    coreTarget = new double[cores.objectives];
    EpigraphReformulation lifting = cores.epigraph();
    weights = new double[lifting == null ? cores.functions : lifting.smooth.functions];
    bends = Arrays.stream(shells, 0, cores.objectives).anyMatch(Objects::nonNull);
  }

  /** Null if no function has a shell. */
  static @Nullable LagrangianBound of(CompiledProblem problem, WorkCounter meter) {
    Model model = problem.model;
    NodeRanges ranges = new NodeRanges(model.graph(), problem.domain());
    @Nullable MonotoneOuterFunction[] shells = new MonotoneOuterFunction[problem.functions];
    double[] limits = new double[problem.functions];
    for (int f = 0; f < shells.length; f++) {
      boolean objective = f < problem.objectives;
      int node = objective ? model.objectives().get(f).node() : problem.constraint(f).node();
      MonotoneOuterFunction shell =
          problem.isEquality(f) ? null : MonotoneOuterFunction.of(model.graph(), ranges, node);
      limits[f] = shell == null || objective ? 0 : shell.mostCore(0);
      shells[f] = Double.isFinite(limits[f]) ? shell : null;
    }
    if (Arrays.stream(shells).allMatch(Objects::isNull)) {
      return null;
    }
    CompiledProblem cores =
        new CompiledProblem(peel(model, shells, limits), problem.equalityTolerance);
    return cores.hasHessians
        ? new InnerFunctionLagrangianBound(cores, shells, limits, meter)
        : null;
  }

  private static Model peel(
      Model model, @Nullable MonotoneOuterFunction[] shells, double[] limits) {
    ExpressionBuilder algebra = new ExpressionBuilder(model.graph().copy());
    List<MinimizedObjective> goals = new ArrayList<>();
    for (MinimizedObjective goal : model.objectives()) {
      MonotoneOuterFunction shell = shells[goals.size()];
      goals.add(
          shell == null ? goal : new MinimizedObjective(goal.objective(), shell.core(algebra)));
    }
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint constraint : model.constraints()) {
      int f = goals.size() + constraints.size();
      MonotoneOuterFunction shell = shells[f];
      constraints.add(
          shell == null
              ? constraint
              : new Constraint(
                  constraint.name(),
                  algebra.sub(
                      shell.core(algebra), algebra.graph().constant(Rational.exactly(limits[f]))),
                  false));
    }
    return model.derive(algebra.graph(), model.variables(), goals, constraints);
  }

  @Override
  public void start() {
    inner.start();
  }

  @Override
  public Outcome separate(
      double[] near, double[] multipliers, double[] target, Region region, ObjectiveCut cut) {
    meter.add(200 + 3L * cores.tape.valuesEnd);
    atAnchor.evaluate(near);
    for (int f = 0; f < weights.length; f++) {
      weights[f] = f < multipliers.length ? multipliers[f] : 0;
      MonotoneOuterFunction shell = f < shells.length ? shells[f] : null;
      if (shell != null && weights[f] != 0) {
        double slope = shell.slopeAt(atAnchor.values[cores.roots[f]] + limits[f]);
        weights[f] *= slope > 0 ? Math.min(slope, 1e12) : 1;
      }
      if (f < coreTarget.length) {
        coreTarget[f] = shell == null ? target[f] : Math.max(-1e100, shell.mostCore(target[f]));
      }
    }
    Outcome outcome = inner.separate(near, weights, coreTarget, region, cut);
    if (outcome == Outcome.CUT && bends) {
      cut.bend(new InnerFunctionCut(shells, cut.weights.clone(), cut.level, meter));
    }
    return outcome;
  }

  @Override
  public double @Nullable [] errors() {
    return inner.errors();
  }
}
