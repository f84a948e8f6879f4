package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.RowBuilder;
import java.util.ArrayList;
import java.util.List;

/**
 * Where x^2, xy and y^2 all have columns, {@code (ax + by - c)^2 >= 0} is linear in them. The most
 * violated comes from an eigenvector of a 2 by 2 minor of the semidefinite relaxation.
 */
final class MinorSeparator {
  /** Relative to the entries of the minor. */
  private static final double MIN_VIOLATION = 0.02;

  /** The columns x, y, x^2, xy and y^2 of each minor. */
  private final List<int[]> minors = new ArrayList<>();

  private final Estimators state;
  private final WorkCounter work;
  private final RowBuilder cut = new RowBuilder();

  MinorSeparator(ProductGraph graph, Estimators state, WorkCounter work) {
    this.state = state;
    this.work = work;
    for (Term edge : graph.edges) {
      int x = edge.first.column;
      int y = edge.second.column;
      if (graph.product(x, x) != ProductGraph.NONE && graph.product(y, y) != ProductGraph.NONE) {
        minors.add(new int[] {x, y, graph.product(x, x), edge.column, graph.product(y, y)});
      }
    }
  }

  /** Returns whether it found a cut. */
  boolean separate(CutSink sink) {
    double[] point = state.point;
    boolean found = false;
    work.add(40L * minors.size());
    for (int[] minor : minors) {
      double x = point[minor[0]];
      double y = point[minor[1]];
      double xx = point[minor[2]] - x * x;
      double xy = point[minor[3]] - x * y;
      double yy = point[minor[4]] - y * y;
      double radius = Math.sqrt(0.25 * (xx - yy) * (xx - yy) + xy * xy);
      double least = 0.5 * (xx + yy) - radius;
      if (-least > MIN_VIOLATION * radius + 1e-6 * (1 + x * x + y * y)
          && Math.abs(xy) > -0.1 * least) {
        double a = xx > yy ? xy : least - yy;
        double b = xx > yy ? least - xx : xy;
        double length = Math.max(Math.abs(a), Math.abs(b));
        emit(minor, a / length, b / length, sink);
        found = true;
      }
    }
    return found;
  }

  private void emit(int[] minor, double a, double b, CutSink sink) {
    double c = a * state.point[minor[0]] + b * state.point[minor[1]];
    add(minor[0], -2 * a, c);
    add(minor[1], -2 * b, c);
    add(minor[2], a, a);
    add(minor[3], 2 * a, b);
    add(minor[4], b, b);
    work.add(300);
    sink.accept(cut.addConstant(mulDown(c, c), mulUp(c, c)).atLeast(0), true);
  }

  private void add(int column, double first, double second) {
    cut.add(column, mulDown(first, second), mulUp(first, second));
  }
}
