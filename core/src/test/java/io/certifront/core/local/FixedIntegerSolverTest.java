package io.certifront.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.testing.Problems;
import io.certifront.core.work.WorkCounter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedIntegerSolverTest {
  /** Problem 71 of Hock and Schittkowski (1981). */
  private static final String HS71 =
      """
      variables: {'x[1..4]': [1, 5]}
      minimize: x[1]*x[4]*(x[1] + x[2] + x[3]) + x[3]
      constraints: ['prod(x[i] for i in 1..4) >= 25', 'sum(x[i]^2 for i in 1..4) = 40']
      """;

  private static final String SWITCHED =
      """
      variables: {'x[1..3]': [0, inf], 'b[1..3]': {bounds: [0, 1], type: integer}}
      minimize: sum(i*x[i]^2 + x[i]^1.5/1e9 + b[i] for i in 1..3)
      constraints: ['x[i] <= 10*b[i] for i in 1..3', 'sum(x[i] for i in 1..3) = 1.2']
      """;

  @Test
  void findsAKnownMinimumAndItsMultipliers() {
    CertifiedPoint point = solve(HS71, 1, 5, 5, 1);

    assertThat(point.worst()[0]).isCloseTo(17.0140173, within(1e-6));
    assertThat(point.multipliers())
        .containsExactly(new double[] {1, 0.55229366, 0.16146857}, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // Wächter and Biegler's (2000) example, on which a plain line search stalls.
        "x: [-inf, inf], y: [0, inf], z: [0, inf] | x | x^2 - y = 1, x - z = 0.5 | -2 | 1",
        "x: [-inf, inf], y: [-inf, inf] | 100*(y - x^2)^2 + (1 - x)^2 | x <= 9 | -1.2 | 0",
        "x: [0, inf], y: [0, inf] | x + y | x*y >= 1e10 | 0 | 2e5",
        // The pair stays an equality when the program is scaled anew.
        "x: [0, inf], y: [0, inf], z: [0, inf] | x + 2*y + z | x*z >= 3e10, x <= y, y <= x | 0 | 6e5",
        "x: [0, inf], y: [0, inf], z: [0, inf] | x + 2*y + z | x*z >= 3e10, y <= x, x <= y | 0 | 6e5",
        "x: [-1, 9], y: [-1, 9] | -log(x) - log(y) | x + y <= 2 | 0 | 0",
        "x: [-5, 5], y: [-5, 5] | abs(x - 1) + 2*abs(y) | x + y = 0.3 | 4 | 0.7",
        "x: [0.1, 1], y: [0, 1] | x + y | x + y = 0.1 | 1 | 0.1",
        "x: [-1, 1], y: [0.2, 1] | (x - y)^2 + x | x + y <= 0.3, x + y >= 0.3 | 1 | 0.0875",
        "x: [-2, 2], y: [-2, 2] | x + y | (x^2 + y^2 - 0.7)^2 = 0 | -1 | -1.183215956619",
        "x: [0, 1], y: [0, 1], z: [0, 1] | (x - 0.3)^2 + z | x <= y, y <= z, z <= x | 0.5 | 0.09",
        "a: [0, 1], b: [0, 1], c: [0, 1], d: [0, 1] | a + 2*b + 3*c + d"
            + " | a + b = 0.3, c + d = 0.7, a + c = 0.3, b + d = 0.7 | 0.5 | 1"
      })
  void reachesTheMinimum(
      String variables, String objective, String constraints, double start, double minimum) {
    String text =
        "{variables: {%s}, minimize: %s, constraints: [%s]}"
            .formatted(variables, objective, constraints);

    CertifiedPoint point = solve(text, start, start, start, start);

    assertThat(point.worst()[0]).isCloseTo(minimum, within(1e-7 * Math.abs(minimum) + 1e-8));
  }

  @Test
  void variablesThatAreSwitchedOffAreExactlyZero() {
    CertifiedPoint point = solve(SWITCHED, 5, 5, 5, 0.9, 0.2, 0.6);

    assertThat(point.x()).containsExactly(new double[] {0.9, 0, 0.3, 1, 0, 1}, within(1e-6));
    assertThat(point.box()[3]).isZero();
    assertThat(point.tightInequalities()).isEmpty();
  }

  @Test
  void anInfeasibleChoiceGivesNoPoint() {
    assertThat(solve(SWITCHED, 1, 1, 1, 0, 0, 0)).isNull();
    assertThat(solve(HS71.replace(">= 25", ">= 101"), 3, 3, 3, 3)).isNull();
  }

  @Test
  void nothingAboveTheCutoffIsCertified() {
    CompiledProblem problem = Problems.compile(HS71);
    FixedIntegerSolver solver = new FixedIntegerSolver(problem, Source.SEARCH, new WorkCounter());
    double[] start = {1, 5, 5, 1};

    assertThat(solver.solve(start, problem.domain(), 17)).isNull();
    assertThat(solver.solve(start, problem.domain(), 17.1)).isNotNull();
    assertThat(start).containsExactly(1, 5, 5, 1);
  }

  @Test
  void aRayMeetsTheFront() {
    CompiledProblem problem =
        Problems.compile(
            "{variables: {x: [-2, 2], y: [-2, 2]}, minimize: {f: x, g: y},"
                + " constraints: [x^2 + y^2 <= 1]}");
    FixedIntegerSolver solver = new FixedIntegerSolver(problem, Source.SEARCH, new WorkCounter());
    double[] start = {2, 2};
    double[] unit = {3e-3, 4e-3};

    assertThat(solver.solve(start, problem.domain(), new double[2], unit).x())
        .containsExactly(new double[] {-0.6, -0.8}, within(1e-6));
    assertThat(
            solver
                .solve(start, problem.domain(), new double[] {Double.POSITIVE_INFINITY, 0}, unit)
                .x())
        .containsExactly(new double[] {0, -1}, within(1e-6));
  }

  @Test
  void anEqualityMayUseItsTolerance() {
    String text =
        "{variables: {x: [0, 1], y: [0, 1]}, minimize: x + 2*y, constraints: [x + y = 1]}";
    CompiledProblem problem = new CompiledProblem(Model.of(Problem.parse(text)), 0.1);

    CertifiedPoint point =
        new FixedIntegerSolver(problem, Source.SEARCH, new WorkCounter())
            .solve(new double[2], problem.domain(), Double.POSITIVE_INFINITY);

    assertThat(point.worst()[0]).isBetween(0.9, 0.902);
  }

  @Test
  void theCostOfAControlProblemGrowsLinearly() {
    long[] work = new long[2];
    for (int size = 0; size < 2; size++) {
      CompiledProblem problem = control(size == 0 ? 500 : 5000);
      WorkCounter counter = new WorkCounter();

      CertifiedPoint point =
          new FixedIntegerSolver(problem, Source.SEARCH, counter)
              .solve(new double[problem.variables.length], problem.domain(), Double.MAX_VALUE);

      // The Riccati equation p = 1 + 0.81 p / (1 + p) gives the cost from x = 1.
      assertThat(point.worst()[0]).isCloseTo((0.81 + Math.sqrt(4.6561)) / 2, within(1e-6));
      work[size] = counter.work();
    }
    assertThat(work[1]).isLessThan(15 * work[0]);
  }

  @Test
  void aStopEndsTheSolveAtAnyMoment() {
    CompiledProblem problem = control(300);
    for (int checks = 1; checks < 600; checks *= 2) {
      int[] left = {checks};
      long[] workAtStop = {Long.MAX_VALUE};
      WorkCounter[] counter = new WorkCounter[1];
      counter[0] =
          new WorkCounter(
              () -> {
                workAtStop[0] = --left[0] == 0 ? counter[0].work() : workAtStop[0];
                return left[0] <= 0;
              });

      new FixedIntegerSolver(problem, Source.SEARCH, counter[0])
          .solve(new double[problem.variables.length], problem.domain(), Double.MAX_VALUE);

      assertThat(counter[0].work() - workAtStop[0]).isLessThan(1_500_000);
    }
  }

  private static CompiledProblem control(int steps) {
    return Problems.compile(
        """
        variables: {'x[1..N]': [-2, 2], 'u[1..N]': [-2, 2]}
        minimize: sum(x[i]^2 + u[i]^2 for i in 1..N)
        constraints: ['x[1] = 1', 'x[i+1] = 0.9*x[i] + u[i] for i in 1..N-1']
        """
            .replace("N", "" + steps));
  }

  private static CertifiedPoint solve(String text, double... start) {
    CompiledProblem problem = Problems.compile(text);
    return new FixedIntegerSolver(problem, Source.SEARCH, new WorkCounter())
        .solve(start, problem.domain(), Double.POSITIVE_INFINITY);
  }
}
