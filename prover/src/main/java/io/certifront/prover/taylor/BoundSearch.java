package io.certifront.prover.taylor;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Proof;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.relax.BoxQpSolver;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.taylor.MultiplierPrograms.Solution;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the centre and the weights whose Lagrangian best cuts off a corner. It writes nothing.
 */
final class BoundSearch implements ProofWriter.Observer {
  private static final int MAX_QP_STEPS = 3;
  private static final int MAX_CENTRES = 6;

  private final SmoothProgram program;
  private final Proof proof;
  private final WorkCounter counter;
  private final Anchors anchors;
  private final MultiplierPrograms programs;
  private final BoxQpSolver boxSolver;

  /** The expansion about the middle of the box, for as long as no range that it used changes. */
  private @Nullable ScaledExpansion atMiddle;

  private boolean anchorsAreStale = true;
  private boolean anchorGoesFirst = true;
  private final int lastNode;
  private double[] lastWeights;
  private double[] corner = {};
  private @Nullable LagrangianBound best;

  /** The best bound about the middle, and where its program's solution lies. */
  @Nullable LagrangianBound central;

  double[] centralPoint = {};

  BoundSearch(ProverContext context, SmoothProgram program) {
    this.program = program;
    proof = context.proof();
    counter = context.counter();
    anchors = new Anchors(context, program);
    programs = new MultiplierPrograms(program, proof, anchors.spreads, counter);
    boxSolver = new BoxQpSolver(program.inputs.length, counter);
    lastNode = Arrays.stream(program.functions, 0, program.rows).max().orElseThrow();
    lastWeights = new double[program.functions.length];
    for (int f = 0; f < program.objectives; f++) {
      lastWeights[f] = 1 / (program.objectives * anchors.spreads[f]);
    }
    context.writer().observe(anchors);
    context.writer().observe(this);
  }

  /** Null if no expansion is of use. */
  @Nullable LagrangianBound find(double[] corner) {
    this.corner = corner;
    best = null;
    central = null;
    if (anchorsAreStale) {
      anchors.update();
      anchorsAreStale = false;
    }
    double[] anchor = anchors.nearest(corner);
    if (anchor != null && anchorGoesFirst) {
      descend(anchor, lastWeights);
      if (succeeded()) {
        return best;
      }
    }
    tryMiddle();
    if (succeeded()) {
      anchorGoesFirst = false;
    } else if (anchor != null && !anchorGoesFirst) {
      descend(anchor, central == null ? lastWeights : central.weights);
      anchorGoesFirst = succeeded();
    }
    if (!succeeded() && central != null && mayGainByMoving(central)) {
      descend(central.expansion.inputsAt(centralPoint), central.weights);
    }
    return best;
  }

  /** By how many units a bound passes the corner. */
  double margin(@Nullable LagrangianBound bound) {
    if (bound == null) {
      return Double.NEGATIVE_INFINITY;
    }
    double margin = bound.least - program.limit(bound.weights, corner);
    boolean hasObjective = false;
    for (int f = 0; f < corner.length; f++) {
      hasObjective |= bound.weights[f] > 0;
    }
    return margin > 0 || (hasObjective && margin <= 0) ? margin : -Double.MAX_VALUE;
  }

  @Override
  public void narrowed(int node, Interval before) {
    if (node <= lastNode) {
      caseClosed();
    }
  }

  @Override
  public void caseClosed() {
    atMiddle = null;
    anchorsAreStale = true;
  }

  private boolean succeeded() {
    return margin(best) > 0;
  }

  private void tryMiddle() {
    if (atMiddle == null) {
      double[] middle = new double[program.inputs.length];
      Arrays.setAll(middle, i -> proof.range(program.inputs[i]).middle());
      atMiddle = expand(middle);
    }
    ScaledExpansion expansion = atMiddle;
    Solution start = programs.linear(expansion, corner, true);
    central =
        offer(
            new LagrangianBound(
                expansion,
                start.weights(),
                new QuadraticModel(expansion, start.weights(), false),
                start.point(),
                boxSolver,
                counter));
    centralPoint = start.point();
    if (!succeeded() && expansion.nonlinear.length > 0) {
      LagrangianBound second = improve(expansion, start);
      if (margin(second) > margin(central)) {
        central = second;
        centralPoint = reached;
      }
    }
  }

  private double[] reached = {};

