package io.certifront.interval.extended;

import io.certifront.core.expression.Coefficient;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A sum, plus products of two columns that have no columns of their own yet. */
final class QuadraticSum {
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
