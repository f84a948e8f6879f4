package io.certifront.interval.cuts;

import static io.certifront.core.arithmetic.Rounding.subDown;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import io.certifront.interval.lp.Separator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What the values of binary columns imply, and the cuts that follow: cliques of literals that
 * exclude each other, and bounds that one binary switches (Savelsbergh 1994).
 */
public final class Implications implements Separator {
  private static final double MIN_VIOLATION = 0.01;
  private static final double MIN_EFFICACY = 1e-4;
  private static final int MAX_CLIQUES = 100;
  private static final int MAX_IMPLIED_BOUNDS = 100_000;

  /** When the literal is true, {@code sign * column <= limit}. */
  private record Premise(int literal, int column, int sign) {}

  private final ConflictGraph graph;
  private final Map<Premise, Double> limits = new LinkedHashMap<>();
  private final WorkCounter counter;
  private final RowBuilder builder = new RowBuilder();

  /** The rows and bounds must hold at every feasible point. */
  public Implications(
      List<Row> rows, boolean[] integer, double[] lower, double[] upper, WorkCounter counter) {
    this.counter = counter;
    graph = new ConflictGraph(integer, lower, upper, counter);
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
    } else if (limits.size() < MAX_IMPLIED_BOUNDS) {
      addLimit(new Premise(literal, column, 1), high);
      addLimit(new Premise(literal, column, -1), -low);
    }
    counter.add(100);
  }

  private void addLimit(Premise premise, double limit) {
    if (Double.isFinite(limit)) {
      limits.merge(premise, limit, Math::min);
    }
  }

  @Override
  public void separate(double[] point, double[] lower, double[] upper, Consumer<Row> cuts) {
    separateCliques(point, cuts);
    counter.add(15L * limits.size());
    for (Map.Entry<Premise, Double> entry : limits.entrySet()) {
      Premise premise = entry.getKey();
      double bound = premise.sign > 0 ? upper[premise.column] : -lower[premise.column];
      double drop = subDown(bound, entry.getValue());
      double activity =
          premise.sign * point[premise.column] + drop * valueOf(premise.literal, point);
      if (drop > 0 && drop < 1e7 && activity - bound > MIN_EFFICACY * Math.hypot(1, drop)) {
        builder.add(premise.column, premise.sign);
        addLiteral(premise.literal, drop);
        cuts.accept(builder.atMost(bound));
      }
    }
  }

  /** Grows a clique from each fractional literal, taking the largest values first. */
  private void separateCliques(double[] point, Consumer<Row> cuts) {
    List<Integer> literals = new ArrayList<>();
    for (int literal = 0; literal < graph.neighbours.length; literal++) {
      if (valueOf(literal, point) > MIN_VIOLATION && !graph.neighbours[literal].isEmpty()) {
        literals.add(literal);
      }
    }
    literals.sort((a, b) -> Double.compare(valueOf(b, point), valueOf(a, point)));
    Set<BitSet> cliques = new HashSet<>();
    for (int start : literals) {
      if (valueOf(start, point) > 1 - MIN_VIOLATION || cliques.size() == MAX_CLIQUES) {
        continue;
      }
      BitSet clique = new BitSet();
      BitSet candidates = (BitSet) graph.neighbours[start].clone();
      clique.set(start);
      double sum = valueOf(start, point);
      for (int literal : literals) {
        if (candidates.get(literal)) {
          clique.set(literal);
          candidates.and(graph.neighbours[literal]);
          sum += valueOf(literal, point);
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
      addLiteral(literal, 1);
      literal = clique.nextSetBit(literal + 1);
    }
    for (int literal = candidates.nextSetBit(0); literal >= 0; ) {
      addLiteral(literal, 1);
      candidates.and(graph.neighbours[literal]);
      literal = candidates.nextSetBit(literal + 1);
    }
    return builder.atMost(1);
  }

  private void addLiteral(int literal, double coefficient) {
    boolean positive = literal % 2 == 1;
    builder.add(graph.columns[literal / 2], positive ? coefficient : -coefficient);
    builder.addConstant(positive ? 0 : coefficient);
  }

  private double valueOf(int literal, double[] point) {
    double value = point[graph.columns[literal / 2]];
    return literal % 2 == 1 ? value : 1 - value;
  }
}
