package io.certifront.cooperation.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.checker.problem.Problem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.Witness;
import io.certifront.prover.ProblemTranslation;
import io.certifront.prover.Prover;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.SearchBudget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The checker's rules never lose a feasible design, whatever hints they are given. */
class ProofPropertyTest {
  @Test
  void theProverCannotRefuteADesignThatBeatsItsTargets() throws IOException {
    int held = 0;
    for (int seed = RandomCases.FIRST; seed < RandomCases.FIRST + RandomCases.COUNT; seed++) {
      List<Witness> witnesses = new ArrayList<>(RandomCases.witnesses(seed, 10));
      witnesses.sort(Comparator.comparingDouble(witness -> witness.worst[0]));
      for (Witness witness : witnesses.subList(0, Math.min(1, witnesses.size()))) {
        Problem problem = problem(witness);
        List<double[]> targets = new ArrayList<>();
        for (Witness other : witnesses) {
          targets.add(Arrays.stream(other.worst).map(f -> f + 1e-7 * (1 + Math.abs(f))).toArray());
        }
        StringBuilder steps = new StringBuilder();
        Prover.prove(
            problem,
            List.of(),
            targets,
            steps::append,
            new SearchBudget(() -> 0, 40, 0.5),
            new WorkCounter());
        for (Witness tracked : witnesses) {
          held += new TrackedDesign(tracked, problem).follow(problem, steps.toString());
        }
      }
    }
    assertThat(held).isGreaterThan(RandomCases.COUNT);
  }

  @Test
  void randomStepsKeepTheDesignInEveryRange() {
    int effective = 0;
    for (int seed = RandomCases.FIRST; seed < RandomCases.FIRST + RandomCases.COUNT; seed++) {
      for (Witness witness : RandomCases.witnesses(seed, 3)) {
        Problem problem = problem(witness);
        TrackedDesign design = new TrackedDesign(witness, problem);
        ProofWriter writer = new ProofWriter(problem, text -> {}, new WorkCounter());
        RandomSteps steps = new RandomSteps(writer, design, new SplittableRandom(seed));
        for (int step = 0; step < 150; step++) {
          effective += steps.take() ? 1 : 0;
          boolean kept = !writer.proof().isContradicted();
          for (int node = 0; node < writer.proof().size(); node++) {
            kept &= !writer.proof().range(node).intersect(design.value(node)).isEmpty();
          }
          assertThat(kept).as("seed %d, step %d: %s", seed, step, witness).isTrue();
        }
      }
    }
    assertThat(effective).isGreaterThan(20 * RandomCases.COUNT);
  }

  private static Problem problem(Witness witness) {
    return ProblemTranslation.problem(witness.problem.model, witness.problem.equalityTolerance);
  }
}
