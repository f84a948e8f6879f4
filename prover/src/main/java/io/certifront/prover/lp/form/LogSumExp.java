package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.lp.program.Forms;
import io.certifront.prover.search.ProverContext;
import java.util.List;
import java.util.Map;

/**
 * Bounds the logarithm of a sum of exponentials from below. The terms over the sum add up to 1, and
 * each is the exponential of its argument less that logarithm, which is convex.
 */
final class LogSumExp {
  private LogSumExp() {}

  /** Returns whether the term is one, which a new row now bounds. */
  static boolean add(
      int term,
      ProverContext context,
      NodeTable table,
      Signomials signomials,
      Logarithms logarithms,
      Forms forms) {
    Proof proof = context.proof();
    if (!(proof.node(term) instanceof Node.Function f) || f.function() != Builtin.LOG) {
      return false;
    }
    Polynomial sum = signomials.of(f.argument());
    for (Map.Entry<List<Polynomial.Power>, Fraction> entry : sum.terms().entrySet()) {
      if (entry.getValue().signum() < 0
          || !entry.getKey().stream().allMatch(power -> isExponential(proof, power.atom()))) {
        return false;
      }
    }
    if (sum.terms().size() < 2) {
      return false;
    }
    Polynomial reciprocal =
        new Polynomial()
            .add(List.of(new Polynomial.Power(f.argument(), Fraction.of(-1))), Fraction.ONE);
    if (!(proof.range(f.argument()).lo() > 0 && proof.range(f.argument()).isBounded())) {
      return false;
    }
    Map<Integer, Fraction> shares = table.terms(sum.times(reciprocal, atom -> false));
    shares.keySet().forEach(share -> logarithms.link(share, false));
    int row = table.define(NodeTable.sum(Fraction.of(-1), shares));
    context.writer().expand(row, Signomials.atoms(sum));
    boolean holds = proof.range(row).hi() <= 0 && forms.links.keySet().containsAll(shares.keySet());
    if (holds) {
      forms.inequalities.add(row);
    }
    return holds;
  }

  private static boolean isExponential(Proof proof, int node) {
    return proof.node(node) instanceof Node.Function f && f.function() == Builtin.EXP;
  }
}
