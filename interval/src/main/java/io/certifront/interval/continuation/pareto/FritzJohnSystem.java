package io.certifront.interval.continuation.pareto;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.interval.continuation.InequalityMonitor;
import io.certifront.interval.continuation.parcont.CurveSystem;
import io.certifront.interval.continuation.parcont.IntervalMatrix;
import java.util.Arrays;

/**
 * The first-order conditions on one active set (Martin 2014, 4.46): the Lagrangian is stationary in
 * the free variables, the active constraints hold, and the multipliers have unit length.
 *
 * <p>There is a monitor for each limit: its multiplier if it is active, and its slack if not. The
 * two objectives' multipliers follow.
 *
 * <p>Once the run is stopped every evaluation fails, which ends the step in hand at once.
 */
final class FritzJohnSystem implements CurveSystem {
  final ActiveSet set;

  private final FritzJohnContext context;
  private final CompiledProblem problem;
  private final IntervalEvaluator evaluator;
  private final double[] scales;
  private final double[] design;
  private final double[] unknowns;

  /** Each multiplier times its function's weight. */
  private final double[] factors;

  /** The Lagrangian's gradient in every variable. */
  private final double[] gradient;

  private final Interval r = new Interval();
  private final Interval term = new Interval();

  FritzJohnSystem(ActiveSet set) {
    this.set = set;
    context = set.context;
    problem = context.problem;
    evaluator = context.evaluator;
    scales = Vectors.filled(set.size(), 1);
    for (int i = 0; i < set.places.length; i++) {
      if (set.places[i] >= 0) {
        scales[set.places[i]] = context.scales[i];
      }
    }
    design = set.held.clone();
    unknowns = new double[2 * set.size()];
    factors = new double[2 * set.functions.length];
    gradient = new double[design.length];
  }

  /** Whether a monitor is an objective's multiplier, and not a limit's. */
  boolean isObjective(int monitor) {
    return monitor >= context.limits.size();
  }

  @Override
  public double[] scales() {
    return scales;
  }

  @Override
  public boolean residual(double[] z, double[] out) {
    context.counter.add(3L * problem.tape.gradientsEnd + (long) z.length * z.length);
    double[] values = context.points.values;
    if (context.counter.isStopped() || !context.points.evaluate(set.design(z))) {
      return false;
    }
    context.points.evaluateGradients();
    Arrays.fill(out, 0);
    double squares = 0;
    for (int k = 0; k < set.functions.length; k++) {
      int f = set.functions[k];
      double factor = set.weight(k) * z[set.free + k];
      for (int e = 0; e < problem.gradientSlots[f].length; e++) {
        int place = set.places[problem.gradientVariables[f][e]];
        if (place >= 0) {
          out[place] += factor * values[problem.gradientSlots[f][e]];
        }
      }
      if (k >= 2) {
        double level = set.limits[k] < 0 ? 0 : context.limits.get(set.limits[k]).levelLo();
        out[set.free + k - 2] = values[problem.roots[f]] - level;
      }
      squares += z[set.free + k] * z[set.free + k];
    }
    out[out.length - 1] = squares - 1;
    return true;
  }

  @Override
  public boolean enclose(double[] box) {
    context.counter.add(10L * problem.tape.gradientsEnd);
    System.arraycopy(box, 0, unknowns, 0, unknowns.length);
    for (int i = 0; i < set.places.length; i++) {
      if (set.places[i] >= 0) {
        System.arraycopy(box, 2 * set.places[i], design, 2 * i, 2);
      }
    }
    if (context.counter.isStopped()
        || !evaluator.evaluate(design)
        || !evaluator.regularity().atLeast(Regularity.CONTINUOUS)) {
      return false;
    }
    evaluator.evaluateGradients();
    Arrays.fill(gradient, 0);
    for (int k = 0; k < set.functions.length; k++) {
      int f = set.functions[k];
      if (evaluator.regularity(problem.roots[f]) != Regularity.SMOOTH) {
        return false;
      }
      WidenedRounding.mul(
          term, set.weight(k), set.weight(k), box[2 * (set.free + k)], box[2 * (set.free + k) + 1]);
      factors[2 * k] = term.lo;
      factors[2 * k + 1] = term.hi;
      for (int e = 0; e < problem.gradientSlots[f].length; e++) {
        int i = problem.gradientVariables[f][e];
        int slot = problem.gradientSlots[f][e];
        r.set(gradient[2 * i], gradient[2 * i + 1]);
        WidenedRounding.addProduct(r, term.lo, term.hi, evaluator.lo(slot), evaluator.hi(slot));
        gradient[2 * i] = r.lo;
        gradient[2 * i + 1] = r.hi;
      }
    }
    return true;
  }

  @Override
  public void value(int equation, Interval out) {
    int k = equation - set.free + 2;
    if (equation < set.free) {
      int i = equation;
      while (set.places[i] != equation) {
        i++;
      }
      out.set(gradient[2 * i], gradient[2 * i + 1]);
    } else if (k < set.functions.length) {
      int root = problem.roots[set.functions[k]];
      out.set(evaluator.lo(root), evaluator.hi(root));
      if (set.limits[k] >= 0) {
        InequalityMonitor limit = context.limits.get(set.limits[k]);
        WidenedRounding.sub(out, out.lo, out.hi, limit.levelLo(), limit.levelHi());
      }
    } else {
      out.set(-1, -1);
      for (int j = set.free; j < set.size(); j++) {
        WidenedRounding.sqr(r, unknowns[2 * j], unknowns[2 * j + 1]);
        WidenedRounding.add(out, out.lo, out.hi, r.lo, r.hi);
      }
    }
  }

