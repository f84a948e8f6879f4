package io.certifront.interval.relax;

import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.linear.Linearizer;
import io.certifront.interval.linear.VariableTransform;
import io.certifront.interval.taylor.TaylorLinearizer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The linear relaxation of a region. Its linear program only suggests multipliers; a {@link
 * RowAggregation} then makes the cut from the rows.
 */
public final class ProjectedRelaxation {
  private static final int MAX_ENTRIES = 200_000;
  private static final int MIN_SLOTS_TO_POLL = 100;

  /** A function that applies this many nonlinear functions gets a Taylor model too. */
  private static final int MIN_TAYLOR_TERMS = 30;

  /** No objective's row is scaled to be flatter than this, whatever the tolerances. */
  private static final double MAX_FLATTENING = 1e5;

  /** The error at the centre of the box counts for this much of that where the cut failed. */
  private static final double CENTRE_SHARE = 0.1;

  /** The dual value that a violated row stands for, where those of the objectives add up to one. */
  private static final double VIOLATION_SHARE = 0.02;

  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final long slotWork;
  private final Hc4 hc4;

  /** The region that was started, and the range of each slot on its members. */
  private final Region relaxed;

  private final double[] ranges;
  private final PointEvaluator anchor;
  private final Linearizer linearizer;
  private final @Nullable TaylorLinearizer taylor;

  /** The functions whose rows come from their Taylor models, on this region. */
  private final BitSet byTaylor = new BitSet();

  private final ViolationScores violations;
  private final DenseDualSimplex simplex;

  private final DenseRow[] rows;
  private final VariableTransform transform;

  /** With {@link #radii} and {@link #box}, in the transformed coordinates. */
  private final double[] centre;

  private final double[] radii;
  private final double[] box;
  private final double[] scaled;

  /** What each function's rows are divided by. */
  private final double[] scales;

  private final double[] point;
  private final double[] multipliers;
  private final RowAggregation aggregation;

  /** The last program's target. */
  private final double[] limits;

  private DenseRow spare;
  private int baseRows;

  /** With {@code logarithmic}, its rows are linear in the logarithms of the positive variables. */
  public ProjectedRelaxation(
      CompiledProblem problem, Hc4 hc4, boolean logarithmic, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    this.hc4 = hc4;
    ranges = new double[2 * problem.tape.valuesEnd];
    relaxed = Region.whole(problem);
    relaxed.clear();
    int n = problem.variables.length;
    anchor = new PointEvaluator(problem.tape);
    transform = new VariableTransform(n, logarithmic);
    linearizer = new Linearizer(problem, ranges, anchor.values, transform);
    taylor = logarithmic ? null : TaylorLinearizer.of(problem, MIN_TAYLOR_TERMS, ranges, counter);
    slotWork = logarithmic ? 45 : 15;
    violations = new ViolationScores(problem.tape, ranges);
    rows = new DenseRow[maxRows(problem)];
    Arrays.setAll(rows, r -> new DenseRow(n));
    spare = new DenseRow(n);
    simplex = new DenseDualSimplex(n + 1, rows.length, counter);
    centre = new double[n];
    radii = new double[n];
    box = transform.box;
    scaled = new double[n + 1];
    scales = new double[problem.functions];
    point = new double[n];
    multipliers = new double[problem.functions];
    aggregation = new RowAggregation(problem.functions, transform);
    limits = new double[problem.objectives];
  }

  /** Whether a problem is small enough for a dense tableau. */
  public static boolean suits(CompiledProblem problem) {
    return problem.hasGradients
        && (long) maxRows(problem) * problem.variables.length <= MAX_ENTRIES;
  }

  static int maxRows(CompiledProblem problem) {
    // Beyond the rows that it must have, those for refining are as many as there is room for.
    int required = 2 * problem.functions + 16;
    int n = problem.variables.length;
    return Math.max(required, Math.min(required + 2 * n, MAX_ENTRIES / Math.max(1, n)));
  }

  /** The design at which the last linear program ended. */
  public double[] point() {
    return point;
  }

  /** Each function's signed weight in the last cut. */
  public double[] multipliers() {
    return multipliers;
  }

