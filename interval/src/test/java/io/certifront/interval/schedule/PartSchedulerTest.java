package io.certifront.interval.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.result.PartStatistics;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.proof.BoundChangeTracker;
import io.certifront.interval.proof.ProofLog;
import java.util.List;
import org.junit.jupiter.api.Test;

class PartSchedulerTest {
  private static final int NODES = 20_000;
  private static final long NODE_WORK = 1000;

  private final WorkCounter counter = new WorkCounter();
  private final PartScheduler scheduler =
      new PartScheduler(counter, new BoundChangeTracker(ProofLog.NONE));

  @Test
  void aPartThatSavesNothingGetsAboutItsShareOfTheWork() {
    assertThat(callsOf(scheduler.byYield(0.01, false), 0)).isBetween(NODES / 200L, NODES / 25L);
  }

  @Test
  void aPartThatSavesMoreThanItCostsAlwaysRuns() {
    assertThat(callsOf(scheduler.byYield(0.01, false), 3)).isGreaterThan(NODES * 99L / 100);
  }

  @Test
  void aForcedPartAlwaysRuns() {
    assertThat(callsOf(scheduler.byYield(0.01, true), 0)).isEqualTo(NODES);
  }

  @Test
  void statisticsAddUpByNameAndLeaveOutPartsThatNeverRan() {
    scheduler.account("idle");
    for (PartAccount account : List.of(scheduler.account("a"), scheduler.account("a"))) {
      account.begin();
      account.end(1.5);
    }
    assertThat(scheduler.statistics())
        .singleElement()
        .extracting(PartStatistics::name, PartStatistics::calls, PartStatistics::gain)
        .containsExactly("a", 2L, 3.0);
  }

  /** Each call costs as much as a node. */
  private long callsOf(Budget budget, double nodesSaved) {
    PartAccount account = scheduler.account("part", budget);
    for (int node = 0; node < NODES; node++) {
      scheduler.startNode();
      counter.add(NODE_WORK);
      scheduler.endNode();
      if (account.isDue()) {
        account.begin();
        counter.add(NODE_WORK);
        account.end(nodesSaved);
      }
    }
    return scheduler.statistics().get(0).calls();
  }
}
