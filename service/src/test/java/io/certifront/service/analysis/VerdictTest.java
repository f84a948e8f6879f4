package io.certifront.service.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.YamlReader;
import io.certifront.service.experiment.ExperimentProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  private static final ExperimentProblem LINE =
      new ExperimentProblem(
          "line",
          Path.of("line.yaml"),
          Map.of(),
          YamlReader.read(SourceText.of("solver", "{}")),
          Problem.parse("{variables: {x: [0, 1]}, minimize: x}"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 2 3 4 | 5 6 7 8 | a won (p = 0.029).
          5 6 7 8 | 1 2 3 4 | b won (p = 0.029).
          1 2 3   | 5 6 7   | a has the best median, and the seeds are too few for a verdict: it takes 4 for each solver.
          2 4 6 8 | 1 3 5 7 | b has the best median, and no solver is significantly better than all others.
          """)
  void aWinnerIsNamedOnlyWhereTheTestAllows(String a, String b, String verdict) {
    List<ScoredRun> rows = Stream.concat(runs("a", a), runs("b", b)).toList();
    assertThat(Verdict.of(new ProblemScores(LINE, rows, List.of(), true, Map.of())))
        .contains("line, by seconds to proof: " + verdict);
  }

  @ParameterizedTest
  @CsvSource({"2, 4", "3, 5", "4, 5", "5, 6"})
  void moreSolversNeedMoreSeeds(int solvers, int runs) {
    assertThat(Verdict.minRuns(solvers)).isEqualTo(runs);
  }

  @ParameterizedTest
  @CsvSource({"0.0498, 0.0498", "0.05004, 0.05004", "0.05, 0.05", "0.0312, 0.031"})
  void aValueOfPStaysOnItsSideOfTheLevel(double p, String text) {
    assertThat(PairwiseComparison.format(p)).isEqualTo(text);
  }

  private static Stream<ScoredRun> runs(String solver, String seconds) {
    return Stream.of(seconds.split(" ", -1))
        .map(
            time ->
                new ScoredRun(
                    solver,
                    OptionalLong.of(1),
                    "proved",
                    "",
                    "",
                    Double.parseDouble(time),
                    1,
                    1,
                    1,
                    ScoredRun.Scores.NONE));
  }
}