  /** Relaxes every function that matters around the middle of a region. */
  public void start(Region region, IntervalJacobian jacobian, double[] unit) {
    relaxed.copy(region);
    boolean hasRanges = hc4.cover(region) && jacobian.cover(region.box);
    System.arraycopy(hc4.ranges(), 0, ranges, 0, ranges.length);
    transform.cover(region.box, ranges);
    for (int i = 0; i < radii.length; i++) {
      double width = box[2 * i + 1] - box[2 * i];
      centre[i] = Interval.middle(box[2 * i], box[2 * i + 1]);
      radii[i] = width < POSITIVE_INFINITY ? width / 2 : 0;
    }
    anchorAtCentre();
    chooseTaylorRows(hasRanges);
    baseRows = 0;
    Arrays.fill(scales, 0);
    for (int f = 0; hasRanges && f < problem.functions; f++) {
      boolean useful =
          f < problem.objectives
              ? region.hi[f] - region.lo[f] < POSITIVE_INFINITY
              : !jacobian.isSatisfied(f);
      scales[f] = f < problem.objectives && useful ? (region.hi[f] - region.lo[f]) / 1e3 : 0;
      for (int sign = 1; useful && sign >= (problem.isEquality(f) ? -1 : 1); sign -= 2) {
        if (linearize(f, sign, rows[baseRows])) {
          DenseRow row = rows[baseRows++];
          scales[f] = Math.max(scales[f], Math.max(row.maxChange, 1e-9 * row.size + 1e-200));
        }
      }
    }
    alignObjectives(unit);
    simplex.reset(centre.length + 1, 1e4);
    for (int r = 0; r < baseRows; r++) {
      load(r);
    }
  }

  /** A Taylor model serves where its row is the higher at the centre. */
  private void chooseTaylorRows(boolean hasRanges) {
    byTaylor.clear();
    if (taylor == null || !hasRanges || counter.isStopped() || !taylor.start(box)) {
      return;
    }
    for (int f = 0; f < problem.functions; f++) {
      if (taylor.models(f)) {
        double termwise = linearize(f, 1, spare) ? spare.atCentre : Double.NEGATIVE_INFINITY;
        byTaylor.set(f);
        byTaylor.set(f, linearize(f, 1, spare) && spare.atCentre > termwise);
      }
    }
  }

  /** Whether its rows hold on a region. */
  boolean covers(Region region) {
    return relaxed.contains(region);
  }

  /** Adds rows that are tight at a design, for the functions that are about active there. */
  public boolean refine(double[] x) {
    for (int i = 0; i < point.length; i++) {
      scaled[i] = transform.nearest(i, x[i]);
    }
    anchor.evaluate(scaled);
    boolean added = false;
    for (int base = 0; base < baseRows; base++) {
      int f = rows[base].function;
      double value = rows[base].sign * anchor.values[problem.roots[f]];
      if (rows[base].nonlinear && (f < problem.objectives || value > -0.01 * scales[f])) {
        int r = simplex.spareRow(baseRows);
        if (r >= 0 && linearize(f, rows[base].sign, spare) && spare.maxChange < 1e6 * scales[f]) {
          DenseRow replaced = rows[r];
          rows[r] = spare;
          spare = replaced;
          load(r);
          added = true;
        }
      }
    }
    return added;
  }

  /**
   * Writes the cut that does most to keep the region from reaching below a finite vector. The
   * region must lie within the one that was started.
   */
  public void separate(double[] target, Region region, ObjectiveCut cut) {
    if (!covers(region)) {
      throw new IllegalStateException("the relaxation was built for another region");
    }
    System.arraycopy(target, 0, limits, 0, limits.length);
    for (int r = 0; r < simplex.rows(); r++) {
      simplex.setLimit(r, limit(r, target));
    }
    simplex.solve();
    for (int i = 0; i < point.length; i++) {
      point[i] = transform.design(i, centre[i] + radii[i] * simplex.solution[i]);
    }
    combine(simplex.multipliers, region, cut);
    System.arraycopy(aggregation.weights, 0, multipliers, 0, multipliers.length);
  }

  /** Starts another program with the same rows, and the objectives held to the region's limits. */
  void writeFeasibleSet(Region region, DenseDualSimplex other) {
    counter.add(3L * simplex.rows() * centre.length);
    other.reset(centre.length + 1, 2);
    for (int r = 0; r < simplex.rows(); r++) {
      scale(r, 0);
      other.addRow(scaled, limit(r, region.hi));
    }
  }

