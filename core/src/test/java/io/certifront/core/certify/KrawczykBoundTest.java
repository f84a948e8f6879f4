package io.certifront.core.certify;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.algebra.SparseVector;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.testing.Problems;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KrawczykBoundTest {
  private static final int SIZE = 4;

  /**
   * Random systems with rows and columns of very different scales, against {@code |C h| + |I - C J|
   * r} in floating point at a corner of the box.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBoundHoldsAtTheCornersAndIsNotFarAbove(boolean byFactors) {
    SplittableRandom random = new SplittableRandom(1);
    int near = 0;
    for (int trial = 0; trial < 80; trial++) {
      double[] centre = random.ints(SIZE, -9, 10).mapToDouble(e -> Math.scalb(1.0, e)).toArray();
      CompiledProblem problem = system(centre, random);
      IntervalEvaluator evaluator = IntervalEvaluator.exact(problem.tape);
      WorkCounter counter = new WorkCounter();
      evaluator.evaluatePoint(centre);
      evaluator.evaluateGradients();
      int[] pivots = IntStream.range(0, SIZE).toArray();
      Basis basis =
          Basis.choose(
              problem, evaluator, centre, IntStream.rangeClosed(1, SIZE).toArray(), false, counter);
      KrawczykBound bound =
          byFactors
              ? new FactorKrawczykBound(problem, evaluator, basis, counter)
              : new InverseKrawczykBound(problem, evaluator, basis, pivots, counter);

      double[] box = new double[2 * SIZE];
      double[] corner = new double[SIZE];
      double[] radii = new double[SIZE];
      double[] residuals = new double[2 * SIZE];
      for (int i = 0; i < SIZE; i++) {
        double radius = centre[i] * random.nextDouble(0.001, 0.1);
        radii[basis.pivotOf(i)] = radius;
        box[2 * i] = centre[i] - radius;
        box[2 * i + 1] = centre[i] + radius;
        corner[i] = box[2 * i + random.nextInt(2)];
        Arrays.fill(residuals, 2 * i, 2 * i + 2, trial % 2 * random.nextDouble(-1, 1));
      }
      evaluator.evaluate(box);
      evaluator.evaluateGradients();
      double[] bounds = new double[SIZE];
      assertThat(bound.compute(residuals, radii, bounds)).isTrue();

      evaluator.evaluatePoint(corner);
      evaluator.evaluateGradients();
      for (int k = 0; k < SIZE; k++) {
        double value = valueAtPoint(k, problem, evaluator, basis, residuals, radii);
        assertThat(bounds[k]).isGreaterThanOrEqualTo(value * (1 - 1e-7));
        near += bounds[k] < 30 * value ? 1 : 0;
      }
    }
    assertThat(near).isGreaterThan(240);
  }

  private static CompiledProblem system(double[] scales, SplittableRandom random) {
    List<String> rows = new ArrayList<>();
    for (int f = 0; f < SIZE; f++) {
      List<String> terms = new ArrayList<>();
      for (int i = 0; i < SIZE; i++) {
        terms.add(
            "(%s)*(x[%d]/%s)^%d"
                .formatted(random.nextDouble(-1, 1), i + 1, scales[i], random.nextInt(1, 3)));
      }
      rows.add("'2^(%d)*(%s) = 0'".formatted(random.nextInt(-9, 10), String.join(" + ", terms)));
    }
    return Problems.compile(
        "{variables: {'x[1..4]': [-9999, 9999]}, minimize: 'x[1]', constraints: %s}"
            .formatted(rows));
  }

  private static double valueAtPoint(
      int k,
      CompiledProblem problem,
      IntervalEvaluator evaluator,
      Basis basis,
      double[] residuals,
      double[] radii) {
    SparseVector inverse = basis.inverseRow(k, new WorkCounter());
    double[] defect = new double[SIZE];
    defect[k] = 1;
    double step = 0;
    for (int at = 0; at < inverse.size(); at++) {
      int f = basis.function(inverse.index(at));
      step += inverse.value(at) * residuals[2 * inverse.index(at)];
      for (int e = 0; e < SIZE; e++) {
        defect[basis.pivotOf(problem.gradientVariables[f][e])] -=
            inverse.value(at) * evaluator.lo(problem.gradientSlots[f][e]);
      }
    }
    return Math.abs(step)
        + IntStream.range(0, SIZE).mapToDouble(j -> Math.abs(defect[j]) * radii[j]).sum();
  }
}
