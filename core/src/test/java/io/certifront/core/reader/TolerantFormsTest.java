package io.certifront.core.reader;

import static io.certifront.core.testing.Reading.understood;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people really save and type them read like the clean one. */
class TolerantFormsTest {
  private static final String CLEAN =
      """
      parameters:
        n: 2
        cost: [[1, 2], [3, 0.1]]
      variables:
        größe: [-1, pi]
        x[1..n]: {bounds: [0, inf], type: integer}
      define:
        pair(a, b): (a - b)^2
      minimize:
        f: sin(größe)*größe^2
      maximize:
        g: sum(cost[i, i]*x[i] for i in 1..n)
      constraints:
        - 0 <= größe <= 1e-1
        - pair(x[i], x[j]) >= 1 for i in 1..n for j in i+1..n
        - x[1] = 3
      """;

  private static final List<String> MEANING =
      List.of(
          "größe in [-1, pi]",
          "x[1] whole in [0, inf]",
          "x[2] whole in [0, inf]",
          "f: sin(größe)*größe^2",
          "g negated: -(x[1] + 0.1*x[2])",
          "c1.1: -größe <= 0",
          "c1.2: größe - 0.1 <= 0",
          "c2[1,2]: 1 - (x[1] - x[2])^2 <= 0",
          "c3: x[1] - 3 = 0");

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void anyEncodingReadsTheSame(Charset charset, boolean mark, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("beam.yml");
    Files.writeString(
        file, (mark ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n").replace("^2", "²"), charset);
    Problem problem = Problem.read(file);
    assertThat(understood(problem)).isEqualTo(MEANING);
    assertThat(problem.name()).isEqualTo("beam");
  }

  static Stream<Arguments> spellings() {
    return Stream.of(
            "\n|\r",
            "variables|VARIABLES",
            "minimize|Minimise",
            "maximize|maximise",
            "bounds|Bounds",
            "integer|INTEGER",
            "sin|SIN",
            "sum|Sum",
            "pair(x|Pair(x",
            " for | FOR ",
            "n: 2|n: \"2\"",
            "0.1]|'0.1']",
            "n: 2|n: “2”",
            "[-1|[−1",
            "a - b|a − b",
            "1e-1|1E−1",
            "1e-1|.1",
            "<=|≤",
            ">=|≥",
            "*|×",
            "*|·",
            "pi|π",
            "^2|²",
            "^|**",
            " = | == ",
            " |\u00A0",
            " <= |\u202F<=\u202F",
            "inf|∞",
            "inf|.inf",
            "cost[i, i]|cost[i][i]",
            "sin(größe|sin(gro\u0308ße",
            "sin(|\u200Esin(",
            "sin(|si\u00ADn(",
            "= 3\n|= 3\n\u001A",
            "= 3\n|= 3\n---\n",
            "x[1] = 3|x[1]\n    - 3 = 0",
            "x[1] = 3|x[1] = 4\n    - 1",
            "0 <= größe <= 1e-1|'0 <= größe\n    - 0 <= 1e-1'",
            "n: 2|n: !!int 2",
            "n: 2|n: max(1,2)")
        .map(pair -> Arguments.of((Object[]) pair.split("\\|", -1)));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void anySpellingReadsTheSame(String clean, String typed) {
    assertThat(CLEAN).contains(clean);
    assertThat(understood(Problem.parse(CLEAN.replace(clean, typed)))).isEqualTo(MEANING);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"y", "n", "no", "on", "null", "true", "e", "длина", "長さ", "लंबाई", "α₁", "𝑥"})
  void anyWordMayNameAVariable(String name) {
    Problem problem = Problem.parse("variables:\n  " + name + ": [0, 1]\nminimize: " + name);
    assertThat(understood(problem)).containsExactly(name + " in [0, 1]", "f1: " + name);
  }

  @Test
  void anOverrideTakesAParametersPlace() {
    assertThat(understood(Problem.parse(CLEAN, Map.of("n", "1", "cost", "[[0.3]]"))))
        .contains("g negated: -0.3*x[1]")
        .hasSize(7);
  }
}
