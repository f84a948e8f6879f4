package io.certifront.checker.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Problem;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  /** Node 3 is x^2 - x, whose least value is -0.25. Node 4 is x k, and 5 is 3 - 2k. */
  private static final String PROBLEM =
      """
      problem p
      0 variable x real 0 2
      1 variable k integer 0 5
      2 = apply 0 power 2
      3 = sum 0 1 2 -1 0
      4 = mul 0 1
      5 = sum 3 -2 1
      objective f minimize 3
      constraint c <= 5
      equality-tolerance 0
      """;

  /** Steps are separated by semicolons. The result's bound is -0.25. */
  private static long replay(String steps) throws IOException {
    Lines in = new Lines(new StringReader(PROBLEM + steps.replace("; ", "\n") + "\n"));
    return Replay.run(Problem.read(in), in, vector -> vector[0] >= -0.25);
  }

  @Test
  void acceptsTheExampleOfTheSpecification() throws IOException {
    String page =
        Files.readString(
            Path.of(System.getProperty("certifront.root"), "docs", "certificate-format.md"));
    int start = page.indexOf("problem parabola");
    Lines in = new Lines(new StringReader(page.substring(start, page.indexOf("```", start))));
    Problem problem = Problem.read(in);
    assertThat(in.next()).isEqualTo("proof");
    assertThat(Replay.run(problem, in, vector -> vector[0] == -0.25)).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "estimate 3 1p-1; bound -1p-2",
        "assume 0 <= 1p-1; estimate 3; bound -1p-2; end; estimate 3; bound -1p-2",
        "assume 0 >= 1; 6 = sum 0 1 0; abandon; 6 = sum 0 1 2 -1 0; estimate 6 1p-1; combine 1 6 -1 3; bound -1p-2",
        "assume 3 <= -1p-1 1 >= 2; estimate 3 1p-1; end; narrow 5; nogood 0; estimate 3 1p-1; bound -1p-2"
      })
  void acceptsAProof(String steps) throws IOException {
    assertThat(replay(steps + "; qed")).isEqualTo(steps.split(";", -1).length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          qed | line 11: the proof ends, but
          estimate 3; bound -1p-2; qed | line 13: the proof ends, but
          estimate 3 1p-1; bound 0; qed | the proof ends, but
          bound -1; qed | line 11: the result's bound does not cover [-1.0]
          bound 0 0; qed | does not cover
          assume 0 <= 1p-1; estimate 3; bound -1p-2; qed | the proof ends, but
          assume 0 <= 1p-1; estimate 3; bound -1p-2; end; qed | the proof ends, but
          assume 0 <= 1p-1; estimate 3; bound -1p-2; abandon; estimate 3; bound -1p-2; qed | the proof ends, but
          assume 0 <= 1; end | line 12: the case ends without a contradiction
          estimate 3 1p-1; bound -1p-2; end | the case ends without
          estimate 3 1p-1; bound -1p-2; assume 0 <= 1 | contradicted already
          abandon | no case is open
          6 = apply 0 log | may be undefined
          6 = div 1 0 | may be undefined
          combine 1 2 | neither a sum nor a product
          combine inf 3 | infinite
          estimate 2 | no sum of terms
          estimate 5 | not nonlinear
          6 = sum 1 1 0; 7 = pow 6 0; 8 = sum 0 1 7; estimate 8 | has no estimator
          """)
  void refusesAStepThatDoesNotHold(String steps, String message) {
    assertThatThrownBy(() -> replay(steps))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          narrow 3 | line 12: the file is cut off
          narrow 6 | 6 names nothing
          narrow -1 | -1 names nothing
          nogood 0 | 0 names nothing
          assume 0 <= 1; 6 = sum 1; abandon; narrow 6 | 6 names nothing
          assume 0 <= 1; bound 0; abandon; nogood 0 | 0 names nothing
          7 = sum 1 | expected a step, or node 6
          6 = sum 0 1 6 | 6 names nothing
          6 = sum inf | finite
          6 = sum 0 -inf 0 | finite
          6 = sum 0 1; qed | one word too many
          6 = times 0 1 | no operation
          assume 0 < 1 | expected '<=' or '>='
          assume 0 <= | ends too early
          """)
  void saysWhereAFileIsDamaged(String steps, String message) {
    assertThatThrownBy(() -> replay(steps))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }
}
