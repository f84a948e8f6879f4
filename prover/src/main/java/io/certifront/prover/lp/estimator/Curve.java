package io.certifront.prover.lp.estimator;

import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.IntegerPower;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.RealPower;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.arithmetic.Table;
import io.certifront.checker.arithmetic.Unary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function of one argument in floating point, with the places where its curvature changes. */
final class Curve {
  /** A range with more inflections, kinks or jumps gets no estimator. */
  private static final int MAX_PERIODS = 16;

  /** An irrational inflection lies within this share of its size from its estimate. */
  private static final double INFLECTION_ERROR = 1e-12;

  private static final int EVALUATION_WORK = 50;

  private final Unary function;
  private final @Nullable Builtin builtin;

  /** NaN unless it is a power. */
  private final double exponent;

  private long evaluations;

  Curve(Unary function) {
    this.function = function;
    builtin = function instanceof Builtin named ? named : null;
    exponent =
        function instanceof IntegerPower power
            ? power.n()
            : function instanceof RealPower power
                ? power.exponent().enclosure().middle()
                : Double.NaN;
  }

  /** The work of the evaluations since the last call. */
  long takeWork() {
    long work = EVALUATION_WORK * evaluations;
    evaluations = 0;
    return work;
  }

  /** At a pole or an edge of the domain, this is the limit. */
  double value(double x) {
    evaluations++;
    if (!Double.isNaN(exponent)) {
      return exponent == 2 ? x * x : Math.pow(x, exponent);
    } else if (builtin == null) {
      return middle(function.range(Interval.of(x)));
    }
    return switch (builtin) {
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case LOG2 -> Math.log(x) / Math.log(2);
      case LOG10 -> Math.log10(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TANH -> Math.tanh(x);
      case ABS -> Math.abs(x);
      case XLOGX -> x == 0 ? 0 : x * Math.log(x);
      default -> middle(function.range(Interval.of(x)));
    };
  }

  double slope(double x) {
    evaluations++;
    if (!Double.isNaN(exponent)) {
      return exponent == 2 ? 2 * x : exponent * Math.pow(x, exponent - 1);
    } else if (builtin == null) {
      return middle(function.derivative(Interval.of(x)));
    }
    return switch (builtin) {
      case SQRT -> 0.5 / Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> 1 / x;
      case LOG2 -> 1 / (x * Math.log(2));
      case LOG10 -> 1 / (x * Math.log(10));
      case SIN -> Math.cos(x);
      case COS -> -Math.sin(x);
      case TANH -> {
        double decay = Math.exp(-2 * Math.abs(x));
        yield 4 * decay / ((1 + decay) * (1 + decay));
      }
      case ABS -> Math.signum(x);
      case XLOGX -> 1 + Math.log(x);
      default -> middle(function.derivative(Interval.of(x)));
    };
  }

  /** A number with the sign of the curvature between two adjacent knots. */
  double curvature(double from, double to) {
    double x = Math.max(from, -Double.MAX_VALUE) / 2 + Math.min(to, Double.MAX_VALUE) / 2;
    if (!Double.isNaN(exponent)) {
      return exponent * (exponent - 1) * (isOddPower() ? Math.signum(x) : 1);
    } else if (builtin == null) {
      return 0;
    }
    return switch (builtin) {
      case SQRT, LOG, LOG2, LOG10 -> -1;
      case EXP, COSH, XLOGX, ABS -> 1;
      case SIN -> -Math.sin(x);
      case COS -> -Math.cos(x);
      case TAN -> Math.tan(x);
      case ASIN, SINH -> x;
      case ACOS, ATAN, TANH, ERF -> -x;
      case STEP, FLOOR -> 0;
    };
  }

  /** Whether it is undefined at zero, and defined on one side of it at least. */
  boolean isOpenAtZero() {
    return function.regularity(Interval.ZERO) == Regularity.PARTIAL;
  }

  /**
   * The ends of the range, and between them points that cut it into pieces of one curvature. An
   * inflection that is no double gets a tiny piece of its own. Null at a pole, or with too many.
   */
  double @Nullable [] knots(double lo, double hi) {
    List<Double> inner = new ArrayList<>();
    if (function instanceof Table table) {
      for (Constant x : table.xs()) {
        inner.add(x.enclosure().lo());
        inner.add(x.enclosure().hi());
      }
    } else if (function == Builtin.SIN || function == Builtin.COS || function == Builtin.TAN) {
      if (!(hi - lo < MAX_PERIODS * Math.PI && Math.abs(lo) < 1e9)
          || function.regularity(new Interval(lo, hi)) == Regularity.PARTIAL) {
        return null;
      }
      double phase = function == Builtin.COS ? 0.5 : 0;
      for (long k = (long) Math.floor(lo / Math.PI) - 1; k * Math.PI < hi + 1; k++) {
        double x = (k + phase) * Math.PI;
        inner.add(x - INFLECTION_ERROR * Math.abs(x));
        inner.add(x + INFLECTION_ERROR * Math.abs(x));
      }
    } else if (function == Builtin.FLOOR) {
      if (!(hi - lo < MAX_PERIODS && Math.abs(lo) < 1e9)) {
        return null;
      }
      for (long k = (long) Math.ceil(lo); k <= hi; k++) {
        inner.addAll(List.of(Math.nextDown((double) k), (double) k));
      }
    } else if (function == Builtin.STEP) {
      inner.addAll(List.of(-Double.MIN_NORMAL, 0.0));
    } else if (lo < 0 && hi > 0 && isOpenAtZero()) {
      return null;
    } else if (curvature(-1, 0) * curvature(0, 1) < 0) {
      inner.add(0.0);
    }
    double[] knots = new double[inner.size() + 2];
    int count = 0;
    knots[count++] = lo + 0.0;
    for (double x : inner) {
      if (x > knots[count - 1] && x < hi) {
        knots[count++] = x;
      }
    }
    // The sign of a zero gives the side from which a pole is approached.
    knots[count++] = hi == 0 ? -0.0 : hi;
    return Arrays.copyOf(knots, count);
  }

  private boolean isOddPower() {
    return function instanceof IntegerPower power && power.n() % 2 != 0;
  }

  private static double middle(Interval values) {
    return values.isEmpty() || !values.isBounded() ? Double.NaN : values.middle();
  }
}
