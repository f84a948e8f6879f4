package io.certifront.cooperation.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.checker.problem.Problem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.Witness;
import io.certifront.prover.ProblemTranslation;
import io.certifront.prover.cover.Cutoffs;
import io.certifront.prover.cover.Targets;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.lp.BranchAndCut;
import io.certifront.prover.search.ProofSearch;
import io.certifront.prover.search.Propagator;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.SearchBudget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The prover's branch and cut on its own, since expansions take most small problems from it. */
class LinearProgramPropertyTest {
  @Test
  void itsStepsReplayAndKeepEveryDesignThatBeatsTheTargets() throws IOException {
    int held = 0;
    for (int seed = RandomCases.FIRST; seed < RandomCases.FIRST + RandomCases.COUNT; seed++) {
      List<Witness> witnesses = RandomCases.witnesses(seed, 4);
      if (witnesses.isEmpty()) {
        continue;
      }
      Witness first = witnesses.get(0);
      Problem problem =
          ProblemTranslation.problem(first.problem.model, first.problem.equalityTolerance);
      List<double[]> targets = new ArrayList<>();
      for (Witness witness : witnesses) {
        targets.add(Arrays.stream(witness.worst).map(f -> f + 1e-7 * (1 + Math.abs(f))).toArray());
      }
      String steps = prove(problem, targets);
      for (Witness tracked : witnesses) {
        held += new TrackedDesign(tracked, problem).follow(problem, steps);
      }
    }
    assertThat(held).isGreaterThan(RandomCases.COUNT);
  }

  private static String prove(Problem problem, List<double[]> targets) {
    StringBuilder steps = new StringBuilder();
    WorkCounter counter = new WorkCounter();
    ProofWriter writer = new ProofWriter(problem, steps::append, counter);
    Propagator propagator = new Propagator(writer, counter);
    Cutoffs cutoffs = new Cutoffs(writer, Targets.state(writer, targets), counter);
    ProverContext context = new ProverContext(writer, propagator, cutoffs, List.of(), counter);
    propagator.propagate();
    ProofSearch search =
        new ProofSearch(
            context, List.of(new BranchAndCut(context)), new SearchBudget(() -> 0, 8, 0.5));
    while (!search.isDone()) {
      search.step();
    }
    writer.flush();
    return steps.toString();
  }
}
