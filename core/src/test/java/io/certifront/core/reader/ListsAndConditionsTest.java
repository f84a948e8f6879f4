package io.certifront.core.reader;

import static io.certifront.core.testing.Reading.refusal;
import static io.certifront.core.testing.Reading.understood;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.model.Model;
import io.certifront.core.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListsAndConditionsTest {
  private static final String HEAD =
      """
      parameters: {a: [3, 1, 2], t: [[1, 2, 4], [8, 16, 32]], ragged: [[1], [2, 3]]}
      variables:
        x: [-4, 4]
        k: {bounds: [0, 4], type: integer}
        j: {bounds: [1, 4], type: integer}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a[k]                                                     | 2
          t[k - 1, j] + t[1, k] + t[j, 1]                          | 28
          t[j, j + 2]                                              |
          t[j - 1, k + 1]                                          |
          length(a) + 10*length(t) + 100*length(ragged[2])         | 223
          interpolate(x, [1, 0, -2], a)                            | 1.5
          interpolate(x, t[1], t[2])                               |
          sum(i for i in 1..9 if i < 3 or i >= 5 and i != 7)       | 31
          sum(i for i in 1..9 if (i < 3 or i >= 5) and 2*(i) <= 10)| 8
          sum(i*m for i in 1..3 if a[i] > 1 for m in 1..2 if m = 2)| 8
          sum(a[i] for i in 1..3 if i > 1 and a[i-1] > 2)          | 1
          sum(if(i > 1, a[i-1], 0) for i in 1..3)                  | 4
          floor(0.3/0.1) + ceil(log2(8)) + FLOOR(x/2) + erf(0)     | 5
          ceil(k/3 + 0*x)                                          | 1
          first(x, sqrt(k))                                        | -1
          first(k, sqrt(x))                                        |
          guarded(x, log(x))                                       |
          if(x > 0, first(k, sqrt(x)), 9)                          | 9
          """)
  void anExpressionHasItsValueOrIsUndefined(String text, Double value) {
    String define = "define:\n  first(p, q): p\n  guarded(p, q): if(p > 0, q, 0)\n";
    CertifiedPoint point =
        new Certifier(Problems.compile(HEAD + define + "minimize: " + text))
            .certify(new double[] {-1, 3, 2}, Source.SEARCH);
    assertThat(point == null ? null : point.worst()[0]).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minimize: a[x]                            | 6:13 | an integer variable
          minimize: ragged[k, j]                    | 6:11 | rows of one length
          minimize: t[k]                            | 6:11 | wrong number of indices
          minimize: if(x, 1, 2)                     | 6:14 | expected a comparison
          minimize: if(x < 1, 2)                    | 6:11 | takes 3 arguments
          minimize: if(x < 1, x < 2, 0)             | 6:21 | no number
          minimize: sum(i for i in 1..3 if i < k)   | 6:34 | only indices and parameters
          minimize: interpolate(x, a, a)            | 6:26 | 1 is repeated or out of order
          minimize: interpolate(x, [1, 2], a)       | 6:26 | 2 and 3 values
          minimize: length(x)                       | 6:18 | expected a list
          minimize: sqrt([1, 2])                    | 6:16 | not a list
          '  d: {values: []}'                       | 6:15 | at least one value
          '  d: {values: [1, inf]}'                 | 6:19 | infinite
          '  d: {values: [0,5, 1,5]}'               | 6:18 | decimal comma
          '  d: {values: a, bounds: [0, 1]}'        | 6:3  | no bounds
          '  d: {type: binary, bounds: [0, 2]}'     | 6:29 | a binary lies in
          '  d[1..4]: [0, a]'                       | 6:16 | a[4] is out of range
          '  d[1..3]: [2, a]'                       | 6:12 | 'd[2]' are reversed
          '  d: [0, a]'                             | 6:10 | wrong number of indices
          'show: {x: 2*x}'                          | 6:8  | shown already
          'start: {a: 1}'                           | 6:9  | wrong number of indices
          """)
  void aRefusalNamesPlaceAndCause(String line, String place, String cause) {
    assertThat(refusal(HEAD + line)).startsWith("problem:" + place + ":").contains(cause);
  }

  @Test
  void eachVariableTakesItsOwnEntryOfAList() {
    String more = "  y[2..3]: [-a, [9, 8, 7]]\n  z[1..2, 2]: [length(a)/3, 2*t]\n  d: {values: a}";
    assertThat(understood(Problem.parse(HEAD + more)))
        .contains(
            "y[2] in [-1, 8]", "y[3] in [-2, 7]", "z[2,2] in [1, 32]", "d whole in {1, 2, 3}");
  }

  @Test
  void aStartMayLeaveVariablesOutAndGivesACatalogueItsValue() {
    String more = "  y[1..2]: [0, 9]\n  d: {values: [0.5, 40, 7]}\nstart: {k: 2, y: [5, 6], d: 39}";
    assertThat(Model.of(Problem.parse(HEAD + more)).start())
        .containsExactly(Double.NaN, 2.0, Double.NaN, 5.0, 6.0, 3.0);
  }

  @Test
  void aUsersOwnNameWins() {
    String define = "define:\n  Floor(u): 2*u\n  if(u, v): u - v\n  length: 7\n";
    assertThat(understood(Problem.parse(HEAD + define + "minimize: floor(x) + if(k, length)")))
        .contains("f1: 2*x + k - 7");
  }

  @Test
  void anObjectiveThatIsIndentedTooFarKeepsItsMeaningWithAWarning() {
    Problem problem = Problem.parse(HEAD + "minimize:\n  - x\n   - k");
    assertThat(understood(problem)).contains("f1: x - k");
    assertThat(problem.warnings()).singleElement().asString().startsWith("problem:8:4: ");
    assertThat(Problem.parse(HEAD + "minimize:\n  - 'x\n   - k'").warnings()).isEmpty();
  }

  @Test
  void noObjectiveIsTheConstantZero() {
    Problem problem = Problem.parse(HEAD + "constraints: [x <= k]");
    assertThat(understood(problem)).contains("feasibility: 0");
    assertThat(problem.warnings()).isEmpty();
    assertThat(Problem.parse(HEAD).warnings()).singleElement().asString().contains("no objective");
  }
}
