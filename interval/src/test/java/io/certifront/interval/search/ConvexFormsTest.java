package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems that are convex, or are in logarithms, though no interval Hessian shows it. */
class ConvexFormsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -9, 9;   sum(log(1 + exp(cos(3*i)*mix(i))) for i in 1..25);                   total <= 9
          -9, 9;   sum(log(cosh(mix(i) - cos(i))) for i in 1..20);                      total <= 9
          -9, 9;   log(sum(exp(mix(i) + cos(i)) for i in 1..14)) + x[1]/10;             total <= 9
          -9, 9;   sum(sqrt(1 + (mix(i) - 3*cos(i))^2) for i in 1..20);                 total <= 9
          -9, 9;   sum(sqrt(sum((x[j] - sin(i*j))^2 for j in 1..8)) for i in 1..12);    total <= 9
          0.01, 5; sum((x[i] - i)^2/x[i+4] + i*x[i+4] for i in 1..4);                   total <= 6
          0, 1;    sum(x[i]*log(x[i]/i) for i in 1..8);                                 total = 1
          0.01, 5; sum(x[i]*log(x[i]/x[i+4]) + i*(x[i+4] - i)^2 for i in 1..4);         total = 6
          0.01, 5; sum(i*x[i]^2 - x[i]*log(1 + i*x[i+4]/x[i]) for i in 1..4);           total <= 4
          0.01, 9; -prod(x[i]^(0.02*i) for i in 1..8);                                  total <= 9
          0, 1;    -1e4*prod(x[i] for i in 1..8);                                       sum(x[i]^2 for i in 1..8) = 1
          """)
  void closesNearTheRoot(String bounds, String objective, String constraint) {
    assertThat(provesWithin(problem(bounds, objective, constraint), SearchOptions.DEFAULT, 20))
        .isTrue();
  }

  @Test
  void aRatioClosesByItsFacets() {
    CompiledProblem sharpe =
        problem(
            "0, 1",
            "-sum((5 + i)*x[i] for i in 1..8)/sqrt(sum((3 + i)^2*x[i]^2 for i in 1..8) + mix(1)^2)",
            "total = 1");
    assertThat(provesWithin(sharpe, SearchOptions.DEFAULT, 500)).isTrue();
  }

  @Test
  void aGeometricProgramClosesInLogarithms() {
    CompiledProblem problem =
        problem(
            "0.1, 10",
            "sum(i*x[i]^0.7*x[i+1]^(-1.2) + x[i+1]^0.5/x[i] for i in 1..7) + x[1]*x[8]",
            "sum(x[i]*x[i+2]^0.4 for i in 1..6) <= 9*x[4]");
    assertThat(provesWithin(problem, SearchOptions.DEFAULT, 10)).isTrue();
    assertThat(provesWithin(problem, SearchOptions.DEFAULT.with(Part.LOG_RELAXATION, Use.OFF), 500))
        .isFalse();
  }

  private static CompiledProblem problem(String bounds, String objective, String constraint) {
    return RandomProblems.compile(
        """
        variables: {'x[1..8]': [%s]}
        define:
          total: sum(x[j] for j in 1..8)
          mix(i): sum(sin(1.7*i*j + j)*x[j] for j in 1..8)
        minimize: %s
        constraints: %s
        """
            .formatted(bounds, objective, constraint));
  }

  private static boolean provesWithin(CompiledProblem problem, SearchOptions options, int nodes) {
    return new Solo(problem, options, 1e-6).runTo(nodes).isProof();
  }
}
