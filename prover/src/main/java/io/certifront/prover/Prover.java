package io.certifront.prover;

import io.certifront.checker.problem.Problem;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.BoundSet;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.cover.Cutoffs;
import io.certifront.prover.cover.Targets;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.lp.BranchAndCut;
import io.certifront.prover.search.ProofSearch;
import io.certifront.prover.search.Propagator;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.SearchBudget;
import io.certifront.prover.structure.ChainBound;
import io.certifront.prover.structure.SeparableBound;
import java.util.List;
import java.util.function.Consumer;

/** Searches for the proof of a bound, and writes its steps. */
public final class Prover {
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
    new ProofSearch(context, List.of(new BranchAndCut(context))).refute(budget);
    writer.flush();
    BoundSet bound = cutoffs.conceded();
    targets.forEach(bound::add);
    return bound.vectors();
  }
}
