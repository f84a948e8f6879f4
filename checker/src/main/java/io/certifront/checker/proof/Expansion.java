package io.certifront.checker.proof;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.RealPower;
import io.certifront.checker.arithmetic.Unary;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Polynomial.Power;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies nodes out. A node's polynomial equals it wherever all the nodes below it are defined
 * and within their ranges. Past {@link #MAX_STEPS}, or with too large a fraction, the methods throw
 * an ArithmeticException.
 */
public final class Expansion {
  /** See {@link Polynomial#size}. */
  private static final int MAX_STEPS = 4_000_000;

  private static final int MAX_LOG_DEPTH = 32;
  private static final Fraction HALF = Fraction.of(0.5);
  private static final Fraction MINUS_ONE = Fraction.of(-1);

  private final IntFunction<Node> nodes;
  private final Atoms atoms;
  private final IntPredicate kept;
  private final Map<Integer, Polynomial> polynomials = new HashMap<>();

  /** By the name of a function and its arguments, so that equal values are one atom. */
  private final Map<List<Object>, Polynomial> functions = new HashMap<>();

  /** The nodes that are atoms only because they are divisors or lie under a root. */
  private final NavigableSet<Integer> bases = new TreeSet<>();

  private long steps;

  /** The kept nodes are atoms, whatever their operation. */
  public Expansion(IntFunction<Node> nodes, IntFunction<Interval> ranges, IntPredicate kept) {
    this.nodes = nodes;
    atoms = new Atoms(nodes, ranges);
    this.kept = kept;
  }

  /**
   * The rule: narrows a node to the values of its polynomial, unless that is too large. It returns
   * the steps taken.
   */
  public static long apply(Proof proof, int node, int... kept) {
    Set<Integer> keptSet = Arrays.stream(kept).boxed().collect(Collectors.toSet());
    Expansion expansion = new Expansion(proof::node, proof::range, keptSet::contains);
    try {
      Polynomial polynomial = expansion.of(node);
      proof.narrow(node, expansion.atoms.range(polynomial));
      if (expansion.vanishes(polynomial)) {
        proof.narrow(node, Interval.ZERO);
      }
    } catch (ArithmeticException tooLarge) {
      // What was narrowed until then still holds.
    }
    return expansion.steps;
  }

  /** The node's polynomial. Not to be changed. */
  public Polynomial of(int root) {
    NavigableSet<Integer> needed = new TreeSet<>(Set.of(root));
    for (Integer node = root; node != null; node = needed.lower(node)) {
      if (!kept.test(node) && !polynomials.containsKey(node)) {
        Arrays.stream(nodes.apply(node).operands()).forEach(needed::add);
      }
    }
    needed.forEach(node -> polynomials.computeIfAbsent(node, this::expand));
    return known(root);
  }

  /** Whether it is zero once each base is replaced by its own polynomial. */
  public boolean vanishes(Polynomial polynomial) {
    Polynomial rest = polynomial;
    for (int base : bases.descendingSet()) {
      // A base with a negative exponent is not zero, so the whole may be multiplied by it.
      Fraction lowest =
          rest.terms().keySet().stream()
              .map(monomial -> wholeExponent(monomial, base))
              .reduce(Fraction.ZERO, (a, b) -> a.compareTo(b) < 0 ? a : b);
      Polynomial replaced = new Polynomial();
      for (Map.Entry<List<Power>, Fraction> term : rest.terms().entrySet()) {
        Fraction exponent = wholeExponent(term.getKey(), base);
        Polynomial others =
            times(
                new Polynomial().add(term.getKey(), Fraction.ONE),
                power(Polynomial.atom(base), exponent.negate()));
        replaced.add(times(others, power(known(base), exponent.subtract(lowest))), term.getValue());
      }
      rest = replaced;
    }
    return rest.terms().isEmpty();
  }

  private Polynomial expand(int number) {
    Node node = nodes.apply(number);
    if (kept.test(number) || node instanceof Node.Variable) {
      return atom(number);
    } else if (node instanceof Node.Sum sum) {
      Fraction constant = sum.constant().exact();
      Polynomial total = constant == null ? null : Polynomial.of(constant);
      for (int k = 0; total != null && k < sum.operands().length; k++) {
        Fraction coefficient = sum.coefficients()[k].exact();
        total =
            coefficient == null
                ? null
                : total.add(charged(known(sum.operands()[k]), 1), coefficient);
      }
      return total == null ? atom(number) : total;
    }
    int[] operands = node.operands();
    Polynomial left = known(operands[0]);
    Polynomial right = known(operands[operands.length - 1]);
    Object operation = operation(node);
    Fraction exponent = exponent(node);
    Fraction a = left.constant();
    Fraction b = right.constant();
    Fraction value =
        a == null || b == null
            ? null
            : operation instanceof Unary f ? f.exact(a) : ((Binary) operation).exact(a, b);
    if (value != null) {
      return Polynomial.of(value);
    } else if (exponent != null) {
      return power(operands[0], exponent);
    } else if (operation == Binary.MULTIPLY || operation == Binary.DIVIDE) {
      return times(left, operation == Binary.MULTIPLY ? right : power(operands[1], MINUS_ONE));
    } else if (operation == Builtin.LOG || operation == Builtin.XLOGX) {
      return times(
          log(operands[0], 0), operation == Builtin.LOG ? Polynomial.of(Fraction.ONE) : left);
    } else if (operation == Builtin.EXP
        && opened(operands[0]) instanceof Node.Function f
        && f.function() == Builtin.LOG) {
      return known(f.argument());
    }
    // Two functions that are written with a~b may differ.
    String name = operation.toString().contains("~") ? "node " + number : operation.toString();
    return functions.computeIfAbsent(List.of(name, left, right), key -> atom(number));
  }

  private Polynomial atom(int node) {
    Fraction lo = atoms.end(node, -1);
    return lo != null && lo.equals(atoms.end(node, 1)) ? Polynomial.of(lo) : Polynomial.atom(node);
  }

  /**
   * A node to a power that is defined. If no simpler form is sure to equal it, the node is a base.
   */
  private Polynomial power(int node, Fraction exponent) {
    Polynomial base = known(node);
    boolean isSimple = exponent.isWhole() && exponent.signum() >= 0;
    if (base.terms().size() == 1) {
      Map.Entry<List<Power>, Fraction> term = base.terms().entrySet().iterator().next();
      boolean isPositive =
          term.getKey().stream().allMatch(power -> atoms.range(power.atom()).lo() >= 0);
      isSimple =
          exponent.isWhole()
              || base.equals(Polynomial.atom(node))
              || (isPositive && Binary.POW.exact(term.getValue(), exponent) != null);
    }
    if (!isSimple) {
      base =
          functions.computeIfAbsent(
              List.of("base", base),
              key -> {
                bases.add(node);
                return Polynomial.atom(node);
              });
    }
    return power(base, exponent);
  }

  /** Any power of a single term whose coefficient allows it, or a whole power from 0 up. */
  private Polynomial power(Polynomial base, Fraction exponent) {
    Polynomial result = Polynomial.of(Fraction.ONE);
    if (base.terms().size() != 1) {
      for (int k = exponent.numerator().intValueExact(); k > 0; k--) {
        result = times(result, base);
      }
      return result;
    }
    Map.Entry<List<Power>, Fraction> term = base.terms().entrySet().iterator().next();
    Fraction coefficient =
        exponent.isWhole()
            ? term.getValue().pow(exponent.numerator().intValueExact())
            : Binary.POW.exact(term.getValue(), exponent);
    List<Power> powers =
        term.getKey().stream()
            .map(power -> new Power(power.atom(), power.exponent().multiply(exponent)))
            .toList();
    return times(result, new Polynomial().add(powers, Objects.requireNonNull(coefficient)));
  }

  /** The logarithm of a node that is above zero, split into those of its factors. */
  private Polynomial log(int number, int depth) {
    Node node = depth < MAX_LOG_DEPTH ? opened(number) : null;
    Polynomial argument = charged(known(number), 1);
    int[] operands = node == null ? new int[0] : node.operands();
    if (node instanceof Node.Sum sum
        && operands.length == 1
        && sum.constant().enclosure().equals(Interval.ZERO)) {
      Fraction factor = sum.coefficients()[0].exact();
      if (factor != null && factor.signum() > 0) {
        return logAtom(Polynomial.of(factor), factor.enclosure())
            .add(log(operands[0], depth + 1), Fraction.ONE);
      }
    } else if (node instanceof Node.Function || node instanceof Node.Operation) {
      Object operation = operation(node);
      Fraction exponent = exponent(node);
      boolean isPositive = atoms.range(operands[0]).lo() >= 0;
      if (operation == Builtin.EXP) {
        return new Polynomial().add(known(operands[0]), Fraction.ONE);
      } else if (operation == Binary.POW) {
        return times(log(operands[0], depth + 1), known(operands[1]));
      } else if (isPositive && exponent != null && exponent.signum() != 0) {
        return times(log(operands[0], depth + 1), Polynomial.of(exponent));
      } else if (isPositive && (operation == Binary.MULTIPLY || operation == Binary.DIVIDE)) {
        return log(operands[0], depth + 1)
            .add(
                log(operands[1], depth + 1), operation == Binary.DIVIDE ? MINUS_ONE : Fraction.ONE);
      }
    }
    return logAtom(argument, atoms.range(number));
  }

  private Polynomial logAtom(Polynomial argument, Interval range) {
    Polynomial atom =
        functions.computeIfAbsent(
            List.of("log", argument), key -> Polynomial.atom(atoms.addLogarithm(range)));
    return new Polynomial()
        .add(atom, Fraction.ONE.equals(argument.constant()) ? Fraction.ZERO : Fraction.ONE);
  }

  private static Object operation(Node node) {
    return node instanceof Node.Function f ? f.function() : ((Node.Operation) node).operator();
  }

  /** The exponent of a power of the first operand, if it is a fraction. */
  private @Nullable Fraction exponent(Node node) {
    Object operation = operation(node);
    if (operation instanceof IntegerPower power) {
      return Fraction.of(power.n());
    } else if (operation instanceof RealPower power) {
      return power.exponent().exact();
    }
    return operation == Binary.POW
        ? known(node.operands()[1]).constant()
        : operation == Builtin.SQRT ? HALF : null;
  }

  private static Fraction wholeExponent(List<Power> monomial, int atom) {
    return monomial.stream()
        .filter(power -> power.atom() == atom)
        .findAny()
        .map(power -> power.exponent().floor())
        .orElse(Fraction.ZERO);
  }

  /** The product, which counts toward the limit on steps. */
  public Polynomial times(Polynomial a, Polynomial b) {
    return charged(a, b.terms().size()).times(charged(b, a.terms().size()), atoms::isBinary);
  }

  private Polynomial charged(Polynomial polynomial, long times) {
    steps += 1 + times * polynomial.size();
    if (steps > MAX_STEPS) {
      throw new ArithmeticException("the polynomial is too large");
    }
    return polynomial;
  }

  private @Nullable Node opened(int number) {
    return kept.test(number) ? null : nodes.apply(number);
  }

  private Polynomial known(int node) {
    return Objects.requireNonNull(polynomials.get(node));
  }
}
