package io.certifront.prover.witness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.point.PointCheck;
import io.certifront.checker.point.StatedPoint;
import io.certifront.checker.point.Witness;
import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Problem;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.TightFunctions;
import io.certifront.core.front.Archive;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.ProblemTranslation;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WitnessWriterTest {
  private static final ToleranceRule RULE = new ToleranceRule(1e-6, new double[] {1e-9});

  private final StringBuilder text = new StringBuilder();

  private static Model model(String yaml) {
    return Model.of(io.certifront.core.api.Problem.parse(yaml.replace("; ", "\n")));
  }

  private static CertifiedPoint certified(Model model, double... start) {
    CompiledProblem compiled = new CompiledProblem(model, 0);
    double[] x = Arrays.copyOf(start, compiled.variables.length);
    return Objects.requireNonNull(
        new RepairingCertifier(compiled, Source.SEARCH, new WorkCounter()).near(x));
  }

  /** Writes the section, reads it back, and checks each point as a result would state it. */
  private FrontEnclosure witness(
      Model model, ToleranceRule rule, WorkCounter counter, CertifiedPoint... points)
      throws IOException {
    Archive archive = new Archive(model.objectives().size());
    Stream.of(points).forEach(archive::add);
    Problem problem = ProblemTranslation.problem(model, 0);
    FrontEnclosure found = new FrontEnclosure(archive, List.of(), rule.of(archive));
    FrontEnclosure kept =
        new WitnessWriter(rule, counter).write(model, problem, found, text::append);
    Lines in = new Lines(new StringReader(text.toString()));
    for (CertifiedPoint point : kept.points().points()) {
      double[] box = point.box();
      List<Double> x = Arrays.stream(model.toUser(point.x())).boxed().toList();
      List<Interval> sides = new ArrayList<>();
      for (int i = 0; i < x.size(); i++) {
        Range side =
            model
                .variables()
                .get(i)
                .toUser(
                    box == null ? point.x()[i] : box[2 * i],
                    box == null ? point.x()[i] : box[2 * i + 1]);
        sides.add(new Interval(side.low(), side.high()));
      }
      List<Interval> f =
          IntStream.range(0, point.best().length)
              .mapToObj(i -> new Interval(point.best()[i], point.worst()[i]))
              .toList();
      assertThat(in.next()).isEqualTo("point");
      PointCheck.check(
          problem,
          new StatedPoint(x, sides, f, Set.copyOf(TightFunctions.of(point, model, 0).names())),
          Witness.read(in, problem));
    }
    assertThat(in.isAtEnd()).isTrue();
    return kept;
  }

  private CertifiedPoint witness(Model model, CertifiedPoint point) throws IOException {
    List<CertifiedPoint> kept = witness(model, RULE, new WorkCounter(), point).points().points();
    assertThat(kept).hasSize(1);
    return kept.get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {x: [0, 1]}                               | []                                             | 0.5         | point\\send\\s
      {x: [pi, pi], y: [0.1, 0.1]}              | []                                             | 3 0.1       | value 1 0.1
      {x: {values: [0.1, 0.2, pi]}}             | []                                             | 2           | value 0 2
      {x: [0, 9]}                               | [0.1*x <= 0.3]                                 | 3           | point \\d
      {k: [0, 1], x: {bounds: [1, 9], type: integer}} | [log(x) <= log(3)]                       | 0 3         | point \\d
      {x: [0, 2]}                               | [x^2 = 2, 'if(-x >= -x, 1/x, log(x - 1.7)) <= 1']           | 1.4         | point \\d
      {x: [0.1, 1], y: [0, 0.2]}                | [x + 0.1 = y]                                  | 0.1 0.2     | value 1 0.2
      {x: [0, 2]}                               | [(x^2 - 2)^2 = 0]                              | 1.4         | solve 0
      {x: [0, 1]}                               | [x^2 = 0.04, x^3 = 0.008]                      | 0.2         | value 0 1/5
      {x: [0, 1], y: [0, 3]}                    | [exp(x) = y, 0.7*exp(x) = 0.7*y]               | 0.5 1.6     | relation .* alone
      {x: [0, 1], y: [0, 3]}                    | [x + y = 0.7, 0.1234567890123456789*(x + y - 0.7) + x^2 = 0.1, x^2 = 0.1] | 0.3 0.4 | relation
      {x: [0, 1], y: [0, 1], w: [1, 2]}         | [x + y = 0.7, w*x + w*y = 0.7*w, w^2 + x = 2.1, x*x = 0.1] | 0.3 0.4 1.3 | relation .* times
      {x: [0, 1], y: [0, 1]}                    | [x + y <= 0.3, x + y >= 0.3]                   | 0.1 0.2     | relation
      """)
  void findsAWitnessForADegeneratePoint(
      String variables, String constraints, String start, String hint) throws IOException {
    Model model = model("variables: " + variables + "; minimize: x; constraints: " + constraints);
    CertifiedPoint point =
        certified(model, Stream.of(start.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertThat(witness(model, point).worst()[0]).isCloseTo(point.worst()[0], within(1e-14));
    assertThat(text).containsPattern(hint);
  }

  @Test
  void aLongChainOfEqualitiesHasASparseWitness() throws IOException {
    Model model =
        model(
            "variables: {'u[1..1000]': [-1, 2]}; minimize: u[100]; constraints: ['u[1] = 0.1', 'u[1000] = 0.3', 'u[i-1] - 2*u[i] + u[i+1] = sinh(u[i])/1e6 for i in 2..999']");
    CertifiedPoint point =
        certified(model, IntStream.range(0, 1000).mapToDouble(i -> 0.1 + 0.2 * i / 999).toArray());
    assertThat(witness(model, point).worst()[0]).isCloseTo(point.worst()[0], within(1e-9));
    assertThat(text.length()).isLessThan(80_000);
  }

  @Test
  void anOscillationGetsTheInverseSinceEliminationWouldBlowUpItsBox() throws IOException {
    Model model =
        model(
            "variables: {'u[1..100]': [-3, 3]}; minimize: u[100]; constraints: ['u[1] = 0.1', 'u[2] = 0.11', 'u[i-1] - 1.99*u[i] + u[i+1] = 0 for i in 2..99']");
    CertifiedPoint point = witness(model, certified(model));
    assertThat(point.worst()[0] - point.best()[0]).isLessThan(1e-12);
  }

  /** The point is certified for a looser problem, as if the solver's arithmetic were tighter. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      minimize: -x; constraints: [exp(x) <= exp(0.5 + 1e-30)]
      minimize: sqrt(exp(0.5 + 1e-30) - exp(x))^4 - x
      minimize: asin(exp(x) - exp(0.5 + 1e-30) + 1)*1e-9 - x
      minimize: if(exp(x) < exp(0.5 + 1e-30), -0.5, 1)
      minimize: if(exp(x) > exp(0.5 + 1e-30), -0.5, 1)
      """)
  void movesAPointThatRoundingLeavesInDoubt(String problem) throws IOException {
    String variables = "variables: {x: [0, 1]}; ";
    CertifiedPoint loose = certified(model(variables + "minimize: -x + 2e-9"), 0.5);
    CertifiedPoint moved = witness(model(variables + problem), loose);
    assertThat(moved.x()[0]).isNotEqualTo(0.5).isCloseTo(0.5, within(1e-13));
    assertThat(moved.worst()[0]).isCloseTo(-0.5, within(2e-9));
  }

  @Test
  void dropsAPointWithoutAWitnessAndNarrowsTheToleranceToTheRest() throws IOException {
    String front = "variables: {k: {bounds: [0, 9], type: integer}}; minimize: {a: k, b: -k}";
    CertifiedPoint[] points =
        IntStream.of(0, 1, 8)
            .mapToObj(k -> certified(model(front), k))
            .toArray(CertifiedPoint[]::new);
    FrontEnclosure kept =
        witness(
            model(front + "; constraints: [k <= 5]"),
            new ToleranceRule(0.25, new double[2]),
            new WorkCounter(),
            points);
    assertThat(kept.points().points()).extracting(point -> point.x()[0]).containsExactly(0.0, 1.0);
    assertThat(kept.tolerance()).containsExactly(0.25, 0.25);
  }

  @Test
  void stopsWithThePointsThatAreDone() throws IOException {
    Model model = model("variables: {x: [0, 99]}; minimize: {a: x, b: -x}");
    CertifiedPoint[] points =
        IntStream.range(0, 100).mapToObj(k -> certified(model, k)).toArray(CertifiedPoint[]::new);
    int[] calls = {0};
    FrontEnclosure kept =
        witness(
            model,
            new ToleranceRule(0.01, new double[2]),
            new WorkCounter(() -> ++calls[0] > 41),
            points);
    assertThat(kept.points().size()).isBetween(10, 41);
    assertThat(kept.points().spread(0)).isGreaterThan(70);
  }
}
