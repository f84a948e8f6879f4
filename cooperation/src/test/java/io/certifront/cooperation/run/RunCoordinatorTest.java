package io.certifront.cooperation.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.StoredPoint;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.result.RunResult;
import io.certifront.core.result.RunStatistics;
import io.certifront.core.work.StopSignal;
import io.certifront.interval.search.SearchState;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunCoordinatorTest {
  private static final Problem KIM =
      Problem.read(Path.of(System.getProperty("certifront.root"), "configs", "kim.yaml"));
  private static final Options REPEATABLE =
      Options.of(Model.of(KIM), Overrides.NONE.with("deterministic", "true"));

  @Test
  void aPausedRunStandsStillAndEndsAsIfItHadNotPaused() throws InterruptedException {
    RunCoordinator run = startPaused();
    // A snapshot takes in the points that are still on their way, so the count settles with it.
    assertThat(run.snapshot().result().status()).isEqualTo(Status.STOPPED);
    RunProgress before = run.progress();
    assertThat(run.await(Duration.ofMillis(50))).isEmpty();
    assertThat(run.snapshot().result().status()).isEqualTo(Status.STOPPED);
    assertThat(run.progress()).isEqualTo(before);

    run.resume();

    Result plain = RunCoordinator.start(KIM, REPEATABLE).await();
    assertThat(run.await().statistics().nodes()).isEqualTo(plain.statistics().nodes());
    assertThat(run.await().bound().toArray()).isEqualTo(plain.bound().toArray());
  }

  @Test
  void aPausedRunCanBeCancelled() {
    RunCoordinator run = startPaused();
    run.cancel();
    assertThat(run.await().reason()).isEqualTo("The run was cancelled.");
  }

  @Test
  void thePartsOfAllThreadsAreAddedUpByName() {
    Options options = REPEATABLE.toBuilder().deterministic(false).threads(3).build();
    RunStatistics statistics =
        (RunStatistics) RunCoordinator.start(KIM, options).await().statistics();

    assertThat(statistics.parts())
        .isNotEmpty()
        .allMatch(part -> part.calls() > 0 && part.seconds() >= 0 && part.gain() >= 0)
        .extracting(PartStatistics::name)
        .doesNotHaveDuplicates()
        .contains("continuation")
        .hasSizeGreaterThan(4);
  }

  @Test
  void pointsThatThereIsNoTimeToCertifyAreKeptAndThoseTriedSpanTheFront() {
    List<StoredPoint> stored =
        StoredPoint.of(
            ((RunResult) RunCoordinator.start(KIM, REPEATABLE).await())
                .enclosure()
                .points()
                .points());
    CompiledProblem problem = new CompiledProblem(Model.of(KIM), 0);
    int[] asked = {0};

    InheritedPoints some = InheritedPoints.of(stored, problem, () -> ++asked[0] > 2);

    List<CertifiedPoint> all = InheritedPoints.of(stored, problem, StopSignal.NEVER).certified();
    assertThat(all).hasSameSizeAs(stored);
    assertThat(some.certified())
        .extracting(CertifiedPoint::x)
        .containsExactly(all.get(0).x(), all.get(64).x(), all.get(128).x());
    assertThat(some.untried()).hasSize(stored.size() - 3);
  }

  @Test
  void aToleranceTooTightForTheMemoryStillGivesTheDefaultsMargin() {
    Problem discs =
        Problem.read(Path.of(System.getProperty("certifront.root"), "configs", "two-discs.yaml"));
    Options tight =
        REPEATABLE.toBuilder().relative(1e-8).absolute(0).memoryLimit(40_000_000).build();

    Result stopped = RunCoordinator.start(discs, tight).await();

    assertThat(stopped.reason()).contains("memory limit");
    assertThat(stopped.gap() * stopped.tolerance()[0])
        .isLessThan(RunCoordinator.start(discs, REPEATABLE).await().tolerance()[0]);
  }

  @Test
  void aBoundThatAPointContradictsIsWithdrawn() {
    Options limited = REPEATABLE.toBuilder().nodeLimit(5).build();
    RunCoordinator first = RunCoordinator.start(KIM, limited);
    first.await();
    Checkpoint sound = first.snapshot().checkpoint();
    Checkpoint.Proof nothingLeft =
        new Checkpoint.Proof(
            Checkpoint.Terms.of(limited),
            new SearchState(List.of(), List.of(), List.of(), List.of()),
            null,
            null,
            List.of());
    Checkpoint wrong =
        new Checkpoint(sound.problem(), sound.points(), nothingLeft, sound.earlier(), List.of());

    Result result = RunCoordinator.start(KIM, limited, wrong).await();

    assertThat(result.status()).isEqualTo(Status.UNPROVED);
    assertThat(result.reason()).contains("withdrawn");
    assertThat(result.points()).isNotEmpty();
    assertThat(result.bound())
        .singleElement()
        .matches(vector -> Arrays.stream(vector).allMatch(Double::isInfinite));
  }

  /** A run whose clock has stopped. */
  private static RunCoordinator startPaused() {
    RunCoordinator run = RunCoordinator.start(KIM, REPEATABLE);
    run.pause();
    while (!run.progress().equals(run.progress())) {
      Thread.onSpinWait();
    }
    return run;
  }
}
