package io.certifront.interval.heuristic;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.StopSignal;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.PrimalHeuristic;
import io.certifront.interval.node.WarmStart;
import io.certifront.interval.nodelp.CutSeparation;
import io.certifront.interval.nodelp.LpSolution;
import io.certifront.interval.nodelp.NodeLp;
import java.util.List;

/**
 * Rounds one fractional variable after another, and solves the linear program again after each
 * (Achterberg 2007, 9.2). Where one direction fails it tries the other. Its rules take turns.
 */
public final class DivingHeuristic implements PrimalHeuristic {
  private static final int MAX_ITERATIONS = 2000;

  /** The rounds of cuts at an integral point, which may make it fractional again. */
  private static final int MAX_CUT_ROUNDS = 5;

  private final NodeLp lp;
  private final LpSolution start;
  private final LpSolution current;
  private final CutSeparation separation;
  private final IntegerCompletion completion;
  private final List<DivingRule> rules;
  private final StopSignal stop;
  private int dives;

  public DivingHeuristic(
      NodeLp lp,
      LpSolution solution,
      CutSeparation separation,
      IntegerCompletion completion,
      List<DivingRule> rules,
      StopSignal stop) {
    this.lp = lp;
    this.separation = separation;
    this.completion = completion;
    this.rules = rules;
    this.stop = stop;
    start = solution;
    current = new LpSolution(lp.formulation);
  }

  @Override
  public void propose(FocusNode node, LocalUpperBound target) {
    WarmStart warmStart = node.warmStart();
    if (warmStart == null || start.fractionalCount() == 0) {
      return;
    }
    int mark = lp.bounds.mark();
    lp.allowTentativeCuts();
    boolean integral = dive(rules.get(dives++ % rules.size()));
    lp.bounds.undo(mark);
    lp.restore(warmStart);
    if (integral && completion.visit(current.design())) {
      completion.complete(current.design(), node, target);
    }
  }

  /** Returns whether it ended at an integral point. */
  private boolean dive(DivingRule rule) {
    int cutRounds = 0;
    boolean open = solve();
    // An unbounded integer can stay fractional for ever.
    int maxDepth = 2 * lp.formulation.variables() + 20;
    for (int depth = 0; open && depth < maxDepth && !stop.isStopped(); depth++) {
      if (current.fractionalCount() > 0) {
        open = round(rule);
      } else if (cutRounds++ < MAX_CUT_ROUNDS && separation.separateTerms(current.point) > 0) {
        open = solve();
      } else {
        return true;
      }
    }
    return false;
  }

  private boolean round(DivingRule rule) {
    int best = current.fractional(0);
    double bestScore = NEGATIVE_INFINITY;
    for (int k = 0; k < current.fractionalCount(); k++) {
      int i = current.fractional(k);
      double value = current.point[i];
      double score = rule.score(i, value, rule.roundsUp(i, value));
      if (score > bestScore) {
        best = i;
        bestScore = score;
      }
    }
    double value = current.point[best];
    boolean up = rule.roundsUp(best, value);
    int mark = lp.bounds.mark();
    if (narrow(best, value, up) && solve()) {
      return true;
    }
    lp.bounds.undo(mark);
    return narrow(best, value, !up) && solve();
  }

  private boolean narrow(int variable, double value, boolean up) {
    return up
        ? lp.narrow(variable, Math.ceil(value), POSITIVE_INFINITY)
        : lp.narrow(variable, NEGATIVE_INFINITY, Math.floor(value));
  }

  private boolean solve() {
    lp.solve(MAX_ITERATIONS);
    current.read(lp);
    return current.isPresent() && !lp.isCutOff();
  }
}
