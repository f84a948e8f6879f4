package io.certifront.cooperation.check;

import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.WrittenFunctions;
import io.certifront.core.model.Model;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.Numbers;
import io.certifront.core.work.StopSignal;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a saved point against its problem. A point is refuted only where it is proved wrong, and
 * confirmed only where it is proved right, so one may be neither.
 */
final class PointCheck {
  /** Another release rounds otherwise, so its enclosures may be off by this many tolerances. */
  private static final double MAX_OBJECTIVE_ERROR = 1e-3;

  private static final double ROUNDING = 1e-12;

  private final SavedResult result;
  private final Model model;
  private final int objectives;
  private final WrittenFunctions functions;
  private final Recertifier recertifier;

  /** What is known of a point; {@code fault} is null unless it is refuted. */
  record Finding(boolean confirmed, @Nullable String fault) {}

  PointCheck(SavedResult result, Model model, StopSignal stop) {
    this.result = result;
    this.model = model;
    objectives = model.objectives().size();
    functions = new WrittenFunctions(model);
    recertifier = new Recertifier(model, result.equalityTolerance(), stop);
  }

  Finding check(Point point) {
    SavedBox saved = new SavedBox(model, point);
    String fault = saved.fault();
    if (fault != null) {
      return new Finding(false, fault);
    }
    if (saved.isWithinBounds() && functions.evaluate(saved.box) && holds(point)) {
      return new Finding(true, null);
    }
    fault = refute(point, saved.box, f -> true);
    if (fault == null && !point.box().isEmpty()) {
      // A wide box refutes nothing, but all except the equalities must hold at x too.
      fault =
          refute(
              point,
              saved.centre(),
              f -> !isExactEquality(f) && !point.tight().contains(functions.name(f)));
    }
    return fault != null
        ? new Finding(false, fault)
        : new Finding(recertifier.certifies(saved.x, found -> agrees(point, saved, found)), null);
  }

  /** Whether the last enclosures prove all that the point states. */
  private boolean holds(Point point) {
    boolean holds = functions.isDefined();
    double allowed = Math.max(0, Math.nextDown(result.equalityTolerance()));
    for (int f = 0; holds && f < functions.size(); f++) {
      double lo = functions.lo(f);
      double hi = functions.hi(f);
      holds =
          f < objectives
              ? isWithinStated(point, f, lo, hi)
              : isEquality(f) ? -allowed <= lo && hi <= allowed : hi <= 0;
    }
    return holds;
  }

  private @Nullable String refute(Point point, double[] box, IntPredicate applies) {
    if (!functions.evaluate(box) || !functions.refine(box)) {
      return point.tight().isEmpty() ? "is where the problem is undefined" : null;
    }
    double tolerance = result.equalityTolerance();
    double allowed = tolerance > 0 ? Math.nextUp(tolerance) : 0;
    for (int f = 0; f < functions.size(); f++) {
      double lo = functions.lo(f);
      double hi = functions.hi(f);
      if (f < objectives) {
        Range stated = minimised(point, f);
        if ((lo > stated.high() || hi < stated.low()) && applies.test(f)) {
          return "has "
              + functions.name(f)
              + " = "
              + Numbers.exact(result.signs().flip(f, lo / 2 + hi / 2))
              + ", and states another value";
        }
      } else if ((isEquality(f) ? lo > allowed || hi < -allowed : lo > 0) && applies.test(f)) {
        return "breaks the constraint " + functions.name(f);
      }
    }
    return null;
  }

  private boolean agrees(Point point, SavedBox saved, CertifiedPoint found) {
    return saved.isNear(found.x())
        && IntStream.range(0, objectives)
            .allMatch(f -> isWithinStated(point, f, found.best()[f], found.worst()[f]));
  }

  private boolean isWithinStated(Point point, int objective, double lo, double hi) {
    Range stated = minimised(point, objective);
    double error =
        MAX_OBJECTIVE_ERROR * result.tolerance().get(objective)
            + ROUNDING * Math.abs(stated.high());
    return lo >= stated.low() - error && hi <= stated.high() + error;
  }

  private Range minimised(Point point, int objective) {
    Range range = point.objectives().get(objective);
    return result.signs().isMinimised(objective) ? range : new Range(-range.high(), -range.low());
  }

  private boolean isEquality(int function) {
    return function >= objectives && model.constraints().get(function - objectives).equality();
  }

  private boolean isExactEquality(int function) {
    return isEquality(function) && result.equalityTolerance() == 0;
  }
}
