package io.certifront.prover.taylor;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.Bisection;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.Relaxation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts off corners by Lagrangian bounds, and splits the input with the largest share in their
 * error.
 */
public final class TaylorRelaxation implements Relaxation {
  private static final int MAX_INPUTS = 60;

  /** The most rows times nodes. */
  private static final long MAX_JACOBIAN_WORK = 4_000_000;

  private static final int MAX_ROUNDS = 4;

  /** A bound that fails is still written, if it leaves less than this share of the box's volume. */
  private static final double NARROWING_RATIO = 0.5;

  private final ProverContext context;
  private final ProofWriter writer;
  private final Proof proof;
  private final SmoothProgram program;
  private final BoundSearch search;
  private final double[] scores;

  private TaylorRelaxation(ProverContext context, SmoothProgram program) {
    this.context = context;
    this.program = program;
    writer = context.writer();
    proof = context.proof();
    search = new BoundSearch(context, program);
    scores = new double[program.inputs.length];
  }

  /** Whether the problem has few enough variables. */
  public static boolean suits(Problem problem) {
    return problem.variables().size() <= MAX_INPUTS;
  }

  /** Null if the problem is too large. It serves until the present case closes. */
  public static @Nullable TaylorRelaxation of(ProverContext context) {
    SmoothProgram program =
        new SmoothProgram(
            context.writer(),
            context.cutoffs().objectives(),
            context.proof().problem().constraints());
    return program.inputs.length > MAX_INPUTS
            || (long) program.rows * program.size > MAX_JACOBIAN_WORK
        ? null
        : new TaylorRelaxation(context, program);
  }

  @Override
  public void tighten(double[] corner) {
    for (int round = 0; round < MAX_ROUNDS && !context.counter().isStopped(); round++) {
      for (int f = program.rows; f < program.functions.length; f++) {
        writer.narrow(program.functions[f]);
      }
      double[] upper = new double[corner.length];
      double[] target = new double[corner.length];
      for (int f = 0; f < corner.length; f++) {
        upper[f] = proof.range(program.functions[f]).hi();
        target[f] = Math.min(corner[f], upper[f]);
      }
      LagrangianBound bound = proof.isContradicted() ? null : search.find(target);
      if (bound == null) {
        return;
      }
      boolean cutsOff = search.margin(bound) > 0;
      boolean narrows = bound.volumeKept(program.limit(bound.weights, upper)) < NARROWING_RATIO;
      if (cutsOff || narrows) {
        write(bound);
      }
      if (proof.isContradicted() || context.cutoffs().excludes(corner)) {
        Arrays.fill(scores, 0);
        return;
      }
      if (cutsOff || !narrows || round == MAX_ROUNDS - 1) {
        score(bound, target);
        return;
      }
      if (!context.propagator().propagate()) {
        return;
      }
    }
  }

  @Override
  public @Nullable Literal branch() {
    Literal best = null;
    double most = 0;
    for (int i = 0; i < scores.length; i++) {
      Literal split =
          scores[i] > most && program.isWorthSplitting(i)
              ? Bisection.middle(proof, program.inputs[i])
              : null;
      if (split != null) {
        best = split;
        most = scores[i];
      }
    }
    Arrays.fill(scores, 0);
    return best;
  }

  private void write(LagrangianBound bound) {
    double[] weights = bound.weights;
    int[] terms = new int[weights.length];
    double[] coefficients = new double[weights.length];
    int count = 0;
    int first = 0;
    if (program.objectives > 1) {
      first = program.objectives;
      terms[0] = context.cutoffs().newCut(Arrays.copyOf(weights, first));
      coefficients[count++] = 1;
    }
    for (int f = first; f < weights.length; f++) {
      if (weights[f] != 0) {
        terms[count] = program.functions[f];
        coefficients[count++] = weights[f];
      }
    }
    int sum =
        count == 1 && coefficients[0] == 1
            ? terms[0]
            : writer.defineSum(Arrays.copyOf(terms, count), Arrays.copyOf(coefficients, count));
    writer.taylor(bound.step(sum), program.size);
    writer.narrow(sum);
  }

  /**
   * The Lagrangian's errors count as far as they explain the failure. So do those of each row that
   * may be violated.
   */
  private void score(LagrangianBound best, double[] corner) {
    LagrangianBound bound = search.central == null ? best : search.central;
    ScaledExpansion expansion = bound.expansion;
    double[] point = bound == search.central ? search.centralPoint : bound.point;
    addScores(
        expansion,
        bound.errors,
        Math.min(1, MultiplierPrograms.size(bound.errors) / Math.abs(search.margin(bound))));
    for (int f = 0; f < program.rows; f++) {
      ScaledExpansion.Linearisation row = expansion.row(f);
      Interval range = proof.range(program.functions[f]);
      double violation = row.at(point) + row.above() - (f < corner.length ? corner[f] : range.hi());
      if (program.isEquality(f)) {
        violation = Math.max(violation, range.lo() - row.at(point) - row.below());
      }
      if (row.above() > row.below() && !(violation <= 0)) {
        double[] weights = new double[f + 1];
        weights[f] = 1;
        double share =
            violation / (row.above() - row.below() + MultiplierPrograms.size(row.gradient()));
        addScores(
            expansion,
            new QuadraticModel(expansion, weights, false).errors,
            0.3 * (share < 1 ? share : 1));
      }
    }
  }

  private void addScores(ScaledExpansion expansion, double[] errors, double weight) {
    double total = MultiplierPrograms.size(errors);
    for (int i = 0; i < errors.length; i++) {
      double share = Double.isInfinite(errors[i]) ? 1 : weight * errors[i] / total;
      scores[expansion.free[i]] += share > 0 ? share : 0;
    }
  }
}
