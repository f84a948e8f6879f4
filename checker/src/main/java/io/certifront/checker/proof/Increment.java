package io.certifront.checker.proof;

import static io.certifront.checker.arithmetic.Interval.ENTIRE;
import static io.certifront.checker.arithmetic.Interval.ONE;
import static io.certifront.checker.arithmetic.Interval.ZERO;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.RealPower;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.arithmetic.Unary;
import io.certifront.checker.problem.Node;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * How one node z changes from a centre to a design in question, given the changes du of its
 * operands. For some members of these intervals, each of these equations holds exactly:
 *
 * <pre>
 * dz = scale * (sum of slope * du)
 * dz = (sum of partial * du) + remainder
 * remainder = factor * d(first) * d(second), unless the factor is the whole line
 * </pre>
 *
 * @param centre holds the node's value at the centre
 */
@SuppressWarnings("ArrayRecordComponent")
public record Increment(
    Interval centre,
    Interval scale,
    Interval[] slopes,
    Interval[] partials,
    Interval remainder,
    Interval factor,
    int first,
    int second) {
  private static final Set<Unary> MONOTONE_CURVATURE =
      Set.of(Builtin.SQRT, Builtin.EXP, Builtin.LOG, Builtin.LOG2, Builtin.LOG10, Builtin.XLOGX);

  /**
   * A node that may jump or be undefined on the way is held: its value at the centre is taken to be
   * that at the design.
   */
  static Increment of(
      int z, Node node, IntFunction<Interval> centres, IntFunction<Interval> ranges) {
    IntFunction<Interval> between = u -> centres.apply(u).hull(ranges.apply(u));
    if (node instanceof Node.Sum sum) {
      Interval[] coefficients = new Interval[sum.operands().length];
      Arrays.setAll(coefficients, k -> sum.coefficients()[k].enclosure());
      return linear(sum.range(centres), coefficients);
    } else if (node.regularity(between).atLeast(Regularity.CONTINUOUS)) {
      if (node instanceof Node.Operation op) {
        return ofOperation(z, op, centres, ranges, between);
      } else if (node instanceof Node.Function f) {
        Interval u0 = centres.apply(f.argument());
        Interval partial = f.function().derivative(u0);
        if (partial.isBounded()) {
          return ofFunction(f, u0, partial, between.apply(f.argument()));
        }
      }
    }
    return linear(ranges.apply(z));
  }

  /** Without coefficients, the operands play no part. */
  static Increment linear(Interval centre, Interval... coefficients) {
    return new Increment(centre, ONE, coefficients, coefficients, ZERO, ZERO, 0, 0);
  }

  /**
   * The slope and the factor are divided differences. Where the first or the second derivative is
   * monotone, so is its divided difference, and the two ends of u bound it.
   */
  private static Increment ofFunction(
      Node.Function node, Interval u0, Interval partial, Interval u) {
    Unary f = node.function();
    Interval z0 = f.range(u0);
    Interval slope = f.derivative(u);
    Interval factor = f.curvature(u).multiply(0.5);
    Interval du = u.subtract(u0);
    Interval remainder =
        factor.multiply(du.square()).intersect(slope.subtract(partial).multiply(du));
    if (u.isBounded() && (factor.lo() >= 0 || factor.hi() <= 0)) {
      Interval slopes = Interval.EMPTY;
      Interval factors = Interval.EMPTY;
      Interval remainders = ZERO;
      for (double end : new double[] {u.lo(), u.hi()}) {
        Interval step = Interval.of(end).subtract(u0);
        Interval secant =
            u0.contains(end) ? partial : f.range(Interval.of(end)).subtract(z0).divide(step);
        Interval excess = secant.subtract(partial);
        slopes = slopes.hull(secant);
        factors =
            factors.hull(u0.contains(end) ? f.curvature(u0).multiply(0.5) : excess.divide(step));
        remainders = remainders.hull(excess.multiply(step));
      }
      slope = slope.intersect(slopes);
      factor = hasMonotoneCurvature(f, u) ? factor.intersect(factors) : factor;
      remainder = remainder.intersect(remainders);
    }
    return new Increment(
        z0,
        ONE,
        perOperand(slope),
        perOperand(partial),
        remainder,
        factor,
        node.argument(),
        node.argument());
  }

  private static boolean hasMonotoneCurvature(Unary f, Interval u) {
    return f instanceof IntegerPower
        ? u.lo() >= 0 || u.hi() <= 0
        : f instanceof RealPower || MONOTONE_CURVATURE.contains(f);
  }

  private static Increment ofOperation(
      int z,
      Node.Operation op,
      IntFunction<Interval> centres,
      IntFunction<Interval> ranges,
      IntFunction<Interval> between) {
    Binary f = op.operator();
    Interval a0 = centres.apply(op.left());
    Interval b0 = centres.apply(op.right());
    Interval z0 = f.range(a0, b0);
    Interval b = ranges.apply(op.right());
    Interval da = ranges.apply(op.left()).subtract(a0);
    Interval db = b.subtract(b0);
    if (f == Binary.MULTIPLY) {
      return new Increment(
          z0,
          ONE,
          perOperand(b, a0),
          perOperand(b0, a0),
          da.multiply(db),
          ONE,
          op.left(),
          op.right());
    } else if (f == Binary.DIVIDE) {
      // From a = z b follow da = z0 db + b dz, and da = z0 db + b0 dz + dz db.
      Interval factor = ONE.divide(b0).negate();
      Interval dz = da.subtract(z0.multiply(db)).divide(b);
      return new Increment(
          z0,
          ONE.divide(b),
          perOperand(ONE, z0.negate()),
          perOperand(factor.negate(), z0.multiply(factor)),
          factor.multiply(dz).multiply(db),
          factor,
          z,
          op.right());
    }
    Interval left = f.partialLeft(between.apply(op.left()), between.apply(op.right()));
    Interval right = f.partialRight(between.apply(op.left()), between.apply(op.right()));
    Interval[] partials = perOperand(Interval.of(left.middle()), Interval.of(right.middle()));
    Interval remainder =
        left.subtract(partials[0]).multiply(da).add(right.subtract(partials[1]).multiply(db));
    return new Increment(z0, ONE, perOperand(left, right), partials, remainder, ENTIRE, z, z);
  }

  private static Interval[] perOperand(Interval... values) {
    return values;
  }
}
