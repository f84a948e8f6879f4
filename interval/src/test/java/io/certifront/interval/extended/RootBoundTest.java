package io.certifront.interval.extended;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.SafeBound;
import io.certifront.interval.lp.SparseSimplex;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each handler makes the relaxation of its structure exact: rounds of cuts lift the safe bound to
 * the optimum, and not past it, with no branching.
 */
class RootBoundTest {
  private static final int MAX_ROUNDS = 60;

  /** B stands for a binary variable. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          convex quadratic  | x: [-9, 9], y: [-9, 9], z: [-9, 9] | 2*x^2 + 2*x*y + 2*y^2 + 2*y*z + z^2 - 2*x | | -1
          singular quadratic | x: [-inf, inf], y: [0, inf] | 0.1*x^2 - 0.6*x*y + 0.9*y^2 + x - 2*y | | -2.5
          irrational quadratic | x: [-9, 9], y: [-9, 9] | pi*x^2 - 2*pi*x*y + pi*y^2 | | 0
          merged roots      | x: [0, 9], y: [1, 9] | (x - y)^0.5*(x - y)^1.5 + x | | 1
          cancelled root    | x: [0, 9], y: [1, 9] | x + sqrt(x - y) - sqrt(x - y) | | 1
          free quadratic    | x: [-inf, inf], y: [-inf, inf] | x*(x + y) + (y - 3)^2 | | -3
          cone              | x: [-9, 9], y: [-9, 9], t: [0, 20] | t | a: (x - 3)^2 + y^2 <= t^2, b: (x + 3)^2 + (y - 8)^2 <= t^2 | 5
          rotated cone      | x: [0, 9], y: [0, 9], u: [2, 9] | x + 4*y | a: u^2 <= x*y | 8
          hyperbola         | x: [0, 9], y: [0, 9] | x + 4*y | a: x*y >= 4 | 8
          norm              | x: [-9, 9], y: [-9, 9] | sqrt(16 + x^2 + y^2) - 0.6*x | | 3.2
          square over line  | x: [-9, 9], y: [0.1, 9] | (1 + x^2)/y + 2*y - 2*x | | 2
          hull of a disjunct | x: [0, 9], t: [1e-6, 1] | (x/t - 4*log(1 + x/t))*t | | -2.545177444479562
          relative entropy  | x: [0.1, 9], y: [0.1, 9] | x*log(x/y) + y - x | | 0
          log-sum-exp       | x: [-9, 9], y: [-9, 9] | log(exp(x) + exp(y)) - 0.5*x - 0.5*y | | 0.6931471805599453
          concave signomial | x: [0, 9], y: [0, 9] | -x^0.3*y^0.7 | a: 0.3*x + 0.7*y <= 2 | -2
          convex signomial  | x: [0.1, 9], y: [0.1, 9] | 1/(x*y) + x + y | | 3
          exponentials      | x: [-9, 9], y: [-9, 9] | exp(x)*2^y - x - y*log(2) | | 1
          saturation        | x: [0, 9] | x/4 - x/(1 + x) | | -0.25
          concave of a sum  | x: [0, 1], y: [0, 1] | x - y - (x + y)^2 + 2*x + 2*y | | 0
          signed square     | x: [-1, 3] | x*abs(x) - 2*x | | -1
          cubic             | x: [-1, 3] | x^3 - 3*x | | -2
          sine              | x: [0, 7] | sin(x) + 0.5*x | | 0
          broken line       | x: [0, 4] | abs(x - 1) + max(x, 2) | | 2
          integer square    | n: {bounds: [-9, 9], type: integer} | (n - 0.5)^2 | | 0.25
          on or off         | x: [0, 9], b: B | x^2 - 4*x + 3*b | a: x <= 9*b | -1
          fixed charge      | x: [0, 9], b: B | sqrt(x) - x + 7*b | a: x <= 9*b, c: x >= 4*b | 0
          switched product  | x: [0, 9], b: B | b*(x^2 + 3) - 4*x | a: x <= 9*b | -1
          fractions         | x: [1, 9], y: [1, 9] | x/(x + y) + y/(x + y) | | 1
          choice            | x: [1, 9], a: B, b: B, c: B | 9/x + x | d: x = a + 2*b + 9*c, e: a + b + c = 1 | 6.5
          alias             | x: [-9, 9], y: [-20, 20] | x*y | a: y = 2*x - 4 | -2
          RLT               | x: [0, 1], y: [0, 1], w: [0, 1], z: [1, 3] | x*z + y*z + w*z - z | a: x + y + w = 1 | 0
          odd cycle         | a: B, b: B, c: B | a*b + b*c + a*c - a - b - c | | -1
          long cone         | "x[1..36]": [-9, 9], t: [0, 99] | 2*t - sum(x[i] for i in 1..36)/6 | a: "36 + sum(x[i]^2 for i in 1..36) <= t^2" | 10.392304845413264
          bounded norm      | "x[1..16]": [-9, 9] | sum(x[i] for i in 1..16) | a: "sqrt(9 + sum(x[i]^2 for i in 1..16)) <= 5" | -16
          long signomial    | "x[1..16]": [0.1, 9] | sum(x[i] for i in 1..16) | a: "prod(x[i]^0.3 for i in 1..16) >= 1" | 16
          long reciprocal   | "x[1..16]": [0.5, 2] | sum(x[i] for i in 1..16) + prod(x[i]^-1 for i in 1..16) | | 17
          minor             | x: [-1, 1], y: [-1, 1] | x^2 + y^2 | a: x*y >= 0.25 | 0.5
          """)
  void liftsTheBoundToTheOptimum(
      String name,
      String variables,
      String objective,
      @Nullable String constraints,
      double optimum) {
    CompiledProblem problem =
        Formulations.problem(variables, objective, Objects.requireNonNullElse(constraints, ""));
    assertThat(rootBound(problem)).isBetween(optimum - 1e-5, optimum + 1e-14);
  }

  private static double rootBound(CompiledProblem problem) {
    WorkCounter work = new WorkCounter();
    ExtendedFormulation formulation = ExtendedFormulation.of(problem, problem.domain(), work);
    double[] lower = formulation.lower();
    double[] upper = formulation.upper();
    LpSolver lp = new SparseSimplex(formulation.columns(), work);
    lp.setBounds(lower, upper);
    lp.setObjective(formulation.objectiveColumn(0), 1);
    formulation.rows().forEach(lp::addRow);
    TermSeparator separator = new TermSeparator(formulation, work);
    CutSink sink = (row, global) -> lp.addRow(row);
    separator.initialRows(lower, upper, sink);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      lp.solve();
      separator.separate(lp.primal().clone(), lower, upper, sink);
    }
    lp.solve();
    return new SafeBound(lp, work).lowerBound();
  }
}
