package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Coefficient;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A sum, plus products of two columns that have no columns of their own yet. */
final class QuadraticSum {
  /** A square that is shifted further loses too many digits when its constant is taken off. */
  private static final double MAX_SHIFT = 1e3;

  final Sum linear = new Sum();

  /** The coefficient of each {@link #pair}. */
  final TreeMap<Long, Coefficient> products = new TreeMap<>();

  private final List<Sum> shiftedBases = new ArrayList<>();
  private final List<Coefficient> shiftedFactors = new ArrayList<>();

  static long pair(int i, int j) {
    return (long) Math.min(i, j) << 32 | Math.max(i, j);
  }

  static int first(long pair) {
    return (int) (pair >> 32);
  }

  static int second(long pair) {
    return (int) pair;
  }

  /** Adds a multiple of the product of two sums, multiplied out. */
  void addProduct(Coefficient factor, Sum a, Sum b) {
    for (Map.Entry<Integer, Coefficient> x : a.entries.entrySet()) {
      Coefficient weight = x.getValue().multiply(factor);
      for (Map.Entry<Integer, Coefficient> y : b.entries.entrySet()) {
        long pair = pair(x.getKey(), y.getKey());
        Coefficient total =
            products.getOrDefault(pair, Coefficient.ZERO).add(y.getValue().multiply(weight));
        if (total.isZero()) {
          products.remove(pair);
        } else {
          products.put(pair, total);
        }
      }
      if (!b.constant.isZero()) {
        linear.add(x.getKey(), weight.multiply(b.constant));
      }
    }
    if (!a.constant.isZero()) {
      linear.add(b, factor.multiply(a.constant));
    }
  }

  /** Adds a multiple of the square of one column plus a constant. */
  void addShiftedSquare(Coefficient factor, Sum base) {
    shiftedFactors.add(factor);
    shiftedBases.add(base);
  }

  /**
   * Multiplies out the shifted squares of columns that are in products too, which shows the whole
   * form's curvature. The others stay as they are, for their tighter range.
   */
  void placeShiftedSquares(Operations operations) {
    Set<Integer> multiplied = new HashSet<>();
    for (long pair : shiftedBases.isEmpty() ? Set.<Long>of() : products.keySet()) {
      multiplied.add(first(pair));
      multiplied.add(second(pair));
    }
    for (int k = 0; k < shiftedBases.size(); k++) {
      Sum base = shiftedBases.get(k);
      if (multiplied.contains(base.firstColumn())) {
        addProduct(shiftedFactors.get(k), base, base);
      } else {
        linear.add(operations.apply(UnivariateTerm.SQUARE, base), shiftedFactors.get(k));
      }
    }
  }

  /**
   * Writes {@code a x^2 + b x} as one square where x is in no other product, so that its range is
   * exact. In a constraint that pays only if x is unbounded, as the two parts then give no bound.
   */
  void completeSquares(ColumnTable table, Operations operations, boolean isNested) {
    Set<Integer> multiplied = new HashSet<>();
    List<Integer> squared = new ArrayList<>();
    for (long pair : products.keySet()) {
      if (first(pair) == second(pair)) {
        squared.add(first(pair));
      } else {
        multiplied.add(first(pair));
        multiplied.add(second(pair));
      }
    }
    for (int x : squared) {
      Coefficient a = products.getOrDefault(pair(x, x), Coefficient.ZERO);
      Coefficient b = linear.entries.get(x);
      if (b == null || multiplied.contains(x) || !Operations.isInvertible(a)) {
        continue;
      }
      Coefficient shift = b.divide(a.add(a));
      double vertex = -shift.enclosure().middle();
      Interval range = table.get(x).range;
      double width = range.hi - range.lo;
      boolean opposed = vertex > 0 ? range.hi > 0 : range.lo < 0;
      if (opposed
          && (isNested || width == Double.POSITIVE_INFINITY)
          && Math.abs(vertex) <= Math.min(MAX_SHIFT, 10 * Interval.magnitude(range.lo, range.hi))) {
        products.remove(pair(x, x));
        linear.entries.remove(x);
        linear.add(operations.apply(UnivariateTerm.SQUARE, Sum.of(x).addConstant(shift)), a);
        linear.addConstant(a.multiply(shift).multiply(shift).negate());
      }
    }
  }

  /** Gives each product a column. This object is used up. */
  Sum lift(Operations operations) {
    for (Map.Entry<Long, Coefficient> entry : products.entrySet()) {
      int i = first(entry.getKey());
      int j = second(entry.getKey());
      Sum product =
          i == j
              ? operations.apply(UnivariateTerm.SQUARE, Sum.of(i))
              : operations.multiply(Sum.of(i), Sum.of(j));
      linear.add(product, entry.getValue());
    }
    return linear;
  }
}
