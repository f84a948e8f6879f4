package io.certifront.core.api;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.certifront.core.expression.ExpressionPrinter;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemBuilderTest {
  @Test
  void itBuildsWhatTheFileWouldSay() {
    Problem built =
        Problem.builder()
            .name("fit")
            .parameter("n", "3")
            .parameter("target", List.of(0.2, 9, 4e-7))
            .variable("x[1..n]", 0.1, 1)
            .variable("angle", "-pi", "pi/n")
            .integer("k", 1, 9)
            .define("miss(a, b)", "(a - b)^2")
            .maximize("turn", "angle")
            .minimize("error", "sum(miss(x[i], target[i])\n  for i in 1..n)")
            .minimize("count", "k")
            .constraint("order", "x[i] <= x[i+1] for i in 1..n-1")
            .constraint("0 <= angle*k <= 1")
            .build();
    Problem read =
        Problem.parse(
            """
            name: fit
            parameters: {n: 3, target: [0.2, 9, 0.0000004]}
            variables:
              x[1..n]: [0.1, 1]
              angle: [-pi, pi/n]
              k: {bounds: [1, 9], type: integer}
            define:
              miss(a, b): (a - b)^2
            maximize: {turn: angle}
            minimize:
              error: sum(miss(x[i], target[i]) for i in 1..n)
              count: k
            constraints:
              - order: x[i] <= x[i+1] for i in 1..n-1
              - 0 <= angle*k <= 1
            """);
    assertThat(listing(built)).hasSize(13).isEqualTo(listing(read));
    assertThat(listing(Problem.parse(Model.of(built).source().text()))).isEqualTo(listing(read));
  }

  @Test
  void aDoubleStandsForItsDecimalAndMayBeInfinite() {
    List<Variable> variables =
        Model.of(
                line()
                    .variable("y", 0.1, POSITIVE_INFINITY)
                    .variable("z", NEGATIVE_INFINITY, -2.5e-20)
                    .build())
            .variables();
    assertThat(variables)
        .extracting(Variable::bounds)
        .containsExactly("[0, 1]", "[0.1, inf]", "[-inf, -2.5E-20]");
    assertThat(variables.get(1).outerLo()).isEqualTo(Math.nextDown(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"it's", "a: b # c", "[1, {2}]", "\"q\" \\n", "*x &y !z |", "null", "重さ"})
  void namesArriveAsTheyWereGiven(String name) {
    Problem problem = line().name(name).minimize(name, "-x").constraint(name, "x >= 0").build();
    assertThat(problem.name()).isEqualTo(name);
    assertThat(problem.objectives().get(1).name()).isEqualTo(name);
    assertThat(Model.of(problem).constraints().get(0).name()).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x <= 1'\n  - 'x >= 2", "x <= 1\nsolver: {relative: 1}", "x <= 1 # no"})
  void textCannotLeaveItsPlace(String relation) {
    assertRefused(() -> line().constraint(relation).build(), "x <= 1");
  }

  @Test
  void aBuiltProblemIsNotChangedByLaterCalls() {
    ProblemBuilder builder = line();
    Problem first = builder.build();
    assertThat(builder.variable("y", 0, 1).build().variables()).containsExactly("x", "y");
    assertThat(first.variables()).containsExactly("x");
  }

  @Test
  void faultsNameTheirPlaceAndCause() {
    assertRefused(
        () -> line().variable("length", 0, 1).minimize("cost", "2*lenght").build(),
        "Did you mean 'length'?",
        "'cost': '2*lenght'\n               ^^^^^^");
    assertRefused(() -> line().variable("y", 2, 1).build(), "bounds of 'y' are reversed");
    assertRefused(() -> line().variable("x", 0, 2).build(), "'x'", "repeated");
    assertRefused(() -> line().variable("y", 0, Double.NaN), "'y' is given NaN");
    assertRefused(() -> line().maximize("g", "x").minimize("h", "x"), "'h' is out of order");
    assertRefused(() -> Problem.builder().minimize("f", "1").build(), "Call variable");
  }

  private static ProblemBuilder line() {
    return Problem.builder().variable("x", 0, 1).minimize("f", "x");
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(call)
        .withMessageContainingAll(words);
  }

  private static List<Object> listing(Problem problem) {
    Model model = Model.of(problem);
    ExpressionPrinter printer = new ExpressionPrinter(model.graph(), problem.variables());
    List<Object> lines = new ArrayList<>(List.of(problem.name()));
    lines.addAll(model.variables());
    model.objectives().forEach(goal -> lines.add(goal.objective() + printer.print(goal.node())));
    model.constraints().forEach(each -> lines.add(each.name() + printer.print(each.node())));
    return lines;
  }
}
