package io.certifront.interval.linear;

import io.certifront.core.expression.Op;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the handlers that recognise each slot, and uses one where it is the better estimate. */
final class NonlinearHandlers {
  /** A plane this close to a slot's value at the anchor, in proportion, is a tangent. */
  private static final double TOUCHING = 1e-9;

  private final LinearizationPoint point;
  private final NonlinearHandler[] @Nullable [] found;
  private final EstimatorAccumulator scratch;
  private final McCormickEstimators comparison;
  private AffineUnderestimator best;
  private AffineUnderestimator trial;

  NonlinearHandlers(LinearizationPoint point) {
    this.point = point;
    found = new NonlinearHandler[point.tape.valuesEnd][];
    scratch = new EstimatorAccumulator(point);
    comparison = new McCormickEstimators(point, scratch);
    best = new AffineUnderestimator(point);
    trial = new AffineUnderestimator(point);
  }

  /**
   * As {@link McCormickEstimators#replace}. Returns false, and adds nothing, where that does as
   * well.
   */
  boolean replace(int slot, double weight, EstimatorAccumulator accumulator) {
    NonlinearHandler[] handlers = found[slot];
    if (handlers == null) {
      handlers = recognise(slot);
      found[slot] = handlers;
    }
    int sign = weight > 0 ? 1 : -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (NonlinearHandler handler : handlers) {
      double value = handler.fit(sign, trial) ? trial.value() : Double.NaN;
      if (Double.isFinite(value) && value > highest) {
        highest = value;
        AffineUnderestimator beaten = best;
        best = trial;
        trial = beaten;
      }
    }
    if (highest == Double.NEGATIVE_INFINITY
        || !(touches(slot, sign, highest) || beatsEnvelope(slot, sign, highest))) {
      return false;
    }
    best.addTo(accumulator, Math.abs(weight));
    return true;
  }

  private boolean touches(int slot, int sign, double value) {
    return value >= sign * point.anchor[slot] - TOUCHING * point.magnitude(slot);
  }

  private boolean beatsEnvelope(int slot, int sign, double value) {
    scratch.estimate = 0;
    comparison.replace(slot, sign);
    return !(scratch.estimate >= value);
  }

  private NonlinearHandler[] recognise(int slot) {
    List<NonlinearHandler> handlers = new ArrayList<>();
    if (point.tape.ops[slot] == Op.DIV && !point.tape.isConstant(point.tape.lefts[slot])) {
      handlers.add(new QuotientHandler(point, slot));
    }
    NormHandler.addTo(handlers, point, slot);
    LogSumExpHandler.addTo(handlers, point, slot);
    PerspectiveHandler.addTo(handlers, point, slot);
    SignomialHandler.addTo(handlers, point, slot);
    return handlers.toArray(new NonlinearHandler[0]);
  }
}
