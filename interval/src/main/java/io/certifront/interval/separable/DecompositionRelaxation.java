package io.certifront.interval.separable;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.BranchingPoint;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.Relaxation;
import io.certifront.interval.node.RelaxedSolution;
import io.certifront.interval.relax.ObjectiveCut;
import io.certifront.interval.schedule.PartAccount;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a node by a {@link DecompositionBound}, and splits it where the master's solution is not a
 * design.
 */
public final class DecompositionRelaxation implements Relaxation, RelaxedSolution, BranchingRule {
  /** An objective is split if taking it as linear costs this share of the gap, and this much. */
  private static final double ERROR_SHARE = 0.3;

  private static final double MIN_ERROR = 0.02;

  /** A smaller share of a vertex is noise. */
  private static final double MIN_SHARE = 1e-6;

  /** Vertices that are more than this many cells apart are no mere interpolation. */
  private static final int MAX_CELLS_APART = 32;

  private final SeparableForm form;
  private final PartAccount account;
  private final WorkCounter counter;
  private final double[] point;
  private @Nullable DecompositionBound bound;
  private boolean bounded;

  /** The cut against the last target, unless there was none. */
  private @Nullable ObjectiveCut lastCut;

  private @Nullable BranchingPoint split;
  private double splitScore;

  public DecompositionRelaxation(SeparableForm form, PartAccount account, WorkCounter counter) {
    this.form = form;
    this.account = account;
    this.counter = counter;
    point = new double[form.problem.variables.length];
  }

  @Override
  public void start(FocusNode node) {
    split = null;
  }

  @Override
  public void solve(FocusNode node, LocalUpperBound target) {
    account.begin();
    if (bound == null) {
      bound = new DecompositionBound(form, counter);
      bounded = bound.isBounded();
    }
    split = null;
    ObjectiveCut cut = node.upperBounds().nextCut();
    boolean made = bounded && bound.separate(node.aim(target), node.unit(), node.region(), cut);
    lastCut = made ? cut : null;
    if (made) {
      node.upperBounds().add(cut);
    }
    if (made && !node.isResolved(target)) {
      readSolution(bound);
      preferObjective(bound, node, target);
      node.setSolution(this);
    }
    account.end(node.isResolved(target) ? 1 : 0);
  }

  @Override
  public void refine(FocusNode node, LocalUpperBound target) {
    if (bound != null && lastCut != null) {
      account.begin();
      if (!bound.narrow(node.region(), node.upperBounds().maxSlack(lastCut))) {
        node.upperBounds().closeAll();
      }
      account.end(node.isResolved(target) ? 1 : 0);
    }
  }

  /** Null once the master's solution is a design, or has left the box. */
  @Override
  public @Nullable BranchingPoint select(FocusNode node) {
    BranchingPoint wanted = split;
    if (wanted == null) {
      return null;
    }
    Region region = node.region();
    int i = wanted.index();
    if (wanted.kind() == BranchingPoint.Kind.OBJECTIVE) {
      return BranchingPoint.ofObjective(region, i, wanted.value());
    }
    return region.box[2 * i] < wanted.value() && wanted.value() < region.box[2 * i + 1]
        ? BranchingPoint.ofVariable(
            i, form.problem.variables[i].integer() ? Math.floor(wanted.value()) : wanted.value())
        : null;
  }

  /** Whether the last solution asked for a split. */
  public boolean wantsSplit() {
    return split != null;
  }

  @Override
  public double[] point() {
    return point;
  }

  @Override
  public double[] multipliers() {
    return new double[form.problem.functions];
  }

  @Override
  public void errorShares(double[] shares) {
    Arrays.fill(shares, 0);
  }

  /** Each block takes its vertex of the largest share, and any other one suggests a split. */
  private void readSolution(DecompositionBound solved) {
    splitScore = MIN_SHARE;
    for (int b = 0; b < solved.blocks.size(); b++) {
      int block = b;
      List<MasterProgram.Column> own =
          solved.master.columns.stream().filter(column -> column.block == block).toList();
      BlockTable table = solved.blocks.get(b).table;
      int main = Collections.max(own, Comparator.comparingDouble(column -> column.share)).vertex;
      for (int k = 0; k < table.integers.length; k++) {
        point[table.integers[k]] = table.choices[table.choiceOf(main)][k];
      }
      double position = table.position(main);
      for (MasterProgram.Column other : own) {
        if (table.choiceOf(other.vertex) == table.choiceOf(main)
            && Math.abs(other.vertex - main) <= MAX_CELLS_APART) {
          position += other.share * (table.position(other.vertex) - table.position(main));
        } else if (other.share > splitScore) {
          splitScore = other.share;
          split = between(table, main, other.vertex);
        }
      }
      if (table.continuous >= 0) {
        point[table.continuous] = position;
      }
    }
  }

  private static BranchingPoint between(BlockTable table, int first, int second) {
    double[] a = table.choices[table.choiceOf(first)];
    double[] b = table.choices[table.choiceOf(second)];
    int k = Arrays.mismatch(a, b);
    return k >= 0
        ? BranchingPoint.ofVariable(table.integers[k], Math.floor((a[k] + b[k] - 1) / 2) + 0.5)
        : BranchingPoint.ofVariable(
            table.continuous, Interval.middle(table.position(first), table.position(second)));
  }

  private void preferObjective(DecompositionBound solved, FocusNode node, LocalUpperBound target) {
    double[] aim = node.aim(target);
    double max = Math.max(MIN_ERROR, split == null ? 0 : ERROR_SHARE * target.gap);
    for (int f = 0; f < aim.length; f++) {
      double error = solved.errorAt(f, aim[f]);
      BranchingPoint atAim = BranchingPoint.ofObjective(node.region(), f, aim[f]);
      if (error > max && atAim != null) {
        max = error;
        split = atAim;
      }
    }
  }
}
