package io.certifront.interval.extended;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import java.util.Arrays;

/**
 * Narrows the bounds of a formulation's columns by its rows and terms. It revisits only what a
 * changed bound can affect, and keeps a trail so that changes can be undone. One thread's.
 */
public final class BoundPropagator {
  /** A derived bound is worth having if it takes this share off the width. */
  private static final double MIN_IMPROVEMENT = 0.02;

  /** A range that is narrower than this, relative to its ends, is left as it is. */
  private static final double MIN_WIDTH = 1e-12;

  /** A bound that runs away towards infinity is not followed past this. */
  private static final double MAX_DIVERGING_BOUND = 1e12;

  /** One call visits each row and term at most this often, on average. */
  private static final int MAX_SWEEPS = 20;

  /** To be read only. */
  public final double[] lower;

  public final double[] upper;

  private final ExtendedFormulation formulation;
  private final WorkCounter work;
  private final Occurrences occurrences;
  private final RowPropagator rowPropagator;
  private final Interval x = new Interval();
  private final Interval y = new Interval();
  private final Interval value = new Interval();

  /** A ring of the rows and terms to visit, numbered as in {@link Occurrences}. */
  private final int[] queue;

  private final boolean[] queued;
  private int head;
  private int waiting;

  private int[] trailColumns = new int[64];
  private double[] trailBounds = new double[128];
  private int trailSize;

  /** Starts at the formulation's bounds. */
  public BoundPropagator(ExtendedFormulation formulation, WorkCounter work) {
    this.formulation = formulation;
    this.work = work;
    lower = formulation.lower();
    upper = formulation.upper();
    occurrences = formulation.occurrences;
    rowPropagator = new RowPropagator(this, work);
    queue = new int[occurrences.rows.length + occurrences.terms.length];
    queued = new boolean[queue.length];
  }

  /** Copies bounds, which are taken to be propagated already, and forgets the trail. */
  public void load(double[] newLower, double[] newUpper) {
    System.arraycopy(newLower, 0, lower, 0, lower.length);
    System.arraycopy(newUpper, 0, upper, 0, upper.length);
    trailSize = 0;
    clearQueue();
    work.add(lower.length);
  }

  /**
   * Intersects a column's range with [lo, hi], rounded inward for an integer. Returns false, and
   * changes nothing, if that is empty. A NaN narrows nothing.
   */
  public boolean tighten(int column, double lo, double hi) {
    return narrow(column, lo, hi, true);
  }

  /** As {@link #tighten}, but a bound that gains little is ignored. */
  boolean suggest(int column, double lo, double hi) {
    return narrow(column, lo, hi, false);
  }

  /** Draws the consequences of the changes since the last call. False if no point is feasible. */
  public boolean propagate() {
    Row[] rows = occurrences.rows;
    long limit = work.work() + MAX_SWEEPS * occurrences.sweepCost;
    boolean feasible = !formulation.isInfeasible();
    for (int visits = 1; feasible && waiting > 0 && work.work() < limit; visits++) {
      int item = poll();
      if (item < rows.length) {
        feasible = rowPropagator.propagate(rows[item]);
        queued[item] = false;
      } else {
        queued[item] = false;
        feasible = occurrences.terms[item - rows.length].propagate(this, x, y, value);
        work.add(Occurrences.TERM_COST);
      }
      if (visits % 1024 == 0 && work.isStopped()) {
        break;
      }
    }
    clearQueue();
    return feasible;
  }

  /** As {@link #propagate}, beginning with every row and term. */
  public boolean propagateAll() {
    for (int item = 0; item < queue.length; item++) {
      enqueue(item);
    }
    return propagate();
  }

  /** The number of changes since the bounds were loaded. */
  public int mark() {
    return trailSize;
  }

  /** Takes back the changes since a mark, and forgets what was left to propagate. */
  public void undo(int mark) {
    work.add(2L * (trailSize - mark));
    while (trailSize > mark) {
      int column = trailColumns[--trailSize];
      lower[column] = trailBounds[2 * trailSize];
      upper[column] = trailBounds[2 * trailSize + 1];
    }
    clearQueue();
  }

  /** The column of a change, numbered from 0 to {@link #mark}. A column may occur often. */
  public int changedColumn(int change) {
    return trailColumns[change];
  }

  private boolean narrow(int column, double lo, double hi, boolean always) {
    double oldLo = lower[column];
    double oldHi = upper[column];
    boolean integer = formulation.isInteger(column);
    double newLo = lo > oldLo ? (integer ? Math.ceil(lo) : lo) : oldLo;
    double newHi = hi < oldHi ? (integer ? Math.floor(hi) : hi) : oldHi;
    if (newLo > newHi || newLo == POSITIVE_INFINITY || newHi == -POSITIVE_INFINITY) {
      return false;
    }
    boolean raises = newLo > oldLo;
    boolean lowers = newHi < oldHi;
    if (!(raises || lowers)
        || !(always
            || newLo == newHi
            || (raises && isWorthRaising(oldLo, newLo, oldHi, integer))
            || (lowers && isWorthRaising(-oldHi, -newHi, -oldLo, integer)))) {
      return true;
    }
    record(column);
    lower[column] = newLo + 0.0;
    upper[column] = newHi + 0.0;
    if (raises) {
      enqueueAll(occurrences.ofLower[column]);
    }
    if (lowers) {
      enqueueAll(occurrences.ofUpper[column]);
    }
    return true;
  }

  private static boolean isWorthRaising(
      double old, double raised, double upperBound, boolean integer) {
    if (old == -POSITIVE_INFINITY || (old < 0 && raised >= 0)) {
      return true;
    }
    if (upperBound == POSITIVE_INFINITY) {
      return raised < MAX_DIVERGING_BOUND && raised - old > MIN_IMPROVEMENT * Math.abs(old);
    }
    double width = upperBound - old;
    if (width < MIN_WIDTH * Math.max(1e-3, Math.abs(old))) {
      return false;
    }
    // Near zero, the ratio matters to logarithms and quotients.
    return raised - old > (integer ? Math.min(0.5, width) : MIN_IMPROVEMENT * width)
        || (old >= 0 && raised > 2 * old + MIN_WIDTH * width);
  }

  private void record(int column) {
    if (trailSize == trailColumns.length) {
      trailColumns = Arrays.copyOf(trailColumns, 2 * trailSize);
      trailBounds = Arrays.copyOf(trailBounds, 4 * trailSize);
    }
    trailBounds[2 * trailSize] = lower[column];
    trailBounds[2 * trailSize + 1] = upper[column];
    trailColumns[trailSize++] = column;
  }

  private void enqueueAll(int[] items) {
    for (int item : items) {
      enqueue(item);
    }
    work.add(10 + 2L * items.length);
  }

  private void enqueue(int item) {
    if (!queued[item]) {
      queued[item] = true;
      int tail = head + waiting++;
      queue[tail < queue.length ? tail : tail - queue.length] = item;
    }
  }

  private int poll() {
    int item = queue[head];
    head = head + 1 < queue.length ? head + 1 : 0;
    waiting--;
    return item;
  }

  private void clearQueue() {
    while (waiting > 0) {
      queued[poll()] = false;
    }
  }
}
