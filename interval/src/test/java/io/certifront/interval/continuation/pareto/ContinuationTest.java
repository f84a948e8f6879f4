package io.certifront.interval.continuation.pareto;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.front.Archive;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContinuationTest {
  private final List<CertifiedPoint> published = new ArrayList<>();
  private final List<Curve> curves = new ArrayList<>();

  @Test
  void manySeedsOnOneComponentTraceItOnceAndSampleItToTheTolerance() {
    CompiledProblem problem = RandomProblems.config("two-discs");
    run(problem, RandomProblems.feasiblePoints(problem, new SplittableRandom(1), 200));
    assertThat(curves).hasSize(1);
    assertThat(published).hasSizeBetween(500, 1200).allMatch(point -> point.multipliers() != null);
    Archive archive = new Archive(2);
    published.forEach(archive::add);
    for (double angle = 0; angle < Math.atan2(0.6, 0.8); angle += 1e-4) {
      double[] onFront = {-Math.sin(angle), -Math.cos(angle)};
      assertThat(archive.gain(onFront, new double[] {8e-4, 8e-4})).isLessThan(0.55);
    }
  }

  @Test
  void aStretchThatStaysDominatedIsLeft() {
    CompiledProblem problem = RandomProblems.config("kim");
    run(problem, RandomProblems.feasiblePoints(problem, new SplittableRandom(1), 3000));
    assertThat(curves)
        .hasSizeBetween(3, 8)
        .anyMatch(curve -> curve.ends().contains(Curve.End.DOMINATED));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "[x^2 + abs(y), (x - 1)^2 + abs(y)]; 500; 1300",
        "[x^2 + y^2, (x - 1)^2 + y^2, (x - 2)^2 + y^2]; 1; 1",
      })
  void whereNoCurveCanBeTracedTheLocalSolverStillGivesPoints(String objectives, int min, int max) {
    CompiledProblem problem =
        RandomProblems.compile(
            "{variables: {x: [-3, 3], y: [-3, 3]}, minimize: " + objectives + "}");
    run(problem, List.of(new Certifier(problem).certify(new double[] {0.5, 1}, Source.EVOLUTION)));
    assertThat(curves).isEmpty();
    assertThat(published).hasSizeBetween(min, max).allMatch(p -> Math.abs(p.x()[1]) < 0.01);
  }

  @ParameterizedTest
  @CsvSource({"1e-3, 1000, 0.0023", "1e-4, 1000, 1.1", "1e-10, 10, 0.1"})
  void aFrontWithASteepEndAndALongTailIsSampledInFewSteps(String low, String high, double seed) {
    String bounds = "[" + low + ", " + high + "]";
    CompiledProblem problem =
        RandomProblems.compile("{variables: {x: " + bounds + "}, minimize: [x, 1/x]}");
    Certifier certifier = new Certifier(problem);
    List<CertifiedPoint> seeds = new ArrayList<>();
    for (double x : new double[] {0, seed, 1e3}) {
      seeds.add(certifier.certify(new double[] {x}, Source.EVOLUTION));
    }
    assertThat(run(problem, seeds)).isLessThan(5000);
    assertThat(curves).isNotEmpty();
  }

  @Test
  void everyCurveOfARandomProblemIsFeasibleAndStationary() {
    int arcs = 0;
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String text = RandomProblems.text(random, 2);
      CompiledProblem problem = RandomProblems.compile(text);
      curves.clear();
      run(problem, RandomProblems.feasiblePoints(problem, random, 20));
      for (Curve.Arc arc : curves.stream().flatMap(curve -> curve.arcs().stream()).toList()) {
        arcs++;
        assertThat(arc.x()).as(text).isNotEmpty().allMatch(x -> isFeasible(problem, x));
        if (arc.active().isEmpty() && problem.functions == 2) {
          assertThat(arc.x()).as(text).isNotEmpty().allMatch(x -> hasNoCommonDescent(problem, x));
        }
      }
    }
    assertThat(arcs).isGreaterThan(50);
  }

  private static boolean isFeasible(CompiledProblem problem, double[] x) {
    PointEvaluator evaluator = new PointEvaluator(problem.tape);
    return evaluator.evaluate(x)
        && IntStream.range(0, x.length)
            .allMatch(i -> Math.abs(problem.variables[i].nearest(x[i]) - x[i]) < 1e-9)
        && IntStream.range(2, problem.functions)
            .allMatch(f -> problem.violation(f, evaluator.values[problem.roots[f]]) < 1e-6);
  }

  /** In no continuous variable do both objectives clearly slope the same way. */
  private static boolean hasNoCommonDescent(CompiledProblem problem, double[] x) {
    PointEvaluator evaluator = new PointEvaluator(problem.tape);
    evaluator.evaluate(x);
    evaluator.evaluateGradients();
    double[][] slopes = new double[2][x.length];
    for (int f = 0; f < 2; f++) {
      for (int e = 0; e < problem.gradientSlots[f].length; e++) {
        slopes[f][problem.gradientVariables[f][e]] = evaluator.values[problem.gradientSlots[f][e]];
      }
    }
    return IntStream.range(0, x.length)
        .filter(i -> problem.variables[i].isMovable())
        .noneMatch(
            i ->
                Math.min(slopes[0][i], slopes[1][i]) > 1e-6
                    || Math.max(slopes[0][i], slopes[1][i]) < -1e-6);
  }

  /** Returns the number of steps taken. */
  private int run(CompiledProblem problem, List<CertifiedPoint> seeds) {
    Continuation continuation =
        new Continuation(
            problem,
            RandomProblems.tolerance(problem, 1e-3),
            new WorkCounter(),
            published::add,
            curves::add);
    seeds.forEach(continuation::accept);
    int step = 0;
    for (; step < 20_000 && !continuation.isIdle(); step++) {
      continuation.step();
    }
    continuation.conclude();
    return step;
  }
}
