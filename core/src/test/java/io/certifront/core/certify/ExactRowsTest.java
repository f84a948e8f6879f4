package io.certifront.core.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.testing.Problems;
import io.certifront.core.work.WorkCounter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The exact algebra behind dependent rows. */
class ExactRowsTest {
  private final WorkCounter counter = new WorkCounter();

  @ParameterizedTest
  @CsvSource({"0.3*x + 0.7*y - 0.1*z = 0.5, -0.4", "0.3*x + 0.7*y - (0.1 + 1e-30)*z = 0.5,"})
  void eliminationFindsTheMultiplesThatWrongEstimatesMiss(String target, @Nullable String rest) {
    Substitution rows = substitution(target, "3*x + 6*y + z = 3", "y - 2*z = -2");
    Rational remainder =
        ExactElimination.remainder(
            rows.row(1), List.of(rows.row(2), rows.row(3)), new double[] {5, 1e99}, counter);
    assertThat(Objects.toString(remainder, null)).isEqualTo(rest);
  }

  /** With y = 2 - x, the products are {@code 3 + 2 x - x^2} and {@code x^2}, or a hair more. */
  @ParameterizedTest
  @CsvSource({"1, true", "1 + 1e-30, false"})
  void productsAreMultipliedOutOnceAVariableIsEliminated(String one, boolean constant) {
    Substitution rows =
        substitution("x + y = 2", "(x + 1)*(y + " + one + ") + (2 - y)^2 - 2*x = 1");
    assertThat(rows.eliminate(2)).isFalse();
    assertThat(rows.eliminate(1)).isTrue();
    assertThat(rows.row(2).terms().isEmpty()).isEqualTo(constant);
    assertThat(rows.row(2).constant().approximate()).isCloseTo(2, within(1e-12));
  }

  private Substitution substitution(String... constraints) {
    CompiledProblem problem =
        Problems.compile(
            "{variables: {x: [-9, 9], y: [-9, 9], z: [-9, 9]}, minimize: x, constraints: %s}"
                .formatted(List.of(constraints)));
    return new Substitution(problem, i -> null, counter);
  }
}
