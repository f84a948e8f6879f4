package io.certifront.interval.cuts;

import static io.certifront.core.arithmetic.Rounding.subDown;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import io.certifront.interval.lp.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The bounds that literals imply on other columns. If a literal z implies {@code x <= limit}, then
 * {@code x + (upper - limit) z <= upper} holds everywhere.
 */
final class ImpliedBounds implements Separator {
  private static final double MIN_EFFICACY = 1e-4;
  private static final double MAX_COEFFICIENT = 1e7;
  private static final int MAX_COUNT = 100_000;

  private final ConflictGraph graph;
  private final WorkCounter counter;
  private final RowBuilder builder = new RowBuilder();

  /** For each literal, upper limits by side: side 2j is column j, and 2j + 1 is its negative. */
  private final List<Map<Integer, Double>> limits = new ArrayList<>();

  /** For each side, its deepest cut at the point. */
  private final double[] efficacies;

  private final double[] coefficients;
  private final int[] literals;
  private int count;

  ImpliedBounds(ConflictGraph graph, int columns, WorkCounter counter) {
    this.graph = graph;
    this.counter = counter;
    for (int literal = 0; literal < graph.neighbours.length; literal++) {
      limits.add(new LinkedHashMap<>());
    }
    efficacies = new double[2 * columns];
    coefficients = new double[2 * columns];
    literals = new int[2 * columns];
  }

  void add(int literal, int column, double low, double high) {
    addLimit(limits.get(literal), 2 * column, high);
    addLimit(limits.get(literal), 2 * column + 1, -low);
  }

  private void addLimit(Map<Integer, Double> bySide, int side, double limit) {
    if (Double.isFinite(limit) && count < MAX_COUNT) {
      count -= bySide.size();
      bySide.merge(side, limit, Math::min);
      count += bySide.size();
    }
  }

  @Override
  public void separate(double[] point, double[] lower, double[] upper, Consumer<Row> cuts) {
    Arrays.fill(efficacies, MIN_EFFICACY);
    for (int literal = 0; literal < limits.size(); literal++) {
      double value = graph.valueOf(literal, point);
      if (value > SeparationPoint.TOLERANCE && value < 1 - SeparationPoint.TOLERANCE) {
        score(literal, value, point, lower, upper);
      }
    }
    for (int side = 0; side < efficacies.length; side++) {
      if (efficacies[side] > MIN_EFFICACY) {
        builder.add(side / 2, sign(side));
        graph.addTo(builder, literals[side], coefficients[side]);
        cuts.accept(builder.atMost(bound(side, lower, upper)));
        counter.add(200);
      }
    }
    counter.add(2L * efficacies.length + 5L * limits.size());
  }

  private void score(int literal, double value, double[] point, double[] lower, double[] upper) {
    for (Map.Entry<Integer, Double> entry : limits.get(literal).entrySet()) {
      int side = entry.getKey();
      double bound = bound(side, lower, upper);
      double coefficient = subDown(bound, entry.getValue());
      double violation = sign(side) * point[side / 2] + coefficient * value - bound;
      if (violation > 0 && coefficient > 0 && coefficient < MAX_COEFFICIENT) {
        double efficacy = violation / Math.sqrt(1 + coefficient * coefficient);
        if (efficacy > efficacies[side]) {
          efficacies[side] = efficacy;
          coefficients[side] = coefficient;
          literals[side] = literal;
        }
      }
    }
    counter.add(30L * limits.get(literal).size());
  }

  private static int sign(int side) {
    return side % 2 == 0 ? 1 : -1;
  }

  private static double bound(int side, double[] lower, double[] upper) {
    return side % 2 == 0 ? upper[side / 2] : -lower[side / 2];
  }
}
