package io.certifront.cooperation.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.certifront.cooperation.api.Choice;
import io.certifront.cooperation.api.Decision;
import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.api.Solver;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Point;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionTest {
  private static final String BAR =
      """
      parameters: {load: 8, twice: 2*load, n: 2}
      variables:
        x[1..n]: [0.1, 9]
      maximize: {saving: '10 - x[1] - 2*x[2]'}
      constraints:
        strength: x[1]*x[2] >= twice/2
      show: {ratio: 'x[1]/x[2]'}
      """;

  @Test
  void refinesTheKneeWhereNoStoredPointMeetsTheLimits() {
    Result result = solve("{variables: {x: [0, 1]}, minimize: [x^2, (1 - x)^2]}");
    Choice choice = Choice.defaults().where("0.400001 <= x <= 0.400002");

    assertThat(Solver.pick(result, choice).isComplete()).isFalse();
    assertThat(Solver.pick(result, choice.refined()).design().orElseThrow().x()[0])
        .isCloseTo(0.4000015, within(1e-7));
  }

  @Test
  void refinesUnderALimitOnAShownValueOrAtADecimal() {
    Result result = solve(BAR);
    Point square =
        Solver.pick(result, Choice.defaults().where("ratio <= 1").refined()).design().orElseThrow();
    Decision pinned = Solver.pick(result, Choice.defaults().where("x[2] = 1.1").refined());

    assertThat(square.x()).containsExactly(new double[] {Math.sqrt(8), Math.sqrt(8)}, within(1e-5));
    assertThat(pinned.design().orElseThrow().x())
        .containsExactly(new double[] {8 / 1.1, 1.1}, within(1e-5));
    assertThat(pinned.gains().get("saving")).isLessThan(1e-6);
  }

  @Test
  void aCataloguesDecimalMeetsALimitThatItEqualsAndIsNotRounded() {
    Result result =
        solve("{variables: {d: {values: [0.207, 0.225, 0.3]}}, minimize: d, maximize: {e: d}}");
    Choice choice = Choice.defaults().where("d <= 0.225").best("e");

    assertThat(Solver.pick(result, choice).design().orElseThrow().x()).containsExactly(0.225);
    assertThat(Solver.pick(result, choice.refined().withDigits(1)).decimals())
        .containsExactly("0.225");
  }

  @Test
  void roundsAllOfALinearEqualityButOnlyTheFreeVariablesOfACurvedOne() throws IOException {
    String text = "{variables: {x: [0, 3], y: [0, 3]}, maximize: x*y^2, constraints: [%s]}";
    Choice choice = Choice.defaults().withDigits(3);

    assertThat(Solver.pick(solve(text.formatted("x + y = 1")), choice).decimals())
        .containsExactly("0.333", "0.667");
    Decision curved = Solver.pick(solve(text.formatted("x^2 + y^2 = 3.3")), choice);
    assertThat(curved.decimals().get(0)).isEqualTo("1.05");
    assertThat(Double.parseDouble(curved.decimals().get(1)))
        .isCloseTo(Math.sqrt(3.3 - 1.05 * 1.05), within(1e-12));
    assertThat(json(curved)).contains("\"unrounded\":[\"y\"]");
  }

  @Test
  void saysSoWhereNoShortDecimalIsFeasible() {
    Result result =
        solve("{variables: {x: [0, 1]}, minimize: x, constraints: [0.51 <= x <= 0.59]}");
    Decision decision = Solver.pick(result, Choice.defaults().withDigits(1));

    assertThat(decision.decimals()).isEmpty();
    assertThat(decision.isComplete()).isFalse();
  }

  @Test
  void aParameterTakesThoseThatDependOnItAlong() throws IOException {
    Decision decision =
        Solver.pick(solve(BAR), Choice.defaults().varying("load=10%").withDigits(3));

    assertThat(decision.decimals()).containsExactly("4", "2");
    assertThat(decision.worst().get("strength")).isCloseTo(-0.8, within(1e-7));
    assertThat(json(decision)).contains("\"robust\":false", "\"offsets\":{\"load\":\"+10%\"}");
    double[] robust = decision.robustDesign().orElseThrow().x();
    assertThat(robust[0] * robust[1]).isBetween(8.8, 8.9);
  }

  @Test
  void aDesignIsNotRobustWhereAFunctionIsUndefined() {
    Result result = solve("{variables: {x: [0, 1]}, minimize: sqrt(x) + x}");
    Decision decision = Solver.pick(result, Choice.defaults().varying("x=0.1"));

    assertThat(decision.robust()).contains(false);
    assertThat(decision.worst().get("f1")).isInfinite();
  }

  @Test
  void robustnessIsUnknownWhereNeitherIsProved() throws IOException {
    String text =
        "{variables: {x: [1, 2]}, minimize: x, constraints: [sin(x)^2 + cos(x)^2 <= 1.001]}";
    Choice choice = Choice.defaults().varying("x=0.5");
    Decision hurried = Solver.pick(solve(text), choice.withTimeLimit(Duration.ofNanos(1)));

    assertThat(json(hurried)).contains("\"robust\":null");
    assertThat(hurried.isComplete()).isFalse();
    assertThat(Solver.pick(solve(text), choice).robust()).contains(true);
  }

  /** With load L the best saving is 10 - 2 sqrt(2 L), whose slope at 8 is -1/2. */
  @Test
  void aConditionThatLimitsTheDesignHasAPrice() throws IOException {
    Result result = solve("{variables: {x: [0, 9]}, minimize: '3*x + if(x < 4, 100, 0)'}");
    String json = json(Solver.pick(result, Choice.defaults()));

    assertThat(number(json, ">= 0, 1, 0)")).isCloseTo(3, within(1e-3));
  }

  @Test
  void pricesAreTheSlopesOfTheOptimumAndOfTheFront() throws IOException {
    Result front =
        solve("{variables: {x: [1, 3], y: [2, 5]}, minimize: {a: x + 3*y}, maximize: {b: -8/x}}");
    String json = json(Solver.pick(front, Choice.defaults().where("b >= -4").best("a").refined()));

    assertThat(number(json(Solver.pick(solve(BAR), Choice.defaults())), "strength"))
        .isCloseTo(0.5, within(1e-3));
    String end = json(Solver.pick(front, Choice.defaults().best("a")));
    assertThat(number(end, "x.lower")).isCloseTo(1, within(1e-3));
    assertThat(number(json, "y.lower")).isCloseTo(3, within(1e-3));
    assertThat(number(json, "tradeOffs\":{\"b")).isCloseTo(0.5, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          loads=1     | unknown name 'loads'. Did you mean 'load'?
          load=-1     | cannot be negative
          load        | expected a name, = and an amount
          load=0,5    | a decimal comma
          n=1         | not one that a bound, a list or an index depends on
          """)
  void refusesAWrongTolerance(String tolerance, String message) {
    Result result = solve(BAR);

    assertThatThrownBy(() -> Solver.pick(result, Choice.defaults().varying(tolerance)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesAToleranceBeyondBoundsThatSettledACondition() {
    Result result =
        solve("{variables: {x: [0, 1]}, maximize: x, constraints: ['if(x <= 1.5, 0, 9) <= 1']}");

    assertThat(
            Solver.pick(result, Choice.defaults().where("x <= 0.5").refined().varying("x=0.1"))
                .robust())
        .contains(true);
    assertThatThrownBy(() -> Solver.pick(result, Choice.defaults().varying("x=0.6")))
        .hasMessageContaining("Widen the bounds");
  }

  private static double number(String json, String key) {
    return Double.parseDouble(
        json.replaceFirst("(?s).*" + Pattern.quote(key) + "\":([^,}]+).*", "$1"));
  }

  private static String json(Decision decision) throws IOException {
    StringWriter out = new StringWriter();
    decision.writeJson(out);
    return out.toString();
  }

  private static Result solve(String text) {
    return Solver.solve(Problem.parse(text), Settings.defaults().withDeterministic(true));
  }
}
