package io.certifront.prover.lp.branch;

import io.certifront.checker.proof.Proof;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.LpStatus;
import io.certifront.interval.nodelp.PseudoCosts;
import io.certifront.prover.lp.program.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reliability branching on fractional variables (Achterberg, Koch and Martin 2005). */
public final class IntegerBranching {
  private static final double INTEGRALITY = 1e-6;
  private static final int RELIABILITY = 4;
  private static final int MAX_TRIALS = 30;

  /** The trials end once so many in a row have not beaten the best. */
  private static final int LOOKAHEAD = 6;

  private static final int MAX_PIVOTS = 40;

  private final LinearProgram lp;
  private final Proof proof;
  private final int[] integers;
  private final PseudoCosts costs;

  public IntegerBranching(LinearProgram lp) {
    this.lp = lp;
    proof = lp.context.proof();
    integers =
        IntStream.range(0, lp.formulation.columnCount())
            .filter(column -> lp.formulation.isSplit(lp.formulation.node(column)))
            .toArray();
    costs = new PseudoCosts(lp.formulation.columnCount());
  }

  public boolean hasCandidate() {
    for (int column : integers) {
      if (isCandidate(column)) {
        return true;
      }
    }
    return false;
  }

  /** Notes how far the value rose in one side of a split at a fractional value. */
  public void learn(int column, double value, boolean up, double gain) {
    costs.record(column, value, up, gain);
  }

  /** The column to split at the program's point; negative if none is fractional. */
  public int choose() {
    double gap = lp.cutoff() - lp.value();
    double floor = 1e-6 * (Double.isFinite(gap) ? gap : 1);
    double[] scores = new double[lp.point.length];
    List<Integer> candidates = new ArrayList<>();
    for (int column : integers) {
      if (isCandidate(column)) {
        double x = lp.point[column];
        candidates.add(column);
        scores[column] =
            PseudoCosts.score(
                Math.min(gap, costs.gain(column, x, false)),
                Math.min(gap, costs.gain(column, x, true)),
                floor);
      }
    }
    candidates.sort((first, second) -> Double.compare(scores[second], scores[first]));
    int best = -1;
    int trials = 0;
    int failures = 0;
    for (int column : candidates) {
      boolean isReliable = costs.count(column, lp.point[column]) >= RELIABILITY;
      if (!isReliable && candidates.size() > 1 && lp.status() == LpStatus.OPTIMAL) {
        if (trials++ == MAX_TRIALS || failures++ == LOOKAHEAD || lp.context.counter().isStopped()) {
          return best < 0 ? column : best;
        }
        double down = trial(column, false, gap);
        double up = trial(column, true, gap);
        if (Math.max(down, up) >= gap) {
          return column;
        }
        scores[column] = PseudoCosts.score(down, up, floor);
      }
      if (best < 0 || scores[column] > scores[best]) {
        best = column;
        failures = 0;
      }
    }
    return best;
  }

  /** How far the value rises in one side, up to the gap. */
  private double trial(int column, boolean up, double gap) {
    LpSolver solver = lp.solver;
    double x = lp.point[column];
    double lower = solver.lower(column);
    double upper = solver.upper(column);
    solver.setBounds(column, up ? Math.ceil(x) : lower, up ? upper : Math.floor(x));
    LpStatus status = solver.solve(MAX_PIVOTS, lp.cutoff());
    double gain = status == LpStatus.CUTOFF ? gap : solver.objectiveValue() - lp.value();
    gain = Math.max(0, Math.min(gap, gain));
    solver.setBounds(column, lower, upper);
    lp.rows.restoreBasis();
    costs.record(column, x, up, gain);
    return gain;
  }

  private boolean isCandidate(int column) {
    double x = lp.point[column];
    return Math.abs(x - Math.rint(x)) > INTEGRALITY
        && proof.range(lp.formulation.node(column)).contains(x);
  }
}
