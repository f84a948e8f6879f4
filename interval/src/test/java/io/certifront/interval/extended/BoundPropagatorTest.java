package io.certifront.interval.extended;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.work.WorkCounter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundPropagatorTest {
  private final WorkCounter work = new WorkCounter();

  @Test
  void propagatesThroughRowsAndTermsAndUndoesIt() {
    ExtendedFormulation formulation =
        Formulations.of(
            "b: B, x: [0, 9], y: [0, 9], z: [0, 9]", "z", "p: x <= 9*b, q: y^2 <= 4 + x");
    BoundPropagator bounds = new BoundPropagator(formulation, work);
    int mark = bounds.mark();
    assertThat(bounds.tighten(0, -0.5, 0.5) && bounds.propagate()).isTrue();
    assertThat(bounds.upper).startsWith(0, 0, 2, 9);
    assertThat(IntStream.range(mark, bounds.mark()).map(bounds::changedColumn))
        .contains(0, 1, 2)
        .doesNotContain(3);
    assertThat(bounds.tighten(2, 3, 9)).isFalse();
    bounds.undo(mark);
    assertThat(bounds.lower).isEqualTo(formulation.lower());
    assertThat(bounds.upper).isEqualTo(formulation.upper());
  }

  /** In doubles, 3 times 0.1 is above 0.3. */
  @Test
  void keepsAnIntegerThatMeetsADecimalRowExactly() {
    ExtendedFormulation formulation =
        Formulations.of("n: {bounds: [0, 9], type: integer}, b: B", "n", "p: 0.1*n + 0.7*b <= 0.3");
    assertThat(formulation.upper()).startsWith(3, 0);
  }

  @Test
  void visitsOnlyWhatAChangeAffects() {
    int pairs = 2000;
    String variables = "'x[1..%d]': [0, 1], 'y[1..%d]': [0, 1]".formatted(pairs, pairs);
    ExtendedFormulation formulation =
        Formulations.of(variables, "x[1]", "p: 'x[i] + y[i] <= 1 for i in 1.." + pairs + "'");
    BoundPropagator bounds = new BoundPropagator(formulation, work);
    assertThat(bounds.tighten(7, 0.75, 1) && bounds.propagate()).isTrue();
    assertThat(bounds.upper[pairs + 7]).isEqualTo(0.25);
    assertThat(work.work()).isLessThan(pairs / 10);
  }

  @Test
  void givesUpOnBoundsThatRunAway() {
    ExtendedFormulation formulation =
        Formulations.of("x: [0, inf], y: [0, inf]", "x", "p: x >= 2*y + 1, q: y >= x");
    assertThat(formulation.lower()[0]).isBetween(1.0, 1e12);
    assertThat(formulation.upper()[0]).isEqualTo(POSITIVE_INFINITY);
  }
}
