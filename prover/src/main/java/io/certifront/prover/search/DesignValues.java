package io.certifront.prover.search;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.core.certify.CertifiedPoint;

/** Evaluates the nodes of a proof at a design. */
public final class DesignValues {
  private DesignValues() {}

  /** An interval for each node; empty where rounding leaves the node undefined. */
  public static Interval[] of(Proof proof, CertifiedPoint design) {
    Interval[] values = new Interval[proof.size()];
    for (int node = 0; node < values.length; node++) {
      values[node] =
          proof.node(node) instanceof Node.Variable
              ? Interval.of(design.x()[node])
              : proof.node(node).range(operand -> values[operand]);
    }
    return values;
  }
}
