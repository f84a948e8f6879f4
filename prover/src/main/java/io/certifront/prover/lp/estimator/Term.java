package io.certifront.prover.lp.estimator;

import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A nonlinear node. The values that its methods take are those of nodes. */
interface Term {
  /** The node's value, from those of its operands. */
  double evaluate(IntToDoubleFunction values);

  /** The best bound from below on the node times a sign, at the values, on the present ranges. */
  @Nullable Estimator estimate(int sign, IntToDoubleFunction values);

  /** Whether the estimators of that side reach the node's value, with no need for a split. */
  boolean isConvex(int sign);

  /** The work since the last call, where that varies much. */
  default long takeWork() {
    return 0;
  }

  static Term of(Proof proof, int number) {
    Node node = proof.node(number);
    return node instanceof Node.Function f
        ? new FunctionTerm(proof, number, f)
        : new OperationTerm(proof, number, (Node.Operation) node);
  }
}
