package io.certifront.prover.exact;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Atoms;
import io.certifront.checker.proof.Expansion;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Polynomial.Power;
import io.certifront.checker.proof.Proof;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.certify.ExactRow;
import io.certifront.core.certify.ExactSimplex;
import io.certifront.core.certify.ExactSimplex.Column;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.ProverContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The present case as linear rows in exact fractions. A node that is not linear, once the fixed
 * nodes are put in, is an unknown. Rows that contradict each other become steps of the proof.
 */
final class ExactSystem {
  /** Stands in for the room that a strict inequality needs. The proof does not use it. */
  private static final Rational EPSILON = Rational.exactly(0x1p-300);

  private static final int NODE_WORK = 1500;

  private final ProverContext context;
  private final ProofWriter writer;
  private final Proof proof;
  private final int size;
  private final BitSet unknowns = new BitSet();
  private final Expansion expansion;
  private final Atoms atoms;

  /** The values that a node approaches but cannot take. */
  private final Map<Integer, Double> openEnds = new HashMap<>();

  /** It takes the nodes below this number. */
  ExactSystem(ProverContext context, int size) {
    this.context = context;
    this.size = size;
    writer = context.writer();
    proof = context.proof();
    atoms = new Atoms(proof::node, proof::range);
    expansion = new Expansion(proof::node, proof::range, unknowns::get);
  }

  /** Tries to contradict the case, until the counter has passed the limit. */
  void refute(long limit) {
    ExactSimplex simplex = new ExactSimplex(context.counter(), limit);
    for (int node = 0; node < size && !proof.isContradicted(); node++) {
      if (context.counter().work() > limit || context.counter().isStopped()) {
        return;
      }
      unknowns.set(node, !isLinear(proof.node(node)));
      context.counter().add((long) NODE_WORK * (1 + expansion.of(node).terms().size()));
      noteOpenEnd(node);
      settle(node);
    }
    if (!context.propagator().propagate()) {
      return;
    }
    for (int node = 0; node < size; node++) {
      add(simplex, node);
    }
    List<Integer> conflict = simplex.nextConflict();
    if (conflict != null) {
      prove(conflict.get(0), simplex.definition(conflict.get(0)));
    }
  }

  private boolean isLinear(Node node) {
    IntPredicate isFixed = operand -> expansion.of(operand).constant() != null;
    if (node instanceof Node.Operation op && op.operator() == Binary.MULTIPLY) {
      return isFixed.test(op.left()) || isFixed.test(op.right());
    } else if (node instanceof Node.Operation op && op.operator() == Binary.DIVIDE) {
      Fraction divisor = expansion.of(op.right()).constant();
      return divisor != null && divisor.signum() != 0;
    } else if (node instanceof Node.Sum || node instanceof Node.Variable) {
      return node instanceof Node.Sum;
    }
    Fraction a = expansion.of(node.operands()[0]).constant();
    Fraction b = expansion.of(node.operands()[node.operands().length - 1]).constant();
    return a != null
        && b != null
        && (node instanceof Node.Function f
                ? f.function().exact(a)
                : ((Node.Operation) node).operator().exact(a, b))
            != null;
  }

  /** A jump that is fixed, and a pole at the end of a range, make an inequality strict. */
  private void noteOpenEnd(int number) {
    Node node = proof.node(number);
    Interval value = proof.range(number);
    if (node instanceof Node.Function f && f.function() == Builtin.FLOOR) {
      openEnds.put(f.argument(), value.hi() + 1);
    } else if (node instanceof Node.Function f && f.function() == Builtin.STEP && value.hi() == 0) {
      openEnds.put(f.argument(), 0.0);
    } else if (InfiniteBounds.poleOperand(node) >= 0) {
      openEnds.put(InfiniteBounds.poleOperand(node), 0.0);
    }
  }

  /** Deals with what needs no simplex method: a known value, and a variable beyond its bounds. */
  private void settle(int node) {
    Interval range = proof.range(node);
    Fraction value = expansion.of(node).constant();
    if (value != null && !range.equals(value.enclosure())) {
      writer.expand(node, unknownsBelow(node));
    } else if (proof.node(node) instanceof Node.Variable variable
        && range.isPoint()
        && isBeyond(variable, range.lo())) {
      writer.expand(writer.define(sum(Fraction.of(-range.lo()), Map.of(node, Fraction.ONE))));
    }
  }

