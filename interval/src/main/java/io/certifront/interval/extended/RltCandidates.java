package io.certifront.interval.extended;

import static java.util.Objects.requireNonNull;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * The pairs of a row and a column whose product is worth forming, as most of the products of two
 * columns that it holds have columns of their own.
 */
final class RltCandidates {

  private static final int MAX_ROW_SIZE = 64;

  /** All candidates together have at most this many entries for each product, plus the minimum. */
  private static final int MAX_ENTRIES_PER_PRODUCT = 100;

  private static final int MIN_ENTRIES = 5_000;

  final List<Candidate> candidates = new ArrayList<>();

  /** The products and quotients of equations by a column, where all of them have columns. */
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

  RltCandidates(List<Row> rows, ProductGraph graph, ColumnTable table, WorkCounter work) {
    int[][] partners = graph.partners;
    long budget = MIN_ENTRIES + (long) MAX_ENTRIES_PER_PRODUCT * graph.edges.size();
    for (Row row : rows) {
      if (row.size() > MAX_ROW_SIZE || graph.edges.isEmpty()) {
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
          budget -= add(row, factor, graph, table.get(factor).isBinary()) ? row.size() : 0;
        }
        if (budget < 0) {
          return;
        }
      }
    }
  }

  private boolean add(Row row, int factor, ProductGraph graph, boolean binary) {
    int[] columns = new int[row.size()];
    int unknown = 0;
    for (int k = 0; k < columns.length; k++) {
      columns[k] =
          binary && row.column(k) == factor ? factor : graph.product(factor, row.column(k));
      unknown += columns[k] == ProductGraph.NONE ? 1 : 0;
    }
    if (2 * unknown > row.size()) {
      return false;
    }
    if (unknown == 0 && row.isEquation()) {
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
