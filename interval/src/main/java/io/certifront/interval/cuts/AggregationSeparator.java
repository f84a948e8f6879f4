package io.certifront.interval.cuts;

import static io.certifront.interval.cuts.SeparationPoint.TOLERANCE;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.Separator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Knapsack covers, flow covers and mixed-integer rounding cuts of single rows and of short sums of
 * rows. Each row added to a sum cancels the continuous column that is furthest from its bounds
 * (Marchand and Wolsey 2001).
 */
public final class AggregationSeparator implements Separator {
  private static final int MAX_ROWS = 6;
  private static final int MAX_SIZE = 500;

  /** A row is used only if the point is this near to it. */
  private static final double MAX_SLACK = 0.1;

  /** A row that has given no cut is skipped ever more often, up to this many calls in a row. */
  private static final int MAX_SKIPS = 4;

  /** One call stops after this much work, and the next goes on from there. */
  private static final long MAX_WORK = 20_000_000;

  private final SeparationPoint at;
  private final Aggregation aggregation;
  private final CutGenerator generator;
  private final Set<Row> used = new HashSet<>();

  /** For each continuous column between its bounds, the tight rows that can cancel it. */
  private final Map<Integer, List<Row>> tightRows = new HashMap<>();

  /** For each start row of the last call, how often in a row it has given no cut. */
  private Map<Row, Integer> failures = new HashMap<>();

  private int next;
  private int calls;

  /** The cuts hold wherever the solver's rows do. */
  public AggregationSeparator(LpSolver lp, boolean[] integer, WorkCounter counter) {
    this(
        lp,
        integer,
        counter,
        List.of(
            new KnapsackCover(counter), new FlowCover(counter), new MixedIntegerRounding(counter)));
  }

  AggregationSeparator(
      LpSolver lp, boolean[] integer, WorkCounter counter, List<KnapsackRounding> roundings) {
    at = new SeparationPoint(lp, integer, counter);
    aggregation = new Aggregation(integer.length);
    generator = new CutGenerator(at, roundings);
  }

  @Override
  public void separate(double[] point, double[] lower, double[] upper, Consumer<Row> cuts) {
    at.load(point, lower, upper);
    List<Row> starts = collectRows();
    Map<Row, Integer> earlierFailures = failures;
    failures = new HashMap<>();
    calls++;
    long limit = at.counter.work() + MAX_WORK;
    for (int k = 0; k < starts.size() && at.counter.work() < limit; k++) {
      if (k % 16 == 0 && at.counter.isStopped()) {
        return;
      }
      next = (next + 1) % starts.size();
      Row start = starts.get(next);
      int failed = earlierFailures.getOrDefault(start, 0);
      if ((calls + next) % (1 + Math.min(failed, MAX_SKIPS)) == 0) {
        failed = separateFrom(start, cuts) ? 0 : failed + 1;
      }
      failures.put(start, failed);
    }
  }

  private List<Row> collectRows() {
    List<Row> starts = new ArrayList<>();
    tightRows.clear();
    for (int i = 0; i < at.lp.rowCount(); i++) {
      Row row = at.lp.row(i);
      at.counter.add(5L * row.size() + 5);
      if (!at.covers(row) || row.size() > MAX_SIZE) {
        continue;
      }
      double slack = -row.efficacy(at.values);
      if (slack <= MAX_SLACK && !isVariableBound(row)) {
        starts.add(row);
        for (int k = 0; k < row.size() && slack <= TOLERANCE; k++) {
          if (at.boundDistance(row.column(k)) > TOLERANCE) {
            tightRows.computeIfAbsent(row.column(k), unused -> new ArrayList<>()).add(row);
            at.counter.add(40);
          }
        }
      }
    }
    return starts;
  }

  private boolean isVariableBound(Row row) {
    int j = row.column(at.integer[row.column(0)] ? row.size() - 1 : 0);
    return row.equals(at.variableLower[j]) || row.equals(at.variableUpper[j]);
  }

  /** Returns whether it found a cut. */
  private boolean separateFrom(Row start, Consumer<Row> cuts) {
    aggregation.clear();
    aggregation.add(start, 1, 1);
    used.clear();
    used.add(start);
    if (!mayBeFractional()) {
      return false;
    }
    boolean found = false;
    do {
      for (int side = 0; side < 2 && mayBeFractional(); side++) {
        boolean negated = side == 1;
        boolean hasSide = Double.isFinite(negated ? start.lower() : start.upper());
        Row cut = hasSide ? generator.generate(aggregation, negated, true) : null;
        if (cut != null) {
          cuts.accept(cut);
          found = true;
        }
      }
    } while (!found && used.size() < MAX_ROWS && extend());
    return found;
  }

  /** Whether a fractional column is in the sum, or may enter it by a variable bound. */
  private boolean mayBeFractional() {
    IntervalSum sum = aggregation.sum;
    at.counter.add(10L * sum.size);
    for (int k = 0; k < sum.size; k++) {
      int j = sum.columns[k];
      if (!sum.isZero(j)
          && (at.fractionality(j) > TOLERANCE
              || isFractional(at.variableLower[j])
              || isFractional(at.variableUpper[j]))) {
        return true;
      }
    }
    return false;
  }

  private boolean isFractional(@Nullable Row bound) {
    return bound != null
        && at.fractionality(bound.column(0)) + at.fractionality(bound.column(1)) > TOLERANCE;
  }

  /** Cancels one more column, by its shortest unused row. */
  private boolean extend() {
    IntervalSum sum = aggregation.sum;
    Row best = null;
    int column = -1;
    double distance = TOLERANCE;
    for (int k = 0; k < sum.size && sum.size <= MAX_SIZE; k++) {
      int j = sum.columns[k];
      if (at.boundDistance(j) > distance && sum.magnitude(j) > 1e-9) {
        Row row = shortestUnusedRow(j);
        if (row != null) {
          best = row;
          column = j;
          distance = at.boundDistance(j);
        }
      }
    }
    if (best == null) {
      return false;
    }
    used.add(best);
    at.counter.add(25L * best.size() + 5L * sum.size);
    return aggregation.eliminate(column, best);
  }

  private @Nullable Row shortestUnusedRow(int column) {
    Row best = null;
    for (Row row : tightRows.getOrDefault(column, List.of())) {
      if ((best == null || row.size() < best.size()) && !used.contains(row)) {
        best = row;
      }
      at.counter.add(10);
    }
    return best;
  }
}
