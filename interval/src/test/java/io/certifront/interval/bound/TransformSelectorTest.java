package io.certifront.interval.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.Region;
import io.certifront.interval.proof.BoundChangeTracker;
import io.certifront.interval.proof.ProofLog;
import io.certifront.interval.relax.ProjectedRelaxation;
import io.certifront.interval.schedule.PartScheduler;
import org.junit.jupiter.api.Test;

class TransformSelectorTest {
  private final CompiledProblem problem =
      RandomProblems.compile("variables: {x: [1, 2], y: [1, 2]}\nminimize: x*y - x");
  private final WorkCounter counter = new WorkCounter();
  private final Hc4 hc4 = new Hc4(problem, counter);
  private final ProjectedRelaxation plain = new ProjectedRelaxation(problem, hc4, false, counter);
  private final TransformSelector selector =
      new TransformSelector(
          plain,
          () -> new ProjectedRelaxation(problem, hc4, true, counter),
          new PartScheduler(counter, new BoundChangeTracker(ProofLog.NONE)).account("trials"));

  @Test
  void logarithmsDoNotTakeTheLeadByASmallGain() {
    runTrials(20, 0.8);
    assertThat(selector.current()).isSameAs(plain);
  }

  @Test
  void logarithmsTakeTheLeadByAClearGainAndLoseItOnTies() {
    runTrials(1, 0);
    assertThat(selector.current()).isNotSameAs(plain);
    runTrials(20, 1);
    assertThat(selector.current()).isSameAs(plain);
  }

  /** On so many nodes, the other relaxation falls short by this share of what the leader does. */
  private void runTrials(int nodes, double share) {
    for (int node = 0; node < nodes; node++) {
      assertThat(selector.beginTrial(Region.whole(problem).box)).isTrue();
      selector.endTrial(1, share);
      selector.startNode();
    }
  }
}
