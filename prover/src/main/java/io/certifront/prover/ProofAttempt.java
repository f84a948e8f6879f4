package io.certifront.prover;

import io.certifront.checker.problem.Problem;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.BoundSet;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.cover.Cutoffs;
import io.certifront.prover.cover.Targets;
import io.certifront.prover.exact.ExactRefutation;
import io.certifront.prover.exact.FractionalParts;
import io.certifront.prover.exact.InfiniteBounds;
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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One whole search for the proof, by one method. Its text is held back until it is chosen. */
final class ProofAttempt {
  /** The relaxation that a search is built on. */
  enum Method {
    EXPANSIONS,
    BRANCH_AND_CUT
  }

  private final List<double[]> targets;
  private final WorkCounter counter;
  private final ProverContext context;
  private final ProofSearch search;
  private final List<String> heldBack = new ArrayList<>();
  private final long setUpWork;
  private long heldLength;
  private @Nullable Consumer<CharSequence> out;

  ProofAttempt(
      Method method,
      Problem problem,
      List<CertifiedPoint> designs,
      List<double[]> targets,
      SearchBudget budget,
      StopSignal stop) {
    this.targets = targets;
    counter = new WorkCounter(stop::isStopped);
    ProofWriter writer = new ProofWriter(problem, this::write, counter);
    Propagator propagator = new Propagator(writer, counter);
    Cutoffs cutoffs = new Cutoffs(writer, Targets.state(writer, targets), counter);
    context = new ProverContext(writer, propagator, cutoffs, designs, counter);
    propagator.propagate();
    SeparableBound.apply(context);
    ChainBound.apply(context);
    FractionalParts.apply(context);
    Relaxation exact = new ExactRefutation(context);
    Relaxation taylor = method == Method.EXPANSIONS ? TaylorRelaxation.of(context) : null;
    Relaxation relaxation = taylor == null ? new BranchAndCut(context) : taylor;
    search =
        new ProofSearch(context, List.of(relaxation, new InfiniteBounds(context), exact), budget);
    setUpWork = counter.work();
  }

  /** Searches for about this much work. */
  void advance(long work) {
    long end = counter.work() + work;
    while (!search.isDone() && counter.work() < end) {
      search.step();
      counter.add(1);
    }
  }

  long work() {
    return counter.work() - setUpWork;
  }

  /** An estimate of the work that is left, from the share of the tree that is closed. */
  double remainingWork() {
    return (double) work() * (1 / search.closedShare() - 1);
  }

  /** Whether it has proved the targets. */
  boolean hasSucceeded() {
    return search.isDone() && !hasFailed();
  }

  /** Whether it has given up some case. */
  boolean hasFailed() {
    return context.cutoffs().conceded().size() > 0;
  }

  long heldLength() {
    return heldLength;
  }

  /** Searches to the end, writes the whole proof, and gives its bound. */
  List<double[]> finish(Consumer<CharSequence> destination) {
    heldBack.forEach(destination);
    heldBack.clear();
    out = destination;
    while (!search.isDone()) {
      search.step();
    }
    context.writer().flush();
    BoundSet bound = context.cutoffs().conceded();
    targets.forEach(bound::add);
    return bound.vectors();
  }

  private void write(CharSequence text) {
    if (out == null) {
      heldBack.add(text.toString());
      heldLength += text.length();
    } else {
      out.accept(text);
    }
  }
}
