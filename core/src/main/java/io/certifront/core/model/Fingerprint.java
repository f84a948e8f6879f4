package io.certifront.core.model;

import io.certifront.core.api.Objective;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.RealPower;
import io.certifront.core.expression.UnaryFunction;

/**
 * A digest of what a problem means: its variables, objectives and constraints, with their names.
 * Comments, layout and settings take no part. Checkpoints store digests, so the texts that go into
 * one must never change.
 */
public final class Fingerprint {
  private Fingerprint() {}

  public static long of(Model model) {
    long[] nodes = ofNodes(model.graph());
    long digest = 0;
    for (Variable variable : model.variables()) {
      digest = mix(digest, text(variable));
    }
    for (MinimizedObjective minimized : model.objectives()) {
      digest = mix(mix(digest, text(minimized.objective())), nodes[minimized.node()]);
    }
    for (Constraint constraint : model.constraints()) {
      digest = mix(digest, constraint.name() + (constraint.equality() ? "=" : "<"));
      digest = mix(digest, nodes[constraint.node()]);
    }
    return digest;
  }

  private static long[] ofNodes(ExpressionGraph graph) {
    long[] digests = new long[graph.size()];
    for (int node = 0; node < digests.length; node++) {
      Op op = graph.op(node);
      long head = mix(0, op == Op.APPLY ? text(graph.function(node)) : op.name());
      digests[node] =
          switch (op) {
            case VARIABLE -> mix(head, graph.left(node));
            case CONSTANT -> mix(head, String.valueOf(graph.rational(node)));
            default -> mix(mix(head, digests[graph.left(node)]), digests[graph.right(node)]);
          };
    }
    return digests;
  }

  private static String text(Variable v) {
    return "Variable[name="
        + v.name()
        + ", outerLo="
        + v.outerLo()
        + ", innerLo="
        + v.innerLo()
        + ", innerHi="
        + v.innerHi()
        + ", outerHi="
        + v.outerHi()
        + ", integer="
        + v.integer()
        + ", fixed="
        + v.fixed()
        + ", bounds="
        + v.bounds()
        + "]";
  }

  private static String text(Objective objective) {
    return "Objective[name=" + objective.name() + ", sense=" + objective.sense() + "]";
  }

  private static String text(UnaryFunction function) {
    if (function instanceof RealPower power) {
      return "RealPower[least=" + power.exponentLo() + ", most=" + power.exponentHi() + "]";
    }
    return function instanceof IntegerPower power
        ? "WholePower[n=" + power.n() + "]"
        : function.toString();
  }

  private static long mix(long digest, String text) {
    long mixed = mix(digest, text.length());
    for (int i = 0; i < text.length(); i++) {
      mixed = mix(mixed, text.charAt(i));
    }
    return mixed;
  }

  private static long mix(long digest, long value) {
    return scatter(scatter(digest + 1) ^ value);
  }

  /** The finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
  private static long scatter(long bits) {
    long first = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    long second = (first ^ (first >>> 27)) * 0x94D049BB133111EBL;
    return second ^ (second >>> 31);
  }
}
