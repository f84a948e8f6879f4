package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.lp.program.Forms;
import io.certifront.prover.search.ProverContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Divides {@code squares <= x y} by x, which makes each square a convex perspective (Vielma and
 * others 2017). A norm t is such a cone, with t for both x and y. An x that may be zero is first
 * raised a little.
 */
final class Cones {
  private static final Fraction SHIFT = Fraction.of(0x1p-36);
  private static final Fraction TWO = Fraction.of(2);

  private final ProverContext context;
  private final Proof proof;
  private final NodeTable table;
  private final Signomials signomials;
  private final Perspectives perspectives;
  private final Forms forms;

  Cones(
      ProverContext context,
      NodeTable table,
      Signomials signomials,
      Perspectives perspectives,
      Forms forms) {
    this.context = context;
    this.table = table;
    this.signomials = signomials;
    this.perspectives = perspectives;
    this.forms = forms;
    proof = context.proof();
  }

  /** Returns whether the term is a norm, which a new row now bounds from below. */
  boolean addNorm(int term) {
    if (!(proof.node(term) instanceof Node.Function f)
        || !Fraction.of(0.5).equals(NodeTable.exponent(f.function()))) {
      return false;
    }
    Polynomial squares = signomials.of(f.argument());
    return isSumOfSquares(squares) && divide(squares, term, term, Fraction.ONE, -1);
  }

  /** Returns whether the node says that some squares are at most x y, as a new row now does. */
  boolean addConstraint(int root) {
    Polynomial squares = new Polynomial();
    List<Polynomial.Power> product = List.of();
    Fraction factor = Fraction.ZERO;
    for (Map.Entry<List<Polynomial.Power>, Fraction> term :
        signomials.of(root).terms().entrySet()) {
      if (term.getValue().signum() < 0 && factor.signum() == 0) {
        product = term.getKey();
        factor = term.getValue().negate();
      } else {
        squares.add(term.getKey(), term.getValue());
      }
    }
    return proof.range(root).hi() <= 0
        && SumOfSquares.isQuadratic(product)
        && product.stream().allMatch(power -> proof.range(power.atom()).lo() >= 0)
        && isSumOfSquares(squares)
        && divide(
            squares, product.get(0).atom(), product.get(product.size() - 1).atom(), factor, root);
  }

  /** With r = 1 / (x + e), {@code r squares - c y} is {@code r (squares - c x y) - c e r y}. */
  private boolean divide(Polynomial squares, int x, int y, Fraction c, int root) {
    Fraction shift = proof.range(x).lo() > SHIFT.enclosure().hi() ? Fraction.ZERO : SHIFT;
    int scale = shift.signum() == 0 ? x : table.find(NodeTable.sum(shift, Map.of(x, Fraction.ONE)));
    int reciprocal = table.find(new Node.Function(new IntegerPower(-1), scale));
    Map<Integer, Fraction> terms = new LinkedHashMap<>(Map.of(y, c.negate()));
    squares
        .terms()
        .forEach(
            (monomial, coefficient) -> {
              int term =
                  monomial.isEmpty() ? reciprocal : perspectives.define(scale, monomial.get(0));
              terms.merge(term, coefficient, Fraction::add);
            });
    if (terms.containsKey(-1)) {
      return false;
    }
    int row = table.define(NodeTable.sum(Fraction.ZERO, terms));
    ProofWriter writer = context.writer();
    Map<Integer, Fraction> difference = new LinkedHashMap<>(Map.of(row, Fraction.ONE));
    difference.put(
        writer.define(new Node.Operation(Binary.MULTIPLY, reciprocal, y)), c.multiply(shift));
    if (root >= 0) {
      difference.put(
          writer.define(new Node.Operation(Binary.MULTIPLY, reciprocal, root)), Fraction.of(-1));
    }
    int zero = writer.define(NodeTable.sum(Fraction.ZERO, difference));
    writer.expand(
        zero, root >= 0 ? Signomials.atoms(signomials.of(root)) : Signomials.atoms(squares));
    writer.narrow(zero);
    if (proof.range(row).hi() <= 0) {
      forms.inequalities.add(row);
    }
    return proof.range(row).hi() <= 0;
  }

  private static boolean isSumOfSquares(Polynomial form) {
    return !form.terms().isEmpty()
        && form.terms().entrySet().stream()
            .allMatch(
                term ->
                    term.getValue().signum() > 0
                        && (term.getKey().isEmpty()
                            || (term.getKey().size() == 1
                                && term.getKey().get(0).exponent().equals(TWO))));
  }
}
