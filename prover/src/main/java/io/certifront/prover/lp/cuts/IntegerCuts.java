package io.certifront.prover.lp.cuts;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.interval.cuts.CutSelector;
import io.certifront.interval.lp.Row;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.lp.program.Cut;
import io.certifront.prover.lp.program.Implications;
import io.certifront.prover.lp.program.LinearProgram;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Adds the best of the rounding cuts, the cycle inequalities and the implied bounds (Savelsbergh
 * 1994).
 */
public final class IntegerCuts {
  private static final int MAX_CUTS_PER_ROUND = 100;
  private static final double MIN_EFFICACY = 1e-4;

  /** An implied bound is weakened by this share of its size, since its proof must be strict. */
  private static final double MARGIN = 1e-11;

  private final LinearProgram lp;
  private final Implications implications;
  private final RoundingSeparator rounding;
  private final OddCycles cycles;
  private final CutSelector selector;

  public IntegerCuts(LinearProgram lp, Implications implications) {
    this.lp = lp;
    this.implications = implications;
    rounding = new RoundingSeparator(lp);
    cycles = new OddCycles(lp);
    selector = new CutSelector(lp.point.length, lp.context.counter());
  }

  /** The program has been solved, and no row added since. Returns how many cuts it added. */
  public int separate() {
    Map<Row, Cut> cuts = new LinkedHashMap<>();
    cycles.separate(cut -> cuts.put(cut.row(), cut));
    rounding.separate(cut -> cuts.put(cut.row(), cut));
    for (List<Implications.Implication> list : implications.all()) {
      for (int sign = -1; sign <= 1; sign += 2) {
        Cut cut = impliedBound(list, sign);
        if (cut != null && cut.row().efficacy(lp.point) > MIN_EFFICACY) {
          cuts.put(cut.row(), cut);
        }
      }
      lp.context.counter().add(40L * list.size());
    }
    List<Row> selected = selector.select(List.copyOf(cuts.keySet()), lp.point, MAX_CUTS_PER_ROUND);
    selected.forEach(row -> lp.rows.addPooled(Objects.requireNonNull(cuts.get(row))));
    return selected.size();
  }

  /** The most violated bound from below on a node times a sign, by one of its binaries. */
  private @Nullable Cut impliedBound(List<Implications.Implication> list, int sign) {
    int node = list.get(0).node();
    Implications.Implication best = null;
    double bestBound = sign * lp.valueOf(node);
    for (Implications.Implication implication : list) {
      double share = lp.valueOf(implication.binary());
      double bound =
          (1 - share) * end(implication.atZero(), sign) + share * end(implication.atOne(), sign);
      if (bound > bestBound) {
        best = implication;
        bestBound = bound;
      }
    }
    if (best == null) {
      return null;
    }
    double atZero = end(best.atZero(), sign);
    double atOne = end(best.atOne(), sign);
    double lower =
        atZero
            - (lp.context.proof().isWhole(node)
                ? 0
                : MARGIN * (Math.abs(atZero) + Math.abs(atOne)));
    return lp.rows.cut(
        new int[] {node, best.binary()},
        new double[] {sign, atZero - atOne},
        lower,
        implications.depth(),
        implications.byCases(best.binary(), node, lower, ProofWriter::narrow));
  }

  private static double end(Interval range, int sign) {
    return sign > 0 ? range.lo() : -range.hi();
  }
}
