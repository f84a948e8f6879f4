package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * Replaces the convex and concave blocks of a quadratic by sums of squares. Tangents then relax
 * them exactly, and converge much faster than tangents of the whole (Tawarmalani and Sahinidis
 * 2005).
 */
final class ConvexQuadratics {
  private final ColumnTable table;
  private final Operations operations;
  private final WorkCounter work;

  ConvexQuadratics(ColumnTable table, Operations operations, WorkCounter work) {
    this.table = table;
    this.operations = operations;
    this.work = work;
  }

  /**
   * @param sign 1 if only estimators from below matter, else 0. The nonconvex side of a block is
   *     better relaxed product by product.
   */
  void decompose(QuadraticSum quadratic, int sign) {
    TreeMap<Integer, List<Integer>> neighbours = new TreeMap<>();
    for (long pair : quadratic.products.keySet()) {
      int i = QuadraticSum.first(pair);
      int j = QuadraticSum.second(pair);
      if (i != j) {
        link(neighbours, i, j);
        link(neighbours, j, i);
      }
    }
    Set<Integer> seen = new HashSet<>();
    for (int start : neighbours.keySet()) {
      if (seen.add(start)) {
        List<Integer> block = new ArrayList<>(List.of(start));
        for (int k = 0; k < block.size(); k++) {
          for (int next : requireNonNull(neighbours.get(block.get(k)))) {
            if (seen.add(next)) {
              block.add(next);
            }
          }
        }
        int curvature = diagonalSign(quadratic, block);
        if (curvature != 0 && curvature != -sign) {
          replace(quadratic, byDegree(block, neighbours), neighbours, curvature);
        }
      }
    }
  }

  private static void link(Map<Integer, List<Integer>> neighbours, int from, int to) {
    neighbours.putIfAbsent(from, new ArrayList<>());
    requireNonNull(neighbours.get(from)).add(to);
  }

  /** The sign of all the block's squares, or 0. Products of binaries are exact as they are. */
  private int diagonalSign(QuadraticSum quadratic, List<Integer> block) {
    boolean positive = true;
    boolean negative = true;
    boolean binary = true;
    for (int column : block) {
      Interval entry =
          quadratic
              .products
              .getOrDefault(QuadraticSum.pair(column, column), Coefficient.ZERO)
              .enclosure();
      positive &= entry.lo > 0;
      negative &= entry.hi < 0;
      binary &= table.get(column).isBinary();
    }
    return binary ? 0 : positive ? 1 : negative ? -1 : 0;
  }

  /** Eliminating columns of few neighbours first keeps the factors sparse. */
  private static int[] byDegree(List<Integer> block, Map<Integer, List<Integer>> neighbours) {
    long[] keys = new long[block.size()];
    for (int k = 0; k < keys.length; k++) {
      keys[k] = (long) requireNonNull(neighbours.get(block.get(k))).size() << 32 | block.get(k);
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int k = 0; k < keys.length; k++) {
      order[k] = (int) keys[k];
    }
    return order;
  }

  private void replace(
      QuadraticSum quadratic, int[] order, Map<Integer, List<Integer>> neighbours, int curvature) {
    Map<Integer, Integer> positions = new HashMap<>();
    List<NavigableMap<Integer, Interval>> matrix = new ArrayList<>();
    List<Long> pairs = new ArrayList<>();
    for (int k = 0; k < order.length; k++) {
      positions.put(order[k], k);
      matrix.add(new TreeMap<>());
      List<Integer> partners = new ArrayList<>(requireNonNull(neighbours.get(order[k])));
      partners.add(order[k]);
      for (int partner : partners) {
        Integer earlier = positions.get(partner);
        if (earlier != null) {
          long pair = QuadraticSum.pair(order[k], partner);
          Interval q = requireNonNull(quadratic.products.get(pair)).enclosure();
          double share = earlier == k ? curvature : 0.5 * curvature;
          matrix
              .get(earlier)
              .put(
                  k,
                  new Interval(
                      mulDown(share, share > 0 ? q.lo : q.hi),
                      mulUp(share, share > 0 ? q.hi : q.lo)));
          pairs.add(pair);
        }
      }
    }
    VerifiedLdl ldl = VerifiedLdl.of(matrix, work);
    if (ldl == null) {
      return;
    }
    Map<Sum, Coefficient> exact =
        ldl.singular && order.length <= ExactLdl.MAX_ORDER
            ? ExactLdl.squares(quadratic, order, curvature, work)
            : null;
    for (long pair : pairs) {
      quadratic.products.remove(pair);
    }
    if (exact == null) {
      addSquares(quadratic, ldl, order, curvature);
      return;
    }
    for (Map.Entry<Sum, Coefficient> square : exact.entrySet()) {
      addSquare(quadratic, square.getKey(), square.getValue());
    }
  }

  private void addSquares(QuadraticSum quadratic, VerifiedLdl ldl, int[] order, int curvature) {
    Coefficient sign = Monomial.whole(curvature);
    for (int k = 0; k < order.length; k++) {
      double[] factor = ldl.factors[k];
      Sum direction = Sum.of(order[k]);
      for (int a = 1; a < factor.length; a++) {
        direction.add(order[ldl.patterns[k][a]], Coefficient.within(factor[a], factor[a]));
      }
      addSquare(quadratic, direction, sign.multiply(Coefficient.within(factor[0], factor[0])));
      addSquare(
          quadratic,
          Sum.of(order[k]),
          sign.multiply(Coefficient.within(ldl.remainders[k].lo, ldl.remainders[k].hi)));
      work.add(1000L * factor.length);
      work.throwIfStopped();
    }
  }

  private void addSquare(QuadraticSum quadratic, Sum base, Coefficient weight) {
    if (!weight.isZero()) {
      quadratic.linear.add(operations.apply(UnivariateTerm.SQUARE, base), weight);
    }
  }
}
