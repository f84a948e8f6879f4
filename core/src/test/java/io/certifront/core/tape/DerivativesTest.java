package io.certifront.core.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.testing.Problems;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
  private static final double STEP = 1e-5;

  static Stream<String> smoothExpressions() {
    Stream<String> functions =
        Stream.of("sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh abs".split(" ", -1))
            .map(name -> "y*" + name + "(x*y + x/9)");
    return Stream.concat(
        functions,
        Stream.of(
            "x + y - x*y",
            "-(x*y)",
            "x/y",
            "(x + y)/(x*y)",
            "(x - y)^2",
            "(x*y)^3",
            "(x + y)^-2",
            "x*(1/y)^0",
            "(x*y)^1.5",
            "(x + y)^-0.3",
            "x^pi*y",
            "x^y",
            "2^(x*y)",
            "x^x",
            "x^(0*y + 2)",
            "atan2(x, y)",
            "atan2(x*y, -y)",
            "atan2(1, x)",
            "x*y*log(x*y)",
            "3*x*log(2*x)",
            "min(x*y, y + 1)",
            "min(x + 1, x*y)",
            "max(x^3, y - 1)",
            "max(x - 1, y^3)",
            "abs(-x*y)",
            "pi*x*x*y"));
  }

  @ParameterizedTest
  @MethodSource("smoothExpressions")
  void firstAndSecondDerivativesMatchCentralDifferences(String expression) {
    CompiledProblem problem = Problems.minimising(expression);
    PointEvaluator point = new PointEvaluator(problem.tape);
    IntervalEvaluator interval = IntervalEvaluator.fast(problem.tape);
    SplittableRandom random = new SplittableRandom(8);
    for (int trial = 0; trial < 10; trial++) {
      double[] x = random.doubles(2, 0.3, 0.8).toArray();
      assertThat(interval.evaluatePoint(x)).isTrue();
      assertThat(interval.regularity()).isEqualTo(Regularity.SMOOTH);
      interval.evaluateGradients();
      interval.evaluateHessians();
      for (int i = 0; i < 2; i++) {
        check(interval, point, x, problem.roots[0], gradientSlot(problem, i), i);
        for (int j = 0; j <= i; j++) {
          check(interval, point, x, gradientSlot(problem, i), hessianSlot(problem, i, j), j);
        }
      }
    }
  }

  /** The mean value theorem, on boxes whose ends often lie right on a kink or an edge. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "abs(x)",
        "abs(x - y)*x",
        "abs(abs(x) - y)",
        "min(x, y)",
        "max(x*y, x, -y)",
        "max(x, 0)^2 - min(y, 0)",
        "max(x, y) - abs(x - y)",
        "abs(x)*abs(x)",
        "sqrt(abs(x*y))",
        "sqrt(x^2 + y^2)",
        "abs(x)^1.5 + abs(y)^0.3",
        "abs(x)^(y + 1.5)",
        "asin(x) - acos(x*y)",
        "sqrt(max(x, 0))*y",
        "atan2(y, x)"
      })
  void intervalGradientsEncloseEveryChord(String expression) {
    CompiledProblem problem = Problems.minimising(expression);
    IntervalEvaluator onBox = IntervalEvaluator.fast(problem.tape);
    IntervalEvaluator atPoint = IntervalEvaluator.exact(problem.tape);
    SplittableRandom random = new SplittableRandom(9);
    int root = problem.roots[0];
    int continuous = 0;
    for (int trial = 0; trial < 1_000; trial++) {
      double[] from = random.ints(2, -4, 5).mapToDouble(k -> k / 4.0).toArray();
      double[] to = random.ints(2, -4, 5).mapToDouble(k -> k / 4.0).toArray();
      double[] box = {
        Math.min(from[0], to[0]),
        Math.max(from[0], to[0]),
        Math.min(from[1], to[1]),
        Math.max(from[1], to[1])
      };
      if (!onBox.evaluate(box) || !onBox.regularity(root).atLeast(Regularity.CONTINUOUS)) {
        continue;
      }
      continuous++;
      onBox.evaluateGradients();
      atPoint.evaluatePoint(from);
      Interval reach = new Interval(atPoint.lo(root), atPoint.hi(root));
      for (int i = 0; i < 2; i++) {
        int slot = gradientSlot(problem, i);
        if (slot >= 0) {
          WidenedRounding.addProduct(
              reach, onBox.lo(slot), onBox.hi(slot), to[i] - from[i], to[i] - from[i]);
        }
      }
      atPoint.evaluatePoint(to);
      reach.intersect(atPoint.lo(root), atPoint.hi(root));
      assertThat(reach.lo)
          .as("from %s to %s", Arrays.toString(from), Arrays.toString(to))
          .isLessThanOrEqualTo(reach.hi);
    }
    assertThat(continuous).isGreaterThan(300);
  }

  @Test
  void regularityBelongsToEachFunctionAndEachBox() {
    CompiledProblem problem =
        Problems.compile(
            "variables: {x: [-1, 1]}\nminimize: [exp(x), 1 + abs(x), 2*sqrt(x), 0*log(x)]");
    IntervalEvaluator evaluator = IntervalEvaluator.fast(problem.tape);
    evaluator.evaluate(new double[] {0, 1});
    assertThat(Arrays.stream(problem.roots).mapToObj(evaluator::regularity))
        .containsExactly(
            Regularity.SMOOTH, Regularity.LIPSCHITZ, Regularity.CONTINUOUS, Regularity.PARTIAL);
    assertThat(evaluator.evaluate(new double[] {-1, -0.5})).isFalse();
    evaluator.evaluate(new double[] {0.5, 1});
    assertThat(evaluator.regularity()).isEqualTo(Regularity.SMOOTH);
  }

  /** A slot of -1 stands for a derivative that is identically zero. */
  private static void check(
      IntervalEvaluator interval,
      PointEvaluator point,
      double[] x,
      int function,
      int derivative,
      int variable) {
    double[] moved = x.clone();
    moved[variable] = x[variable] + STEP;
    double ahead = value(point, moved, function);
    moved[variable] = x[variable] - STEP;
    double difference = (ahead - value(point, moved, function)) / (2 * STEP);
    double[] found = {
      value(point, x, derivative),
      derivative < 0 ? 0 : interval.lo(derivative),
      derivative < 0 ? 0 : interval.hi(derivative)
    };
    for (double value : found) {
      assertThat(value).isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
    }
  }

  private static double value(PointEvaluator point, double[] x, int slot) {
    point.evaluate(x);
    point.evaluateGradients();
    point.evaluateHessians();
    return slot < 0 ? 0 : point.values[slot];
  }

  private static int gradientSlot(CompiledProblem problem, int variable) {
    int at = Arrays.binarySearch(problem.gradientVariables[0], variable);
    return at < 0 ? -1 : problem.gradientSlots[0][at];
  }

  private static int hessianSlot(CompiledProblem problem, int i, int j) {
    int[] triples = problem.hessians[0];
    for (int at = 0; at < triples.length; at += 3) {
      if (triples[at] == i && triples[at + 1] == j) {
        return triples[at + 2];
      }
    }
    return -1;
  }
}
