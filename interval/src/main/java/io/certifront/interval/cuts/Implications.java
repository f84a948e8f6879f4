package io.certifront.interval.cuts;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import io.certifront.interval.lp.Separator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What the values of binary columns imply, and the cuts that follow: cliques of literals that
 * exclude each other, and bounds that one binary switches (Savelsbergh 1994).
 */
public final class Implications implements Separator {
  private static final double MIN_VIOLATION = 0.01;
  private static final int MAX_CLIQUES = 100;

  private final ConflictGraph graph;
  private final ImpliedBounds bounds;
  private final WorkCounter counter;
  private final RowBuilder builder = new RowBuilder();

  /** The rows and bounds must hold at every feasible point. */
  public Implications(
      List<Row> rows, boolean[] integer, double[] lower, double[] upper, WorkCounter counter) {
    this.counter = counter;
    graph = new ConflictGraph(integer, lower, upper, counter);
    bounds = new ImpliedBounds(graph, integer.length, counter);
    for (int i = 0; i < rows.size() && graph.columns.length > 1; i++) {
      if (i % 64 == 0 && counter.isStopped()) {
        break;
      }
      graph.add(rows.get(i));
    }
  }

  /**
   * Records that each feasible point where the binary has that value has the column in [low, high].
   * It is ignored if the first column's bounds were not 0 and 1.
   */
  public void add(int binary, boolean value, int column, double low, double high) {
    int literal = graph.literal(binary, value);
    if (literal < 0 || column == binary) {
      return;
    }
    if (graph.literal(column, true) >= 0) {
      if (low > 0 || high < 1) {
        graph.add(literal, graph.literal(column, high < 1));
      }
    } else {
      bounds.add(literal, column, low, high);
    }
    counter.add(100);
  }

  @Override
  public void separate(double[] point, double[] lower, double[] upper, Consumer<Row> cuts) {
    separateCliques(point, cuts);
    bounds.separate(point, lower, upper, cuts);
  }

  /** Grows a clique from each fractional literal, taking the largest values first. */
  private void separateCliques(double[] point, Consumer<Row> cuts) {
    List<Integer> literals = new ArrayList<>();
    for (int literal = 0; literal < graph.neighbours.length; literal++) {
      if (graph.valueOf(literal, point) > MIN_VIOLATION && !graph.neighbours[literal].isEmpty()) {
        literals.add(literal);
      }
    }
    literals.sort((a, b) -> Double.compare(graph.valueOf(b, point), graph.valueOf(a, point)));
    Set<BitSet> cliques = new HashSet<>();
    for (int start : literals) {
      if (graph.valueOf(start, point) > 1 - MIN_VIOLATION || cliques.size() == MAX_CLIQUES) {
        continue;
      }
      BitSet clique = new BitSet();
      BitSet candidates = (BitSet) graph.neighbours[start].clone();
      clique.set(start);
      double sum = graph.valueOf(start, point);
      for (int literal : literals) {
        if (candidates.get(literal)) {
          clique.set(literal);
          candidates.and(graph.neighbours[literal]);
          sum += graph.valueOf(literal, point);
        }
      }
      counter.add(4L * literals.size() + 100);
      if (sum > 1 + MIN_VIOLATION && cliques.add(clique)) {
        cuts.accept(maximalClique(clique, candidates));
      }
    }
  }

  private Row maximalClique(BitSet clique, BitSet candidates) {
    for (int literal = clique.nextSetBit(0); literal >= 0; ) {
      graph.addTo(builder, literal, 1);
      literal = clique.nextSetBit(literal + 1);
    }
    for (int literal = candidates.nextSetBit(0); literal >= 0; ) {
      graph.addTo(builder, literal, 1);
      candidates.and(graph.neighbours[literal]);
      literal = candidates.nextSetBit(literal + 1);
    }
    return builder.atMost(1);
  }
}
