package io.certifront.interval.extended;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Jump;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns of a formulation that is being built. Equal sums and equal terms get one column. */
final class ColumnTable {
  final List<Column> columns = new ArrayList<>();

  final int variables;

  /** Whether some column was found to have no value. */
  boolean infeasible;

  private final Map<List<Object>, Integer> known = new HashMap<>();
  private final Map<List<Object>, Argument> arguments = new HashMap<>();

  /** Spares most sums the search for a column that equals them. */
  private final Set<Long> sumShapes = new HashSet<>();

  ColumnTable(Variable[] originals, double[] box) {
    variables = originals.length;
    for (int i = 0; i < variables; i++) {
      add(new Interval(box[2 * i], box[2 * i + 1]), originals[i].integer());
    }
  }

  int size() {
    return columns.size();
  }

  Column get(int column) {
    return columns.get(column);
  }

  Interval range(Argument argument) {
    Interval column = get(argument.column).range;
    Interval range = new Interval();
    argument.range(range, column.lo, column.hi);
    return range;
  }

  Interval range(Sum sum) {
    Interval total = new Interval(sum.constant.enclosure().lo, sum.constant.enclosure().hi);
    Interval product = new Interval();
    for (Map.Entry<Integer, Coefficient> entry : sum.entries.entrySet()) {
      Interval a = entry.getValue().enclosure();
      Interval x = get(entry.getKey()).range;
      DirectedRounding.mul(product, a.lo, a.hi, x.lo, x.hi);
      DirectedRounding.add(total, total.lo, total.hi, product.lo, product.hi);
    }
    return total;
  }

  /** The sum as an operand. Unless it has just one column, it gets a column of its own. */
  Argument argument(Sum sum) {
    if (sum.size() == 1) {
      return argument(sum.firstColumn(), sum.firstCoefficient(), sum.constant);
    }
    if (sum.isConstant()) {
      return get(addSum(sum)).argument;
    }
    Coefficient factor = commonFactor(sum);
    Sum linear = linearPart(sum, factor);
    List<Object> key = linear.key();
    Integer column = key == null ? null : known.get(key);
    if (column == null) {
      column = addSum(linear);
      if (key != null) {
        known.put(key, column);
        sumShapes.add(shape(sum));
      }
    }
    return argument(column, factor, sum.constant);
  }

  /** The sum as an operand, if that takes no new column; else null. */
  @Nullable Argument existingArgument(Sum sum) {
    if (sum.size() == 1) {
      return argument(sum);
    }
    if (sum.isConstant() || !sumShapes.contains(shape(sum))) {
      return null;
    }
    Coefficient factor = commonFactor(sum);
    Integer column = known.get(linearPart(sum, factor).key());
    return column == null ? null : argument(column, factor, sum.constant);
  }

  /** The operand, with its column written out if that is a sum. */
  Sum expand(Argument argument) {
    Sum sum = get(argument.column).sum;
    return sum == null ? argument.toSum() : sum.times(argument.scale).addConstant(argument.offset);
  }

  /** A new column that equals the sum. */
  int addSum(Sum sum) {
    add(range(sum), isInteger(sum)).sum = sum;
    return size() - 1;
  }

  boolean isInteger(Sum sum) {
    boolean integer = isInteger(sum.constant);
    for (Map.Entry<Integer, Coefficient> entry : sum.entries.entrySet()) {
      integer &= get(entry.getKey()).integer && isInteger(entry.getValue());
    }
    return integer;
  }

  /**
   * @param identity the function itself, or the exponent of a real power: two of those may differ
   *     though their enclosures are equal
   */
  int univariate(UnaryFunction function, Object identity, Argument x) {
    boolean integer =
        function instanceof Jump
            || (function instanceof IntegerPower power && power.n() >= 0 && isInteger(x));
    List<Object> key = List.of("f", identity, x);
    Integer column = known.get(key);
    return column != null
        ? column
        : add(
            key,
            new UnivariateTerm(
                size(),
                function,
                identity instanceof Coefficient exponent ? exponent : null,
                x,
                range(x),
                get(x.column).integer),
            integer);
  }

  /** The arguments have different columns. */
  int product(Argument a, Argument b) {
    Argument x = a.column < b.column ? a : b;
    Argument y = a.column < b.column ? b : a;
    return intern(List.of("*", x, y), new ProductTerm(size(), x, y), isInteger(x) && isInteger(y));
  }

  /** The column of an equal term, or else the next column, for which the term was made. */
  int intern(List<Object> key, Term term, boolean integer) {
    Integer column = known.get(key);
    return column != null ? column : add(key, term, integer);
  }

  private int add(List<Object> key, Term term, boolean integer) {
    Interval range = new Interval();
    term.range(range, range(term.first), range(term.second));
    add(range, integer).term = term;
    known.put(key, term.column);
    return term.column;
  }

  private Column add(Interval range, boolean integer) {
    Column column = new Column(size(), range, integer);
    if (range.isEmpty()) {
      infeasible = true;
      range.set(NEGATIVE_INFINITY, POSITIVE_INFINITY);
    }
    columns.add(column);
    return column;
  }

  private Argument argument(int column, Coefficient scale, Coefficient offset) {
    Argument argument = new Argument(column, scale, offset);
    if (argument.plain) {
      return get(column).argument;
    }
    if (!scale.isExact() || !offset.isExact()) {
      return argument;
    }
    Argument old = arguments.putIfAbsent(List.of(column, scale.exact(), offset.exact()), argument);
    return old == null ? argument : old;
  }

  private static long shape(Sum sum) {
    return (31L * sum.firstColumn() + sum.entries.lastKey()) * 1_000_003 + sum.size();
  }

  /** The first coefficient if all have its exact size, and else its sign. */
  private static Coefficient commonFactor(Sum sum) {
    Coefficient first = sum.firstCoefficient();
    boolean common = first.isExact() && !first.enclosure().contains(0);
    for (Coefficient other : sum.entries.values()) {
      common =
          common
              && other.isExact()
              && (other.exact().equals(first.exact())
                  || other.exact().negate().equals(first.exact()));
    }
    return common ? first : first.enclosure().hi < 0 ? Coefficient.ONE.negate() : Coefficient.ONE;
  }

  private static Sum linearPart(Sum sum, Coefficient factor) {
    Sum linear = sum.times(Coefficient.ONE.divide(factor));
    linear.constant = Coefficient.ZERO;
    return linear;
  }

  private boolean isInteger(Argument x) {
    return get(x.column).integer && isInteger(x.scale) && isInteger(x.offset);
  }

  private static boolean isInteger(Coefficient value) {
    return value.isExact() && value.exact().isInteger();
  }
}
