package io.certifront.cooperation.api;

import static io.certifront.cooperation.api.Examples.REPEATABLE;
import static io.certifront.cooperation.api.Examples.assertPromise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Source;
import io.certifront.core.api.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings, limits and cancellation. */
class ControlTest {
  private static final Settings ENDLESS = Settings.defaults().withRelative(1e-12).withAbsolute(0);

  @Test
  void aSeedRepeatsItsPointsAndBound() {
    Problem problem = Examples.read("kim");
    Result first = Solver.solve(problem, REPEATABLE.withSeed(5));
    Result second = Solver.solve(problem, REPEATABLE.withSeed(5).withThreads(4));
    Result other = Solver.solve(problem, REPEATABLE.withSeed(6));
    assertThat(designs(second)).isEqualTo(designs(first)).isNotEqualTo(designs(other));
    assertThat(second.bound().toArray()).isEqualTo(first.bound().toArray());
  }

  @Test
  void everyKindOfMessageCrossesTheRing() {
    Result result = Solver.solve(Examples.read("kim"), REPEATABLE);
    assertThat(result.statistics().messages())
        .containsKeys("evolutionPoints", "searchPoints", "bounds", "domains");
    assertThat(result.statistics().generations()).isPositive();
  }

  @Test
  void evolutionAloneGivesPointsAndClaimsNothing() {
    Result result =
        Solver.solve(
            Examples.read("tanaka"),
            REPEATABLE.without(Set.of(Source.SEARCH, Source.CONTINUATION)));
    assertThat(result.status()).isEqualTo(Status.UNPROVED);
    assertThat(result.gap()).isInfinite();
    assertThat(result.points())
        .hasSizeGreaterThan(100)
        .allMatch(point -> point.source() == Source.EVOLUTION);
    assertPromise(result, List.of());
  }

  @Test
  void aCancelledRunKeepsWhatItFound() throws InterruptedException {
    Job job = Solver.start(Examples.read("kim"), ENDLESS);
    while (job.progress().points() < 50) {
      assertThat(job.await(Duration.ofMillis(1))).isEmpty();
    }
    job.cancel();
    Result result = job.await();
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.reason()).contains("cancelled");
    assertThat(result.points()).isNotEmpty();
    assertPromise(result, List.of());
  }

  @Test
  void anInterruptCancelsTheRunAndIsPassedOn() {
    Thread.currentThread().interrupt();
    Result result = Solver.solve(Examples.read("kim"), ENDLESS);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.STOPPED);
  }

  @Test
  void theTimeLimitStopsARun() {
    Result result =
        Solver.solve(Examples.read("kim"), ENDLESS.withTimeLimit(Duration.ofMillis(100)));
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.reason()).contains("time limit");
  }

  @Test
  void theCallerOverridesTheFileAndTheFileTheDefaults() {
    Problem problem =
        Problem.parse(
            "{variables: {x: [8, 9]}, minimize: x, Solver: {Relative: 0.125, absolute: 0.5}}");
    assertThat(Solver.solve(problem).tolerance()[0]).isCloseTo(1, within(0.2));
    assertThat(Solver.solve(problem, Settings.defaults().withRelative(0)).tolerance())
        .containsExactly(0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          relativ: 0.1;                 problem:3:10: unknown key 'relativ'. Did you mean 'relative'?
          time-limit: soon;             problem:3:22: expected a time such as 90s
          threads: 0;                   problem:3:19: the threads must be from 1
          without: [evolutoin];         expected evolution, search or continuation
          evolution: {population: 2};   problem:3:34: the population must be from 4
          search: {peeler: maybe};      expected one of off, adaptive, on
          absolute: [1, 2];             2 values were given, and the problem has 1 objective.
          output: front.json;           unknown key 'output'
          """)
  void aWrongSettingIsRefusedAtItsPlace(String setting, String message) {
    Problem problem =
        Problem.parse("variables: {x: [0, 1]}\nminimize: x\nsolver: {" + setting + "}");
    assertThatThrownBy(() -> Solver.solve(problem))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static List<String> designs(Result result) {
    return result.points().stream().map(point -> Arrays.toString(point.x())).toList();
  }
}
