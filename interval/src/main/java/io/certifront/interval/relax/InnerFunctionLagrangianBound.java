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
 * limit on its inner expression, which every feasible design meets. An objective becomes its inner
 * expression, so the cut is an {@link InnerFunctionCut}.
 */
final class InnerFunctionLagrangianBound implements LagrangianBound {
  private final CompiledProblem innerProblem;
  private final WorkCounter counter;
  private final LagrangianBound innerBound;
  private final @Nullable MonotoneOuterFunction[] outerFunctions;

  /** The limit on each inequality's inner expression. */
  private final double[] limits;

  private final PointEvaluator atAnchor;
  private final double[] innerTarget;
  private final double[] weights;
  private final boolean hasOuterObjective;

  private InnerFunctionLagrangianBound(
      CompiledProblem innerProblem,
      @Nullable MonotoneOuterFunction[] outerFunctions,
      double[] limits,
      WorkCounter counter) {
    this.innerProblem = innerProblem;
    this.outerFunctions = outerFunctions;
    this.limits = limits;
    this.counter = counter;
    innerBound = EpigraphLagrangianBound.of(innerProblem, counter);
    atAnchor = new PointEvaluator(innerProblem.tape);
    innerTarget = new double[innerProblem.objectives];
    EpigraphReformulation epigraph = innerProblem.epigraph();
    weights = new double[epigraph == null ? innerProblem.functions : epigraph.smooth.functions];
    hasOuterObjective =
        Arrays.stream(outerFunctions, 0, innerProblem.objectives).anyMatch(Objects::nonNull);
  }

  /** Null if no function has an outer function. */
  static @Nullable LagrangianBound of(CompiledProblem problem, WorkCounter counter) {
    Model model = problem.model;
    NodeRanges ranges = new NodeRanges(model.graph(), problem.domain());
    @Nullable MonotoneOuterFunction[] outerFunctions = new MonotoneOuterFunction[problem.functions];
    double[] limits = new double[problem.functions];
    for (int f = 0; f < outerFunctions.length; f++) {
      boolean objective = f < problem.objectives;
      int node = objective ? model.objectives().get(f).node() : problem.constraint(f).node();
      MonotoneOuterFunction outer =
          problem.isEquality(f) ? null : MonotoneOuterFunction.of(model.graph(), ranges, node);
      limits[f] = outer == null || objective ? 0 : outer.maxInner(0);
      outerFunctions[f] = Double.isFinite(limits[f]) ? outer : null;
    }
    if (Arrays.stream(outerFunctions).allMatch(Objects::isNull)) {
      return null;
    }
    CompiledProblem innerProblem =
        new CompiledProblem(
            withoutOuterFunctions(model, outerFunctions, limits),
            problem.equalityTolerance,
            counter);
    return innerProblem.hasHessians
        ? new InnerFunctionLagrangianBound(innerProblem, outerFunctions, limits, counter)
        : null;
  }

  private static Model withoutOuterFunctions(
      Model model, @Nullable MonotoneOuterFunction[] outerFunctions, double[] limits) {
    ExpressionBuilder builder = new ExpressionBuilder(model.graph().copy());
    List<MinimizedObjective> objectives = new ArrayList<>();
    for (MinimizedObjective minimized : model.objectives()) {
      MonotoneOuterFunction outer = outerFunctions[objectives.size()];
      objectives.add(
          outer == null
              ? minimized
              : new MinimizedObjective(minimized.objective(), outer.inner(builder)));
    }
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint constraint : model.constraints()) {
      int f = objectives.size() + constraints.size();
      MonotoneOuterFunction outer = outerFunctions[f];
      constraints.add(
          outer == null
              ? constraint
              : new Constraint(
                  constraint.name(),
                  builder.sub(
                      outer.inner(builder), builder.graph().constant(Rational.exactly(limits[f]))),
                  false));
    }
    return model.derive(builder.graph(), model.variables(), objectives, constraints);
  }

  @Override
  public void start() {
    innerBound.start();
  }

  @Override
  public Outcome separate(
      double[] near, double[] multipliers, double[] target, Region region, ObjectiveCut cut) {
    counter.add(200 + 3L * innerProblem.tape.valuesEnd);
    atAnchor.evaluate(near);
    for (int f = 0; f < weights.length; f++) {
      weights[f] = f < multipliers.length ? multipliers[f] : 0;
      MonotoneOuterFunction outer = f < outerFunctions.length ? outerFunctions[f] : null;
      if (outer != null && weights[f] != 0) {
        double slope = outer.slopeAt(atAnchor.values[innerProblem.roots[f]] + limits[f]);
        weights[f] *= slope > 0 ? Math.min(slope, 1e12) : 1;
      }
      if (f < innerTarget.length) {
        innerTarget[f] = outer == null ? target[f] : Math.max(-1e100, outer.maxInner(target[f]));
      }
    }
    Outcome outcome = innerBound.separate(near, weights, innerTarget, region, cut);
    if (outcome == Outcome.CUT && hasOuterObjective) {
      cut.replaceBy(new InnerFunctionCut(outerFunctions, cut.weights.clone(), cut.level, counter));
    }
    return outcome;
  }

  @Override
  public double @Nullable [] errors() {
    return innerBound.errors();
  }
}
