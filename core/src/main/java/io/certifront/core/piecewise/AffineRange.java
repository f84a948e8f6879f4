package io.certifront.core.piecewise;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.LinearForm;
import io.certifront.core.model.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The exact least and greatest values of an affine node, on the variables' bounds. */
final class AffineRange {
  private AffineRange() {}

  /** The greatest value or the least. Null unless the node is affine, and that is a fraction. */
  static @Nullable Rational extreme(
      ExpressionGraph graph, List<Variable> variables, int node, boolean greatest) {
    LinearForm form = LinearForm.exact(graph, node);
    if (form == null || !form.isAffine(graph)) {
      return null;
    }
    Rational sum = form.constant().exact();
    for (int k = 0; k < form.size(); k++) {
      int index = graph.left(form.term(k));
      Rational coefficient = form.coefficient(k).exact();
      Rational bound =
          index < variables.size()
              ? bound(variables.get(index), greatest == (coefficient.signum() > 0))
              : null;
      if (bound == null || !sum.isSmall()) {
        return null;
      }
      sum = sum.add(coefficient.multiply(bound));
    }
    return sum;
  }

  /** An outer bound does as well where the exact one is not known. */
  private static @Nullable Rational bound(Variable variable, boolean upper) {
    Rational exact = variable.integer() ? null : upper ? variable.exactHi() : variable.exactLo();
    double outer = upper ? variable.outerHi() : variable.outerLo();
    return exact != null ? exact : Double.isFinite(outer) ? Rational.exactly(outer) : null;
  }
}
