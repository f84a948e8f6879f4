package io.certifront.interval.nodelp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.extended.BoundPropagator;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.extended.ObjectiveGrid;
import io.certifront.interval.node.ColumnSplit;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.WarmStart;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The bounds of all columns of the extended formulation, at the focus node and globally. Global
 * bounds hold for every feasible design that the worker's cutoffs do not dominate.
 */
public final class ColumnBounds implements Contractor {
  /** A processed node whose children may come next, and the state of the propagator there. */
  private record Ancestor(WarmStart start, int mark) {}

  /** At the focus node. Only {@link #tighten} changes them. */
  public final double[] lower;

  public final double[] upper;

  final double[] globalLower;
  final double[] globalUpper;

  private final ExtendedFormulation formulation;
  private final BoundPropagator propagator;
  private final FocusNode focus;
  private final CutoffSet cutoffs;
  private final Deque<Ancestor> path = new ArrayDeque<>();
  private final double[] minusInfinity;
  private boolean globalsChanged;
  private boolean globallyEmpty;
  private boolean global;

  public ColumnBounds(
      ExtendedFormulation formulation, FocusNode focus, CutoffSet cutoffs, WorkCounter counter) {
    this.formulation = formulation;
    this.focus = focus;
    this.cutoffs = cutoffs;
    propagator = new BoundPropagator(formulation, counter);
    lower = propagator.lower;
    upper = propagator.upper;
    globalLower = formulation.lower();
    globalUpper = formulation.upper();
    globallyEmpty = formulation.isInfeasible();
    globalsChanged = true;
    minusInfinity = Vectors.filled(cutoffs.unit().length, NEGATIVE_INFINITY);
  }

  /** Moves to the focus node, whose region this is, and propagates what differs from before. */
  @Override
  public boolean contract(Region region) {
    while (!path.isEmpty() && path.peek().start() != focus.warmStart()) {
      path.pop();
    }
    propagator.undo(path.isEmpty() ? 0 : path.peek().mark());
    if (globallyEmpty || (path.isEmpty() && !loadGlobals())) {
      return false;
    }
    for (int i = 0; i < formulation.variables(); i++) {
      if (!propagator.tighten(i, region.box[2 * i], region.box[2 * i + 1])) {
        return false;
      }
    }
    for (int f = 0; f < region.hi.length; f++) {
      if (!propagator.tighten(formulation.objectiveColumn(f), NEGATIVE_INFINITY, region.hi[f])) {
        return false;
      }
    }
    ColumnSplit last = focus.columnSplitsOn(formulation.fingerprint());
    for (ColumnSplit split = last; split != null; split = split.earlier()) {
      if (!propagator.tighten(split.column(), split.lower(), split.upper())) {
        return false;
      }
    }
    // The parent's rows may rest on its ideal point, which the columns' bounds do not show.
    WarmStart parent = focus.warmStart();
    global = propagator.mark() == 0 && (parent == null || parent.global);
    return update(region);
  }

  /** Whether the focus node is the whole global domain, so that what holds there holds anywhere. */
  public boolean isGlobal() {
    return global;
  }

  /**
   * Propagates the latest cutoffs and changes, and narrows the focus node's region to the result.
   * Returns false if nothing is left. No tentative change may be in force.
   */
  public boolean update(Region region) {
    if (!applyCutoffs(global ? minusInfinity : region.lo) || !propagator.propagate()) {
      return false;
    }
    if (global) {
      makeGlobal();
    }
    for (int i = 0; i < formulation.variables(); i++) {
      if (!region.narrow(i, lower[i], upper[i])) {
        return false;
      }
    }
    for (int f = 0; f < region.lo.length; f++) {
      int column = formulation.objectiveColumn(f);
      if (!region.narrowObjective(f, lower[column], POSITIVE_INFINITY)) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if the column has no value left. */
  public boolean tighten(int column, double low, double high) {
    return propagator.tighten(column, low, high);
  }

  /** Returns false if nothing is left. */
  public boolean propagate() {
    return propagator.propagate();
  }

  /** Changes after this are tentative, until {@link #undo} takes them back. */
  public int mark() {
    return propagator.mark();
  }

  public void undo(int mark) {
    propagator.undo(mark);
  }

  /** The column of a change, from a mark up to the present one. */
  public int changedColumn(int change) {
    return propagator.changedColumn(change);
  }

  public boolean isFixed(int column) {
    return lower[column] == upper[column];
  }

  /** The share of its global width that a column has at the focus node; 1 if it is unbounded. */
  public double relativeWidth(int column) {
    double width = upper[column] - lower[column];
    double whole = globalUpper[column] - globalLower[column];
    if (whole == POSITIVE_INFINITY) {
      whole = Math.max(1, Math.max(Math.abs(lower[column]), Math.abs(upper[column])));
    }
    return width < whole ? width / whole : 1;
  }

  /** Takes effect at the next node that is no child of a recent one. False if nothing is left. */
  boolean tightenGlobally(int column, double low, double high) {
    if (low > globalLower[column] || high < globalUpper[column]) {
      globalLower[column] = Math.max(globalLower[column], low);
      globalUpper[column] = Math.min(globalUpper[column], high);
      globalsChanged = true;
    }
    return globalLower[column] <= globalUpper[column];
  }

  /** Nodes with this warm start lie within the present bounds, and can go on from them. */
  void keepFor(WarmStart start) {
    path.push(new Ancestor(start, propagator.mark()));
  }

  private boolean loadGlobals() {
    for (int c = 0; globalsChanged && c < lower.length; c++) {
      globallyEmpty |= !propagator.tighten(c, globalLower[c], globalUpper[c]);
    }
    globallyEmpty = globallyEmpty || !applyCutoffs(minusInfinity) || !propagator.propagate();
    if (!globallyEmpty && (globalsChanged || propagator.mark() > 0)) {
      makeGlobal();
      globalsChanged = false;
    }
    return !globallyEmpty;
  }

  private void makeGlobal() {
    for (int c = 0; c < lower.length; c++) {
      globalLower[c] = Math.max(globalLower[c], lower[c]);
      globalUpper[c] = Math.min(globalUpper[c], upper[c]);
    }
    propagator.load(lower.clone(), upper.clone());
    path.clear();
  }

  /** A design that no cutoff dominates lies strictly below some local upper bound. */
  private boolean applyCutoffs(double[] ideal) {
    for (int f = 0; f < ideal.length; f++) {
      double max = cutoffs.upperBounds().maxAmongAbove(ideal, f);
      // Real values fill the gap to the next double, so only a grid gains from the strictness.
      ObjectiveGrid grid = formulation.grid(f);
      if (max == NEGATIVE_INFINITY
          || !propagator.tighten(
              formulation.objectiveColumn(f),
              NEGATIVE_INFINITY,
              grid == null ? max : grid.below(max))) {
        return false;
      }
    }
    return true;
  }
}
