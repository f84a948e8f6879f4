package io.certifront.core.expression;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ConstantSignTest {
  @Test
  void negatingAnIrrationalFactorTwiceGivesTheSameNode() {
    ExpressionBuilder algebra = new ExpressionBuilder(new ExpressionGraph());
    int area = algebra.mul(algebra.graph().pi(), algebra.graph().variable(0));
    assertThat(algebra.neg(algebra.neg(area))).isEqualTo(area);
  }
}
