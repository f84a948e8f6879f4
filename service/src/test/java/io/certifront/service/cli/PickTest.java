package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PickTest {
  /** The double 0.1 is a little over a tenth, and the double 0.3 a little under three tenths. */
  private static final String STOPPED =
      """
      {"format": 1, "status": "stopped", "reason": "", "variables": ["x"], "name": "toy",
       "objectives": [{"name": "cost", "sense": "minimize"}, {"name": "yield", "sense": "maximize"}],
       "equalityTolerance": 0, "tolerance": [1, 1], "gap": "Infinity", "statistics": {"seconds": 1},
       "points": [{"x": [1], "f": [[0.1, 0.1], [0.3, 0.3]], "source": "search"},
                  {"x": [2], "f": [[1.9, 2], [8, 8.1]], "box": [[1.9, 2.1]], "source": "search"},
                  {"x": [3], "f": [[9, 9], [10, 10]], "source": "search"}],
       "bound": [["-Infinity", 1], [1.5, 8.5], [7, 11]]}""";

  private Console console;
  private Path result;

  @BeforeEach
  void save(@TempDir Path folder) throws IOException {
    console = new Console(folder);
    result = console.write("result.json", STOPPED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          yield >= 5       | cost  | 0 | with yield >= 5 has cost < 1.5: none gains more than 0.5.
          5 ≤ yield        | cost  | 0 | with yield >= 5 has cost < 1.5: none gains more than 0.5.
          cost <= 2        | yield | 0 | with cost <= 2 has yield > 8.5: none gains more than 0.5.
          yield >= 8.05    | cost  | 0 | has cost < 1.5: none gains more than 7.5.
          yield >= 0.3     | cost  | 0 | of 2 certified designs
          yield >= 0.2     | cost  | 0 | does not bound how much better cost could be
          1 <= cost <= 5   | yield | 0 | That bound does not use cost >= 1
          x <= 2           | yield | 0 | has yield > 11: none gains more than 10.8.
          x == 3           | cost  | 0 | of 1 certified design with x >= 3 and x <= 3
          cost <= 0.1      | yield | 3 | Nor does it prove that there is none
          yield >= 11      | cost  | 3 | Nor does it prove that there is none
          cost >= 100      | yield | 3 | Nor does it prove that there is none
          yield >= 11.0001 | cost  | 0 | it is proved that there is no feasible design
          yield >= 1e99999 | cost  | 0 | it is proved that there is no feasible design
          """)
  void claimsJustWhatTheBoundProves(String where, String best, int status, String claim) {
    console.expect(status, "pick", result, "--where", where, "--best", best);
    assertThat(console.out).contains(claim);
  }

  @Test
  void saysWhatRefiningRoundingAndVaryingHaveProved() throws IOException {
    Path problem =
        console.write(
            "p.yaml",
            "{variables: {x: [0, 9]}, minimize: {cost: 2*x}, constraints: {third: 3*x >= 1}}");
    console.expect(0, "solve", problem, "--output", result);
    console.expect(0, "pick", result, "--refine", "--digits", 3, "--vary", "x=0.01");

    assertThat(console.out)
        .containsPattern("(?s)x +0\\.334\n.*x +0\\.344\n")
        .contains(
            "Rounding to 3 significant digits costs 0.00133 in cost.",
            "relaxing third by 1 gains 0.667 in cost",
            "The design is not robust: third fails with x -0.01.");
  }

  @Test
  void solvingAgainNeedsTheProblem() {
    console.expect(2, "pick", result, "--refine");

    assertThat(console.err).contains("does not carry its problem");
  }

  @Test
  void withNoOptionsItGivesTheKneeAndWhatIsLeftToWinForFree() {
    console.expect(0, "pick", result);
    assertThat(console.out)
        .startsWith("toy: the knee of 3 certified designs.")
        .containsPattern("x +2\n")
        .contains("otherwise as good has cost < 1.5", "otherwise as good has yield > 8.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --where | cots <= 1    | unknown name 'cots'. Did you mean 'cost'?
          --where | cost < 1     | cannot be strict
          --where | cost <= 1,5  | a comma in a number
          --where | cost         | expected a name, <= or >=, and a number
          --where | 2*cost <= 1  | unknown name '2*cost'
          --best  | x            | The objectives are cost, yield
          """)
  void aWrongOptionIsExplained(String option, String value, String message) {
    console.expect(2, "pick", result, option, value);
    assertThat(console.err).startsWith(option).contains(message);
  }

  @ParameterizedTest
  @CsvSource({"3, 3", "0, 100000"})
  void theBoundHoldsAgainstAKnownFrontEvenIfTheRunWasCutShort(int status, int nodes)
      throws IOException {
    Path problem =
        console.write(
            "root.yaml",
            "{variables: {x: [0, 1], y: [-1, 1]}, minimize: {cost: x^2 + sin(9*y)^2}, maximize: {yield: x}}");
    console.expect(
        status, "solve", problem, "-o", result, "--node-limit", nodes, "--deterministic");
    for (String least : new String[] {"0.1", "0.3", "0.55", "0.7"}) {
      console.expect(0, "pick", result, "--where", "yield >= " + least, "--best", "cost", "--json");
      JsonNode pick = new ObjectMapper().readTree(console.out);
      BigDecimal optimum = new BigDecimal(least).pow(2);
      assertThat(exactly(pick.at("/x/x"))).isGreaterThanOrEqualTo(new BigDecimal(least));
      assertThat(exactly(pick.at("/bound/cost"))).isLessThanOrEqualTo(optimum);
      assertThat(exactly(pick.at("/f/cost/1")).subtract(optimum))
          .isLessThanOrEqualTo(exactly(pick.at("/gain/cost")));
      assertThat(status == 3 || pick.at("/gain/cost").asDouble() < 0.01).isTrue();
    }
  }

  private static BigDecimal exactly(JsonNode number) {
    assertThat(number.isNumber()).isTrue();
    return new BigDecimal(number.asDouble());
  }
}
