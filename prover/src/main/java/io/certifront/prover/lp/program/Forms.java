package io.certifront.prover.lp.program;

import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the relaxation is told about the nodes, beyond their definitions. */
public final class Forms {
  /**
   * Ties a node to another form of it.
   *
   * @param sum its range is about zero. Its first term is the node, with the coefficient -1, and
   *     the rest is the form.
   * @param keepsTerm whether the node's own operation is relaxed as well
   */
  public record Link(int sum, boolean keepsTerm) {}

  /**
   * A product {@code t f(a)} with a positive t, where {@code t a} is linear.
   *
   * @param scaled the node of {@code t a}
   * @param convexSign f times this sign is convex, and then so is the product
   */
  public record Perspective(int scale, int function, int scaled, int convexSign) {}

  /** Sums whose ranges may be tighter than their terms imply. */
  public final List<Integer> sums = new ArrayList<>();

  /** Sums of which only the upper end matters. */
  public final List<Integer> inequalities = new ArrayList<>();

  /** Terms and constraints that those inequalities enforce, so that they are left out. */
  public final Set<Integer> enforced = new HashSet<>();

  /** Sums of integer variables, which are split in their place. */
  public final List<Integer> totals = new ArrayList<>();

  public final Map<Integer, Link> links = new HashMap<>();
  public final Map<Integer, Perspective> perspectives = new HashMap<>();

  /** It starts with the sums that earlier steps have added to the problem's nodes. */
  public Forms(Proof proof) {
    for (int node = proof.problem().nodes().size(); node < proof.size(); node++) {
      if (proof.node(node) instanceof Node.Sum) {
        sums.add(node);
      }
    }
  }
}
