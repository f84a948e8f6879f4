package io.certifront.prover.lp.cuts;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.prover.lp.program.Cut;
import io.certifront.prover.lp.program.LinearProgram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the aggregations to round: tableau rows, which give Gomory's cuts, and short sums of rows
 * that cancel continuous columns (Marchand and Wolsey 2001).
 */
public final class RoundingSeparator {
  private static final int MAX_ROWS = 6;
  private static final int MAX_SIZE = 500;
  private static final int MAX_TABLEAU_ROWS = 40;
  private static final double MIN_FRACTIONALITY = 0.01;
  private static final double MIN_MULTIPLIER = 1e-11;

  /** A Gomory cut may have this many entries, and a tenth of the columns more. */
  private static final int MAX_GOMORY_SIZE = 15;

  /** A row is used only if the point is this near to it. */
  private static final double MAX_SLACK = 0.1;

  private static final long MAX_WORK = 20_000_000;

  private final LinearProgram lp;
  private final WorkCounter counter;
  private final boolean[] integer;
  private final MixedIntegerRounding rounding;
  private final Aggregation aggregation;
  private final Aggregation signed;

  /** For a continuous column, the nearest rows that bound it by one integer: below, and above. */
  private final @Nullable Cut[][] variableBounds;

  /** Likewise its distances from the nearer of that row and its own bound. */
  private final double[][] distances;

  /** For each continuous column between its bounds, the tight rows that can cancel it. */
  private final Map<Integer, List<Cut>> tightRows = new HashMap<>();

  private int next;

  public RoundingSeparator(LinearProgram lp) {
    this.lp = lp;
    counter = lp.context.counter();
    integer = new boolean[lp.point.length];
    for (int column = 0; column < integer.length; column++) {
      integer[column] = lp.context.proof().isWhole(lp.formulation.node(column));
    }
    rounding = new MixedIntegerRounding(lp, integer);
    aggregation = new Aggregation(integer.length);
    signed = new Aggregation(integer.length);
    variableBounds = new Cut[2][integer.length];
    distances = new double[2][integer.length];
  }

  /** The program has been solved, and no row added since. */
  public void separate(Consumer<Cut> cuts) {
    separateTableau(cuts);
    List<Cut> starts = collectRows();
    long limit = counter.work() + MAX_WORK;
    for (int k = 0; k < starts.size() && counter.work() < limit && !counter.isStopped(); k++) {
      next = (next + 1) % starts.size();
      separateFrom(starts.get(next), cuts);
    }
  }

  private void separateTableau(Consumer<Cut> cuts) {
    List<Integer> columns = new ArrayList<>();
    for (int j = 0; j < integer.length; j++) {
      if (fractionality(j) >= MIN_FRACTIONALITY && lp.solver.isBasic(j)) {
        columns.add(j);
      }
    }
    columns.sort(Comparator.comparingDouble(j -> -fractionality(j)));
    double[] multipliers = new double[lp.rows.size()];
    for (int c = 0; c < Math.min(columns.size(), MAX_TABLEAU_ROWS) && !counter.isStopped(); c++) {
      lp.solver.tableauMultipliers(columns.get(c), multipliers);
      aggregation.clear();
      for (int i = 0; i < multipliers.length; i++) {
        Row row = lp.rows.get(i).row();
        if (Math.abs(multipliers[i]) * row.norm() > MIN_MULTIPLIER && isUsable(row)) {
          aggregation.add(lp.rows.get(i), multipliers[i]);
          counter.add(25L * row.size());
        }
      }
      Cut cut = rounding.round(aggregation);
      if (cut != null && cut.row().size() <= MAX_GOMORY_SIZE + integer.length / 10) {
        cuts.accept(cut);
      }
    }
  }

  private List<Cut> collectRows() {
    for (int j = 0; j < integer.length; j++) {
      distances[0][j] = lp.point[j] - lp.lower[j];
      distances[1][j] = lp.upper[j] - lp.point[j];
      variableBounds[0][j] = null;
      variableBounds[1][j] = null;
    }
    List<Cut> starts = new ArrayList<>();
    for (int i = 0; i < lp.rows.size(); i++) {
      Row row = lp.rows.get(i).row();
      counter.add(5L * row.size() + 5);
      if (!isUsable(row) || row.size() > MAX_SIZE) {
        continue;
      }
      if (row.size() == 2 && integer[row.column(0)] != integer[row.column(1)]) {
        noteVariableBound(lp.rows.get(i), integer[row.column(0)] ? 1 : 0);
      } else if (-row.efficacy(lp.point) <= MAX_SLACK) {
        starts.add(lp.rows.get(i));
      }
    }
    tightRows.clear();
    for (Cut start : starts) {
      Row row = start.row();
      boolean isTight = -row.efficacy(lp.point) <= Knapsack.TOLERANCE;
      for (int k = 0; isTight && k < row.size(); k++) {
        if (boundDistance(row.column(k)) > Knapsack.TOLERANCE) {
          tightRows.computeIfAbsent(row.column(k), absent -> new ArrayList<>()).add(start);
        }
      }
    }
    return starts;
  }

