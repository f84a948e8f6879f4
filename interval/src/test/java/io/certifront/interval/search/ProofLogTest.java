package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.contract.Region;
import io.certifront.interval.proof.BoundChange;
import io.certifront.interval.proof.ProofLog;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ProofLogTest {
  private static final String PROBLEM =
      """
      variables: {x: [-3, 3], y: [-3, 3], z: [-3, 3], w: [-3, 3]}
      minimize: sin(3*x*y + w) + sin(x*z - 2*w) + cos(2*y*w + z) + 0.1*x*y*z*w
      constraints: [x^2 + y^2 + z^2 + w^2 <= 9, x*z + y >= 0.5]
      """;

  /** Rebuilds each node from its logged changes alone. */
  private static final class Replay implements ProofLog {
    final Set<String> reasons = new HashSet<>();
    Region region;
    int splits;
    int closed;

    @Override
    public void enter(Region entered) {
      region = entered.duplicate();
    }

    @Override
    public void tighten(BoundChange change) {
      reasons.add(change.reason());
      int i = change.index();
      switch (change.kind()) {
        case VARIABLE_LOWER -> region.box[2 * i] = change.value();
        case VARIABLE_UPPER -> region.box[2 * i + 1] = change.value();
        case OBJECTIVE_LOWER -> region.lo[i] = change.value();
        case OBJECTIVE_UPPER -> region.hi[i] = change.value();
      }
    }

    @Override
    public void close(String reason) {
      reasons.add(reason);
      closed++;
    }

    @Override
    public void split(Region low, Region high) {
      Region hull = low.duplicate();
      hull.include(high);
      assertThat(hull.box).containsExactly(region.box);
      assertThat(hull.lo).containsExactly(region.lo);
      assertThat(hull.hi).containsExactly(region.hi);
      splits++;
    }
  }

  @Test
  void theLoggedChangesExplainEveryNodeAndNameThePartsThatRan() {
    CompiledProblem problem = RandomProblems.compile(PROBLEM);
    SearchTree tree = new SearchTree(problem, SearchOptions.DEFAULT, Long.MAX_VALUE);
    Replay replay = new Replay();
    SearchWorker worker =
        new SearchWorker(
            tree, RandomProblems.tolerance(problem, 1e-6), new WorkCounter(), p -> {}, replay);
    while (!tree.isFinished()) {
      worker.step();
    }
    assertThat(replay.splits).isGreaterThan(5);
    assertThat(replay.closed).isEqualTo(replay.splits + 1);
    replay.reasons.remove("dominance");
    assertThat(replay.reasons).contains("hc4", "reduced-costs");
    assertThat(worker.statistics()).extracting(PartStatistics::name).containsAll(replay.reasons);
  }
}
