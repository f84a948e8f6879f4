package io.certifront.core.expression;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.Trigonometry;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a set of expressions. A node is an int, larger than those of its operands, and equal
 * subexpressions are one node. {@link ExpressionBuilder} builds expressions in it.
 */
public final class ExpressionGraph implements ExpressionView {
  private Op[] ops = new Op[64];
  private int[] lefts = new int[64];
  private int[] rights = new int[64];

  /** A rational's value, or the function that is applied. */
  private @Nullable Object[] details = new Object[64];

  /** The value of each node that is constant, and proved to be defined. */
  private @Nullable Interval[] enclosures = new Interval[64];

  private final BitSet partial = new BitSet();
  private final BitSet assumedWithinBounds = new BitSet();
  private int size;

  /** Open addressing; an entry is a node plus one. */
  private int[] table = new int[128];

  public int size() {
    return size;
  }

  @Override
  public Op op(int node) {
    return ops[node];
  }

  /** The first operand; for a variable, its index. */
  @Override
  public int left(int node) {
    return lefts[node];
  }

  /** The second operand; the first again where there is only one. */
  @Override
  public int right(int node) {
    return rights[node];
  }

  public UnaryFunction function(int node) {
    return (UnaryFunction) requireNonNull(details[node]);
  }

  @Override
  public @Nullable Rational rational(int node) {
    return details[node] instanceof Rational value ? value : null;
  }

  /** Null unless the node is a constant that is proved to be defined. Not to be changed. */
  @Override
  public @Nullable Interval enclosure(int node) {
    return enclosures[node];
  }

  public boolean isConstant(int node) {
    return enclosures[node] != null;
  }

  /** Whether the node has a value for every value of the variables. */
  public boolean isTotal(int node) {
    return !partial.get(node);
  }

  /** Notes that some expression was simplified by the bounds on this node's variables. */
  public void assumeBoundsOf(int node) {
    assumedWithinBounds.set(node);
  }

  /**
   * The graph means what its file says only while these nodes' variables are within their bounds.
   */
  public int[] nodesAssumedWithinBounds() {
    return assumedWithinBounds.stream().toArray();
  }

  public int variable(int index) {
    return intern(Op.VARIABLE, index, index, null, index);
  }

  public int constant(Rational value) {
    int node = intern(Op.CONSTANT, 0, 0, value, value.hashCode());
    if (enclosures[node] == null) {
      enclosures[node] = value.enclosure();
    }
    return node;
  }

  public int pi() {
    int node = intern(Op.CONSTANT, 0, 0, null, 0);
    enclosures[node] = new Interval(Trigonometry.PI_LO, Trigonometry.PI_HI);
    return node;
  }

  /** An independent copy, with the same nodes. */
  public ExpressionGraph copy() {
    ExpressionGraph copy = new ExpressionGraph();
    copy.ops = ops.clone();
    copy.lefts = lefts.clone();
    copy.rights = rights.clone();
    copy.details = details.clone();
    copy.enclosures = enclosures.clone();
    copy.partial.or(partial);
    copy.assumedWithinBounds.or(assumedWithinBounds);
    copy.size = size;
    copy.table = table.clone();
    return copy;
  }

  /** The node for an operation, or for its value where that is known exactly. */
  int operation(Op op, int left, int right, @Nullable UnaryFunction function) {
    Rational a = rational(left);
    Rational b = rational(right);
    if (a != null && b != null) {
      Rational value = function == null ? op.exact(a, b) : function.exact(a);
      if (value != null && value.isSmall()) {
        return constant(value);
      }
    }
    Interval value = constantValue(op, enclosures[left], enclosures[right], function);
    if (value != null && value.lo == value.hi) {
      return constant(Rational.exactly(value.lo));
    }
    int node = intern(op, left, right, function, hash(op, left, right, function));
    enclosures[node] = value;
    if (value == null && !(isTotal(left) && isTotal(right) && isTotal(op, right, function))) {
      partial.set(node);
    }
    return node;
  }

  private static @Nullable Interval constantValue(
      Op op, @Nullable Interval a, @Nullable Interval b, @Nullable UnaryFunction function) {
    if (a == null || b == null) {
      return null;
    }
    Interval value = new Interval();
    if (function == null) {
      op.range(value, a.lo, a.hi, b.lo, b.hi);
    } else {
      function.range(value, a.lo, a.hi);
    }
    return isDefined(op, a, b, function) ? value : null;
  }

  private boolean isTotal(Op op, int right, @Nullable UnaryFunction function) {
    Interval entire = new Interval(NEGATIVE_INFINITY, POSITIVE_INFINITY);
    return isDefined(op, entire, Objects.requireNonNullElse(enclosures[right], entire), function);
  }

  private static boolean isDefined(
      Op op, Interval a, Interval b, @Nullable UnaryFunction function) {
    Regularity regularity =
        function == null ? op.regularity(a.lo, a.hi, b.lo, b.hi) : function.regularity(a.lo, a.hi);
    return regularity != Regularity.PARTIAL;
  }

  private int intern(Op op, int left, int right, @Nullable Object detail, int hash) {
    int at = slot(hash);
    for (; table[at] != 0; at = (at + 1) & (table.length - 1)) {
      int node = table[at] - 1;
      if (ops[node] == op
          && lefts[node] == left
          && rights[node] == right
          && Objects.equals(details[node], detail)) {
        return node;
      }
    }
    ops[size] = op;
    lefts[size] = left;
    rights[size] = right;
    details[size] = detail;
    table[at] = ++size;
    if (size == ops.length) {
      grow();
    }
    return size - 1;
  }

  private void grow() {
    ops = Arrays.copyOf(ops, 2 * size);
    lefts = Arrays.copyOf(lefts, 2 * size);
    rights = Arrays.copyOf(rights, 2 * size);
    details = Arrays.copyOf(details, 2 * size);
    enclosures = Arrays.copyOf(enclosures, 2 * size);
    table = new int[4 * size];
    for (int node = 0; node < size; node++) {
      int at = slot(hash(node));
      while (table[at] != 0) {
        at = (at + 1) & (table.length - 1);
      }
      table[at] = node + 1;
    }
  }

  private int hash(int node) {
    return switch (ops[node]) {
      case VARIABLE -> lefts[node];
      case CONSTANT -> Objects.hashCode(details[node]);
      default -> hash(ops[node], lefts[node], rights[node], details[node]);
    };
  }

  private static int hash(Op op, int left, int right, @Nullable Object function) {
    return (left * 0x01000193 + right) * 0x2C9277B5 + op.hashCode() + Objects.hashCode(function);
  }

  private int slot(int hash) {
    return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
  }
}
