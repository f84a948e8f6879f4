package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * The cycle inequalities of the Boolean quadric polytope (Padberg 1989). With the columns scaled to
 * [0, 1], {@code z = u + v - 2uv} says whether the ends of an edge differ, and around a cycle an
 * even number do. So the sum of {@code 1 - z} over an odd set of its edges, and of z over the rest,
 * is at least 1. That sum is multilinear, so this holds on the whole box.
 *
 * <p>The most violated is a shortest path between two copies of a column (Barahona and Mahjoub
 * 1986). State 2c is column c after an even number of odd edges, and 2c + 1 after an odd number.
 */
final class OddCycleSeparator {
  private static final double MIN_VIOLATION = 0.02;

  /** No further search starts once a call has done this much work for each edge. */
  private static final long MAX_WORK_PER_EDGE = 3000;

  private final ProductGraph graph;
  private final Estimators state;
  private final WorkCounter work;
  private final RowBuilder cut = new RowBuilder();
  private final Interval a = new Interval();
  private final Interval b = new Interval();
  private final Interval c = new Interval();

  /** The columns of at least two products. */
  private final int[] vertices;

  private final boolean[] interior;
  private final boolean[] used;

  /** The z of each product's column. */
  private final double[] differences;

  private final double[] distances;
  private final int[] predecessors;
  private final int[] predecessorEdges;
  private final int[] reached;
  private int reachedCount;

  /** Each key is a distance, with a state in its low bits. */
  private final PriorityQueue<Long> queue = new PriorityQueue<>();

  private int nextStart;

  OddCycleSeparator(ProductGraph graph, Estimators state, WorkCounter work) {
    this.graph = graph;
    this.state = state;
    this.work = work;
    int columns = graph.edges.size() < 3 ? 0 : graph.partners.length;
    int[] found = new int[columns];
    int count = 0;
    for (int column = 0; column < columns; column++) {
      if (graph.partners[column].length > 1) {
        found[count++] = column;
      }
    }
    vertices = Arrays.copyOf(found, count);
    interior = new boolean[columns];
    used = new boolean[columns];
    differences = new double[columns];
    distances = new double[2 * columns];
    Arrays.fill(distances, 1 - MIN_VIOLATION);
    predecessors = new int[2 * columns];
    predecessorEdges = new int[2 * columns];
    reached = new int[2 * columns];
  }

  /** Returns whether it found a cut. */
  boolean separate(CutSink sink) {
    if (vertices.length < 3) {
      return false;
    }
    measure();
    boolean found = false;
    long limit = work.work() + MAX_WORK_PER_EDGE * graph.edges.size();
    for (int k = 0; k < vertices.length && work.work() < limit && !work.isStopped(); k++) {
      int start = vertices[nextStart];
      nextStart = (nextStart + 1) % vertices.length;
      if (interior[start] && !used[start]) {
        found |= search(start) && emit(start, sink);
        for (; reachedCount > 0; reachedCount--) {
          distances[reached[reachedCount - 1]] = 1 - MIN_VIOLATION;
        }
      }
    }
    return found;
  }

  /** McCormick's inequalities imply every cycle through a column that is at a bound. */
  private void measure() {
    double[] point = state.point;
    double[] lower = state.lower;
    for (int x : vertices) {
      double share = (point[x] - lower[x]) / width(x);
      interior[x] =
          share > MIN_VIOLATION / 2
              && share < 1 - MIN_VIOLATION / 2
              && width(x) > 1e-3 * Math.max(1, Interval.magnitude(lower[x], state.upper[x]));
      used[x] = false;
    }
    for (Term edge : graph.edges) {
      int x = edge.first.column;
      int y = edge.second.column;
      if (interior[x] && interior[y]) {
        double product =
            point[edge.column] - lower[x] * point[y] - lower[y] * (point[x] - lower[x]);
        double z =
            (point[x] - lower[x]) / width(x)
                + (point[y] - lower[y]) / width(y)
                - 2 * product / (width(x) * width(y));
        differences[edge.column] = Interval.clamp(z, 0, 1);
      }
    }
    work.add(10L * (vertices.length + graph.edges.size()));
  }

  /** Dijkstra's algorithm. A small length on each edge makes it prefer short cycles. */
  private boolean search(int start) {
    queue.clear();
    relax(2 * start, 0, -1, -1);
    while (!queue.isEmpty()) {
      long key = queue.poll();
      int from = (int) key;
      if (from == 2 * start + 1) {
        return true;
      }
      if (key == key(from)) {
        int[] partners = graph.partners[from / 2];
        int[] products = graph.products[from / 2];
        for (int k = 0; k < partners.length; k++) {
          if (interior[partners[k]]) {
            double z = differences[products[k]];
            int same = 2 * partners[k] + from % 2;
            relax(same, distances[from] + z + 1e-3, from, products[k]);
            relax(same ^ 1, distances[from] + 1 - z + 1e-3, from, products[k]);
          }
        }
        work.add(60 + 15L * partners.length);
      }
    }
    return false;
  }

  private void relax(int to, double distance, int from, int edge) {
    if (distance < distances[to]) {
      if (distances[to] == 1 - MIN_VIOLATION) {
        reached[reachedCount++] = to;
      }
      distances[to] = distance;
      predecessors[to] = from;
      predecessorEdges[to] = edge;
      queue.add(key(to));
    }
  }

  private long key(int vertex) {
    return (long) (distances[vertex] * 1e9) << 32 | vertex;
  }

  private boolean emit(int start, CutSink sink) {
    boolean global = true;
    for (int to = 2 * start + 1; to != 2 * start; to = predecessors[to]) {
      int x = to / 2;
      int sign = to % 2 == predecessors[to] % 2 ? 1 : -1;
      addDifference(x, predecessors[to] / 2, predecessorEdges[to], sign);
      cut.addConstant(sign > 0 ? 0 : 1);
      global &= state.isGlobalRange(x);
      used[x] = true;
      work.add(300);
    }
    Row row = cut.atLeast(1);
    boolean violated = row.violation(state.point) > MIN_VIOLATION / 2;
    if (violated) {
      sink.accept(row, global);
    }
    return violated;
  }

  /** Adds a sign times {@code u + v - 2uv}, where u = (x - p) a and v = (y - q) b. */
  private void addDifference(int x, int y, int product, int sign) {
    double p = state.lower[x];
    double q = state.lower[y];
    DirectedRounding.div(a, 1, 1, subDown(state.upper[x], p), subUp(state.upper[x], p));
    DirectedRounding.div(b, 1, 1, subDown(state.upper[y], q), subUp(state.upper[y], q));
    addEntry(x, a, sign, 1);
    addEntry(-1, a, -sign, p);
    addEntry(y, b, sign, 1);
    addEntry(-1, b, -sign, q);
    DirectedRounding.mul(a, a.lo, a.hi, b.lo, b.hi);
    addEntry(product, a, -2 * sign, 1);
    addEntry(x, a, 2 * sign, q);
    addEntry(y, a, 2 * sign, p);
    DirectedRounding.mul(a, a.lo, a.hi, p, p);
    addEntry(-1, a, -2 * sign, q);
  }

  /** Adds a product of three factors to a column's coefficient, or for -1 to the constant. */
  private void addEntry(int column, Interval first, int second, double third) {
    DirectedRounding.mul(c, first.lo, first.hi, second * third, second * third);
    if (column < 0) {
      cut.addConstant(c.lo, c.hi);
    } else {
      cut.add(column, c.lo, c.hi);
    }
  }

  private double width(int column) {
    return state.upper[column] - state.lower[column];
  }
}
