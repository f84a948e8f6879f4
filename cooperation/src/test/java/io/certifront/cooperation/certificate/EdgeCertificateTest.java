package io.certifront.cooperation.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.checker.Checker;
import io.certifront.checker.problem.Lines;
import io.certifront.checker.proof.Replay;
import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.api.Solver;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import io.certifront.core.model.Model;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.ProblemTranslation;
import io.certifront.prover.Prover;
import io.certifront.prover.search.SearchBudget;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems whose proofs need exact fractions, strict inequalities or infinite ranges. */
class EdgeCertificateTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      p: [0.5000000000000001, 1]                | p <= 0.5
      a: [0, 1], b: [0, 1], c: [0, 1]           | a + b <= 0.3, b + c >= 0.7 + 1e-30, c <= 0.4 + a/1e40
      a: [0, 1], b: [0, 1]                      | "if(a + b < 0.3, 1, 0) + if(3*a + 3*b >= 0.9, 1, 0) >= 2"
      a: [0, 1], b: [0, 1]                      | floor(10*a - 10*b) <= 2, a - b >= 0.3
      a: [0, 1], b: [0, 1]                      | log(a + b - 0.3) <= 9, 7*a + 7*b <= 2.1
      a: {values: [0.1, 2]}                     | log(a - 0.1) <= 0
      a: [0, 1], b: {type: binary}              | b/a = 1.5, b <= 0.5*a
      """,
      quoteCharacter = '~')
  void provesInfeasibility(String variables, String constraints) throws IOException {
    Model model =
        Model.of(
            Problem.parse(
                "{variables: {%s}, constraints: [%s]}".formatted(variables, constraints)));
    io.certifront.checker.problem.Problem problem = ProblemTranslation.problem(model, 0);
    StringBuilder steps = new StringBuilder();
    SearchBudget budget = new SearchBudget(() -> 0, 500, 1);
    assertThat(
            Prover.prove(problem, List.of(), List.of(), steps::append, budget, new WorkCounter()))
        .isEmpty();
    Replay.run(problem, new Lines(new StringReader(steps + "qed\n")), vector -> false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x: [-inf, inf]                   | ceil(x) - x                          | 0
      x: [-2, 0.7], y: [0.3, 2]        | log(ceil(x)) + y                     | 0.3
      x: [0, inf], y: [0, 1]           | x*log(x) - x - max(x - 0.7, y - 9)   | -2.018281828459045
      x: [-inf, inf], y: [0, inf]      | 2*max(x + y, 0.7) - x - y            | 0.7
      """)
  void provesTheMinimum(String variables, String objective, double minimum) throws IOException {
    Result result = solve("{variables: {%s}, minimize: '%s'}".formatted(variables, objective));
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.bound().get(0)[0]).isBetween(minimum - 1e-5, minimum);
  }

  @Test
  void provesAFrontOfCatalogueValues() throws IOException {
    Result result =
        solve("{variables: {d: {values: [0.207, 0.225, 0.3]}}, minimize: d, maximize: {e: d}}");
    assertThat(result.status()).isEqualTo(Status.PROVED);
    assertThat(result.points()).hasSize(3);
  }

  private Result solve(String text) throws IOException {
    Path certificate = folder.resolve("proof");
    Settings settings =
        Settings.defaults().withThreads(1).withNodeLimit(2000).withCertificate(certificate);
    Result result = Solver.solve(Problem.parse(text), settings);
    try (Writer out = Files.newBufferedWriter(folder.resolve("result.json"))) {
      result.writeJson(out);
    }
    Checker.check(folder.resolve("result.json"), certificate);
    return result;
  }
}
