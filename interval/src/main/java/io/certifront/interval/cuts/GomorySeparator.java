package io.certifront.interval.cuts;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.Separator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Gomory's mixed-integer cuts: the rounding of the tableau rows of fractional columns. The solver
 * supplies only the multipliers, and the rows are combined again with outward rounding.
 */
public final class GomorySeparator implements Separator {
  private static final int MAX_TABLEAU_ROWS = 50;
  private static final double MIN_FRACTIONALITY = 0.01;
  private static final double MIN_MULTIPLIER = 1e-11;

  /** A cut may have this many entries, and a tenth of the columns more. */
  private static final int MAX_SIZE = 15;

  private final SeparationPoint at;
  private final Aggregation aggregation;
  private final CutGenerator generator;

  /** The cuts hold wherever the solver's rows do. It must have been solved for the point. */
  public GomorySeparator(LpSolver lp, boolean[] integer, WorkCounter counter) {
    at = new SeparationPoint(lp, integer, counter);
    aggregation = new Aggregation(integer.length);
    generator = new CutGenerator(at, List.of(new MixedIntegerRounding(counter)));
  }

  @Override
  public void separate(double[] point, double[] lower, double[] upper, Consumer<Row> cuts) {
    at.load(point, lower, upper);
    List<Integer> columns = new ArrayList<>();
    for (int j = 0; j < at.values.length; j++) {
      if (at.fractionality(j) >= MIN_FRACTIONALITY && at.lp.isBasic(j)) {
        columns.add(j);
      }
    }
    columns.sort((a, b) -> Double.compare(at.fractionality(b), at.fractionality(a)));
    double[] multipliers = new double[at.lp.rowCount()];
    int count = Math.min(columns.size(), MAX_TABLEAU_ROWS);
    for (int c = 0; c < count && !at.counter.isStopped(); c++) {
      at.lp.tableauMultipliers(columns.get(c), multipliers);
      aggregate(multipliers);
      Row cut = generator.generate(aggregation, false, false);
      if (cut != null && cut.size() <= MAX_SIZE + at.values.length / 10) {
        cuts.accept(cut);
      }
    }
  }

  private void aggregate(double[] multipliers) {
    aggregation.clear();
    for (int i = 0; i < multipliers.length; i++) {
      Row row = at.lp.row(i);
      if (Math.abs(multipliers[i]) * row.norm() > MIN_MULTIPLIER && at.covers(row)) {
        aggregation.add(row, multipliers[i], multipliers[i]);
        at.counter.add(25L * row.size());
      }
    }
    at.counter.add(3L * multipliers.length);
  }
}
