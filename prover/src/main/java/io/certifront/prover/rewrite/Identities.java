package io.certifront.prover.rewrite;

import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;

/** Proves two nodes equal by multiplying out their difference. */
final class Identities {
  private Identities() {}

  /** Defines {@code a - b}, whose range is zero if the proof succeeded. */
  static int difference(ProofWriter writer, int a, int b) {
    Proof proof = writer.proof();
    int difference = writer.defineSum(new int[] {a, b}, new double[] {1, -1});
    Set<Integer> shared = below(proof, a);
    shared.retainAll(below(proof, b));
    int[] costly =
        shared.stream().mapToInt(node -> node).filter(node -> isCostly(proof, node)).toArray();
    writer.expand(difference, costly);
    if (costly.length > 0 && !proof.range(difference).equals(Interval.ZERO)) {
      writer.expand(difference);
    }
    return difference;
  }

  /**
   * A function of a sum, such as a power, is seldom opened by rewriting and may have many terms.
   */
  private static boolean isCostly(Proof proof, int node) {
    return proof.node(node) instanceof Node.Function f
        && proof.node(f.argument()) instanceof Node.Sum
        && f.function() != Builtin.LOG
        && f.function() != Builtin.XLOGX;
  }

  private static Set<Integer> below(Proof proof, int root) {
    TreeSet<Integer> found = new TreeSet<>(Set.of(root));
    for (Integer node = root; node != null; node = found.lower(node)) {
      Arrays.stream(proof.node(node).operands()).forEach(found::add);
    }
    return found;
  }
}
