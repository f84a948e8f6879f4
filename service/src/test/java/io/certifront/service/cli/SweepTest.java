package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.api.Solver;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Source;
import io.certifront.core.saved.ResultReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  private static final String BOUNDED =
      """
      parameters: {low: 1, n: 1}
      variables:
        x[1..n]: [0, 3]
      minimize:
        cost: sum(x[i] for i in 1..n)
      constraints:
        - x[i] >= low for i in 1..n
      """;

  private Console console;
  private Path problem;
  private Path output;

  @BeforeEach
  void write(@TempDir Path folder) throws IOException {
    console = new Console(folder);
    problem = console.write("bounded.yaml", BOUNDED);
    output = folder.resolve("out");
  }

  @Test
  void aValueThatFailsOrIsInfeasibleLosesNoOther() throws IOException {
    console.expect(3, "sweep", problem, "--over", "low=1,oops,4,max(1,2)", "--output", output);

    List<Map<String, String>> rows = Console.rows(output.resolve("sweep.csv"));
    assertThat(rows)
        .extracting(row -> row.get("low") + " " + row.get("status") + " " + row.get("file"))
        .containsExactly(
            "1 proved result-1.json",
            "oops failed ",
            "4 infeasible result-3.json",
            "max(1,2) proved result-4.json");
    assertThat(Double.parseDouble(rows.get(3).get("cost"))).isCloseTo(2, within(1e-5));
    assertThat(console.out).contains("low = oops: --over low:1:1: unknown name 'oops'");
    assertThat(ResultReader.readSolve(output.resolve("result-4.json")).points()).hasSize(1);
    assertThat(output.resolve("report.html")).content().contains("bounded over low");
  }

  @Test
  void theVariablesMayChangeWithTheValue() throws IOException {
    console.expect(0, "sweep", problem, "--over", "n=1,2", "--output", output, "--json");

    assertThat(Console.rows(output.resolve("sweep.csv")))
        .extracting(row -> row.get("x[2]").isEmpty())
        .containsExactly(true, false);
    assertThat(console.out).contains("\"file\":\"result-2.json\"");
  }

  @Test
  void aRunStartsFromTheDesignsOfItsNeighbour() {
    Settings settings = Settings.defaults().withDeterministic(true);
    Settings idle = settings.withNodeLimit(0).without(Set.of(Source.EVOLUTION));
    Result first = Solver.solve(Problem.parse(BOUNDED), settings);
    Problem next = Problem.parse(BOUNDED, Map.of("low", "1.5"));

    assertThat(Solver.solve(next, idle).points()).isEmpty();
    assertThat(Solver.startNear(next, idle, first).await().points().get(0).x()[0])
        .isCloseTo(1.5, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lows=1,2    | --over: the problem has no parameter 'lows'. Did you mean 'low'?
          low         | expected a parameter, = and its values
          low=1,,2    | a value is missing
          low=0,05    | looks like a decimal comma
          low=0,5;1,5 | looks like a decimal comma
          low=0,5,1,5 | A comma separates values, never decimals
          """)
  void refusesWrongValues(String over, String message) {
    console.expect(2, "sweep", problem, "--over", over, "--output", output);

    assertThat(console.err).contains(message);
  }
}
