package io.certifront.interval.extended;

import static java.util.Objects.requireNonNull;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The pairs of a row and a column whose product is worth forming, as most of the products of two
 * columns that it holds have columns of their own.
 */
final class RltCandidates {
  /** Marks an entry whose product with the factor has no column. */
  static final int UNKNOWN = -1;

  private static final int MAX_ROW_SIZE = 64;

  /** All candidates together have at most this many entries for each product, plus the minimum. */
  private static final int MAX_ENTRIES_PER_PRODUCT = 100;

  private static final int MIN_ENTRIES = 5_000;

  final List<Candidate> candidates = new ArrayList<>();

  /** The products of equations with a column, where all the products have columns. */
  final List<Row> equations = new ArrayList<>();

  /** A row, a column to multiply it by, and the column of that product for each of its entries. */
  static final class Candidate {
    final Row row;
    final int factor;
    final int[] products;

    Candidate(Row row, int factor, int[] products) {
      this.row = row;
      this.factor = factor;
      this.products = products;
    }
  }

  RltCandidates(List<Row> rows, List<Term> terms, ColumnTable table, WorkCounter work) {
    Map<Long, Integer> products = new HashMap<>();
    IntLists lists = new IntLists(table.size());
    for (Term term : terms) {
      boolean square = term instanceof UnivariateTerm power && power.isSquare();
      if ((square || term instanceof ProductTerm) && term.first.plain && term.second.plain) {
        products.put(QuadraticSum.pair(term.first.column, term.second.column), term.column);
        if (!square) {
          lists.add(term.first.column, term.second.column);
          lists.add(term.second.column, term.first.column);
        }
      }
    }
    int[][] partners = lists.toArrays();
    long budget = MIN_ENTRIES + (long) MAX_ENTRIES_PER_PRODUCT * products.size();
    for (Row row : rows) {
      if (row.size() > MAX_ROW_SIZE || products.isEmpty()) {
        continue;
      }
      TreeMap<Integer, Integer> counts = new TreeMap<>();
      for (int k = 0; k < row.size(); k++) {
        for (int partner : partners[row.column(k)]) {
          counts.put(partner, counts.getOrDefault(partner, 0) + 1);
        }
        work.add(5 + 40L * partners[row.column(k)].length);
      }
      work.throwIfStopped();
      for (int factor : counts.keySet()) {
        if (2 * requireNonNull(counts.get(factor)) + 2 >= row.size()) {
          budget -= add(row, factor, products, table.get(factor).isBinary()) ? row.size() : 0;
        }
        if (budget < 0) {
          return;
        }
      }
    }
  }

  private boolean add(Row row, int factor, Map<Long, Integer> products, boolean binary) {
    int[] columns = new int[row.size()];
    int unknown = 0;
    for (int k = 0; k < columns.length; k++) {
      int fallback = binary && row.column(k) == factor ? factor : UNKNOWN;
      columns[k] = products.getOrDefault(QuadraticSum.pair(factor, row.column(k)), fallback);
      unknown += columns[k] == UNKNOWN ? 1 : 0;
    }
    if (2 * unknown > row.size()) {
      return false;
    }
    if (unknown == 0
        && row.upper() - row.lower() <= 4 * Math.ulp(row.lower())
        && row.lower() > Double.NEGATIVE_INFINITY) {
      RowBuilder product = new RowBuilder().add(factor, -row.upper(), -row.lower());
      for (int k = 0; k < columns.length; k++) {
        product.add(columns[k], row.low(k), row.high(k));
      }
      equations.add(product.build(0, 0));
    } else {
      candidates.add(new Candidate(row, factor, columns));
    }
    return true;
  }
}
