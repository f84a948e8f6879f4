package io.certifront.checker.point;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Expansion;
import io.certifront.checker.proof.RefusedException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Encloses every node on a box. A node that may be undefined in it gets an empty range. */
public final class Evaluation {
  private final List<Node> nodes;
  private final Interval[] ranges;
  private final @Nullable Fraction[] fractions;

  /**
   * @param known nodes whose values are taken as given; a variable's replaces its side of the box
   * @param exact these nodes, and all below them, are computed in fractions where they can be. One
   *     of these that may be 0 is multiplied out too, as log(3) - log(3) needs.
   */
  public Evaluation(
      Problem problem, List<Interval> box, Map<Integer, Constant> known, List<Integer> exact) {
    nodes = problem.nodes();
    ranges = new Interval[nodes.size()];
    fractions = new Fraction[nodes.size()];
    BitSet named = new BitSet();
    exact.forEach(named::set);
    BitSet isExact = (BitSet) named.clone();
    Expansion expansion = expansion();
    for (int n = isExact.length() - 1; n >= box.size(); n = isExact.previousSetBit(n - 1)) {
      for (int operand : nodes.get(n).operands()) {
        isExact.set(operand);
      }
    }
    for (int n = 0; n < ranges.length; n++) {
      Node node = nodes.get(n);
      Constant value = known.get(n);
      if (value != null || n < box.size()) {
        ranges[n] = value != null ? value.enclosure() : box.get(n);
        fractions[n] = value == null || ranges[n].isPoint() ? null : value.exact();
      } else {
        Interval range = isDefined(node) ? node.range(this::range) : Interval.EMPTY;
        Fraction fraction =
            isExact.get(n) && !range.isPoint() ? attempt(() -> exactValue(node)) : null;
        if (fraction == null && named.get(n) && range.contains(0) && !range.isPoint()) {
          int root = n;
          ranges[n] = range;
          fraction = attempt(() -> expansion.of(root).constant());
        }
        fractions[n] = fraction;
        ranges[n] = fraction == null ? range : fraction.enclosure();
      }
    }
  }

  public Interval range(int node) {
    return ranges[node];
  }

  /** Whether the node is defined on the whole box, and takes only these values. */
  public boolean isWithin(int node, Interval allowed) {
    return allowed.contains(ranges[node].lo())
        && allowed.contains(ranges[node].hi())
        && !ranges[node].isEmpty();
  }

  /** Multiplies nodes out, with the value put in for each that has only one. */
  public Expansion expansion() {
    return new Expansion(
        n -> {
          Fraction value = fraction(n);
          return value == null
              ? nodes.get(n)
              : new Node.Sum(Constant.of(value), new int[0], new Constant[0]);
        },
        this::range,
        n -> false);
  }

  /**
   * The slopes of a defined node, by variable: between any two designs of the box, it changes by
   * the sum of a member of each slope times that variable's change. This is the chain rule, run
   * backward. It refuses a node that may be discontinuous.
   */
  public Map<Integer, Interval> slopes(int root) {
    NavigableMap<Integer, Interval> pending = new TreeMap<>(Map.of(root, Interval.ONE));
    for (Integer n = root; n != null; n = pending.lowerKey(n)) {
      Node node = nodes.get(n);
      if (ranges[n].isPoint() || fractions[n] != null) {
        pending.remove(n);
      } else if (!(node instanceof Node.Variable)) {
        Interval weight = Objects.requireNonNull(pending.remove(n));
        RefusedException.require(
            node.regularity(this::range).atLeast(Regularity.CONTINUOUS),
            "a solved node may be discontinuous");
        int[] operands = node.operands();
        for (int k = 0; k < operands.length; k++) {
          pending.merge(operands[k], weight.multiply(partial(node, k)), Interval::add);
        }
      }
    }
    return pending;
  }

  /** The node's one value on the box, or null if that is not known. */
  private @Nullable Fraction fraction(int node) {
    return ranges[node].isPoint() ? Fraction.of(ranges[node].lo()) : fractions[node];
  }

  private boolean isDefined(Node node) {
    for (int operand : node.operands()) {
      if (ranges[operand].isEmpty()) {
        return false;
      }
    }
    return node.regularity(this::range) != Regularity.PARTIAL;
  }

  private Interval partial(Node node, int operand) {
    if (node instanceof Node.Function f) {
      return f.function().derivative(ranges[f.argument()]);
    } else if (node instanceof Node.Operation op) {
      return operand == 0
          ? op.operator().partialLeft(ranges[op.left()], ranges[op.right()])
          : op.operator().partialRight(ranges[op.left()], ranges[op.right()]);
    }
    return ((Node.Sum) node).coefficients()[operand].enclosure();
  }

  /** Null unless the value is defined, and found to be a fraction. */
  private @Nullable Fraction exactValue(Node node) {
    int[] operands = node.operands();
    if (node instanceof Node.Sum sum) {
      Fraction total = sum.constant().exact();
      for (int k = 0; total != null && k < operands.length; k++) {
        Fraction term = fraction(operands[k]);
        Fraction factor = sum.coefficients()[k].exact();
        total = term == null || factor == null ? null : total.add(term.multiply(factor));
      }
      return total;
    }
    Fraction a = fraction(operands[0]);
    Fraction b = fraction(operands[operands.length - 1]);
    return a == null || b == null
        ? null
        : node instanceof Node.Function f
            ? f.function().exact(a)
            : ((Node.Operation) node).operator().exact(a, b);
  }

  private static @Nullable Fraction attempt(Supplier<@Nullable Fraction> computation) {
    try {
      return computation.get();
    } catch (ArithmeticException tooLarge) {
      return null;
    }
  }
}
