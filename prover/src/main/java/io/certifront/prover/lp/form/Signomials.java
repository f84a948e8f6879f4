package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes nodes as sums of products of powers. It multiplies out only where that shows more to the
 * relaxation: a power of a sum, and a product of two sums, keep those sums as atoms.
 */
final class Signomials {
  /** A longer sum is not multiplied out, nor written out where it is a term of several others. */
  private static final int MAX_TERMS = 200;

  private static final int MAX_FACTORS = 32;
  private static final Fraction MINUS_ONE = Fraction.of(-1);
  private static final Fraction MAX_EXPONENT = Fraction.of(64);

  private final ProverContext context;
  private final Proof proof;
  private final NodeTable table;
  private final List<Polynomial> forms = new ArrayList<>();

  Signomials(ProverContext context, NodeTable table) {
    this.context = context;
    this.table = table;
    proof = context.proof();
  }

  /** Not to be changed. It is the node itself, as an atom, if there is nothing to open. */
  Polynomial of(int node) {
    while (forms.size() <= node) {
      int number = forms.size();
      try {
        forms.add(context.counter().isStopped() ? Polynomial.atom(number) : convert(number));
      } catch (ArithmeticException tooLarge) {
        forms.add(Polynomial.atom(number));
      }
      context.counter().add(500L * forms.get(number).terms().size());
    }
    return forms.get(node);
  }

  static int[] atoms(Polynomial form) {
    return form.terms().keySet().stream()
        .flatMap(List::stream)
        .mapToInt(Polynomial.Power::atom)
        .distinct()
        .toArray();
  }

  static Fraction constantTerm(Polynomial form) {
    return form.terms().getOrDefault(List.of(), Fraction.ZERO);
  }

  private Polynomial convert(int number) {
    Node node = proof.node(number);
    Polynomial form = null;
    if (node instanceof Node.Variable && proof.range(number).isPoint()) {
      form = Polynomial.of(Fraction.of(proof.range(number).lo()));
    } else if (node instanceof Node.Sum sum) {
      form = ofSum(sum);
    } else if (node instanceof Node.Function f) {
      Fraction exponent = NodeTable.exponent(f.function());
      form = exponent == null ? null : power(f.argument(), exponent);
    } else if (node instanceof Node.Operation op && op.operator() == Binary.MULTIPLY) {
      form = product(op.left(), op.right());
    } else if (node instanceof Node.Operation op && op.operator() == Binary.DIVIDE) {
      form = quotient(number, op.left(), op.right());
    }
    return form != null && isUsable(form) ? form : Polynomial.atom(number);
  }

  private @Nullable Polynomial ofSum(Node.Sum sum) {
    Fraction constant = sum.constant().exact();
    if (constant == null) {
      return null;
    }
    Polynomial total = Polynomial.of(constant);
    for (int k = 0; k < sum.operands().length; k++) {
      int operand = sum.operands()[k];
      Fraction coefficient = sum.coefficients()[k].exact();
      if (coefficient == null) {
        return null;
      }
      boolean isShared = context.propagator().users(operand).size() > 1;
      total.add(
          isShared && size(operand) > MAX_TERMS ? Polynomial.atom(operand) : forms.get(operand),
          coefficient);
    }
    return total;
  }

  private @Nullable Polynomial power(int base, Fraction exponent) {
    Polynomial form = forms.get(base);
    if (form.terms().size() == 1) {
      Map.Entry<List<Polynomial.Power>, Fraction> term = form.terms().entrySet().iterator().next();
      // A square of a product is convex in it, and is better left whole.
      boolean opens =
          exponent.isWhole()
              && exponent.enclosure().magnitude() <= MAX_EXPONENT.enclosure().hi()
              && (term.getKey().size() <= 1 || exponent.signum() < 0);
      if (opens) {
        List<Polynomial.Power> powers = new ArrayList<>();
        for (Polynomial.Power power : term.getKey()) {
          powers.add(new Polynomial.Power(power.atom(), power.exponent().multiply(exponent)));
        }
        Polynomial raised =
            new Polynomial().add(powers, term.getValue().pow(exponent.numerator().intValueExact()));
        return times(Polynomial.of(Fraction.ONE), raised);
      }
    }
    return exponent.signum() == 0
        ? null
        : new Polynomial().add(List.of(new Polynomial.Power(base, exponent)), Fraction.ONE);
  }

  private Polynomial product(int left, int right) {
    if (Math.min(size(left), size(right)) <= 1 && size(left) + size(right) <= MAX_TERMS) {
      return times(forms.get(left), forms.get(right));
    }
    for (int[] pair : new int[][] {{left, right}, {right, left}}) {
      Polynomial.Power reciprocal = new Polynomial.Power(pair[1], MINUS_ONE);
      if (forms.get(pair[0]).terms().keySet().stream()
          .anyMatch(term -> term.contains(reciprocal))) {
        return times(forms.get(pair[0]), Polynomial.atom(pair[1]));
      }
    }
    Polynomial multiple = asMultiple(left, right);
    return times(multiple != null ? multiple : factor(left), factor(right));
  }

  private @Nullable Polynomial quotient(int number, int dividend, int divisor) {
    Interval range = proof.range(divisor);
    if ((range.lo() == 0) != (range.hi() == 0) && forms.get(dividend).constant() != null) {
      table.defineReciprocal(number, divisor);
      return times(
          forms.get(dividend),
          new Polynomial().add(List.of(new Polynomial.Power(divisor, MINUS_ONE)), Fraction.ONE));
    }
    Polynomial reciprocal = range.contains(0) ? null : power(divisor, MINUS_ONE);
    if (reciprocal == null) {
      return null;
    }
    Polynomial multiple = size(divisor) > 1 ? asMultiple(dividend, divisor) : null;
    boolean opens = size(divisor) <= 1 && size(dividend) <= MAX_TERMS;
    return times(
        multiple != null ? multiple : opens ? forms.get(dividend) : factor(dividend), reciprocal);
  }

  /** A node as a constant plus a multiple of another, which is an atom; null if it is not that. */
  private @Nullable Polynomial asMultiple(int node, int other) {
    for (Map.Entry<List<Polynomial.Power>, Fraction> term : forms.get(other).terms().entrySet()) {
      if (!term.getKey().isEmpty()) {
        Fraction own = forms.get(node).terms().getOrDefault(term.getKey(), Fraction.ZERO);
        Fraction ratio = own.divide(term.getValue());
        Polynomial rest =
            new Polynomial()
                .add(forms.get(node), Fraction.ONE)
                .add(forms.get(other), ratio.negate());
        return rest.constant() == null ? null : rest.add(Polynomial.atom(other), ratio);
      }
    }
    return null;
  }

  private Polynomial factor(int node) {
    return size(node) <= 1 ? forms.get(node) : Polynomial.atom(node);
  }

  private int size(int node) {
    return forms.get(node).terms().size();
  }

  private Polynomial times(Polynomial first, Polynomial second) {
    return first.times(second, table::isBinary);
  }

  /** Whether each monomial is short, and can be defined as a node. */
  private boolean isUsable(Polynomial form) {
    for (List<Polynomial.Power> monomial : form.terms().keySet()) {
      if (monomial.size() > MAX_FACTORS) {
        return false;
      }
      for (Polynomial.Power power : monomial) {
        if (!power.exponent().equals(Fraction.ONE)
            && !table.isAvailable(
                new Node.Function(NodeTable.function(power.exponent()), power.atom()))) {
          return false;
        }
      }
    }
    return true;
  }
}
