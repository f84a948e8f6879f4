package io.certifront.interval.extended;

import static java.util.Objects.requireNonNull;

import io.certifront.core.expression.Coefficient;
import io.certifront.core.work.WorkCounter;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Multiplies sums of columns out into polynomials in the binary variables. */
final class BinaryPolynomial {
  private static final int MAX_VARIABLES = 2000;

  /** The products of two monomials that multiplying it out may take. */
  private static final int MAX_PRODUCTS = 200_000;

  private final ColumnTable table;
  private final WorkCounter work;
  private final Map<Integer, Map<BitSet, Coefficient>> columns = new HashMap<>();
  private long products;

  private BinaryPolynomial(ColumnTable table, WorkCounter work) {
    this.table = table;
    this.work = work;
  }

  /** The coefficient of each set of variables; null unless the sum is such a polynomial. */
  static @Nullable Map<BitSet, Coefficient> of(Sum sum, ColumnTable table, WorkCounter work) {
    if (table.variables > MAX_VARIABLES) {
      return null;
    }
    BinaryPolynomial expansion = new BinaryPolynomial(table, work);
    for (int c = 0; c < table.size() && expansion.products <= MAX_PRODUCTS; c++) {
      Map<BitSet, Coefficient> polynomial = expansion.ofColumn(c);
      if (polynomial != null) {
        expansion.columns.put(c, polynomial);
      }
      work.throwIfStopped();
    }
    return expansion.ofSum(sum);
  }

  private @Nullable Map<BitSet, Coefficient> ofColumn(int c) {
    Column column = table.get(c);
    if (c < table.variables) {
      BitSet variable = new BitSet();
      variable.set(c);
      return column.isBinary() ? Map.of(variable, Coefficient.ONE) : null;
    }
    if (column.sum != null) {
      return ofSum(column.sum);
    }
    Term term = requireNonNull(column.term);
    boolean isProduct =
        term instanceof ProductTerm || (term instanceof UnivariateTerm power && power.isSquare());
    return isProduct ? multiply(ofSum(term.first.toSum()), ofSum(term.second.toSum())) : null;
  }

  private @Nullable Map<BitSet, Coefficient> ofSum(Sum sum) {
    Map<BitSet, Coefficient> total = new LinkedHashMap<>();
    if (!sum.constant.isZero()) {
      total.put(new BitSet(), sum.constant);
    }
    for (Map.Entry<Integer, Coefficient> entry : sum.entries.entrySet()) {
      Map<BitSet, Coefficient> part = columns.get(entry.getKey());
      if (part == null || !charge(part.size())) {
        return null;
      }
      part.forEach(
          (set, value) -> total.merge(set, value.multiply(entry.getValue()), Coefficient::add));
    }
    return total;
  }

  private @Nullable Map<BitSet, Coefficient> multiply(
      @Nullable Map<BitSet, Coefficient> first, @Nullable Map<BitSet, Coefficient> second) {
    if (first == null || second == null || !charge((long) first.size() * second.size())) {
      return null;
    }
    Map<BitSet, Coefficient> product = new LinkedHashMap<>();
    for (Map.Entry<BitSet, Coefficient> a : first.entrySet()) {
      for (Map.Entry<BitSet, Coefficient> b : second.entrySet()) {
        BitSet union = (BitSet) a.getKey().clone();
        union.or(b.getKey());
        product.merge(union, a.getValue().multiply(b.getValue()), Coefficient::add);
      }
    }
    return product;
  }

  private boolean charge(long count) {
    products += count;
    work.add(products > MAX_PRODUCTS ? 0 : 500 * count);
    return products <= MAX_PRODUCTS;
  }
}