  private void noteVariableBound(Cut cut, int entry) {
    Row row = cut.row();
    int j = row.column(entry);
    double activity = row.activity(lp.point);
    for (int side = 0; side < 2; side++) {
      boolean isLower = (side == 0) == (row.value(entry) > 0);
      double distance =
          (isLower ? activity - row.lower() : row.upper() - activity) / Math.abs(row.value(entry));
      if (distance
          < distances[side][j] + (variableBounds[side][j] == null ? Knapsack.TOLERANCE : 0)) {
        variableBounds[side][j] = cut;
        distances[side][j] = distance;
      }
    }
  }

  private void separateFrom(Cut start, Consumer<Cut> cuts) {
    aggregation.clear();
    aggregation.add(start, 1);
    boolean found = false;
    while (mayBeFractional()) {
      for (int sign = -1; sign <= 1; sign += 2) {
        if (Double.isFinite(sign < 0 ? start.row().lower() : start.row().upper())) {
          signed.copy(aggregation, sign);
          useVariableBounds();
          Cut cut = rounding.round(signed);
          if (cut != null) {
            cuts.accept(cut);
            found = true;
          }
        }
      }
      if (found || aggregation.rows.size() == MAX_ROWS || !extend()) {
        return;
      }
    }
  }

  /** Ties go to the bound whose slack gets a positive weight, and so leaves the cut. */
  private void useVariableBounds() {
    SparseSum sum = signed.sum;
    for (int k = 0, count = sum.count; k < count; k++) {
      int j = sum.columns[k];
      int preferred = sum.values[j] > 0 ? 0 : 1;
      double difference = distances[0][j] - distances[1][j];
      int side = Math.abs(difference) <= Knapsack.TOLERANCE ? preferred : difference < 0 ? 0 : 1;
      double own = side == 0 ? lp.point[j] - lp.lower[j] : lp.upper[j] - lp.point[j];
      Cut bound = variableBounds[side][j];
      if (bound != null
          && !sum.cancels(j)
          && (side == preferred || own > distances[side][j] + Knapsack.TOLERANCE)) {
        signed.eliminate(j, bound);
      }
    }
    counter.add(40L * sum.count);
  }

  /** Whether a fractional column is in the sum, or may enter it by a variable bound. */
  private boolean mayBeFractional() {
    for (int k = 0; k < aggregation.sum.count; k++) {
      int j = aggregation.sum.columns[k];
      if (fractionality(j) > Knapsack.TOLERANCE
          || isFractional(variableBounds[0][j])
          || isFractional(variableBounds[1][j])) {
        return true;
      }
    }
    return false;
  }

  private boolean isFractional(@Nullable Cut bound) {
    return bound != null
        && fractionality(bound.row().column(0)) + fractionality(bound.row().column(1))
            > Knapsack.TOLERANCE;
  }

  /** Cancels the column that is furthest from its bounds, by its shortest unused row. */
  private boolean extend() {
    SparseSum sum = aggregation.sum;
    Cut best = null;
    int column = -1;
    for (int k = 0; k < sum.count && sum.count <= MAX_SIZE; k++) {
      int j = sum.columns[k];
      if (!sum.cancels(j) && (best == null || boundDistance(j) > boundDistance(column))) {
        for (Cut row : tightRows.getOrDefault(j, List.of())) {
          boolean isBetter = best == null || column != j || row.row().size() < best.row().size();
          if (isBetter && !aggregation.rows.contains(row)) {
            best = row;
            column = j;
          }
          counter.add(10);
        }
      }
    }
    if (best != null) {
      aggregation.eliminate(column, best);
    }
    return best != null;
  }

  /** The rows of the goal use further columns. */
  private boolean isUsable(Row row) {
    return row.size() > 0 && row.column(row.size() - 1) < integer.length;
  }

  private double fractionality(int column) {
    return integer[column] ? Math.abs(lp.point[column] - Math.rint(lp.point[column])) : 0;
  }

  private double boundDistance(int column) {
    return integer[column] ? 0 : Math.min(distances[0][column], distances[1][column]);
  }
}
