package io.certifront.prover.taylor;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Replay;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.ProblemTranslation;
import io.certifront.prover.cover.Cutoffs;
import io.certifront.prover.cover.Targets;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.ProofSearch;
import io.certifront.prover.search.Propagator;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.Relaxation;
import io.certifront.prover.search.SearchBudget;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each choice closes a problem that needs it, in few nodes, and by steps that replay. */
class TaylorRelaxationTest {
  private static final double TOLERANCE = 1e-8;

  static Stream<Arguments> problems() {
    return Stream.of(
        problem(
            "a linear program",
            1,
            1.5,
            "x: [-9, 9], y: [-9, 9], z: [-9, 9]",
            "x + y + z",
            "x + y >= 1",
            "y + z >= 1",
            "z + x >= 1"),
        problem(
            "a convex function with no design",
            15,
            4 - 4 * Math.log(2),
            "x: [-9, 9], y: [-9, 9]",
            "exp(x + y) + exp(x - y) - 4*x"),
        problem(
            "a convex quadratic",
            1,
            -1.0 / 3,
            "x: [-inf, inf], y: [-inf, inf]",
            "x^2 + x*y + y^2 - x"),
        problem(
            "a ball",
            1,
            -8,
            "'x[1..8]': [-9, 10]",
            "sum(x[i] for i in 1..8)",
            "sum(x[i]^2 for i in 1..8) <= 8"),
        problem(
            "a kink at the optimum",
            1,
            -4,
            "'x[1..4]': [-9, 10]",
            "sum(x[i] for i in 1..4)",
            "sum(x[i]^2 for i in 1..4) + abs(x[1] + 1) <= 4"),
        problem(
            "a maximum",
            1,
            2,
            "x: [-4, 5], y: [-4, 5]",
            "max((x - 1)^2 + (y - 1)^2, (x + 1)^2 + (y + 1)^2)"),
        problem(
            "convex along an equality",
            1,
            -3,
            "x: [-9, 9], y: [-9, 9], z: [-9, 9]",
            "-x*y - y*z - z*x",
            "x + y + z = 3"),
        problem(
            "a shared subexpression",
            1,
            -0.25,
            "x: [0, 1], 'y[1..40]': [0, 1]",
            "(1 + sum(y[i] for i in 1..40))*(x^2 + 1) - x - 1"),
        problem(
            "the six-hump camel",
            70,
            -1.031628453489877,
            "x: [-3, 3], y: [-2, 2]",
            "4*x^2 - 2.1*x^4 + x^6/3 + x*y - 4*y^2 + 4*y^4"),
        problem(
            "a product as a constraint",
            80,
            3,
            "x: [0.1, 9], y: [0.1, 9], z: [0.1, 9]",
            "x + y + z",
            "x*y*z >= 1"),
        problem(
            "integers in linear terms",
            9,
            4.75,
            "'k[1..3]': {bounds: [-9, 9], type: integer}, x: [-9, 9]",
            "k[1] + k[2] + k[3] + x^2 - x",
            "k[1] + k[2] >= 3",
            "k[2] + k[3] >= 3",
            "k[3] + k[1] >= 3"),
        problem(
            "a jump",
            10,
            -0.25,
            "x: [-2, 2], y: [-2, 2]",
            "x^2 - x + y^2 + x*y*floor(y) + floor(y)^2"),
        problem(
            "an edge of a domain", 80, -1.0 / 64, "x: [0, 2], y: [0, 2]", "x - sqrt(x*y) + y^2"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("problems")
  void provesTheOptimumAndNoMore(String name, int maxNodes, double optimum, Model model)
      throws IOException {
    SearchBudget budget = budget(maxNodes + 1);
    assertThat(
            prove(model, List.of(), List.<double[]>of(new double[] {optimum - TOLERANCE}), budget))
        .isTrue();
    assertThat(budget.nodes()).isLessThanOrEqualTo(maxNodes);
    assertThat(
            prove(
                model,
                List.of(),
                List.<double[]>of(new double[] {optimum + TOLERANCE}),
                budget(20)))
        .isFalse();
  }

  @Test
  void provesAConvexFunctionAtTheRootFromItsDesign() throws IOException {
    Model model = parse(text("x: [-9, 9], y: [-9, 9]", "exp(x + y) + exp(x - y) - 4*x"));
    List<CertifiedPoint> designs = designs(model, t -> new double[] {Math.log(2), 0}).subList(0, 1);
    SearchBudget budget = budget(2);
    assertThat(prove(model, designs, targets(designs, TOLERANCE), budget)).isTrue();
    assertThat(budget.nodes()).isEqualTo(1);
  }

  @Test
  void provesAConvexFrontAtTheRootFromItsDesigns() throws IOException {
    Model model =
        parse(
            "variables: {x: [-5, 5], y: [-5, 5]}\nminimize: {f: (x - 1)^4 + (y - 1)^4, g: (x + 1)^4 + (y + 1)^4}");
    List<CertifiedPoint> designs = designs(model, t -> new double[] {2 * t - 1, 2 * t - 1});
    assertThat(prove(model, designs, targets(designs, 0.1), budget(2))).isTrue();
    assertThat(prove(model, designs, targets(designs, 0.01), budget(20))).isFalse();
  }

  @Test
  void provesAConcaveFrontInFewNodes() throws IOException {
    Model model =
        parse("variables: {t: [0, 1], r: [1, 3]}\nminimize: {f: r*cos(1.5*t), g: r*sin(1.5*t)}");
    List<CertifiedPoint> designs = designs(model, t -> new double[] {t, 1});
    assertThat(prove(model, designs, targets(designs, 0.01), budget(40))).isTrue();
    assertThat(prove(model, designs, targets(designs, 0.005), budget(40))).isFalse();
  }

  @Test
  void provesThatTwoBallsMissEachOther() throws IOException {
    Model model =
        parse(
            text(
                "'x[1..6]': [-9, 9]",
                "x[1]",
                "sum(x[i]^2 for i in 1..6) <= 6",
                "sum((x[i] - 2.01)^2 for i in 1..6) <= 6"));
    assertThat(prove(model, List.of(), List.of(), budget(2))).isTrue();
  }

  /** The designs on a curve, at 101 even steps from 0 to 1. */
  private static List<CertifiedPoint> designs(Model model, DoubleFunction<double[]> curve) {
    Certifier certifier = new Certifier(new CompiledProblem(model, 0));
    return IntStream.rangeClosed(0, 100)
        .mapToObj(k -> requireNonNull(certifier.certify(curve.apply(k / 100.0), Source.SEARCH)))
        .toList();
  }

  private static List<double[]> targets(List<CertifiedPoint> designs, double tolerance) {
    return designs.stream()
        .map(design -> Arrays.stream(design.worst()).map(f -> f - tolerance).toArray())
        .toList();
  }

  /** Whether it proves the targets. The steps are replayed in any case. */
  private static boolean prove(
      Model model, List<CertifiedPoint> designs, List<double[]> targets, SearchBudget budget)
      throws IOException {
    Problem problem = ProblemTranslation.problem(model, 0);
    StringBuilder steps = new StringBuilder();
    WorkCounter counter = new WorkCounter();
    ProofWriter writer = new ProofWriter(problem, steps::append, counter);
    Propagator propagator = new Propagator(writer, counter);
    Cutoffs cutoffs = new Cutoffs(writer, Targets.state(writer, targets), counter);
    ProverContext context = new ProverContext(writer, propagator, cutoffs, designs, counter);
    propagator.propagate();
    Relaxation relaxation = requireNonNull(TaylorRelaxation.of(context));
    ProofSearch search = new ProofSearch(context, List.of(relaxation), budget);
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
    return Arguments.of(name, maxNodes, optimum, parse(text(variables, objective, constraints)));
  }

  private static String text(String variables, String objective, String... constraints) {
    String list =
        constraints.length == 0 ? "" : "constraints: ['" + String.join("', '", constraints) + "']";
    return "variables: {%s}\nminimize: '%s'\n%s".formatted(variables, objective, list);
  }

  private static Model parse(String text) {
    return Model.of(io.certifront.core.api.Problem.parse(text));
  }
}