  /** Moves the centre to the quadratic program's solution, for as long as that pays. */
  private void descend(double[] start, double[] weights) {
    double[] centre = start;
    double[] known = weights;
    double last = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < MAX_CENTRES && !counter.isStopped(); k++) {
      ScaledExpansion expansion = expand(centre);
      LagrangianBound bound = improve(expansion, new Solution(known, new double[expansion.size()]));
      if (succeeded() || !(margin(bound) > 0.7 * last) || !mayGainByMoving(bound)) {
        return;
      }
      last = margin(bound);
      known = bound.weights;
      centre = expansion.inputsAt(reached);
    }
  }

  /** Whether it is the centre, rather than the size of the box, that makes the bound fall short. */
  private boolean mayGainByMoving(LagrangianBound bound) {
    double[] z = bound == central ? centralPoint : reached;
    double concave = bound.expansion.linearise(bound.weights).value() - bound.model.constant;
    for (int i = 0; i < z.length; i++) {
      concave +=
          bound.split.diagonal[i] >= 0
              ? 0
              : -bound.split.diagonal[i]
                  * (z[i] - bound.expansion.lower[i])
                  * (bound.expansion.upper[i] - z[i]);
    }
    return MultiplierPrograms.size(z) > 1e-9 && concave < -0.5 * margin(bound);
  }

  /** Alternates between a bound and the multipliers for its matrix, and gives the best bound. */
  private LagrangianBound improve(ScaledExpansion expansion, Solution start) {
    LagrangianBound bound = secondOrder(expansion, start);
    LagrangianBound kept = bound;
    reached = program.rows > 1 ? start.point() : bound.point;
    for (int k = 0;
        k < MAX_QP_STEPS && program.rows > 1 && !(succeeded() && (k > 0 || corner.length == 1));
        k++) {
      Solution next = programs.quadratic(bound, corner);
      bound =
          secondOrder(expansion, next == null ? programs.linear(expansion, corner, false) : next);
      boolean gained = margin(bound) > 0.8 * margin(kept);
      if (k == 0 || margin(bound) > margin(kept)) {
        reached = next == null ? reached : next.point();
      }
      kept = margin(bound) > margin(kept) ? bound : kept;
      if (next == null || (k > 0 && !gained)) {
        break;
      }
    }
    return kept;
  }

  private LagrangianBound secondOrder(ScaledExpansion expansion, Solution solution) {
    double[] weights = solution.weights().clone();
    Arrays.fill(weights, program.rows, weights.length, 0);
    LagrangianBound plain =
        offer(
            new LagrangianBound(
                expansion,
                weights,
                new QuadraticModel(expansion, weights, true),
                solution.point(),
                boxSolver,
                counter));
    if (margin(plain) > 0 || weights.length == program.rows) {
      return plain;
    }
    double[] penalised = withPenalties(plain);
    LagrangianBound other =
        offer(
            new LagrangianBound(
                expansion,
                penalised,
                new QuadraticModel(expansion, penalised, true),
                solution.point(),
                boxSolver,
                counter));
    return margin(other) > margin(plain) ? other : plain;
  }

  /** With the squares of the equalities, the matrix need be convex only along them. */
  private double[] withPenalties(LagrangianBound plain) {
    double curvature = 0;
    for (double[] row : plain.model.matrix) {
      curvature = Math.max(curvature, MultiplierPrograms.size(row));
    }
    double[] weights = plain.weights.clone();
    for (int f = program.objectives, next = program.rows; f < program.rows; f++) {
      if (program.isEquality(f)) {
        ScaledExpansion.SlopeVector slopes = plain.expansion.vector(program.functions[f]);
        double uncertain = slopes.size() / slopes.middle() - 1;
        double weight =
            Math.min(100, 0.1 * 3 / Math.abs(uncertain))
                * curvature
                / (slopes.size() * slopes.size());
        weights[next++] = Double.isFinite(weight) && uncertain < 0.3 ? weight : 0;
      }
    }
    return weights;
  }

  private LagrangianBound offer(LagrangianBound bound) {
    if (Double.isFinite(bound.least) && margin(bound) > margin(best)) {
      best = bound;
      lastWeights = margin(bound) > -Double.MAX_VALUE ? bound.weights : lastWeights;
    }
    return bound;
  }

  private ScaledExpansion expand(double[] near) {
    double[] centre = new double[near.length];
    for (int i = 0; i < centre.length; i++) {
      Interval range = proof.range(program.inputs[i]);
      centre[i] =
          Double.isFinite(near[i])
              ? Math.max(range.lo(), Math.min(range.hi(), near[i])) + 0.0
              : range.middle();
    }
    return new ScaledExpansion(program, proof, centre, counter);
  }
}
