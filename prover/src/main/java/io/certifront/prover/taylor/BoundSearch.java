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
 * Looks for the centre and the weights whose Lagrangian best cuts off a corner. It tries the middle
 * of the box, a known design, and the iterates of sequential quadratic programming. It writes
 * nothing.
 */
final class BoundSearch implements ProofWriter.Observer {
  /** A move cannot help if concave terms cause more than this share of the shortfall. */
  private static final double MAX_CONCAVE_SHARE = 0.5;

  private static final int MAX_CENTRES = 6;

  /** The centre moves on while each move leaves less than this share of the shortfall. */
  private static final double MOVE_RATIO = 0.7;

  /** A bound, and the unknowns at the solution of the program that gave its weights. */
  @SuppressWarnings("ArrayRecordComponent")
  record Trial(LagrangianBound bound, double[] point, double margin) {}

  /**
   * The best trial, and the best about the middle, which there is unless another cut off the
   * corner.
   */
  record Outcome(Trial best, @Nullable Trial central) {}

  private final SmoothProgram program;
  private final Proof proof;
  private final WorkCounter counter;
  private final Anchors anchors;
  private final MultiplierPrograms programs;
  private final BoxQpSolver boxSolver;
  private final int lastNode;
  private final TrialBudget anchorTrials = new TrialBudget();
  private final TrialBudget moves = new TrialBudget();

  /** The expansion about the middle, for as long as no range that it used changes. */
  private @Nullable ScaledExpansion atMiddle;

  private boolean anchorsAreStale = true;
  private boolean anchorGoesFirst = true;
  private double[] lastWeights;
  private double[] corner = {};

  BoundSearch(ProverContext context, SmoothProgram program) {
    this.program = program;
    proof = context.proof();
    counter = context.counter();
    anchors = new Anchors(context, program);
    programs = new MultiplierPrograms(program, proof, anchors.spreads, counter);
    boxSolver = new BoxQpSolver(program.inputs.length, counter);
    lastNode = proof.size() - 1;
    lastWeights = new double[program.functions.length];
    for (int f = 0; f < program.objectives; f++) {
      lastWeights[f] = 1 / (program.objectives * anchors.spreads[f]);
    }
    context.writer().observe(anchors);
    context.writer().observe(this);
  }

  Outcome find(double[] corner) {
    this.corner = corner;
    if (anchorsAreStale) {
      anchors.update();
      anchorsAreStale = false;
    }
    double[] anchor = anchors.nearest(corner);
    Trial anchored = anchor != null && anchorGoesFirst ? aboutAnchor(anchor, lastWeights) : null;
    if (anchored != null && anchored.margin() > 0) {
      return remember(new Outcome(anchored, null));
    }
    Trial central = aboutMiddle();
    Trial best = anchored == null ? central : better(central, anchored);
    if (anchor != null && anchored == null && best.margin() <= 0 && anchorTrials.isDue()) {
      best = better(best, aboutAnchor(anchor, central.bound().lagrangian.weights()));
    }
    if (best.margin() <= 0) {
      best = better(best, moveOn(central));
    }
    return remember(new Outcome(best, central));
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

  private Outcome remember(Outcome outcome) {
    if (outcome.best().margin() > -Double.MAX_VALUE) {
      lastWeights = outcome.best().bound().lagrangian.weights();
    }
    return outcome;
  }

  private Trial aboutMiddle() {
    if (atMiddle == null) {
      double[] middle = new double[program.inputs.length];
      Arrays.setAll(middle, i -> proof.range(program.inputs[i]).middle());
      atMiddle = expand(middle);
    }
    ScaledExpansion expansion = atMiddle;
    Solution start = programs.linear(expansion, corner, true);
    Trial first = evaluate(expansion, new Lagrangian(start.weights()), start.point(), false);
    if (first.margin() > 0 || expansion.nonlinear.length == 0) {
      return first;
    }
    return better(first, withQuadraticStep(expansion, start));
  }

  private Trial aboutAnchor(double[] anchor, double[] weights) {
    Trial trial = moveOn(about(anchor, weights));
    anchorGoesFirst = trial.margin() > 0;
    anchorTrials.settle(anchorGoesFirst);
    return trial;
  }

  private Trial about(double[] centre, double[] weights) {
    ScaledExpansion expansion = expand(centre);
    return withQuadraticStep(expansion, new Solution(weights, new double[expansion.size()]));
  }

  /** Moves the centre to the program's solution, for as long as that pays. */
  private Trial moveOn(Trial start) {
    if (!mayGainByMoving(start) || !moves.isDue()) {
      return start;
    }
    Trial best = start;
    Trial last = start;
    for (int k = 1; k < MAX_CENTRES && !counter.isStopped(); k++) {
      Trial next =
          about(last.bound().expansion.inputsAt(last.point()), last.bound().lagrangian.weights());
      best = better(best, next);
      if (!mayGainByMoving(next) || (k > 1 && next.margin() <= MOVE_RATIO * last.margin())) {
        break;
      }
      last = next;
    }
    moves.settle(best.margin() > 0);
    return best;
  }

  /** Whether it is the centre, rather than the size of the box, that makes the bound fall short. */
  private static boolean mayGainByMoving(Trial trial) {
    return trial.margin() <= 0
        && ScaledExpansion.norm(trial.point()) > 1e-9
        && trial.bound().concaveLoss(trial.point()) < -MAX_CONCAVE_SHARE * trial.margin();
  }

  /** The second-order bound for given weights, or for those that its matrix leads to. */
  private Trial withQuadraticStep(ScaledExpansion expansion, Solution start) {
    Trial first = secondOrder(expansion, start);
    if (program.functions.length == 1) {
      return new Trial(first.bound(), first.bound().point, first.margin());
    } else if (first.margin() > 0 && corner.length == 1) {
      return first;
    }
    Solution step = programs.quadratic(first.bound(), corner);
    Trial second =
        secondOrder(expansion, step == null ? programs.linear(expansion, corner, false) : step);
    Trial best = better(first, second);
    return new Trial(best.bound(), step == null ? start.point() : step.point(), best.margin());
  }

  private Trial secondOrder(ScaledExpansion expansion, Solution solution) {
    Lagrangian lagrangian = new Lagrangian(solution.weights());
    Trial plain = evaluate(expansion, lagrangian, solution.point(), true);
    Lagrangian penalised =
        plain.margin() > 0 || plain.bound().split.isConvex()
            ? null
            : lagrangian.penalised(expansion, plain.bound().model.matrix, proof);
    return penalised == null
        ? plain
        : better(plain, evaluate(expansion, penalised, solution.point(), true));
  }

  /**
   * The margin is by how far the bound passes the corner. Without objectives only its sign counts.
   */
  private Trial evaluate(
      ScaledExpansion expansion, Lagrangian lagrangian, double[] point, boolean secondOrder) {
    LagrangianBound bound =
        new LagrangianBound(expansion, lagrangian, secondOrder, point, boxSolver, counter);
    double margin = bound.least - lagrangian.limit(program, proof, corner);
    boolean hasObjective = false;
    for (int f = 0; f < corner.length; f++) {
      hasObjective |= lagrangian.weights()[f] > 0;
    }
    boolean counts = Double.isFinite(margin) && (margin > 0 || hasObjective);
    return new Trial(bound, point, counts ? margin : -Double.MAX_VALUE);
  }

  private static Trial better(Trial first, Trial second) {
    return second.margin() > first.margin() ? second : first;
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
