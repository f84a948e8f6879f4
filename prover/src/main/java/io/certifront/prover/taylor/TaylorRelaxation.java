package io.certifront.prover.taylor;

import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.Relaxation;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Cuts off corners by the expansions of Lagrangians, and writes each as a {@code taylor} step. */
public final class TaylorRelaxation implements Relaxation {
  private static final int MAX_INPUTS = 60;
  private static final int MAX_NODES = 50_000;

  /** The most rows times nodes. */
  private static final long MAX_JACOBIAN_WORK = 4_000_000;

  private static final int MAX_ROUNDS = 4;
  private static final int MAX_RAISING_DEPTH = 4;

  /** A bound that fails is still written, if it leaves less than this share of the box's volume. */
  private static final double NARROWING_RATIO = 0.5;

  private final ProverContext context;
  private final ProofWriter writer;
  private final Proof proof;
  private final SmoothProgram program;
  private final BoundSearch search;
  private final ErrorBranching branching;

  private TaylorRelaxation(ProverContext context, SmoothProgram program) {
    this.context = context;
    this.program = program;
    writer = context.writer();
    proof = context.proof();
    search = new BoundSearch(context, program);
    branching = new ErrorBranching(program, proof);
    writer.observe(branching);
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
            || program.size > MAX_NODES
            || (long) program.functions.length * program.size > MAX_JACOBIAN_WORK
        ? null
        : new TaylorRelaxation(context, program);
  }

  @Override
  public void tighten(double[] corner) {
    for (int round = 1; !proof.isContradicted() && !context.counter().isStopped(); round++) {
      double[] upper = new double[corner.length];
      double[] target = new double[corner.length];
      for (int f = 0; f < corner.length; f++) {
        upper[f] = proof.range(program.functions[f]).hi();
        target[f] = Math.min(corner[f], upper[f]);
      }
      BoundSearch.Outcome outcome = search.find(target);
      BoundSearch.Trial best = outcome.best();
      boolean narrows =
          best.bound().volumeKept(best.bound().lagrangian.limit(program, proof, upper))
              < NARROWING_RATIO;
      if (best.margin() > 0 || narrows || improvesConcession(best)) {
        write(best.bound());
      }
      if (proof.isContradicted() || context.cutoffs().excludes(corner)) {
        return;
      }
      if (best.margin() > 0 || !narrows || round == MAX_ROUNDS) {
        branching.addFailure(outcome.central() == null ? best : outcome.central(), target);
        return;
      }
      if (!context.propagator().propagate()) {
        return;
      }
    }
  }

  @Override
  public @Nullable Literal branch() {
    return branching.branch();
  }

  /**
   * A case that is given up is bounded by its objective's range. So a failed bound is worth writing
   * near the root, and wherever the search has begun to give up cases.
   */
  private boolean improvesConcession(BoundSearch.Trial trial) {
    Interval range = proof.range(program.functions[0]);
    return program.objectives == 1
        && (proof.depth() <= MAX_RAISING_DEPTH || context.cutoffs().conceded().size() > 0)
        && trial.margin() > Math.max(-Double.MAX_VALUE, (range.lo() - range.hi()) / 2);
  }

  /**
   * With several objectives their weighted sum is a cut, which the Lagrangian's bound then raises.
   */
  private void write(LagrangianBound bound) {
    double[] weights = bound.lagrangian.weights();
    double[] penalties = bound.lagrangian.penalties();
    int[] terms = new int[weights.length];
    double[] coefficients = new double[weights.length];
    BitSet squares = new BitSet();
    boolean isCut = program.objectives > 1;
    terms[0] =
        isCut
            ? context.cutoffs().newCut(Arrays.copyOf(weights, program.objectives))
            : program.functions[0];
    coefficients[0] = isCut ? 1 : weights[0];
    int count = 1;
    for (int f = program.objectives; f < weights.length; f++) {
      if (penalties[f] != 0) {
        int square = writer.define(new Node.Function(new IntegerPower(2), program.functions[f]));
        squares.set(square);
        terms[count] =
            writer.defineSum(
                new int[] {square, program.functions[f]},
                new double[] {-penalties[f], 0 - weights[f]});
        writer.estimate(terms[count]);
        coefficients[count++] = -1;
      } else if (weights[f] != 0) {
        terms[count] = program.functions[f];
        coefficients[count++] = weights[f];
      }
    }
    int sum =
        count == 1 && coefficients[0] == 1
            ? terms[0]
            : writer.defineSum(Arrays.copyOf(terms, count), Arrays.copyOf(coefficients, count));
    writer.taylor(bound.step(sum, squares), program.size);
    writer.narrow(sum);
  }
}
