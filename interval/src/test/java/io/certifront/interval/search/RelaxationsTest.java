package io.certifront.interval.search;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.Region;
import io.certifront.interval.relax.ProjectedRelaxation;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import org.junit.jupiter.api.Test;

class RelaxationsTest {
  private final CompiledProblem problem =
      RandomProblems.compile("variables: {x: [1, 2], y: [1, 2]}\nminimize: x*y - x");
  private final Relaxations relaxations = relaxations();
  private final ProjectedRelaxation plain = relaxations.current();

  @Test
  void logarithmsDoNotTakeTheLeadByASmallGain() {
    contest(20, 0.8);
    assertThat(relaxations.current()).isSameAs(plain);
  }

  @Test
  void logarithmsTakeTheLeadByAClearGainAndLoseItOnTies() {
    contest(1, 0);
    assertThat(relaxations.current()).isNotSameAs(plain);
    contest(20, 1);
    assertThat(relaxations.current()).isSameAs(plain);
  }

  /** On so many nodes, the rival falls short by this share of what the leader does. */
  private void contest(int nodes, double share) {
    for (int node = 0; node < nodes; node++) {
      assertThat(relaxations.challenge(Region.whole(problem).box)).isTrue();
      relaxations.judge(1, share);
      relaxations.startNode();
    }
  }

  private Relaxations relaxations() {
    SearchOptions options = SearchOptions.DEFAULT.with(Part.LOG_RELAXATION, Use.ON);
    SearchTree pool = new SearchTree(problem, options, Long.MAX_VALUE);
    Workbench bench =
        new Workbench(
            pool, RandomProblems.tolerance(problem, 1e-6), new WorkCounter(), point -> {});
    return requireNonNull(Relaxations.of(bench, new Hc4(problem, bench.meter).ranges()));
  }
}
