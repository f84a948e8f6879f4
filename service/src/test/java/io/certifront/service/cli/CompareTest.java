package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
  /** The front is the line from (0, 0) to (1, 1), at y = 0. */
  static final String LINE =
      """
      parameters: {most: 0.5}
      variables: {x: [0, 1], y: [0, 1]}
      minimize: {cost: x + y}
      maximize: {yield: x}
      constraints: [y <= most]
      """;

  private Console console;
  private Path output;

  @BeforeEach
  void writeProblem(@TempDir Path folder) throws IOException {
    console = new Console(folder);
    console.write("line.yaml", LINE);
    output = folder.resolve("out");
  }

  @Test
  void scoresOurRunsAndAnotherToolsByOneYardstick() throws IOException {
    // Three on the front, one a hair outside its bounds, one dominated and one infeasible.
    console.write("theirs.csv", "y,x,f\n0,0,9\n0,0.5,9\n-1e-9,1,9\n0.25,0.5,9\n0.75,0.25,9\n");
    compare(
        0,
        """
        problems: [line.yaml]
        solvers:
          "=hybrid|<b>": {}
          stopped: {without: [search, continuation], time-limit: 100ms}
          theirs: {csv: theirs.csv}
        seeds: 2
        warm-up: 0.2s
        """);
    List<Map<String, String>> rows = Console.rows(output.resolve("runs.csv"));
    assertThat(rows)
        .extracting(row -> row.get("solver") + " " + row.get("seed") + " " + row.get("censored"))
        .containsExactly(
            "'=hybrid|<b> 1 false",
            "'=hybrid|<b> 2 false",
            "stopped 1 true",
            "stopped 2 true",
            "theirs  ");
    assertThat(rows)
        .isNotEmpty()
        .allMatch(row -> Files.isRegularFile(output.resolve(row.get("result"))));
    assertThat(rows.get(0).get("time_to_proof")).isEqualTo(rows.get(0).get("seconds"));
    assertThat(rows.get(2)).containsEntry("time_to_proof", "").containsEntry("gap", "inf");
    assertThat(number(rows.get(0), "hypervolume")).isCloseTo(1.21 - 0.5, within(0.002));
    Map<String, String> theirs = rows.get(4);
    assertThat(theirs).containsEntry("points", "3").containsEntry("seconds", "");
    assertThat(theirs.get("reason")).contains("5 designs, 3 certified as given, 1 after", "1 not");
    assertThat(number(theirs, "hypervolume")).isCloseTo(0.11 + 0.3 + 0.05, within(1e-12));
    assertThat(number(theirs, "epsilon")).isBetween(0.248, 0.25);
    assertThat(number(theirs, "igd_plus")).isCloseTo(0.125, within(0.03));
    assertThat(number(theirs, "proved_distance")).isBetween(0.25, 0.252);
    assertThat(output.resolve("summary.md"))
        .content()
        .contains("| \\=hybrid\\|\\<b\\> | 2 of 2 |", "| stopped | 0 of 2 | no proof | no proof |")
        .contains("Friedman", "Holm", "Performance profiles");
    assertThat(output.resolve("report.html"))
        .content()
        .contains("=hybrid|&lt;b&gt;")
        .doesNotContain("|<b>");
  }

  @Test
  void roundedDesignsAreMovedOntoAnEqualityButWrongOnesAreNot() throws IOException {
    console.write(
        "arc.yaml",
        "{variables: {x: [0, 1], y: [0, 1]}, minimize: [x, y], constraints: [x^2 + y^2 = 1]}");
    console.write("arc-1.csv", "0.707107 0.707107\n0 1\n0.6 0.79\n");
    console.write("arc-2.csv", "0.5 0.5\n");
    compare(
        0, "{problems: [arc.yaml], solvers: {theirs: {csv: '{problem}-{seed}.csv'}}, seeds: 2}");
    List<Map<String, String>> rows = Console.rows(output.resolve("runs.csv"));
    assertThat(rows).extracting(row -> row.get("points")).containsExactly("2", "0");
    assertThat(rows.get(0)).as("no run has a bound").containsEntry("proved_distance", "inf");
    assertThat(rows.get(1)).containsEntry("hypervolume", "0.0").containsEntry("epsilon", "inf");
  }

  @Test
  void anInfeasibleProblemIsAProofWithNothingToScore() throws IOException {
    compare(0, "{problems: [{file: line.yaml, set: {most: -1}}], solvers: {a: {}}, warm-up: 0s}");
    assertThat(Console.rows(output.resolve("runs.csv")).get(0))
        .containsEntry("problem", "line most=-1")
        .containsEntry("status", "infeasible")
        .containsEntry("censored", "false")
        .containsEntry("hypervolume", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          problems: [lime.yaml], solvers: {a: {}}                    | there is no file
          problems: [line.yaml, line.yaml], solvers: {a: {}}         | two problems are called 'line'
          problems: [{file: line.yaml, set: {n: 1}}], solvers: {a: } | no parameter 'n'
          problems: [], solvers: {a: {}}                             | at least one problem
          problems: [line.yaml]                                      | needs 'solvers:'
          problems: [line.yaml], solver: {a: {}}, solvers: {a: {}}   | unknown key 'a'
          problems: [line.yaml], solvers: {a: {}, b: {witout: x}}    | Did you mean 'without'?
          problems: [line.yaml], solvers: {a: fast}                  | expected settings
          problems: [line.yaml], solvers: {a: {seed: 3}}             | all solvers share the seeds
          problems: [line.yaml], solvers: {a: {}}, seeds: 0          | from 1 to 1000
          problems: [line.yaml], solvers: {a: {}}, seeds: [1, 1]     | each only once
          problems: [line.yaml], solvers: {a: {}}, time-limit: soon  | expected a time
          problems: [line.yaml], solvers: {a: {csv: {lime: a.csv}}}  | Did you mean 'line'?
          problems: [line.yaml], solvers: {a: {csv: "{seed}.csv"}}   | 1.csv. Paths start at
          problems: [one.yaml], solvers: {a: {}, b: {equality-tolerance: 1}} | another problem
          """)
  void aMistakeIsFoundBeforeAnyRun(String experiment, String message) throws IOException {
    console.write("one.yaml", "{variables: {x: [0, 2]}, minimize: x, constraints: [x = 1]}");
    compare(2, "{" + experiment + "}");
    assertThat(console.err).containsPattern("experiment.yaml:1:\\d+: ").contains(message);
    assertThat(output).doesNotExist();
  }

  private void compare(int status, String experiment) throws IOException {
    console.expect(
        status, "compare", console.write("experiment.yaml", experiment), "--output", output);
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
