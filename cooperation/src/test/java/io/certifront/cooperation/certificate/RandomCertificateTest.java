package io.certifront.cooperation.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.certifront.checker.Checker;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Status;
import io.certifront.core.model.Model;
import io.certifront.core.result.RunResult;
import io.certifront.interval.Witness;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RandomCertificateTest {
  @TempDir Path folder;

  @Test
  void theCheckerAcceptsEveryRunAndItsBoundCoversKnownDesigns() throws IOException {
    Path certificate = folder.resolve("proof.txt");
    Path saved = folder.resolve("result.json");
    Map<Status, Integer> statuses = new EnumMap<>(Status.class);
    for (int seed = RandomCases.FIRST; seed < RandomCases.FIRST + RandomCases.COUNT; seed++) {
      String text = RandomCases.text(seed);
      Problem problem;
      try {
        problem = Problem.parse(text);
      } catch (InputException undefinedEverywhere) {
        continue;
      }
      Overrides settings =
          Overrides.NONE.with(
              options ->
                  options
                      .certificate(certificate)
                      .deterministic(true)
                      .relative(0.1)
                      .absolute(1e-3)
                      .nodeLimit(40));
      RunResult result =
          (RunResult)
              RunCoordinator.start(problem, Options.of(Model.of(problem), settings)).await();
      try (Writer out = Files.newBufferedWriter(saved)) {
        result.writeJson(out);
      }
      String name = "seed " + seed + ":\n" + text;
      assertThatCode(() -> Checker.check(saved, certificate)).as(name).doesNotThrowAnyException();
      assertThat(result.reason()).as(name).doesNotContain("fault");
      for (Witness witness : RandomCases.witnesses(seed, 3)) {
        if (witness.problem.equalityTolerance == 0) {
          assertThat(result.enclosure().bound())
              .as(name)
              .anyMatch(
                  vector ->
                      IntStream.range(0, vector.length)
                          .allMatch(i -> vector[i] <= witness.worst[i]));
        }
      }
      statuses.merge(result.status(), 1, Integer::sum);
    }
    System.out.println("Certificates checked, by status: " + statuses);
    assertThat(statuses.keySet()).contains(Status.INFEASIBLE, Status.STOPPED);
    assertThat(statuses.get(Status.PROVED)).isGreaterThan(RandomCases.COUNT / 10);
  }
}
