package io.certifront.prover.search;

import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits the variable that has kept the most of its first range. It serves where no relaxation
 * chooses.
 */
public final class Bisection {
  private final Proof proof;

  /** The variables that some node uses, and the functions that jump. */
  private final List<Integer> candidates = new ArrayList<>();

  private final List<Interval> firstRanges = new ArrayList<>();

  public Bisection(ProverContext context) {
    proof = context.proof();
    for (int node = 0; node < proof.size(); node++) {
      boolean isUsed =
          proof.node(node) instanceof Node.Variable && !context.propagator().users(node).isEmpty();
      if (isUsed || jumps(proof.node(node))) {
        candidates.add(node);
        firstRanges.add(proof.range(node));
      }
    }
  }

  /** Null if every range is too small to split. */
  public @Nullable Literal branch() {
    Literal best = null;
    double bestShare = -1;
    for (int k = 0; k < candidates.size(); k++) {
      int node = candidates.get(k);
      Literal split = middle(proof, node);
      double share = jumps(proof.node(node)) ? 2 : share(proof.range(node), firstRanges.get(k));
      if (split != null && share > bestShare) {
        best = split;
        bestShare = share;
      }
    }
    return best;
  }

  /**
   * The lower half of a node's range; null if it cannot be split. An infinite side is cut ever
   * further out.
   */
  public static @Nullable Literal middle(Proof proof, int node) {
    Interval range = proof.range(node);
    double at = range.lo() / 2 + range.hi() / 2;
    if (!range.isBounded()) {
      double end = Double.isFinite(range.lo()) ? range.lo() : -range.hi();
      double further = end < 0 ? 0 : Math.min(Double.MAX_VALUE, Math.max(16, end * end));
      at = Double.isFinite(range.lo()) ? further : -further;
    }
    return below(proof, node, at);
  }

  /** The side up to a value; null unless both sides are smaller than the range. */
  public static @Nullable Literal below(Proof proof, int node, double value) {
    Interval range = proof.range(node);
    boolean counts = proof.isWhole(node) && Math.abs(value) < 0x1p52;
    double at = (proof.isWhole(node) ? Math.floor(value) : value) + 0.0;
    return (counts ? at >= range.lo() : at > range.lo()) && at < range.hi()
        ? Literal.atMost(node, at)
        : null;
  }

  public static boolean jumps(Node node) {
    return node instanceof Node.Function f
        && (f.function() == Builtin.STEP || f.function() == Builtin.FLOOR);
  }

  private static double share(Interval range, Interval first) {
    if (!range.isBounded()) {
      return 1;
    }
    double scale = first.isBounded() ? first.hi() / 2 - first.lo() / 2 : 1 + range.magnitude();
    return (range.hi() / 2 - range.lo() / 2) / scale;
  }
}
