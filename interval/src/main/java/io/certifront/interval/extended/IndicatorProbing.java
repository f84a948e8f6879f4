package io.certifront.interval.extended;

import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Fixes each binary variable both ways, and makes handlers of what that does to the terms. */
final class IndicatorProbing {
  private static final int MAX_INDICATORS_PER_COLUMN = 3;

  /** Probing may cost as much as this many sweeps over the formulation. */
  private static final int MAX_SWEEPS = 20;

  private final ExtendedFormulation formulation;
  private final BoundPropagator bounds;

  /** For the column of each function of one argument, the binaries that fix it. */
  private final Map<Integer, List<Indicator>> switches = new HashMap<>();

  /** For each binary, the products in which it is a factor. */
  private final Map<Integer, List<Term>> products = new HashMap<>();

  private final List<NonlinearHandler> handlers = new ArrayList<>();

  private IndicatorProbing(ExtendedFormulation formulation, BoundPropagator bounds) {
    this.formulation = formulation;
    this.bounds = bounds;
    for (Term term : formulation.terms()) {
      if (term instanceof UnivariateTerm) {
        switches.put(term.first.column, new ArrayList<>());
      } else if (term instanceof ProductTerm && isBinary(term.first) != isBinary(term.second)) {
        int binary = (isBinary(term.first) ? term.first : term.second).column;
        products.putIfAbsent(binary, new ArrayList<>());
        products.get(binary).add(term);
      }
    }
  }

  /** The bounds are propagated, and are left as they were. */
  static List<NonlinearHandler> handlers(
      ExtendedFormulation formulation, BoundPropagator bounds, WorkCounter work) {
    IndicatorProbing probing = new IndicatorProbing(formulation, bounds);
    long limit = work.work() + MAX_SWEEPS * formulation.occurrences.sweepCost;
    for (int z = 0; z < formulation.variables() && work.work() < limit; z++) {
      if (probing.isBinary(z) && (!probing.switches.isEmpty() || probing.products.containsKey(z))) {
        work.throwIfStopped();
        probing.probe(z);
      }
    }
    for (Term term : formulation.terms()) {
      List<Indicator> indicators = probing.switches.getOrDefault(term.first.column, List.of());
      if (term instanceof UnivariateTerm univariate && !indicators.isEmpty()) {
        probing.handlers.add(new SemicontinuousHandler(univariate, indicators));
      }
    }
    return probing.handlers;
  }

  private void probe(int z) {
    Map<Integer, Indicator> changed = new TreeMap<>();
    int mark = bounds.mark();
    for (int value = 0; value <= 1; value++) {
      boolean feasible = bounds.tighten(z, value, value) && bounds.propagate();
      for (int change = mark; feasible && change < bounds.mark(); change++) {
        int x = bounds.changedColumn(change);
        if (!changed.containsKey(x)) {
          changed.put(x, new Indicator(z, x, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        }
        changed.get(x).ranges[value].set(bounds.lower[x], bounds.upper[x]);
      }
      bounds.undo(mark);
    }
    for (Indicator indicator : changed.values()) {
      List<Indicator> list = switches.get(indicator.column);
      if (list != null && list.size() < MAX_INDICATORS_PER_COLUMN && indicator.off() >= 0) {
        list.add(indicator);
      }
    }
    for (Term term : products.getOrDefault(z, List.of())) {
      Argument other = term.first.column == z ? term.second : term.first;
      Indicator indicator = changed.get(other.column);
      if (indicator != null && other.direction() != 0) {
        handlers.add(new BinaryProductHandler(term, other, indicator));
      }
    }
  }

  private boolean isBinary(Argument argument) {
    return argument.plain && isBinary(argument.column);
  }

  private boolean isBinary(int column) {
    return formulation.isInteger(column) && bounds.lower[column] == 0 && bounds.upper[column] == 1;
  }
}
