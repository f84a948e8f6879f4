package io.certifront.cooperation.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.checker.Checker;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.OptionsBuilder;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Status;
import io.certifront.core.model.Model;
import io.certifront.core.result.RunResult;
import io.certifront.interval.RandomProblems;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CertificatePassTest {
  @TempDir Path folder;

  /** Solves with a certificate, which the checker must accept. */
  private RunResult solve(Problem problem, Consumer<OptionsBuilder> settings) throws IOException {
    Path certificate = folder.resolve("proof.gz");
    Overrides overrides =
        Overrides.NONE
            .with(options -> options.certificate(certificate).deterministic(true))
            .with(settings);
    RunResult result =
        (RunResult) RunCoordinator.start(problem, Options.of(Model.of(problem), overrides)).await();
    try (Writer out = Files.newBufferedWriter(folder.resolve("result.json"))) {
      result.writeJson(out);
    }
    Checker.check(folder.resolve("result.json"), certificate);
    return result;
  }

  private static long proofNodes(RunResult result) {
    return result.statistics().parts().stream()
        .filter(part -> part.name().equals("certificate"))
        .findFirst()
        .orElseThrow()
        .calls();
  }

  @Test
  void boundsASeparableObjectiveWithoutATree() throws IOException {
    RunResult result =
        solve(
            Problem.parse(
                "variables: {'x[1..10]': [0, pi]}\nminimize: -sum(sin(x[i])*sin(i*x[i]^2/pi)^20 for i in 1..10)"),
            options -> options.relative(0));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.bound().get(0)[0]).isCloseTo(-9.66015171564, within(2e-8));
    assertThat(proofNodes(result)).isZero();
  }

  @Test
  void narrowsAChainByItsMessages() throws IOException {
    RunResult result =
        solve(
            Problem.parse(
                "variables: {'x[1..8]': [-10, 10]}\nminimize: sum(x[i]*sin(x[i] + 2*x[i+1]) + x[i+1]/3 for i in 1..7)"),
            options -> options.relative(1e-2));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(proofNodes(result)).isLessThan(50);
  }

  @Test
  void provesAFrontWithMixedSensesOnTwoThreads() throws IOException {
    RunResult result =
        solve(
            Problem.parse(
                "variables: {x: [0, 2], k: {bounds: [0, 3], type: integer}}\nmaximize: {gain: x + k}\nminimize: {cost: x^2 + 2*k, crew: k}"),
            options -> options.deterministic(false).threads(2).relative(0.05));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.tolerance()[0]).isBetween(0.2, 0.25);
    assertThat(result.settings()).containsEntry("relative", 0.05);
  }

  @Test
  void certifiesAnUnboundedProblemAsUnproved() throws IOException {
    RunResult result =
        solve(Problem.parse("variables: {x: [0, inf]}\nminimize: -x"), options -> {});
    assertThat(result.status()).isEqualTo(Status.UNPROVED);
    assertThat(result.advice()).isNotEmpty();
  }

  @Test
  void keepsTheConflictOfAnInfeasibleProblem() throws IOException {
    RunResult result =
        solve(
            Problem.parse(
                "variables: {x: [-2, 2], y: [-2, 2]}\nminimize: x\nconstraints: {disc: x^2 + y^2 <= 1, far: x + y >= 1.5}"),
            options -> {});
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.conflict()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 30})
  void bothPassesShareTheNodeLimit(int limit) throws IOException {
    RunResult result =
        solve(
            Problem.read(RandomProblems.configFile("lennard-jones-5")),
            options -> options.nodeLimit(limit));
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.statistics().nodes()).isLessThanOrEqualTo(limit + 64L);
    assertThat(proofNodes(result)).isLessThanOrEqualTo(limit);
  }

  @Test
  void aRunThatIsOutOfTimeStillHasACertificate() throws IOException {
    RunResult result =
        solve(
            Problem.read(RandomProblems.configFile("lennard-jones-5")),
            options -> options.timeLimit(Duration.ofMillis(500)));
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.reason()).contains("limit");
  }
}
