package io.certifront.interval.relax;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.EvaluatedBox;
import io.certifront.interval.contract.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts from a second-order bound on a Lagrangian. At any member of a region the weighted objectives
 * are at least the Lagrangian, and by Taylor that is at least a quadratic around an anchor, with
 * the box's interval Hessian. Where the Hessian is positive semidefinite and the anchor stationary,
 * the cut is almost exact however large the box.
 */
public final class TaylorLagrangianBound implements LagrangianBound {
  /**
   * The penalty along a constraint's normal is about this many times the Hessian's largest entry.
   */
  private static final double PENALTY_FACTOR = 300;

  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final IntervalEvaluator onBox;
  private final IntervalEvaluator atAnchor;
  private final IntervalQuadratic form;
  private final VerifiedCholeskyBound cholesky;
  private final double[] weights;
  private final double[] anchor;

  /** The form's unknowns are the offsets from the anchor, divided by these. */
  private final double[] scales;

  private final double[] normal;
  private final Interval value = new Interval();
  private final Interval term = new Interval();
  private final EvaluatedBox evaluated;
  private double shortfall;

  // Each is built when a form is first too large for the dense factor.
  private @Nullable SparseCholeskyBound sparse;
  private @Nullable TermwiseHessian termwise;

  public TaylorLagrangianBound(CompiledProblem problem, WorkCounter counter) {
    this(problem, VerifiedCholeskyBound.MAX_UNKNOWNS, counter);
  }

  /** A box with more variables that are not fixed gets the sparse bounds. */
  public TaylorLagrangianBound(CompiledProblem problem, int maxDense, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    onBox = IntervalEvaluator.fast(problem.tape);
    atAnchor = IntervalEvaluator.fast(problem.tape);
    form = new IntervalQuadratic(problem);
    cholesky = new VerifiedCholeskyBound(form, maxDense, counter);
    weights = new double[problem.functions];
    anchor = new double[problem.variables.length];
    scales = new double[anchor.length];
    normal = new double[anchor.length];
    evaluated = new EvaluatedBox(anchor.length);
  }

  @Override
  public void start() {
    evaluated.clear();
  }

  @Override
  public double @Nullable [] errors() {
    return isSafeInSize(form.hessian) && form.addHessianWidths() > shortfall ? form.errors : null;
  }

  @Override
  public Outcome separate(
      double[] near, double[] multipliers, double[] target, Region region, ObjectiveCut cut) {
    if (!evaluateAt(near, multipliers, region)) {
      return Outcome.NOT_SMOOTH;
    }
    double margin = value.lo;
    for (int f = 0; f < problem.objectives; f++) {
      margin -= weights[f] == 0 ? 0 : weights[f] * target[f];
    }
    if (!(margin > 0)) {
      return Outcome.NO_MARGIN;
    }
    if (!expand(region)) {
      return Outcome.NOT_SMOOTH;
    }
    boolean finite = isSafeInSize(form.hessian);
    double goal = -0.05 * margin;
    double min = finite ? form.gershgorinBound() : Double.NEGATIVE_INFINITY;
    if (min < goal && !cholesky.load()) {
      min = sparseBound(min, goal);
    } else if (min < goal && finite) {
      double cost = addPenalty(margin);
      double factored = subDown(cholesky.lowerBound(), cost);
      min = factored > min ? factored : form.gershgorinBound();
    }
    if (!finite && min == Double.NEGATIVE_INFINITY) {
      return Outcome.NOT_SMOOTH;
    }
    shortfall = -min - margin;
    cut.set(weights, Math.nextDown(addDown(value.lo, min)));
    return Outcome.CUT;
  }

  /** Improves a bound by a sparse factor: of the interval Hessian, and then of the termwise one. */
  private double sparseBound(double known, double goal) {
    if (sparse == null || termwise == null) {
      sparse = new SparseCholeskyBound(form, counter);
      termwise = new TermwiseHessian(problem, form, onBox, counter);
    }
    double min = isSafeInSize(form.hessian) ? Math.max(known, sparse.lowerBound(goal)) : known;
    if (min >= goal) {
      return min;
    }
    Arrays.fill(form.hessian, 0);
    termwise.update();
    for (int f = 0; f < weights.length; f++) {
      if (weights[f] != 0 && !termwise.add(f, weights[f], scales)) {
        addHessian(f);
      }
    }
    if (isSafeInSize(form.hessian)) {
      min = Math.max(min, form.gershgorinBound());
      min = min < goal ? Math.max(min, sparse.lowerBound(goal)) : min;
    }
    return min;
  }

  /** Encloses the Lagrangian at the anchor, less what the equality tolerance lets it gain. */
  private boolean evaluateAt(double[] near, double[] multipliers, Region region) {
    counter.add(100 + 8L * problem.tape.valuesEnd);
    for (int i = 0; i < anchor.length; i++) {
      anchor[i] = Interval.clamp(near[i], region.box[2 * i], region.box[2 * i + 1]);
    }
    if (!region.contains(anchor) || !atAnchor.evaluatePoint(anchor)) {
      return false;
    }
    value.set(0, 0);
    for (int f = 0; f < weights.length; f++) {
      double weight = problem.isEquality(f) ? multipliers[f] : Math.max(0, multipliers[f]);
      weights[f] = Math.abs(weight) < 1e100 ? weight : 0;
      if (weights[f] != 0) {
        double tolerance = f < problem.objectives ? 0 : problem.outerMax(f);
        WidenedRounding.add(
            term,
            atAnchor.lo(problem.roots[f]),
            atAnchor.hi(problem.roots[f]),
            -tolerance,
            tolerance);
        WidenedRounding.addProduct(value, weights[f], weights[f], term.lo, term.hi);
      }
    }
    return true;
  }

