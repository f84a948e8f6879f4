package io.certifront.prover;

import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.BoundSet;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.cover.Cutoffs;
import io.certifront.prover.cover.Targets;
import io.certifront.prover.exact.ExactRefutation;
import io.certifront.prover.exact.FractionalParts;
import io.certifront.prover.exact.Poles;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.lp.BranchAndCut;
import io.certifront.prover.search.ProofSearch;
import io.certifront.prover.search.Propagator;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.Relaxation;
import io.certifront.prover.search.SearchBudget;
import io.certifront.prover.structure.ChainBound;
import io.certifront.prover.structure.SeparableBound;
import io.certifront.prover.taylor.TaylorRelaxation;
import java.util.List;
import java.util.function.Consumer;

/** Searches for the proof of a bound, and writes its steps. */
public final class Prover {
  /** With more integer variables, branch and cut does better than expansions. */
  private static final int MAX_INTEGERS_FOR_EXPANSIONS = 9;

  private Prover() {}

  /**
   * Writes a proof that every feasible design is at least as large as one of the vectors that this
   * returns. They are the targets, and weaker vectors wherever the budget did not suffice.
   */
  public static List<double[]> prove(
      Problem problem,
      List<CertifiedPoint> designs,
      List<double[]> targets,
      Consumer<CharSequence> out,
      SearchBudget budget,
      WorkCounter counter) {
    ProofWriter writer = new ProofWriter(problem, out, counter);
    Propagator propagator = new Propagator(writer, counter);
    Cutoffs cutoffs = new Cutoffs(writer, Targets.state(writer, targets), counter);
    ProverContext context = new ProverContext(writer, propagator, cutoffs, designs, counter);
    propagator.propagate();
    SeparableBound.apply(context);
    ChainBound.apply(context);
    FractionalParts.apply(context);
    Relaxation exact = new ExactRefutation(context);
    List<Relaxation> methods = List.of(relaxation(context), new Poles(context), exact);
    new ProofSearch(context, methods).refute(budget);
    writer.flush();
    BoundSet bound = cutoffs.conceded();
    targets.forEach(bound::add);
    return bound.vectors();
  }

  private static Relaxation relaxation(ProverContext context) {
    long integers =
        context.proof().problem().variables().stream().filter(Node.Variable::integer).count();
    Relaxation taylor =
        integers > MAX_INTEGERS_FOR_EXPANSIONS ? null : TaylorRelaxation.of(context);
    return taylor == null ? new BranchAndCut(context) : taylor;
  }
}
