package io.certifront.prover.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.RefusedException;
import io.certifront.checker.proof.Replay;
import io.certifront.core.model.Model;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.ProblemTranslation;
import io.certifront.prover.log.NodeText;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestatedProblemTest {
  private static final String[] FACTORS = {
    "x",
    "y",
    "x",
    "y",
    "x^2",
    "(1/y)",
    "(1/(x + y))",
    "log(x)",
    "log(x*y)",
    "log(2*x/y)",
    "sqrt(x^2 - x/2)",
    "(1 - x)",
    "log(1 - x)",
    "sin(y)",
    "pi",
    "(x - y)^3"
  };

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1, 9     | x^2 - 4*x                            | apply 2 power 2
      1, 9     | x*sin(y) + y*sin(y)                  | mul
      -9, 9    | 3/y + x/y                            | sum 3 1 0
      0, 9     | x*log(x/y) - x*log(x) + y*log(y)     | apply 1 log
      -1, 9    | 2*x*log(x + y) + 2*y*log(x + y)      | xlogx
      -9, 9    | log(x^2 - 4*x)                       | apply 2 power 2
      -9, 9    | (x^2 - y^2)/(x^3 - y^3)              | sum 0 -1 0 -1 1
      0, inf   | x^4 - x^3 + (x + y + sin(x) + 1)^200 | mul
      """)
  void goesOnWithTheRewrittenForm(String bounds, String objective, String expected)
      throws IOException {
    StringBuilder text = new StringBuilder();
    List<Node> nodes = Objects.requireNonNull(restated(bounds, objective)).nodes();
    nodes.forEach(node -> NodeText.append(text, 0, node));
    assertThat(text).contains(expected);
  }

  @Test
  void provesWhatTheSolverRewrites() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    int rewritten = 0;
    for (int trial = 0; trial < 45; trial++) {
      StringBuilder sum = new StringBuilder("1");
      for (int factor = 0; factor < 10; factor++) {
        sum.append(random.nextInt(5) < 2 ? " + " + random.nextInt(-3, 4) : "")
            .append('*')
            .append(FACTORS[random.nextInt(FACTORS.length)]);
      }
      String bounds = List.of("0, 0.9", "-2, 2", "0.25, 3").get(trial % 3);
      if (Rewriting.rewritten(model(bounds, sum.toString()), StopSignal.NEVER) != null) {
        rewritten++;
        assertThat(restated(bounds, sum.toString())).as("%s on %s", sum, bounds).isNotNull();
      }
    }
    assertThat(rewritten).isGreaterThan(30);
  }

  @ParameterizedTest
  @CsvSource({"x^2 - 4*x, (x - 2)^2 - 4.000000000000000001", "x, x*y/y", "x*y, x*y + 0*log(x)"})
  void keepsTheWrittenFormOfWhatDiffersInValueOrDomain(String objective, String proposed) {
    Problem written = ProblemTranslation.problem(model("0, 9", objective), 0);
    Problem proposal = ProblemTranslation.problem(model("0, 9", proposed), 0);
    StringBuilder steps = new StringBuilder();
    assertThat(Rewriting.restate(written, proposal, steps::append, new WorkCounter()))
        .isSameAs(written);
    assertThat(steps).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2 = sum 0 1 0 -1 1; restate 2                           | not a difference that is zero
      2 = sum 0 0 0 0 1; restate 2                            | not a difference that is zero
      2 = sum 0 1 0 -1 1; assume 2 <= 0 2 >= 0; restate 2     | within a case
      2 = div 0 1                                             | may be undefined
      assume 1 <= 0 1 >= 10; end; 2 = div 0 1                 | may be undefined
      assume 1 <= 0 0 <= -1; end; 2 = apply 1 log             | may be undefined
      """)
  void theCheckerRefusesAnUnprovedRestatement(String steps, String reason) {
    Problem written = ProblemTranslation.problem(model("0, 9", "x"), 0);
    assertThatThrownBy(() -> replay(written, steps.replace("; ", "\n") + "\n"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
  }

  /** Null if the written form stays. */
  private static @Nullable Problem restated(String bounds, String objective) throws IOException {
    Model model = model(bounds, objective);
    Problem written = ProblemTranslation.problem(model, 0);
    Model rewritten = Objects.requireNonNull(Rewriting.rewritten(model, StopSignal.NEVER));
    StringBuilder steps = new StringBuilder();
    Problem restated =
        Rewriting.restate(
            written, ProblemTranslation.problem(rewritten, 0), steps::append, new WorkCounter());
    replay(written, steps.toString());
    return steps.isEmpty() ? null : restated;
  }

  private static void replay(Problem problem, String steps) throws IOException {
    Replay.run(problem, new Lines(new StringReader(steps + "bound -inf\nqed\n")), vector -> true);
  }

  private static Model model(String bounds, String objective) {
    return Model.of(
        io.certifront.core.api.Problem.parse(
            "variables: {x: [%s], y: [%<s]}\nminimize: '%s'".formatted(bounds, objective)));
  }
}
