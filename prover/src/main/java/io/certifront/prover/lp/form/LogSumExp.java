package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.Interval;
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
  private final ProverContext context;
  private final NodeTable table;
  private final Signomials signomials;
  private final Logarithms logarithms;
  private final Forms forms;

  LogSumExp(
      ProverContext context,
      NodeTable table,
      Signomials signomials,
      Logarithms logarithms,
      Forms forms) {
    this.context = context;
    this.table = table;
    this.signomials = signomials;
    this.logarithms = logarithms;
    this.forms = forms;
  }

  /** Returns whether the term is one, which a new row now bounds. */
  boolean add(int term) {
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
    Interval range = proof.range(f.argument());
    if (sum.terms().size() < 2 || range.lo() <= 0 || !range.isBounded()) {
      return false;
    }
    Polynomial reciprocal =
        new Polynomial()
            .add(List.of(new Polynomial.Power(f.argument(), Fraction.of(-1))), Fraction.ONE);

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
