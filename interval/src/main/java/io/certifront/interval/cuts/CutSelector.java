package io.certifront.interval.cuts;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses deep, sparse cuts, and no two that are nearly parallel (Achterberg 2007). More cuts would
 * slow every later solve for little gain.
 */
public final class CutSelector {
  private static final double MAX_PARALLELISM = 0.9;

  /** A cut is dropped if its score is below this part of the best. */
  private static final double MIN_RELATIVE_SCORE = 0.02;

  private static final int MAX_TRIALS_PER_CUT = 5;

  private record Scored(Row row, double score) {}

  private final double[] direction;
  private final WorkCounter counter;

  public CutSelector(int columns, WorkCounter counter) {
    this.counter = counter;
    direction = new double[columns];
  }

  /** At most so many of the cuts that the point violates, the best first. */
  public List<Row> select(List<Row> candidates, double[] point, int maxCuts) {
    List<Scored> ranked = new ArrayList<>();
    for (Row row : candidates) {
      double score = row.efficacy(point) / (1 + row.size() / 50.0);
      if (score > 0) {
        ranked.add(new Scored(row, score));
      }
      counter.add(2L * row.size() + 100);
    }
    ranked.sort((a, b) -> Double.compare(b.score, a.score));
    List<Row> selected = new ArrayList<>();
    for (Scored cut : ranked.subList(0, Math.min(ranked.size(), MAX_TRIALS_PER_CUT * maxCuts))) {
      if (selected.size() == maxCuts || cut.score < MIN_RELATIVE_SCORE * ranked.get(0).score) {
        break;
      }
      if (!isParallelToAny(cut.row, selected)) {
        selected.add(cut.row);
      }
    }
    return selected;
  }

  private boolean isParallelToAny(Row row, List<Row> others) {
    for (int k = 0; k < row.size(); k++) {
      direction[row.column(k)] = row.value(k) / row.norm();
    }
    boolean parallel = false;
    for (int i = 0; i < others.size() && !parallel; i++) {
      Row other = others.get(i);
      parallel = Math.abs(other.activity(direction)) > MAX_PARALLELISM * other.norm();
      counter.add(other.size() + 5L);
    }
    for (int k = 0; k < row.size(); k++) {
      direction[row.column(k)] = 0;
    }
    return parallel;
  }
}
