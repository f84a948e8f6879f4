package io.certifront.checker.proof;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.arithmetic.Rounding;
import io.certifront.checker.arithmetic.Unary;
import io.certifront.checker.problem.Node;
import java.util.function.UnaryOperator;

/**
 * The rule that proves a linear estimator of one operation. It bounds from below a sum of the form
 * {@code constant + c z + p a + q b}, where z is the operation, and a and b are its operands.
 */
public final class Estimate {
  private Estimate() {}

  /**
   * Raises the lower end of the sum's range. Its first term is the operation.
   *
   * @param breakpoints they cut the argument of a function into pieces, which are bounded one by
   *     one
   */
  public static void apply(Proof proof, int number, double[] breakpoints) {
    if (!(proof.node(number) instanceof Node.Sum sum) || sum.operands().length == 0) {
      throw new RefusedException("node " + number + " is no sum of terms");
    }
    int z = sum.operands()[0];
    int[] operands = proof.node(z).operands();
    Interval[] slopes = {Interval.ZERO, Interval.ZERO};
    Interval others = sum.constant().enclosure();
    for (int k = 1; k < sum.operands().length; k++) {
      Interval coefficient = sum.coefficients()[k].enclosure();
      int side = 0;
      while (side < operands.length && operands[side] != sum.operands()[k]) {
        side++;
      }
      if (side < Math.min(2, operands.length)) {
        slopes[side] = slopes[side].add(coefficient);
      } else {
        others = others.add(coefficient.multiply(proof.range(sum.operands()[k])));
      }
    }
    Interval c = sum.coefficients()[0].enclosure();
    double least;
    if (proof.node(z) instanceof Node.Function f) {
      least = ofFunction(proof, f, c, slopes[0], breakpoints);
    } else if (proof.node(z) instanceof Node.Operation op) {
      least = ofOperation(proof, op, proof.range(z), c, slopes[0], slopes[1]);
    } else {
      throw new RefusedException("the first term of node " + number + " is not nonlinear");
    }
    if (least == Double.POSITIVE_INFINITY) {
      proof.contradict();
    } else {
      proof.narrow(
          number, new Interval(Rounding.addDown(least, others.lo()), Double.POSITIVE_INFINITY));
    }
  }

  /** Each piece begins where the last ended. A whole argument takes no value between two pieces. */
  private static double ofFunction(
      Proof proof, Node.Function f, Interval c, Interval p, double[] breakpoints) {
    Interval x = proof.range(f.argument());
    boolean whole = proof.isWhole(f.argument());
    double least = Double.POSITIVE_INFINITY;
    double from = x.lo();
    for (int k = 0; k <= breakpoints.length; k++) {
      double to = k == breakpoints.length ? x.hi() : Math.min(breakpoints[k], x.hi());
      if (k == breakpoints.length || (to > from && to < x.hi())) {
        double lo = whole ? Math.ceil(from) : from;
        double hi = whole ? Math.floor(to) : to;
        least =
            lo > hi ? least : Math.min(least, onPiece(f.function(), c, p, new Interval(lo, hi)));
        from = to;
      }
    }
    return least;
  }

  /** A lower bound of {@code g(x) = c f(x) + p x}; infinite if f is nowhere defined. */
  private static double onPiece(Unary f, Interval c, Interval p, Interval x) {
    UnaryOperator<Interval> g = t -> c.multiply(f.range(t)).add(p.multiply(t));
    Interval natural = g.apply(x);
    if (f == Builtin.FLOOR) {
      natural = natural.intersect(c.add(p).multiply(x).add(c.multiply(new Interval(-1, 0))));
    }
    if (natural.isEmpty() || x.isPoint() || !f.regularity(x).atLeast(Regularity.CONTINUOUS)) {
      return natural.isEmpty() ? Double.POSITIVE_INFINITY : natural.lo();
    }
    double bound = natural.lo();
    Interval curvature = c.multiply(f.curvature(x));
    if (curvature.hi() <= 0 && x.isBounded()) {
      // A concave function is least at an end.
      return Math.min(g.apply(Interval.of(x.lo())).lo(), g.apply(Interval.of(x.hi())).lo());
    }
    Interval slopes = c.multiply(f.derivative(x)).add(p);
    for (double end : new double[] {x.lo(), x.hi()}) {
      if (Double.isFinite(end)) {
        Interval value = g.apply(Interval.of(end));
        Interval step = x.subtract(Interval.of(end));
        // Taylor's theorem from the end. The slope there is taken over an ulp, in case of a kink.
        Interval near = new Interval(Math.nextDown(end), Math.nextUp(end)).intersect(x);
        Interval tangent = c.multiply(f.derivative(near)).add(p).multiply(step);
        Interval bend = new Interval(Math.min(0, curvature.lo()), 0).multiply(step.square());
        bound = Math.max(bound, value.add(tangent).add(bend.multiply(0.5)).lo());
        bound = Math.max(bound, value.add(slopes.multiply(step)).lo());
      }
    }
    return bound;
  }

  private static double ofOperation(
      Proof proof, Node.Operation op, Interval z, Interval c, Interval p, Interval q) {
    Interval a = proof.range(op.left());
    Interval b = proof.range(op.right());
    return switch (op.operator()) {
      case MULTIPLY -> ofProduct(c, p, q, a, b);
      // The dividend is the product of the quotient and the divisor.
      case DIVIDE -> ofProduct(p, c, q, z, b);
      case MIN, MAX -> {
        // The sum equals one of two linear forms: the larger, if it is convex.
        double first = c.add(p).multiply(a).add(q.multiply(b)).lo();
        double second = p.multiply(a).add(c.add(q).multiply(b)).lo();
        boolean convex = op.operator() == Binary.MAX ? c.lo() >= 0 : c.hi() <= 0;
        yield convex ? Math.max(first, second) : Math.min(first, second);
      }
      case POW, ATAN2 -> throw new RefusedException(op.operator() + " has no estimator");
    };
  }

  /** A lower bound of {@code c a b + p a + q b}, from its exact expansion about each corner. */
  private static double ofProduct(Interval c, Interval p, Interval q, Interval a, Interval b) {
    double bound = Double.NEGATIVE_INFINITY;
    for (double s : new double[] {a.lo(), a.hi()}) {
      for (double t : new double[] {b.lo(), b.hi()}) {
        if (Double.isFinite(s) && Double.isFinite(t)) {
          Interval da = a.subtract(Interval.of(s));
          Interval db = b.subtract(Interval.of(t));
          Interval slopeA = c.multiply(t).add(p);
          Interval slopeB = c.multiply(s).add(q);
          Interval value = slopeA.multiply(s).add(q.multiply(t));
          Interval change =
              slopeA.multiply(da).add(slopeB.multiply(db)).add(c.multiply(da).multiply(db));
          bound = Math.max(bound, value.add(change).lo());
        }
      }
    }
    return bound;
  }
}
