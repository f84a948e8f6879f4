package io.certifront.core.reader;

import static io.certifront.core.testing.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.testing.Problems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each limit is refused by name, and what is just within it reads. */
@Timeout(30)
class LimitsTest {
  private static final String ONE_VARIABLE = "variables: {x: [0, 1]}\n";

  @Test
  void sixteenMegabytes(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("large.yaml"), new byte[(16 << 20) + 1]);
    assertThatThrownBy(() -> Problem.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit of 16 MB");
  }

  @Test
  void aHundredThousandVariables() {
    assertThat(Problem.parse("minimize: 1\nvariables:\n  x[1..100000]: [0, 1]").variables())
        .hasSize(100_000);
    for (String indices : List.of("1..100001", "1..1e9", "1..100, 1..1e9")) {
      assertThat(refusal("minimize: 1\nvariables:\n  x[" + indices + "]: [0, 1]"))
          .contains(":3:3:", "limit of 100,000 variables");
    }
  }

  @Test
  void sixteenObjectives() {
    assertThat(Problem.parse(ONE_VARIABLE + "minimize:" + "\n- x".repeat(16)).objectives())
        .hasSize(16);
    assertThat(refusal(ONE_VARIABLE + "minimize:" + "\n- x".repeat(17)))
        .contains(":19:3:", "limit of 16 objectives");
  }

  @ParameterizedTest
  @Timeout(5)
  @ValueSource(
      strings = {
        "minimize: sum(x^i for i in 1..1e9)",
        "minimize: sum(x*i*j for i in 1..2000 for j in 1..2000)",
        "minimize: sum(x for i in 1..1e9 for j in 1..0)",
        "minimize: sum(x for i in 1..1e9 for j in i..0)",
        "minimize: sum(x for i in 1..1e9 if i = 0)",
        "constraints: x <= i for i in 1..1e9"
      })
  void twoMillionOperations(String text) {
    assertThat(refusal(ONE_VARIABLE + text)).contains(":2:", "limit of 2,000,000 operations");
  }

  @Test
  void definitionsThatDoubleAtEachLevelMeetTheSameLimit() {
    String text = definitions(60, "f%1$d(t): f%2$d(t) + f%2$d(t)");
    assertThat(refusal(text)).contains("limit of 2,000,000 operations");
  }

  @Test
  void bracketsTwoHundredDeep() {
    assertThat(Problem.parse(nested("sin(", 200)).objectives()).hasSize(1);
    assertThat(refusal(nested("(", 201))).contains(":2:211:", "limit of 200 deep");
    assertThat(refusal(nested("sin(", 100_000))).contains("limit of 200 deep");
    assertThat(refusal(ONE_VARIABLE + "minimize: " + "x^".repeat(100_000) + "x"))
        .contains("limit of 200 deep");
    assertThat(refusal("name: " + "[".repeat(100_000))).contains("limit of 200 deep");
  }

  @Test
  void definitionsTwoHundredDeep() {
    String level = "f%d(t): " + "sin(".repeat(199) + "f%d(t)" + ")".repeat(199);
    assertThat(Problems.compile(definitions(200, level)).tape.valuesEnd).isGreaterThan(199 * 199);
    assertThat(refusal(definitions(201, "f%d(t): f%d(t)"))).contains("limit of 200 deep");
  }

  @Test
  void aLongFlatSumIsNotNestingAndCompilesToALinearTape() {
    int terms = 100_000;
    String sum =
        IntStream.rangeClosed(1, terms)
            .mapToObj(i -> "(x - " + i + ")^2")
            .collect(Collectors.joining(" + "));
    CompiledProblem problem = Problems.compile(ONE_VARIABLE + "minimize: " + sum);
    assertThat(problem.hasGradients).isTrue();
    assertThat(problem.tape.size()).isLessThan(8 * terms);
    PointEvaluator evaluator = new PointEvaluator(problem.tape);
    evaluator.evaluate(new double[] {0});
    assertThat(evaluator.values[problem.roots[0]])
        .isEqualTo(terms * (terms + 1.0) * (2 * terms + 1) / 6);
  }

  private static String nested(String opener, int depth) {
    return ONE_VARIABLE + "minimize: " + opener.repeat(depth) + "x" + ")".repeat(depth);
  }

  /** The format takes a level's number and that of the one below. */
  private static String definitions(int depth, String format) {
    StringBuilder text =
        new StringBuilder(ONE_VARIABLE + "minimize: f" + depth + "(x)\ndefine:\n  f1(t): t");
    for (int level = 2; level <= depth; level++) {
      text.append("\n  ").append(format.formatted(level, level - 1));
    }
    return text.toString();
  }
}
