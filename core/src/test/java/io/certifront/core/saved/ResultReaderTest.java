package io.certifront.core.saved;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Range;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultReaderTest {
  private static final String RESULT =
      """
      {"format": 1, "status": "proved", "reason": "Done.", "variables": ["x"], "later": [null, true],
       "parameters": {"a": "0.30", "w": [["1", "min(2, 3)"]]},
       "problem": "{parameters: {a: 1, w: [[0, 0]]}, variables: {x: [0, 1]}, minimize: 'w[1, 2]*x'}",
       "objectives": [{"name": "cost", "sense": "minimize"}, {"name": "gain", "sense": "maximize"}],
       "equalityTolerance": 0, "tolerance": [1, 1], "gap": 0.5,
       "points": [{"x": [0], "f": [[0, 0], [1, 2]], "source": "search"},
                  {"x": [1], "f": [[3, 4], [7, 8]], "box": [[0.9, 1]], "source": "evolution"}],
       "bound": [[-0.5, 1.5], [3.5, 7.5]], "paving": [[["-Infinity", 1]]],
       "statistics": {"seconds": 0.2, "history": [{"seconds": 0.1, "gap": "Infinity"}]}}""";

  @Test
  void readsEveryPartAndPassesOverUnknownOnes() {
    SavedResult result = (SavedResult) read(RESULT);
    assertThat(result.minimisedFront()).containsExactly(new double[] {0, -1}, new double[] {4, -7});
    assertThat(result.minimisedBound().get(1)).containsExactly(3.5, -7.5);
    assertThat(result.points().get(1).box()).containsExactly(new Range(0.9, 1));
    assertThat(result.paving()).containsExactly(List.of(new Range(Double.NEGATIVE_INFINITY, 1)));
    assertThat(result.statistics().history().get(0).gap()).isInfinite();
    assertThat(result.statement().parameters()).containsEntry("a", "0.30");
    assertThat(result.statement().parse().variables()).containsExactly("x");
  }

  @Test
  void readsWhatAnEditorSavedAgain() {
    for (byte[] bytes : List.of(("\uFEFF" + RESULT).getBytes(UTF_8), RESULT.getBytes(UTF_16))) {
      assertThat(ResultReader.parse("r.json", bytes).variables()).containsExactly("x");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format": 1   | "format": 2         | has format 2, and this Certifront reads format 1
          "format": 1   | "format": "one"     | format: expected a number
          "gap": 0.5,   | "gap": 0.5,,        | r.json:5:
          "gap": 0.5    | "gap": NaN          | not valid JSON
          "gap": 0.5    | "gap": 1, "gap": 0  | Duplicate field
          "gap": 0.5    | "gap": 0.49         | gap: the points and the bound are further apart
          "gap": 0.5    | "gap": 2            | gap: it is above 1
          "x": [1]      | "x": [1, 2]         | points[1].x: expected 1 values, not 2
          "x": [1]      | "x": [1e999]        | points[1].x: expected finite numbers
          [3, 4]        | [4, 3]              | points[1].f[0]: the low end is above
          [7, 8]        | [7.6, 8]            | points[1] is better than it allows
          "search"      | "luck"              | points[0].source: 'luck' is unknown
          "proved"      | "infeasible"        | bound: it must be empty
          "tolerance"   | "tolerant"          | tolerance: this is missing
          """)
  void damageIsRefusedByItsPlace(String whole, String damaged, String message) {
    assertThat(RESULT).contains(whole);
    assertThatThrownBy(() -> read(RESULT.replace(whole, damaged)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("r.json")
        .hasMessageContaining(message);
  }

  @Test
  void aFileCutShortAnywhereIsRefused() {
    for (int length = 0; length < RESULT.length(); length++) {
      String start = RESULT.substring(0, length);
      assertThatThrownBy(() -> read(start)).as(start).isInstanceOf(InputException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[1]", "{}", "variables: {x: [0, 1]}"})
  void anotherKindOfFileIsNamedAsSuch(String text) {
    assertThatThrownBy(() -> read(text)).hasMessageContaining("this is not a result");
  }

  private static SavedFile read(String json) {
    return ResultReader.parse("r.json", json.getBytes(UTF_8));
  }
}
