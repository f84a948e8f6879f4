package io.certifront.prover.lp;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Replay;
import io.certifront.core.model.Model;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.ProblemTranslation;
import io.certifront.prover.cover.Cutoffs;
import io.certifront.prover.cover.Targets;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.ProofSearch;
import io.certifront.prover.search.Propagator;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.SearchBudget;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each method closes a problem that needs it, in few nodes, and by steps that replay. */
class BranchAndCutTest {
  private static final double TOLERANCE = 1e-5;
  private static final String BINARY = "{bounds: [0, 1], type: integer}";

  static Stream<Arguments> problems() {
    return Stream.of(
        problem("tangents", 1, 2 - 2 * Math.log(2), "x: [-9, 9]", "exp(x) - 2*x"),
        problem("tangents beside a pole", 1, 3, "x: [0, 9], y: [0, 9]", "x + y^-1 + y - log(x)"),
        problem("secants", 1, -1, "x: [0, 4], y: [0, 1]", "sqrt(x) - y^2 - x/2"),
        problem(
            "integer secants",
            1,
            0.16,
            "k: {bounds: [-9, 9], type: integer}",
            "k^2 - 0.8*k + 0.16"),
        problem("an envelope", 1, -2, "x: [-2, 2]", "x^3 - 3*x"),
        problem("inflections", 1, Math.PI / 6 - Math.sqrt(0.75), "x: [0, 12]", "x/2 - sin(x)"),
        problem("McCormick", 15, -6 - 2.0 / 3, "x: [0, 6], y: [0, 4]", "-x - y", "x*y <= 4"),
        problem(
            "a maximum", 1, 1, "x: [-5, 5], y: [-5, 5]", "max(x, y) - min(x, y) + abs(x - y - 1)"),
        problem(
            "free columns",
            1,
            0.3,
            "x[1..3]: [-inf, inf]",
            "x[1] + x[2] + x[3]",
            "0.1*x[1] + 0.7*x[2] >= 0.1",
            "0.9*x[1] - 0.3*x[3] >= 0.1",
            "0.3*x[2] + 1.3*x[3] >= 0.1"),
        problem(
            "half lines",
            1,
            -4,
            "x[1..2]: [0, inf], y: [0, inf]",
            "x[1]^3 + x[2]^3 - 3*y",
            "x[1] + x[2] = y"),
        problem(
            "a convex quadratic",
            1,
            -1.0 / 3,
            "x: [-inf, inf], y: [-inf, inf]",
            "x^2 + x*y + y^2 - x"),
        problem(
            "a dense convex quadratic",
            1,
            1.125,
            "x[1..8]: [-2, 2]",
            "sum(x[i]^2 for i in 1..8) + sum(x[i]*x[j] for i in 1..8 for j in 1..8)",
            "sum(x[i] for i in 1..8) = 1"),
        problem(
            "rounding",
            1,
            -4,
            "b[1..9]: " + BINARY + ", x: [0, 5]",
            "3*x - sum(b[i] for i in 1..9) ",
            "sum((2 + i/100)*b[i] for i in 1..9) <= 9 + x"),
        problem(
            "an odd cycle",
            1,
            -8,
            "b[1..9]: " + BINARY,
            "sum(2*b[i]*b[i+1] for i in 1..8) + 2*b[9]*b[1] - 2*sum(b[i] for i in 1..9)"),
        problem(
            "on and off",
            1,
            12,
            "b[1..12]: " + BINARY + ", x[1..12]: [0, 9]",
            "sum((1 + floor(i/7)/10)*b[i] + x[i]^2 for i in 1..12)",
            "x[i] <= 9*b[i] for i in 1..12",
            "sum(x[i] for i in 1..12) = 6"),
        problem("a perspective", 1, 1, "x: [0, 9], t: [0.1, 9]", "t*exp(x/t) - exp(1)*x + 1"),
        problem("a square over a variable", 1, 0, "x: [-9, 9], t: [0.1, 9]", "x^2/t - 2*x + t"),
        problem(
            "a norm",
            1,
            0,
            "x[1..4]: [-9, 9]",
            "sqrt(sum(x[i]^2 for i in 1..4)) - sum(x[i] for i in 1..4)/2"),
        problem(
            "a cone",
            1,
            0,
            "x[1..3]: [-9, 9], t: [0, 9], u: [0, 9]",
            "t + 3*u - 2*sum(x[i] for i in 1..3)",
            "sum(x[i]^2 for i in 1..3) <= t*u"),
        problem(
            "log-sum-exp",
            1,
            Math.log(4),
            "x[1..4]: [-9, 9]",
            "log(sum(exp(x[i]) for i in 1..4)) - sum(x[i] for i in 1..4)/4"),
        problem(
            "reciprocals",
            1,
            8,
            "x[1..4]: [0, inf], y: [0, inf]",
            "sum(x[i] for i in 1..4) + y",
            "sum(1/x[i] for i in 1..4) <= y"),
        problem(
            "products of an inequality",
            1,
            0,
            "x[1..4]: [0, 1], y: [0, 3]",
            "y - sum(x[i]*y for i in 1..4)",
            "sum(x[i] for i in 1..4) <= 1"),
        problem(
            "exponentials",
            1,
            1,
            "x[1..4]: [0, 9]",
            "prod(0.5^x[i] for i in 1..4) + log(2)*sum(x[i] for i in 1..4)"),
        problem(
            "a geometric program",
            1,
            4,
            "x[1..4]: [0.1, 50]",
            "sum(sqrt(x[i]) for i in 1..4)",
            "1/prod(x[i] for i in 1..4) <= 1",
            "x[1] <= 2*x[2]"),
        problem(
            "products of an equation",
            1,
            0,
            "x[1..3]: [0, 1], y: [1, 3]",
            "sum(x[i]*y for i in 1..3) - y",
            "sum(x[i] for i in 1..3) = 1"),
        problem(
            "an integer total",
            3,
            0.25,
            "k[1..9]: {bounds: [-5, 5], type: integer}, x: [-9, 9]",
            "x^2",
            "sum(k[i] for i in 1..9) = x + 0.5"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("problems")
  void provesTheOptimumAndNoMore(String name, int maxNodes, double optimum, String text)
      throws IOException {
    Problem problem = parse(text);
    List<double[]> below = List.<double[]>of(new double[] {optimum - TOLERANCE});
    SearchBudget budget = budget(maxNodes + 1);
    assertThat(prove(problem, below, budget)).isTrue();
    assertThat(budget.nodes()).isLessThanOrEqualTo(maxNodes);
    assertThat(prove(problem, List.<double[]>of(new double[] {optimum + TOLERANCE}), budget(5)))
        .isFalse();
  }

  @Test
  void provesAConvexFrontByCutsAtTheRoot() throws IOException {
    Problem problem =
        parse(
            "variables: {x: [-2, 2], y: [-2, 2]}\nminimize: {f: x, g: y}\nconstraints: ['x^2 + y^2 <= 1']");
    assertThat(prove(problem, arc(0.02), budget(2))).isTrue();
    assertThat(prove(problem, arc(0.005), budget(20))).isFalse();
  }

  @Test
  void provesThatNoWholePointIsFeasible() throws IOException {
    String text =
        text("k[1..3]: {bounds: [-99, 99], type: integer}", "k[1]", "2*k[1] + 4*k[2] - 6*k[3] = 1");
    assertThat(prove(parse(text), List.of(), budget(10))).isTrue();
  }

  @Test
  void takesAProductOfThousandsOfFactors() throws IOException {
    String text = text("x[1..3000]: [1, 1.001]", "prod(x[i] for i in 1..3000) - x[1]");
    assertThat(prove(parse(text), List.<double[]>of(new double[] {-TOLERANCE}), budget(2)))
        .isTrue();
  }

  /** Points of the unit circle, 0.02 apart, each less a tolerance. */
  private static List<double[]> arc(double tolerance) {
    return IntStream.rangeClosed(0, 80)
        .mapToObj(
            k ->
                new double[] {
                  -Math.cos(k * Math.PI / 160) - tolerance, -Math.sin(k * Math.PI / 160) - tolerance
                })
        .toList();
  }

  /** Whether it proves the targets. The steps are replayed in any case. */
  private static boolean prove(Problem problem, List<double[]> targets, SearchBudget budget)
      throws IOException {
    StringBuilder steps = new StringBuilder();
    WorkCounter counter = new WorkCounter();
    ProofWriter writer = new ProofWriter(problem, steps::append, counter);
    Propagator propagator = new Propagator(writer, counter);
    Cutoffs cutoffs = new Cutoffs(writer, Targets.state(writer, targets), counter);
    ProverContext context = new ProverContext(writer, propagator, cutoffs, List.of(), counter);
    propagator.propagate();
    ProofSearch search = new ProofSearch(context, List.of(new BranchAndCut(context)), budget);
    while (!search.isDone()) {
      search.step();
    }
    writer.flush();
    Replay.run(problem, new Lines(new StringReader(steps + "qed\n")), vector -> true);
    return cutoffs.conceded().size() == 0;
  }

  private static SearchBudget budget(int nodes) {
    return new SearchBudget(() -> 0, nodes, 1);
  }

  private static Arguments problem(
      String name,
      int maxNodes,
      double optimum,
      String variables,
      String objective,
      String... constraints) {
    return Arguments.of(name, maxNodes, optimum, text(variables, objective, constraints));
  }

  private static String text(String variables, String objective, String... constraints) {
    String list =
        constraints.length == 0 ? "" : "constraints: ['" + String.join("', '", constraints) + "']";
    return "variables: {%s}\nminimize: '%s'\n%s"
        .formatted(variables.replaceAll("(\\w+\\[[\\d.]+\\]):", "'$1':"), objective, list);
  }

  private static Problem parse(String text) {
    return ProblemTranslation.problem(Model.of(io.certifront.core.api.Problem.parse(text)), 0);
  }
}