  private static boolean isBeyond(Node.Variable variable, double value) {
    Fraction lower = variable.lower().exact();
    Fraction upper = variable.upper().exact();
    return (lower != null && lower.compareTo(Fraction.of(value)) > 0)
        || (upper != null && upper.compareTo(Fraction.of(value)) < 0);
  }

  private void add(ExactSimplex simplex, int node) {
    Polynomial polynomial = expansion.of(node);
    Rational lower = end(node, -1);
    Rational upper = end(node, 1);
    if (polynomial.equals(Polynomial.atom(node))) {
      boolean inOrder = lower == null || upper == null || lower.compareTo(upper) <= 0;
      simplex.addUnknown(
          node,
          new Column(lower, inOrder ? upper : null, Rational.exactly(proof.range(node).middle())));
    } else if (lower != null || upper != null) {
      Map<Integer, Rational> terms = new TreeMap<>();
      Rational constant = Rational.ZERO;
      for (Map.Entry<List<Power>, Fraction> term : polynomial.terms().entrySet()) {
        if (term.getKey().isEmpty()) {
          constant = rational(term.getValue());
        } else {
          terms.put(term.getKey().get(0).atom(), rational(term.getValue()));
        }
      }
      simplex.addRow(node, ExactRow.of(constant, terms), lower, upper);
    }
  }

  /** The lower (-1) or upper (1) end, as the rule knows it, but moved inward if it is open. */
  private @Nullable Rational end(int node, int side) {
    Fraction end = atoms.end(node, side);
    if (end == null) {
      return null;
    }
    return isOpen(node, side)
        ? rational(end).add(side < 0 ? EPSILON : EPSILON.negate())
        : rational(end);
  }

  private boolean isOpen(int node, int side) {
    Double open = openEnds.get(node);
    return open != null && open == (side < 0 ? proof.range(node).lo() : proof.range(node).hi());
  }

  /**
   * The conflict is an identity among nodes that their ends cannot meet. One of them, an open end
   * if there is one, is isolated, so that narrowing can take it to that end or beyond.
   */
  private void prove(int violated, ExactRow definition) {
    Map<Integer, Fraction> identity = new LinkedHashMap<>(Map.of(violated, Fraction.of(-1)));
    definition.terms().forEach((node, coefficient) -> identity.put(node, fraction(coefficient)));
    Fraction constant = fraction(definition.constant());
    int whole = writer.define(sum(constant, identity));
    int[] members = identity.keySet().stream().mapToInt(node -> node).toArray();
    writer.expand(whole, members);
    writer.expand(whole, unknownsBelow(whole));
    for (int node : members) {
      if (!proof.isContradicted() && (isOpen(node, -1) || isOpen(node, 1))) {
        isolate(node, constant, identity, members);
      }
    }
  }

  private void isolate(
      int node, Fraction constant, Map<Integer, Fraction> identity, int[] members) {
    Fraction end = Fraction.of(Objects.requireNonNull(openEnds.get(node)));
    Fraction factor = Fraction.of(-1).divide(Objects.requireNonNull(identity.get(node)));
    Map<Integer, Fraction> others = new LinkedHashMap<>(identity);
    others.remove(node);
    others.replaceAll((other, coefficient) -> coefficient.multiply(factor));
    int excess = writer.define(sum(constant.multiply(factor).subtract(end), others));
    writer.expand(excess, members);
    int zero =
        writer.define(
            sum(end.negate(), new TreeMap<>(Map.of(node, Fraction.ONE, excess, Fraction.of(-1)))));
    writer.expand(zero, unknownsBelow(zero));
    writer.narrow(zero);
    context.propagator().propagate();
  }

  private int[] unknownsBelow(int root) {
    TreeSet<Integer> found = new TreeSet<>(Set.of(root));
    for (Integer node = root; node != null; node = found.lower(node)) {
      if (!unknowns.get(node)) {
        Arrays.stream(proof.node(node).operands()).forEach(found::add);
      }
    }
    return found.stream().mapToInt(node -> node).filter(unknowns::get).toArray();
  }

  private static Node sum(Fraction constant, Map<Integer, Fraction> terms) {
    return new Node.Sum(
        Constant.of(constant),
        terms.keySet().stream().mapToInt(node -> node).toArray(),
        terms.values().stream().map(Constant::of).toArray(Constant[]::new));
  }

  private static Rational rational(Fraction x) {
    return new Rational(x.numerator(), x.denominator());
  }

  private static Fraction fraction(Rational x) {
    return new Fraction(x.numerator(), x.denominator());
  }
}
