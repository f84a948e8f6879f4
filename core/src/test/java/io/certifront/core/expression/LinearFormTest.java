package io.certifront.core.expression;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinearFormTest {
  private final ExpressionGraph graph = new ExpressionGraph();
  private final ExpressionBuilder builder = new ExpressionBuilder(graph);
  private final int x = graph.variable(0);
  private final int y = graph.variable(1);
  private final int tenth = graph.constant(Rational.of(new BigDecimal("0.1")));

  @Test
  void collectsLikeTermsExactly() {
    int inner = builder.add(builder.sub(x, y), builder.number(3));
    int root = builder.sub(builder.mul(tenth, inner), builder.neg(builder.add(x, x)));
    LinearForm form = LinearForm.of(graph, root);
    assertThat(text(form)).isEqualTo("0.3 2.1*x -0.1*y");
    assertThat(form.isAffine(graph)).isTrue();
  }

  @Test
  void aCancelledTermIsKeptForItsDomain() {
    int log = builder.apply(BuiltinFunction.LOG, x);
    LinearForm form = LinearForm.of(graph, builder.sub(builder.add(y, log), log));
    assertThat(text(form)).isEqualTo("0 1*y");
    assertThat(form.cancelledTerms()).containsExactly(log);
    assertThat(form.isAffine(graph)).isFalse();
  }

  @Test
  void aSumWithWeightZeroStillShowsItsTerms() {
    int log = builder.apply(BuiltinFunction.LOG, x);
    LinearForm form = LinearForm.of(graph, builder.mul(builder.number(0), builder.add(y, log)));
    assertThat(form.size()).isZero();
    assertThat(form.cancelledTerms()).containsExactly(y, log);
  }

  @Test
  void anIrrationalConstantIsATermOrAnEnclosure() {
    int root = builder.add(builder.add(builder.mul(graph.pi(), x), x), graph.pi());
    assertThat(text(LinearForm.exact(graph, root))).isEqualTo("0 1*x 1*pi 1*pi*x");
    LinearForm enclosed = LinearForm.of(graph, root);
    assertThat(enclosed.isAffine(graph)).isTrue();
    assertThat(enclosed.isExact()).isFalse();
    // The double Math.PI is below pi, and adding 1 to it is exact.
    assertThat(enclosed.coefficient(0).enclosure().lo).isEqualTo(Math.PI + 1);
    assertThat(enclosed.coefficient(0).enclosure().hi).isEqualTo(Math.nextUp(Math.PI + 1));
  }

  @Test
  void sharedSumsAreVisitedOnce() {
    int root = builder.add(x, y);
    for (int i = 0; i < 60; i++) {
      root = builder.add(builder.add(root, y), root);
    }
    LinearForm form = LinearForm.of(graph, root);
    assertThat(form.coefficient(0).exact()).isEqualTo(Rational.of(1L << 60));
    assertThat(form.coefficient(1).exact()).isEqualTo(Rational.of((1L << 61) - 1));
    assertThat(form.visitedNodes()).isEqualTo(123);
  }

  @Test
  void aLongSumNeedsNoStack() {
    int root = x;
    for (int i = 1; i < 100_000; i++) {
      root = builder.sub(root, graph.variable(i));
    }
    LinearForm form = LinearForm.of(graph, root);
    assertThat(form.size()).isEqualTo(100_000);
    assertThat(form.coefficient(99_999).exact()).isEqualTo(Rational.of(-1));
  }

  @Test
  void aFractionThatGrowsTooLargeIsOnlyEnclosed() {
    int factor = graph.constant(Rational.of(new BigDecimal("1.000000000000000000001")));
    int root = x;
    for (int i = 0; i < 40; i++) {
      root = builder.mul(factor, builder.add(root, y));
    }
    assertThat(LinearForm.exact(graph, root)).isNull();
    Interval slope = LinearForm.of(graph, root).coefficient(0).enclosure();
    assertThat(slope.lo).isBetween(1 - 1e-13, 1.0);
    assertThat(slope.hi).isStrictlyBetween(1.0, 1 + 1e-13);
  }

  private String text(LinearForm form) {
    ExpressionPrinter printer = new ExpressionPrinter(graph, List.of("x", "y"));
    StringBuilder text = new StringBuilder(form.constant().exact().toString());
    for (int k = 0; k < form.size(); k++) {
      text.append(" " + form.coefficient(k).exact() + "*" + printer.print(form.term(k)));
    }
    return text.toString();
  }
}
