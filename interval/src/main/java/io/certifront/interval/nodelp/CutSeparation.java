package io.certifront.interval.nodelp;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.cuts.CutPool;
import io.certifront.interval.cuts.CutSelector;
import io.certifront.interval.extended.TermSeparator;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.Separator;
import io.certifront.interval.schedule.PartAccount;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Runs the separators at the point of the linear program, and adds the best of their cuts. */
public final class CutSeparation {
  /** A cut must remove the point by this distance. */
  private static final double MIN_EFFICACY = 1e-9;

  /** A term's cut is left out if another is this many times deeper. */
  private static final double MAX_EFFICACY_RATIO = 100;

  private static final int MAX_CUTS_PER_ROUND = 100;

  /** A separator of integer cuts, and the account that it must earn its time in. */
  public record Scheduled(PartAccount account, Separator separator) {}

  private final NodeLp lp;
  private final TermSeparator terms;
  private final PartAccount termAccount;
  private final List<Scheduled> separators;
  private final List<Row> candidates = new ArrayList<>();
  private final CutSelector selector;

  /** Which of the candidates of the terms hold everywhere. */
  private final BitSet globals = new BitSet();

  public CutSeparation(
      NodeLp lp,
      TermSeparator terms,
      PartAccount termAccount,
      List<Scheduled> separators,
      WorkCounter counter) {
    selector = new CutSelector(lp.integer.length, counter);
    this.lp = lp;
    this.terms = terms;
    this.termAccount = termAccount;
    this.separators = separators;
  }

  /** Adds estimators of the nonlinear terms that need no point. */
  void addInitialRows() {
    termAccount.begin();
    terms.setGlobalBounds(lp.bounds.globalLower, lp.bounds.globalUpper);
    lp.rows.tightenModel(lp.integer, lp.bounds.globalLower, lp.bounds.globalUpper);
    terms.initialRows(lp.bounds.lower, lp.bounds.upper, lp.rows::add);
    termAccount.end(0);
  }

  /** Adds the tangents of the convex terms at a design (Quesada and Grossmann 1992). */
  void linearize(double[] design) {
    termAccount.begin();
    double[] point = lp.formulation.extend(design);
    terms.linearize(point, lp.bounds.lower, lp.bounds.upper, lp.rows::add);
    termAccount.end(0);
  }

  /** Cuts off the point by estimators of the nonlinear terms. Returns how many it added. */
  public int separateTerms(double[] point) {
    if (lp.formulation.terms().isEmpty()) {
      return 0;
    }
    termAccount.begin();
    int added = 0;
    candidates.clear();
    globals.clear();
    terms.separate(
        point,
        lp.bounds.lower,
        lp.bounds.upper,
        (row, global) -> {
          globals.set(candidates.size(), global);
          candidates.add(row);
        });
    double best = 0;
    for (Row row : candidates) {
      best = Math.max(best, row.efficacy(point));
    }
    for (int c = 0; c < candidates.size(); c++) {
      if (candidates.get(c).efficacy(point) > Math.max(MIN_EFFICACY, best / MAX_EFFICACY_RATIO)) {
        lp.rows.add(candidates.get(c), globals.get(c));
        added++;
      }
    }
    termAccount.end(0);
    return added;
  }

  /** Cuts off the point by integer cuts, old and new. Returns how many it added. */
  int separateIntegers(double[] point) {
    candidates.clear();
    CutPool pool = lp.rows.pool;
    pool.separate(point, lp.bounds.lower, lp.bounds.upper, candidates::add);
    // Those that are not selected stay in the pool.
    candidates.forEach(pool::add);
    for (Scheduled part : separators) {
      if (part.account().isDue()) {
        part.account().begin();
        part.separator().separate(point, lp.bounds.lower, lp.bounds.upper, candidates::add);
        part.account().end(0);
      }
    }
    List<Row> cuts = selector.select(candidates, point, MAX_CUTS_PER_ROUND);
    for (Row cut : cuts) {
      lp.rows.addIntegerCut(cut, pool.remove(cut) || lp.bounds.isGlobal());
    }
    return cuts.size();
  }
}