  /** Fills in the form. Returns false unless the weighted functions are smooth on the box. */
  private boolean expand(Region region) {
    if (!evaluated.contains(region.box)) {
      evaluated.clear();
      counter.add(8L * problem.tape.valuesEnd);
      if (!onBox.evaluate(region.box)) {
        return false;
      }
      for (int f = 0; f < weights.length; f++) {
        if (weights[f] != 0 && onBox.regularity(problem.roots[f]) != Regularity.SMOOTH) {
          return false;
        }
      }
      counter.add(8L * (problem.tape.size() - problem.tape.valuesEnd));
      onBox.evaluateGradients();
      onBox.evaluateHessians();
      evaluated.set(region.box);
    }
    counter.add(
        8L * (problem.tape.gradientsEnd - problem.tape.valuesEnd)
            + 30L * (anchor.length + form.rows.length));
    atAnchor.evaluateGradients();
    for (int i = 0; i < anchor.length; i++) {
      DirectedRounding.sub(term, region.box[2 * i], region.box[2 * i + 1], anchor[i], anchor[i]);
      double radius = Interval.magnitude(term.lo, term.hi);
      scales[i] = radius < POSITIVE_INFINITY ? radius : 1 + Math.abs(anchor[i]);
      form.box[2 * i] = scales[i] == 0 ? 0 : divDown(term.lo, scales[i]);
      form.box[2 * i + 1] = scales[i] == 0 ? 0 : divUp(term.hi, scales[i]);
    }
    Arrays.fill(form.gradient, 0);
    Arrays.fill(form.hessian, 0);
    for (int f = 0; f < weights.length; f++) {
      if (weights[f] != 0 && !add(f)) {
        return false;
      }
    }
    return isSafeInSize(form.gradient);
  }

  private boolean add(int f) {
    int[] variables = problem.gradientVariables[f];
    for (int e = 0; e < variables.length; e++) {
      scale(atAnchor, problem.gradientSlots[f][e], variables[e]);
      accumulate(form.gradient, variables[e], weights[f]);
    }
    addHessian(f);
    return onBox.regularity(problem.roots[f]) == Regularity.SMOOTH;
  }

  private void addHessian(int f) {
    int[] triples = problem.hessians[f];
    for (int e = 0; e < triples.length; e += 3) {
      scale(onBox, triples[e + 2], triples[e]);
      WidenedRounding.mul(term, term.lo, term.hi, scales[triples[e + 1]], scales[triples[e + 1]]);
      accumulate(form.hessian, form.entries[f][e / 3], weights[f]);
    }
  }

  private void scale(IntervalEvaluator evaluator, int slot, int variable) {
    WidenedRounding.mul(
        term, evaluator.lo(slot), evaluator.hi(slot), scales[variable], scales[variable]);
  }

  private void accumulate(double[] ends, int entry, double weight) {
    WidenedRounding.mul(term, term.lo, term.hi, weight, weight);
    WidenedRounding.add(term, term.lo, term.hi, ends[2 * entry], ends[2 * entry + 1]);
    ends[2 * entry] = term.lo;
    ends[2 * entry + 1] = term.hi;
  }

  private static boolean isSafeInSize(double[] values) {
    for (double value : values) {
      if (!(Math.abs(value) < 1e100)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Adds {@code rho (n.z)^2 / 2} for each weighted constraint, and returns what that may cost. At a
   * member with slack s, {@code |n.z| <= e + s}. The Lagrangian has left out the multiplier times
   * s, which pays for all but {@code rho e^2 / 2} while {@code rho (e + s / 2)} is at most the
   * multiplier.
   */
  private double addPenalty(double margin) {
    double curvature = 0;
    for (double end : form.hessian) {
      curvature = Math.max(curvature, Math.abs(end));
    }
    double cost = 0;
    for (int f = problem.objectives; f < weights.length; f++) {
      if (weights[f] != 0 && !counter.isStopped()) {
        double error = loadNormal(f);
        double length = 0;
        for (double entry : normal) {
          length += entry * entry;
        }
        double rho = Math.min(PENALTY_FACTOR * curvature / length, 0.2 * margin / (error * error));
        if (!problem.isEquality(f)) {
          double slack = Math.max(0, -onBox.lo(problem.roots[f]));
          rho = Math.min(rho, divDown(weights[f], addUp(error, mulUp(0.5, slack))));
        }
        if (rho > 0 && rho < 1e100 && length < 1e100) {
          cholesky.addPenalty(normal, rho);
          cost = addUp(cost, mulUp(mulUp(0.5, rho), mulUp(error, error)));
        }
      }
    }
    return cost;
  }

  /** Writes a constraint's normal n, and returns its e. */
  private double loadNormal(int f) {
    Arrays.fill(normal, 0);
    int root = problem.roots[f];
    double error =
        addUp(Interval.magnitude(atAnchor.lo(root), atAnchor.hi(root)), problem.outerMax(f));
    int[] variables = problem.gradientVariables[f];
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      normal[i] = atAnchor.middle(problem.gradientSlots[f][e]) * scales[i];
      scale(onBox, problem.gradientSlots[f][e], i);
      double deviation = Math.max(subUp(term.hi, normal[i]), subUp(normal[i], term.lo));
      error =
          addUp(error, mulUp(deviation, Interval.magnitude(form.box[2 * i], form.box[2 * i + 1])));
    }
    return error;
  }
}
