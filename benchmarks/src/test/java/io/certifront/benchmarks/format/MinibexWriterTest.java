package io.certifront.benchmarks.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.certifront.core.api.Problem;
import io.certifront.core.api.ProblemBuilder;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.PointEvaluator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MinibexWriterTest {
  static List<Model> problems() throws IOException {
    Problem everyFunction =
        Problem.parse(
            """
            variables: {x: [0.1, 0.9], y: [1/3, 2]}
            maximize: >-
              log10(x) - x*log(x) + tan(x)/asin(x)/acos(x) - (atan(y) - sinh(x)*cosh(y)*tanh(x))
              + atan2(x, y) + min(x, y)*max(x, -y) + x^y + x^-3 - (-x)^2 + y^(-1/3) + abs(x - y)
              + 1e-20*x + 1234567/y + sqrt(2)*pi*exp(x)
            """);
    try (Stream<Path> files =
        Files.list(Path.of(System.getProperty("certifront.root"), "configs"))) {
      return Stream.concat(
              Stream.of(everyFunction), files.filter(Files::isRegularFile).map(Problem::read))
          .map(Model::of)
          .filter(model -> !model.objectives().isEmpty())
          .toList();
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("problems")
  void whatIsWrittenReadsBackAsTheSameProblem(Model model) {
    Model copy = Model.of(Problem.parse(new MinibexWriter(model).withObjective()));
    assertThat(copy.variables()).hasSameSizeAs(model.variables());
    assertThat(copy.constraints().stream().map(each -> each.equality()).toList())
        .isEqualTo(model.constraints().stream().map(each -> each.equality()).toList());
    SplittableRandom random = new SplittableRandom(1);
    double[] x = new double[model.variables().size()];
    for (int i = 0; i < x.length; i++) {
      Variable variable = model.variables().get(i);
      Variable written = copy.variables().get(i);
      assertThat(written.integer()).isEqualTo(variable.integer());
      assertThat(written.outerLo()).isCloseTo(variable.outerLo(), withinPercentage(1e-13));
      assertThat(written.outerHi()).isCloseTo(variable.outerHi(), withinPercentage(1e-13));
      double low = Math.max(variable.innerLo(), -1e4);
      x[i] = low + (Math.min(variable.innerHi(), 1e4) - low) * random.nextDouble(0.4, 0.6);
    }
    double[] expected = values(model, x);
    double[] actual = values(copy, x);
    for (int f = 0; f < actual.length; f++) {
      double value = expected[f == 0 ? 0 : f - 1 + model.objectives().size()];
      assertThat(actual[f])
          .as(model.name())
          .isCloseTo(value, within(1e-11 * (1 + Math.abs(value))));
    }
  }

  @Test
  void forIbexMopTheObjectivesAreScaledMinimisedAndFirst() {
    Model model =
        Model.of(
            Problem.builder()
                .variable("a", 0, Double.POSITIVE_INFINITY)
                .minimize("f", "log(a)")
                .maximize("g", "a")
                .constraint("a^2 <= 3")
                .build());
    assertThat(new MinibexWriter(model).withObjectivesAsVariables(new double[] {2, 1e-5}))
        .isEqualTo(
            """
            variables
              x1 in [0.0, oo];
              z1 in [-1e8, 1e8];
              z2 in [-1e8, 1e8];
            constraints
              ln(x1)/2.0 = z1;
              (-x1)/1.0e-5 = z2;
              ((x1^2) - 3) <= 0;
            end
            """);
  }

  @Test
  void aProblemWhoseTextWouldExplodeIsToldApart() {
    ProblemBuilder builder = Problem.builder().variable("d0", 0, 1);
    for (int i = 0; i < 40; i++) {
      builder.define("d" + (i + 1), "sin(d" + i + ") + cos(d" + i + ")");
    }
    assertThat(new MinibexWriter(Model.of(builder.minimize("f", "d5").build())).obstacle())
        .isEmpty();
    assertThat(new MinibexWriter(Model.of(builder.minimize("g", "d40").build())).obstacle())
        .contains("too long in its format");
  }

  private static double[] values(Model model, double[] x) {
    CompiledProblem problem = CompiledProblem.asWritten(model);
    PointEvaluator evaluator = new PointEvaluator(problem.tape);
    assertThat(evaluator.evaluate(x)).as(model.name()).isTrue();
    return Arrays.stream(problem.roots).mapToDouble(root -> evaluator.values[root]).toArray();
  }
}