  @Override
  public void jacobian(IntervalMatrix out) {
    long size = set.size();
    context.counter.add(8L * problem.tape.size() + size * size * (size + 30));
    evaluator.evaluateHessians();
    out.clear();
    for (int k = 0; k < set.functions.length; k++) {
      addHessian(k, out);
      int f = set.functions[k];
      for (int e = 0; e < problem.gradientSlots[f].length; e++) {
        int place = set.places[problem.gradientVariables[f][e]];
        int slot = problem.gradientSlots[f][e];
        if (place >= 0) {
          WidenedRounding.mul(
              r, set.weight(k), set.weight(k), evaluator.lo(slot), evaluator.hi(slot));
          out.set(place, set.free + k, r.lo, r.hi);
          if (k >= 2) {
            out.set(set.free + k - 2, place, evaluator.lo(slot), evaluator.hi(slot));
          }
        }
      }
      int j = set.free + k;
      out.set(set.size() - 2, j, 2 * unknowns[2 * j], 2 * unknowns[2 * j + 1]);
    }
  }

  @Override
  public int monitors() {
    return context.limits.size() + 2;
  }

  @Override
  public void monitor(int monitor, Interval out) {
    int place = placeOf(monitor);
    if (place >= 0) {
      out.set(unknowns[2 * place], unknowns[2 * place + 1]);
      return;
    }
    InequalityMonitor limit = context.limits.get(monitor);
    if (set.active.get(monitor)) {
      // A bound's multiplier is what makes up the rest of the gradient.
      WidenedRounding.mul(
          out,
          -limit.sign(),
          -limit.sign(),
          gradient[2 * limit.slot()],
          gradient[2 * limit.slot() + 1]);
    } else {
      limit.slack(evaluator, out);
    }
  }

  @Override
  public void monitorSlope(int monitor, double[] direction, Interval out) {
    int place = placeOf(monitor);
    if (place >= 0) {
      out.set(direction[2 * place], direction[2 * place + 1]);
      return;
    }
    double[] move = new double[design.length];
    for (int i = 0; i < set.places.length; i++) {
      if (set.places[i] >= 0) {
        System.arraycopy(direction, 2 * set.places[i], move, 2 * i, 2);
      }
    }
    InequalityMonitor limit = context.limits.get(monitor);
    if (set.active.get(monitor)) {
      gradientSlope(limit.slot(), move, direction, out);
      WidenedRounding.mul(out, out.lo, out.hi, -limit.sign(), -limit.sign());
    } else {
      limit.slackSlope(problem, evaluator, move, out);
    }
  }

  /** The place of a monitor that is itself an unknown, or -1. */
  private int placeOf(int monitor) {
    return isObjective(monitor) ? set.free + monitor - context.limits.size() : set.placeOf(monitor);
  }

  private void addHessian(int k, IntervalMatrix out) {
    int[] entries = problem.hessians[set.functions[k]];
    for (int e = 0; e < entries.length; e += 3) {
      int i = set.places[entries[e]];
      int j = set.places[entries[e + 1]];
      if (i >= 0 && j >= 0) {
        double lo = evaluator.lo(entries[e + 2]);
        double hi = evaluator.hi(entries[e + 2]);
        out.addProduct(i, j, lo, hi, factors[2 * k], factors[2 * k + 1], r);
        if (i != j) {
          out.addProduct(j, i, lo, hi, factors[2 * k], factors[2 * k + 1], r);
        }
      }
    }
  }

  /** The derivative of the Lagrangian's slope in one variable, as the unknowns move. */
  private void gradientSlope(int variable, double[] move, double[] direction, Interval out) {
    out.set(0, 0);
    for (int k = 0; k < set.functions.length; k++) {
      int f = set.functions[k];
      int entry = Arrays.binarySearch(problem.gradientVariables[f], variable);
      if (entry >= 0) {
        int slot = problem.gradientSlots[f][entry];
        WidenedRounding.mul(
            r, set.weight(k), set.weight(k), evaluator.lo(slot), evaluator.hi(slot));
        WidenedRounding.addProduct(
            out, r.lo, r.hi, direction[2 * (set.free + k)], direction[2 * (set.free + k) + 1]);
      }
      int[] entries = problem.hessians[f];
      for (int e = 0; e < entries.length; e += 3) {
        if (entries[e] == variable || entries[e + 1] == variable) {
          int other = entries[e] + entries[e + 1] - variable;
          WidenedRounding.mul(
              r,
              factors[2 * k],
              factors[2 * k + 1],
              evaluator.lo(entries[e + 2]),
              evaluator.hi(entries[e + 2]));
          WidenedRounding.addProduct(out, r.lo, r.hi, move[2 * other], move[2 * other + 1]);
        }
      }
    }
  }
}
