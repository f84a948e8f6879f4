package io.certifront.interval.extended;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The columns that are products or squares of other columns, as a graph on those. */
final class ProductGraph {
  /** Stands for a product that has no column. */
  static final int NONE = -1;

  /** The products of two different columns. */
  final List<Term> edges = new ArrayList<>();

  /** For each column, the columns that it is multiplied by, and the columns of those products. */
  final int[][] partners;

  final int[][] products;

  private final Map<Long, Integer> columns = new HashMap<>();

  ProductGraph(int columnCount, List<Term> terms) {
    IntLists partnerLists = new IntLists(columnCount);
    IntLists productLists = new IntLists(columnCount);
    for (Term term : terms) {
      boolean square = term instanceof UnivariateTerm power && power.isSquare();
      int x = term.first.column;
      int y = term.second.column;
      if ((square || (term instanceof ProductTerm && x != y))
          && term.first.plain
          && term.second.plain) {
        columns.put(QuadraticSum.pair(x, y), term.column);
        if (!square) {
          edges.add(term);
          partnerLists.add(x, y);
          partnerLists.add(y, x);
          productLists.add(x, term.column);
          productLists.add(y, term.column);
        }
      }
    }
    partners = partnerLists.toArrays();
    products = productLists.toArrays();
  }

  /** The column of {@code x y}, or {@link #NONE}. */
  int product(int x, int y) {
    return columns.getOrDefault(QuadraticSum.pair(x, y), NONE);
  }
}
