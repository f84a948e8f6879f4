package io.certifront.prover.lp.branch;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.interval.lp.Row;
import io.certifront.prover.lp.estimator.Terms;
import io.certifront.prover.lp.program.LinearProgram;
import io.certifront.prover.search.Bisection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits an operand of the terms whose estimators fall short. A term's gap passes down to the nodes
 * below it, and is weighed by the share of the program's gap that their earlier splits closed.
 */
public final class SpatialBranching {
  private static final int RELIABILITY = 2;
  private static final int MAX_TRIALS = 4;

  /** A split lies this share of the way from the program's point to the middle of the range. */
  private static final double MIDDLE_WEIGHT = 0.25;

  /** The weight of the violations alone, beside that of the violations times multipliers. */
  private static final double VIOLATION_WEIGHT = 0.5;

  /** A node that is not a variable competes with this share of its score. */
  private static final double AUXILIARY_WEIGHT = 0.6;

  /** Gives the share of the gap, from a value to the cutoff, that one side of a split closes. */
  public interface Trial {
    double closedShare(Literal side, double value);
  }

  private final LinearProgram lp;
  private final Proof proof;
  private final Terms terms;
  private final double[] firstWidths;
  private final double[] meanShares;
  private final int[] counts;
  private final int[] topDown;
  private double overallShare = 0.2;
  private int overallCount = 1;

  public SpatialBranching(LinearProgram lp, Terms terms) {
    this.lp = lp;
    this.terms = terms;
    proof = lp.context.proof();
    firstWidths = new double[lp.point.length];
    meanShares = new double[lp.point.length];
    counts = new int[lp.point.length];
    topDown = lp.formulation.topDownColumns();
    noteWidths();
  }

  /** Later ranges are measured against the present ones. */
  public void noteWidths() {
    Arrays.setAll(firstWidths, column -> width(lp.formulation.node(column)));
  }

  /** Notes the share of the gap that one side of a split closed. */
  public void learn(int column, double share) {
    if (share >= 0) {
      counts[column]++;
      meanShares[column] += (share - meanShares[column]) / Math.min(counts[column], 20);
      overallShare += (share - overallShare) / ++overallCount;
    }
  }

  /** Whether some term is violated by more than its estimators can remove. */
  public boolean hasCandidate() {
    return Arrays.stream(terms.gaps()).anyMatch(gap -> gap > 0);
  }

  /** Null if there is no candidate. */
  public @Nullable Literal choose(Trial trial) {
    double[] scores = scores();
    List<Literal> splits = new ArrayList<>();
    for (int column = 0; column < scores.length; column++) {
      Literal split = scores[column] > 0 ? split(column) : null;
      if (split != null) {
        splits.add(split);
        scores[column] *=
            0.01 + (overallShare + counts[column] * meanShares[column]) / (1 + counts[column]);
      }
    }
    splits.sort(Comparator.comparingDouble(split -> -scores[lp.formulation.column(split.node())]));
    if (splits.size() < 2
        || counts[lp.formulation.column(splits.get(0).node())] >= 2 * RELIABILITY
        || !Double.isFinite(lp.cutoff() - lp.value())) {
      return splits.isEmpty() ? null : splits.get(0);
    }
    Literal best = splits.get(0);
    double bestScore = 0;
    double value = lp.value();
    for (Literal split : splits.subList(0, Math.min(MAX_TRIALS, splits.size()))) {
      double at = split.value() + (proof.isWhole(split.node()) ? 1 : 0);
      double score = 1;
      for (Literal side : List.of(split, Literal.atLeast(split.node(), at))) {
        double share = trial.closedShare(side, value);
        learn(lp.formulation.column(split.node()), share);
        if (share >= 1) {
          return side;
        }
        score *= 0.01 + share;
      }
      if (score > 1.2 * bestScore) {
        best = split;
        bestScore = score;
      }
    }
    return best;
  }

