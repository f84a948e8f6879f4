package io.certifront.interval.contract;

import io.certifront.core.arithmetic.Exact;
import io.certifront.core.arithmetic.Fast;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.Reverse;
import io.certifront.core.expression.Op;
import io.certifront.core.local.Meter;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.Tape;
import java.util.Arrays;

/**
 * HC4 propagation (Benhamou et al. 1999) over the whole tape at once: ranges go forward, and the
 * limits on the objectives and constraints come back. Integer variables are rounded inward.
 */
public final class Hc4 implements Contractor {
  private final CompiledProblem problem;
  private final Tape tape;
  private final IntervalEvaluator evaluator;
  private final Meter meter;
  private final double[] v;
  private final boolean[] narrowed;
  private final Interval x = new Interval();

  public Hc4(CompiledProblem problem, Meter meter) {
    this.problem = problem;
    this.meter = meter;
    tape = problem.tape;
    evaluator = IntervalEvaluator.fast(tape);
    v = evaluator.ranges;
    narrowed = new boolean[tape.valuesEnd];
  }

  /** A box around all feasible designs. It shows a local solver where sqrt, say, is defined. */
  public static double[] feasibleDomain(CompiledProblem problem) {
    Region region = Region.whole(problem);
    return new Hc4(problem, new Meter()).contract(region) ? region.box : problem.domain();
  }

  /** After a contraction, a range for each slot that holds at every member of the region. */
  public double[] ranges() {
    return v;
  }

  @Override
  public boolean contract(Region region) {
    meter.add(15L * tape.valuesEnd);
    if (!evaluator.evaluate(region.box)) {
      return false;
    }
    Arrays.fill(narrowed, false);
    for (int f = 0; f < problem.functions; f++) {
      boolean objective = f < problem.objectives;
      double lo = objective ? region.lo[f] : problem.outerMin(f);
      if (!meet(problem.roots[f], lo, objective ? region.hi[f] : problem.outerMax(f))) {
        return false;
      }
    }
    for (int slot = tape.valuesEnd - 1; slot >= tape.constantsEnd; slot--) {
      // An operation that is undefined in places narrows its operand to its domain.
      boolean informative = narrowed[slot] || evaluator.ownRegularity(slot) == Regularity.PARTIAL;
      if (informative && !project(slot)) {
        return false;
      }
    }
    return copyOut(region);
  }

  private boolean copyOut(Region region) {
    for (int f = 0; f < problem.objectives; f++) {
      if (!region.narrowObjective(f, v[2 * problem.roots[f]], v[2 * problem.roots[f] + 1])) {
        return false;
      }
    }
    for (int i = 0; i < tape.variables; i++) {
      boolean integer = problem.variables[i].integer();
      double lo = integer ? Math.ceil(v[2 * i]) : v[2 * i];
      if (!region.narrow(i, lo, integer ? Math.floor(v[2 * i + 1]) : v[2 * i + 1])) {
        return false;
      }
    }
    return true;
  }

  private boolean project(int slot) {
    int a = tape.lefts[slot];
    int b = tape.rights[slot];
    double lo = v[2 * slot];
    double hi = v[2 * slot + 1];
    Op op = tape.ops[slot];
    if (!tape.isConstant(a)) {
      x.set(v[2 * a], v[2 * a + 1]);
      projectLeft(slot, v[2 * b], v[2 * b + 1], lo, hi);
      if (!meet(a, x.lo, x.hi)) {
        return false;
      }
    }
    if (tape.isConstant(b) || op == Op.NEG || op == Op.SQR || op == Op.APPLY) {
      return true;
    }
    x.set(v[2 * b], v[2 * b + 1]);
    projectRight(op, v[2 * a], v[2 * a + 1], lo, hi);
    return meet(b, x.lo, x.hi);
  }

  /** Sums are undone exactly, so that sqrt(x - 0.25) leaves a box on which it is defined. */
  private void projectLeft(int slot, double bl, double bh, double lo, double hi) {
    switch (tape.ops[slot]) {
      case ADD -> Exact.sub(x, lo, hi, bl, bh);
      case SUB -> Exact.add(x, lo, hi, bl, bh);
      case MUL -> Reverse.mul(x, bl, bh, lo, hi);
      case DIV -> Fast.mul(x, lo, hi, bl, bh);
      case NEG -> x.set(-hi, -lo);
      case SQR -> Reverse.square(x, lo, hi);
      case APPLY -> tape.function(slot).narrow(x, lo, hi);
      case POW -> Reverse.base(x, bl, bh, lo, hi);
      case ATAN2 -> Reverse.ordinate(x, bl, bh, lo, hi);
      case MIN -> Reverse.min(x, bl, lo, hi);
      case MAX -> Reverse.max(x, bh, lo, hi);
      case CONSTANT, VARIABLE -> {}
    }
  }

  private void projectRight(Op op, double al, double ah, double lo, double hi) {
    switch (op) {
      case ADD -> Exact.sub(x, lo, hi, al, ah);
      case SUB -> Exact.sub(x, al, ah, lo, hi);
      case MUL -> Reverse.mul(x, al, ah, lo, hi);
      case DIV -> Reverse.mul(x, lo, hi, al, ah);
      case POW -> Reverse.exponent(x, al, ah, lo, hi);
      case ATAN2 -> Reverse.abscissa(x, al, ah, lo, hi);
      case MIN -> Reverse.min(x, al, lo, hi);
      case MAX -> Reverse.max(x, ah, lo, hi);
      default -> {}
    }
  }

  private boolean meet(int slot, double lo, double hi) {
    if (lo > hi || lo > v[2 * slot + 1] || hi < v[2 * slot]) {
      return false;
    }
    // A constant's range outlives this box, so it is only ever tested.
    if (!tape.isConstant(slot)) {
      if (lo > v[2 * slot]) {
        v[2 * slot] = lo;
        narrowed[slot] = true;
      }
      if (hi < v[2 * slot + 1]) {
        v[2 * slot + 1] = hi;
        narrowed[slot] = true;
      }
    }
    return true;
  }
}
