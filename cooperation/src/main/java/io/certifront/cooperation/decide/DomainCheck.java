package io.certifront.cooperation.decide;

import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.tape.TapeCompiler;
import io.certifront.core.work.StopSignal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bisects the deviations' shares until an expression is proved defined on each part, or undefined
 * at a point. A maximisation would pass over such points, as it takes them for infeasible.
 */
final class DomainCheck {
  private static final int MAX_BOXES = 4_000;

  private final ExpressionGraph graph;
  private final int[] root;
  private final double[] box;
  private final int firstShare;
  private double @Nullable [] counterexample;

  /** The box's variables from {@code firstShare} on are the shares. The node depends on one. */
  DomainCheck(ExpressionGraph graph, int node, double[] box, int firstShare) {
    this.graph = graph;
    this.box = box;
    this.firstShare = firstShare;
    root = new int[] {node};
  }

  /** A box with its shares fixed at those of a point. */
  static double[] atShares(double[] box, int firstShare, double[] x) {
    double[] at = box.clone();
    for (int i = firstShare; i < x.length; i++) {
      Arrays.fill(at, 2 * i, 2 * i + 2, x[i]);
    }
    return at;
  }

  /** After a failed proof, a point with shares at which it is undefined; null if none was found. */
  double @Nullable [] counterexample() {
    return counterexample;
  }

  boolean prove(StopSignal stop) {
    if (stop.isStopped()) {
      return false;
    }
    Tape tape = new TapeCompiler(graph, box.length / 2).compile(root, new int[0], new int[0]);
    IntervalEvaluator evaluator = IntervalEvaluator.exact(tape);
    int[] shares =
        DerivedModel.variablesOf(graph, root).stream().filter(i -> i >= firstShare).toArray();
    Deque<double[]> open = new ArrayDeque<>(List.of(box.clone()));
    for (int boxes = 0; !open.isEmpty() && boxes < MAX_BOXES && !stop.isStopped(); boxes++) {
      double[] part = open.remove();
      if (evaluator.evaluate(part) && evaluator.regularity() != Regularity.PARTIAL) {
        continue;
      }
      double[] middle = new double[part.length / 2];
      Arrays.setAll(middle, i -> Interval.middle(part[2 * i], part[2 * i + 1]));
      if (!evaluator.evaluate(atShares(box, firstShare, middle))) {
        counterexample = middle;
        return false;
      }
      int widest = widest(shares, part);
      for (int end = 0; end < 2; end++) {
        double[] half = part.clone();
        half[2 * widest + end] = middle[widest];
        open.add(half);
      }
    }
    return open.isEmpty();
  }

  private static int widest(int[] variables, double[] part) {
    int widest = variables[0];
    for (int i : variables) {
      widest = part[2 * i + 1] - part[2 * i] > part[2 * widest + 1] - part[2 * widest] ? i : widest;
    }
    return widest;
  }
}
