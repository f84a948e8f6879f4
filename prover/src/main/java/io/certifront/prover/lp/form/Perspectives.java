package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.lp.program.Forms;
import java.util.List;
import java.util.Map;

/** Finds the products {@code t f(u / t)} for a convex or concave f and a positive t. */
final class Perspectives {
  private final Proof proof;
  private final NodeTable table;
  private final Signomials signomials;
  private final Links links;
  private final Forms forms;

  Perspectives(Proof proof, NodeTable table, Signomials signomials, Links links, Forms forms) {
    this.proof = proof;
    this.table = table;
    this.signomials = signomials;
    this.links = links;
    this.forms = forms;
  }

  /** Notes the term if it is one, or links it to one. */
  void find(int term) {
    if (proof.node(term) instanceof Node.Operation op
        && op.operator() == Binary.MULTIPLY
        && !note(term, op.left(), op.right())
        && !note(term, op.right(), op.left())) {
      linkHomogeneous(term);
    }
  }

  private boolean note(int product, int scale, int function) {
    if (!(proof.node(function) instanceof Node.Function f) || !(proof.range(scale).lo() > 0)) {
      return false;
    }
    int sign = convexSign(f);
    Polynomial scaled = signomials.of(f.argument()).times(Polynomial.atom(scale), atom -> false);
    if (sign == 0 || !scaled.terms().keySet().stream().allMatch(Perspectives::isLinear)) {
      return false;
    }
    int node = table.product(scale, f.argument());
    if (!forms.links.containsKey(node) && !links.link(node, scaled, Signomials.atoms(scaled))) {
      return false;
    }
    forms.perspectives.put(product, new Forms.Perspective(scale, function, node, sign));
    return true;
  }

  /** {@code u^p t^(1 - p)} is {@code t (u / t)^p}. */
  private void linkHomogeneous(int term) {
    Polynomial form = signomials.of(term);
    List<Polynomial.Power> powers = form.terms().keySet().stream().findAny().orElse(List.of());
    if (form.terms().size() != 1
        || powers.size() != 2
        || !powers.get(0).exponent().add(powers.get(1).exponent()).equals(Fraction.ONE)) {
      return;
    }
    int last =
        proof.range(powers.get(1).atom()).lo() > 0
                && powers.get(1).exponent().compareTo(Fraction.ONE) < 0
            ? 1
            : 0;
    int scale = powers.get(last).atom();
    Polynomial.Power base = powers.get(1 - last);
    int product = proof.range(scale).lo() > 0 ? define(scale, base) : -1;
    if (product >= 0) {
      links.link(term, Fraction.ZERO, Map.of(product, Fraction.ONE), Signomials.atoms(form));
    }
  }

  /** The node of {@code t (u / t)^p}, for a positive t; negative if that is no perspective. */
  int define(int scale, Polynomial.Power base) {
    int reciprocal = table.find(new Node.Function(new IntegerPower(-1), scale));
    int ratio = table.product(base.atom(), reciprocal);
    Node.Function power = new Node.Function(NodeTable.function(base.exponent()), ratio);
    if (power.regularity(proof::range) == Regularity.PARTIAL) {
      return -1;
    }
    int function = table.find(power);
    int product = table.product(scale, function);
    int sign = convexSign(power);
    if (sign != 0) {
      forms.perspectives.put(product, new Forms.Perspective(scale, function, base.atom(), sign));
    }
    return sign == 0 ? -1 : product;
  }

  /** Zero if it is neither convex nor concave. */
  private int convexSign(Node.Function f) {
    Interval range = proof.range(f.argument());
    if (!f.function().regularity(range).atLeast(Regularity.CONTINUOUS)) {
      return 0;
    }
    Interval curvature = f.function().curvature(range);
    return curvature.lo() >= 0 ? 1 : curvature.hi() <= 0 ? -1 : 0;
  }

  private static boolean isLinear(List<Polynomial.Power> monomial) {
    return monomial.isEmpty()
        || (monomial.size() == 1 && monomial.get(0).exponent().equals(Fraction.ONE));
  }
}