  private double[] scores() {
    double[] gaps = terms.gaps();
    double[] weights = multiplierWeights();
    int[] nodes = lp.formulation.terms();
    double weighted = Double.MIN_NORMAL;
    double unweighted = Double.MIN_NORMAL;
    for (int k = 0; k < nodes.length; k++) {
      weighted += gaps[k] * weights[lp.formulation.column(nodes[k])];
      unweighted += relativeGap(nodes[k], gaps[k]);
    }
    double[] scores = new double[lp.point.length];
    for (int k = 0; k < nodes.length; k++) {
      if (gaps[k] > 0) {
        double score =
            gaps[k] * weights[lp.formulation.column(nodes[k])] / weighted
                + VIOLATION_WEIGHT * relativeGap(nodes[k], gaps[k]) / unweighted;
        passDown(nodes[k], score, scores);
      }
    }
    for (int column : topDown) {
      int node = lp.formulation.node(column);
      if (scores[column] > 0 && !(proof.node(node) instanceof Node.Variable)) {
        passDown(node, scores[column], scores);
        scores[column] *= AUXILIARY_WEIGHT;
      }
    }
    lp.context.counter().add(20L * scores.length);
    return scores;
  }

  private double relativeGap(int node, double gap) {
    double width = firstWidths[lp.formulation.column(node)];
    return gap
        / (gap + Math.min(width, 1e3 * (1 + Math.abs(lp.valueOf(node)))) + Double.MIN_NORMAL);
  }

  /** For each term, the rate at which the program's value rises as its bounds and cuts tighten. */
  private double[] multiplierWeights() {
    double[] weights = new double[lp.solver.columnCount()];
    double[] duals = lp.solver.duals();
    for (int column = 0; column < weights.length; column++) {
      weights[column] = -lp.solver.objective(column);
    }
    for (int i = 0; i < lp.rows.size(); i++) {
      Row row = lp.rows.get(i).row();
      int own = lp.rows.get(i).estimated();
      for (int k = 0; duals[i] != 0 && k < row.size(); k++) {
        if (own < 0 || row.column(k) != lp.formulation.column(own)) {
          weights[row.column(k)] += duals[i] * row.value(k);
        }
      }
    }
    Arrays.setAll(weights, column -> Math.abs(weights[column]));
    return weights;
  }

  /** Shares a score among a node's operands. */
  private void passDown(int number, double score, double[] scores) {
    Node node = proof.node(lp.formulation.definition(number));
    int[] operands = node.operands();
    double[] shares = new double[operands.length];
    double max = Double.MIN_NORMAL;
    double total = Double.MIN_NORMAL;
    for (int k = 0; k < operands.length; k++) {
      if (operands[k] != number && lp.formulation.column(operands[k]) >= 0) {
        shares[k] =
            node instanceof Node.Sum sum
                ? sum.coefficients()[k].enclosure().magnitude() * Math.min(width(operands[k]), 1e50)
                : relativeWidth(operands[k]);
        max = Math.max(max, shares[k]);
        total += shares[k];
      }
    }
    for (int k = 0; k < operands.length; k++) {
      if (shares[k] > 0) {
        scores[lp.formulation.column(operands[k])] +=
            score * (shares[k] / (node instanceof Node.Sum ? total : max));
      }
    }
  }

  private double relativeWidth(int node) {
    double width = width(node);
    double first = firstWidths[lp.formulation.column(node)];
    if (width == Double.POSITIVE_INFINITY) {
      return 10;
    }
    first = Double.isFinite(first) ? first : Math.max(1, proof.range(node).magnitude());
    return width == 0 ? 0 : width / first;
  }

  private double width(int node) {
    return proof.range(node).hi() - proof.range(node).lo();
  }

  private @Nullable Literal split(int column) {
    int node = lp.formulation.node(column);
    Interval range = proof.range(node);
    if (!(width(node) > 1e-12 * range.magnitude()) && range.isBounded()) {
      return null;
    }
    double x = Math.max(range.lo(), Math.min(range.hi(), lp.point[column]));
    // A range that is far wider than the point's size is cut as if it ended nearer.
    double reach = 1e3 * (1 + Math.abs(x));
    double middle = Math.max(range.lo(), x - reach) / 2 + Math.min(range.hi(), x + reach) / 2;
    double at = x + MIDDLE_WEIGHT * (middle - x);
    if (range.lo() < 0
        && range.hi() > 0
        && Math.abs(at) < 0.1 * Math.min(reach, width(node))
        && Math.min(-range.lo(), range.hi()) > 0.05 * Math.min(reach, width(node))) {
      at = 0;
    }
    Literal split = Bisection.below(proof, node, at);
    return split != null ? split : Bisection.middle(proof, node);
  }
}
