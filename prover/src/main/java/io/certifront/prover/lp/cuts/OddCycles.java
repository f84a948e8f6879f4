package io.certifront.prover.lp.cuts;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.lp.program.Cut;
import io.certifront.prover.lp.program.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the violated cycle inequalities of the graph whose edges are products of binaries (Barahona
 * and Mahjoub 1986). Each is half of a sum of McCormick's inequalities, rounded.
 */
final class OddCycles {
  private static final double MIN_VIOLATION = 0.02;
  private static final long MAX_WORK = 20_000_000;

  private record Edge(int product, int from, int to) {}

  /** A path that ends at a node, with an even or odd number of edges whose ends should differ. */
  private record Path(
      double length, int node, boolean isOdd, @Nullable Edge last, @Nullable Path before) {}

  private final LinearProgram lp;
  private final Map<Integer, List<Edge>> edges = new TreeMap<>();

  OddCycles(LinearProgram lp) {
    this.lp = lp;
    Proof proof = lp.context.proof();
    for (int node : lp.formulation.terms()) {
      if (proof.node(node) instanceof Node.Operation op
          && op.operator() == Binary.MULTIPLY
          && Arrays.stream(op.operands())
              .allMatch(k -> proof.isWhole(k) && proof.range(k).equals(new Interval(0, 1)))) {
        edges
            .computeIfAbsent(op.left(), absent -> new ArrayList<>())
            .add(new Edge(node, op.left(), op.right()));
        edges
            .computeIfAbsent(op.right(), absent -> new ArrayList<>())
            .add(new Edge(node, op.right(), op.left()));
      }
    }
  }

  void separate(Consumer<Cut> cuts) {
    WorkCounter counter = lp.context.counter();
    long limit = counter.work() + MAX_WORK;
    for (int start : edges.keySet()) {
      double value = lp.valueOf(start);
      Path cycle =
          value < MIN_VIOLATION || value > 1 - MIN_VIOLATION || counter.work() > limit
              ? null
              : shortestOddCycle(start);
      if (cycle != null) {
        cuts.accept(cut(cycle));
      }
    }
  }

  /** Dijkstra's method on two copies of the graph. Null unless the cycle is shorter than 1. */
  private @Nullable Path shortestOddCycle(int start) {
    PriorityQueue<Path> queue = new PriorityQueue<>(Comparator.comparingDouble(Path::length));
    queue.add(new Path(0, start, false, null, null));
    BitSet reached = new BitSet();
    while (!queue.isEmpty()) {
      Path path = queue.remove();
      int state = 2 * path.node() + (path.isOdd() ? 1 : 0);
      if (state == 2 * start + 1) {
        return path;
      }
      for (Edge edge :
          reached.get(state) ? List.<Edge>of() : edges.getOrDefault(path.node(), List.of())) {
        double differ =
            lp.valueOf(edge.from()) + lp.valueOf(edge.to()) - 2 * lp.valueOf(edge.product());
        for (int odd = 0; odd < 2; odd++) {
          double length = path.length() + 1e-6 + Math.max(0, odd == 0 ? differ : 1 - differ);
          if (length < 1 - MIN_VIOLATION) {
            queue.add(new Path(length, edge.to(), path.isOdd() ^ odd == 1, edge, path));
          }
        }
        lp.context.counter().add(100);
      }
      reached.set(state);
    }
    return null;
  }

  /** The cycle's length is a whole number that is odd, and so at least 1. */
  private Cut cut(Path cycle) {
    Map<Integer, Double> total = new TreeMap<>();
    List<Cut> premises = new ArrayList<>();
    int oddEdges = 0;
    for (Path path = cycle; path.before() != null && path.last() != null; path = path.before()) {
      Edge edge = path.last();
      int[] terms = {edge.product(), edge.from(), edge.to()};
      boolean isOdd = path.isOdd() != path.before().isOdd();
      oddEdges += isOdd ? 1 : 0;
      premises.add(mcCormick(terms, isOdd ? new double[] {1, 0, 0} : new double[] {-1, 1, 0}, 0));
      premises.add(
          mcCormick(
              terms, isOdd ? new double[] {1, -1, -1} : new double[] {-1, 0, 1}, isOdd ? -1 : 0));
      for (int k = 0; k < terms.length; k++) {
        total.merge(terms[k], (isOdd ? -1 : 1) * (k == 0 ? -1 : 0.5), Double::sum);
      }
    }
    total.values().removeIf(coefficient -> coefficient == 0);
    Cut.Derivation derivation =
        new Cut.Derivation() {
          @Override
          public List<Cut> premises() {
            return premises;
          }

          @Override
          public void prove(ProofWriter writer, int sum) {
            int[] nodes = new int[premises.size() + 1];
            double[] multipliers = new double[nodes.length];
            Arrays.setAll(nodes, k -> k == 0 ? sum : premises.get(k - 1).node());
            Arrays.setAll(multipliers, k -> k == 0 ? -1 : 0.5);
            writer.combine(nodes, multipliers);
          }
        };
    return lp.rows.cut(
        total.keySet().stream().mapToInt(Integer::intValue).toArray(),
        total.values().stream().mapToDouble(Double::doubleValue).toArray(),
        (1 - oddEdges) / 2.0,
        lp.context.proof().depth(),
        derivation);
  }

  private Cut mcCormick(int[] terms, double[] coefficients, double lower) {
    return lp.rows.cut(
        terms, coefficients, lower, lp.context.proof().depth(), ProofWriter::estimate);
  }
}
