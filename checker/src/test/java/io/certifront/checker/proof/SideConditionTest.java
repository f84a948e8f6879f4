package io.certifront.checker.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Problem;
import java.io.IOException;
import java.io.StringReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** For each side condition of a rule, a proof that meets it and one that just fails to. */
class SideConditionTest {
  /** The objective is x^2 - 2x + 1, as written. The equality lets y range over [3, 5]. */
  private static final String PROBLEM =
      """
      problem p
      0 variable x real -2 2
      1 variable y real -9 9
      2 variable k integer 0 5
      3 = apply 0 power 2
      4 = sum 1 1 3 -2 0
      5 = sum -4 1 1
      objective f minimize 4
      constraint c = 5
      equality-tolerance 1
      """;

  /** Node 7 is (x - 1)^2. */
  private static final String SQUARE = "6 = sum -1 1 0; 7 = apply 6 power 2; ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          8 = sum 0 1 4 -1 7; expand 8                |
          8 = sum 0 1 4 -1 7                          | not a difference that is zero
          8 = sum 0 2 4 -2 7; expand 8                | not a difference that is zero
          8 = mul 4 7                                 | not a difference that is zero
          8 = sum 0 1 4 -1 7; expand 8; assume 0 >= 0 | within a case
          """)
  void onlyAProvedIdentityRestatesTheProblem(String steps, String refusal) throws IOException {
    check(SQUARE + steps + "; restate 8; bound 0; qed", refusal);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6 = sum 1 1 3; 7 = sum 1 1 3 -1 6; expand 7; restate 7 | not a difference that is zero
          6 = sum 0 1 0; 7 = mul 0 6; 8 = sum 0 1 3 -1 7; 9 = sum 1 1 7 -2 0; 10 = sum 0 1 4 -1 9; expand 10; restate 10; bound 0; qed | not yet covered
          """)
  void aRestatementProvesNothingMore(String steps, String refusal) throws IOException {
    check(steps, refusal);
  }

  /** Each case must end in a contradiction. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          assume 1 <= 2; narrow 5                                       | true
          assume 1 <= 3; narrow 5                                       | false
          assume 1 >= 5; narrow 5                                       | false
          assume 1 >= 6; combine 1 5                                    | true
          assume 3 <= 1 0 >= 3p-1; narrow 3                             | true
          6 = mul 0 2; assume 6 >= 9; narrow 6; assume 0 <= 1           | true
          6 = mul 0 2; assume 6 >= 5; narrow 6; assume 0 <= 1           | false
          6 = apply 2 power 2; 7 = sum 0 1 6 -5 2; assume 7 <= -13p-1; estimate 7 5p-1 | true
          6 = apply 2 power 2; 7 = sum 0 1 6 -5 2; assume 7 <= -6; estimate 7 5p-1     | false
          6 = apply 1 floor; 7 = sum 0 1 6 -1 1; assume 7 <= -2; estimate 7            | true
          6 = apply 1 floor; 7 = sum 0 1 6 -1 1; assume 7 <= -1p-1; estimate 7         | false
          """)
  void aCaseIsContradictedOnlyIfItIsEmpty(String steps, boolean empty) throws IOException {
    check(steps + "; end; qed", empty ? "not yet covered" : "ends without a contradiction");
  }

  /** The bound covers each first case, which so becomes the last nogood. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 >= 0 0 <= 0        | not yet covered
          0 >= 0 0 <= 0 2 <= 3 | may be undefined
          0 >= 1 0 <= 1        | may be undefined
          1 >= 0 1 <= 0        | may be undefined
          """)
  void aDivisorIsKeptOffZeroOnlyByANogoodOnItAlone(String literals, String refusal)
      throws IOException {
    check("assume " + literals + "; narrow 3 4 5; bound 0; end; 6 = div 1 0; qed", refusal);
  }

  /** Steps are separated by semicolons. The result's bound is 0. */
  private static void check(String steps, String refusal) throws IOException {
    Lines in = new Lines(new StringReader(PROBLEM + steps.replace("; ", "\n") + "\n"));
    Problem problem = Problem.read(in);
    if (refusal == null) {
      assertThat(Replay.run(problem, in, vector -> vector[0] >= 0)).isPositive();
    } else {
      assertThatThrownBy(() -> Replay.run(problem, in, vector -> vector[0] >= 0))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining(refusal);
    }
  }
}