  private void anchorAtCentre() {
    for (int i = 0; i < centre.length; i++) {
      scaled[i] = transform.design(i, centre[i]);
    }
    anchor.evaluate(scaled);
  }

  private double limit(int r, double[] target) {
    int f = rows[r].function;
    return ((f < problem.objectives ? target[f] : 0) - rows[r].atCentre) / scales[f];
  }

  /** Writes each variable's share of the error in the last cut, where it failed and overall. */
  public void errorShares(double[] shares) {
    for (int pass = 0; pass < 2; pass++) {
      if (pass == 0) {
        anchor.evaluate(point);
      } else {
        anchorAtCentre();
      }
      for (int f = 0; f < problem.functions; f++) {
        double weight =
            pass == 0 ? multipliers[f] + violationWeight(f) : CENTRE_SHARE * multipliers[f];
        if (weight != 0 && !byTaylor.get(f) && !isStoppedBefore(f)) {
          linearizer.linearize(f, weight > 0 ? 1 : -1, spare.coefficients);
          linearizer.addShortfalls(f, Math.abs(weight), violations.errors);
        }
      }
    }
    violations.distribute(shares);
    for (int f = byTaylor.nextSetBit(0); f >= 0; f = byTaylor.nextSetBit(f + 1)) {
      requireNonNull(taylor).addErrors(f, Math.abs(multipliers[f]), shares);
    }
  }

  /**
   * An objective with no multiplier gets a share of the error if it is past its target at the
   * anchor: its row was too slack.
   */
  private double violationWeight(int f) {
    boolean violated = f < problem.objectives && anchor.values[problem.roots[f]] > limits[f];
    return violated && multipliers[f] == 0 && scales[f] > 0 ? VIOLATION_SHARE / scales[f] : 0;
  }

  /**
   * Scales the objectives in the ratio of their tolerances, so that the program measures the gap.
   */
  private void alignObjectives(double[] unit) {
    double maxScale = 0;
    for (int f = 0; f < problem.objectives; f++) {
      maxScale = Math.max(maxScale, scales[f] / unit[f]);
    }
    for (int f = 0; f < problem.objectives; f++) {
      scales[f] = Math.min(maxScale * unit[f], MAX_FLATTENING * scales[f]);
    }
  }

  /** Returns false, and the row is left out, if it has no finite bound or the run must stop. */
  private boolean linearize(int function, int sign, DenseRow row) {
    if (isStoppedBefore(function)) {
      return false;
    }
    double offset;
    if (byTaylor.get(function)) {
      counter.add(1000);
      offset = requireNonNull(taylor).linearize(function, sign, anchor.values, row.coefficients);
    } else {
      counter.add(slotWork * problem.supports[function].length + 2L * centre.length);
      offset = linearizer.linearize(function, sign, row.coefficients);
    }
    row.offset =
        function < problem.objectives ? offset : subDown(offset, problem.outerMax(function));
    row.function = function;
    row.sign = sign;
    row.nonlinear = byTaylor.get(function) || linearizer.wasNonlinear();
    return row.measure(box, centre, radii);
  }

  /** Asking costs more than a short row does. */
  private boolean isStoppedBefore(int function) {
    return problem.supports[function].length > MIN_SLOTS_TO_POLL && counter.isStopped();
  }

  private void load(int r) {
    scale(r, -1);
    simplex.setRow(r, scaled);
  }

  /** Writes a row in the program's unknowns. An objective's has this coefficient in the last. */
  private void scale(int r, double last) {
    DenseRow row = rows[r];
    for (int i = 0; i < centre.length; i++) {
      scaled[i] = row.coefficients[i] * radii[i] / scales[row.function];
    }
    scaled[centre.length] = row.function < problem.objectives ? last : 0;
  }

  /** Writes the cut for the dual values of a program with these rows. */
  void combine(double[] duals, Region region, ObjectiveCut cut) {
    counter.add(2L * simplex.rows() + 8L * centre.length);
    aggregation.clear();
    for (int r = 0; r < simplex.rows(); r++) {
      aggregation.add(rows[r], duals[r] / scales[rows[r].function]);
    }
    aggregation.write(region, cut);
  }
}
