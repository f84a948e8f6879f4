package io.certifront.interval.relax;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.interval.RandomProblems;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class IntervalQuadraticTest {
  /** Row times width is then past 2^32, where an int would name another entry. */
  @Test
  void placesTheHessianOfAVeryWideProblem() {
    int n = 70_000;
    Model small = RandomProblems.compile("{variables: {x: [0, 1]}, minimize: x}").model;
    ExpressionBuilder builder = new ExpressionBuilder(new ExpressionGraph());
    int product = builder.mul(builder.graph().variable(n - 1), builder.graph().variable(n - 2));
    Model wide =
        small.derive(
            builder.graph(),
            Collections.nCopies(n, small.variables().get(0)),
            List.of(new MinimizedObjective(small.objectives().get(0).objective(), product)),
            List.of());

    IntervalQuadratic form = new IntervalQuadratic(CompiledProblem.asWritten(wide));

    assertThat(form.rows).containsExactly(n - 1);
    assertThat(form.columns).containsExactly(n - 2);
  }
}
