package io.certifront.interval.lp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Interval Gaussian elimination for a sparse system with at least as many unknowns as equations.
 * For every choice of the data within their intervals, some solution lies within the result.
 */
final class SparseIntervalSystem {
  private static final double THRESHOLD = 0.01;

  /** Elimination gives up once it has changed this many times the entries that it began with. */
  private static final int MAX_RELATIVE_STEPS = 50;

  private static final class Equation {
    final Map<Integer, Interval> entries = new LinkedHashMap<>();
    final Interval right = new Interval();
    int pivot = -1;
  }

  private final WorkCounter counter;
  private final List<Equation> equations = new ArrayList<>();
  private final Map<Integer, List<Equation>> occurrences = new HashMap<>();
  private final Interval factor = new Interval();
  private final Interval product = new Interval();
  private long stepsLeft = 10_000;

  SparseIntervalSystem(WorkCounter counter) {
    this.counter = counter;
  }

  /** Adds an equation with this right side, and returns its index. */
  int addEquation(double low, double high) {
    Equation equation = new Equation();
    equation.right.set(low, high);
    equations.add(equation);
    return equations.size() - 1;
  }

  void setEntry(int equation, int unknown, double low, double high) {
    entry(equations.get(equation), unknown).set(low, high);
    stepsLeft += MAX_RELATIVE_STEPS;
    counter.add(100);
  }

  /** The unknowns that may be nonzero, or null if no solution was found. */
  @Nullable Map<Integer, Interval> solve() {
    equations.sort(Comparator.comparingInt(equation -> equation.entries.size()));
    for (Equation equation : equations) {
      equation.pivot = choosePivot(equation);
      if (equation.pivot >= 0) {
        eliminate(equation);
      } else if (!isZero(equation.right)
          || !equation.entries.values().stream().allMatch(SparseIntervalSystem::isZero)) {
        return null;
      }
      if (stepsLeft < 0) {
        return null;
      }
    }
    Map<Integer, Interval> solution = new HashMap<>();
    for (int e = equations.size() - 1; e >= 0; e--) {
      Equation equation = equations.get(e);
      if (equation.pivot >= 0) {
        Interval value = equation.right;
        equation.entries.forEach(
            (unknown, entry) -> {
              Interval known = solution.get(unknown);
              if (known != null) {
                subtractProduct(value, entry, known);
              }
            });
        Interval pivot = entry(equation, equation.pivot);
        DirectedRounding.div(value, value.lo, value.hi, pivot.lo, pivot.hi);
        if (!Double.isFinite(value.hi - value.lo)) {
          return null;
        }
        solution.put(equation.pivot, value);
      }
    }
    return solution;
  }

  /** Among the large entries, the one whose unknown is in the fewest equations. */
  private int choosePivot(Equation equation) {
    double max = Double.MIN_NORMAL;
    for (Interval entry : equation.entries.values()) {
      max = Math.max(max, Interval.mignitude(entry.lo, entry.hi));
    }
    int best = -1;
    for (Map.Entry<Integer, Interval> entry : equation.entries.entrySet()) {
      if (Interval.mignitude(entry.getValue().lo, entry.getValue().hi) >= THRESHOLD * max
          && (best < 0 || equationsWith(entry.getKey()).size() < equationsWith(best).size())) {
        best = entry.getKey();
      }
    }
    return best;
  }

  private void eliminate(Equation source) {
    Interval pivot = entry(source, source.pivot);
    for (Equation target : equationsWith(source.pivot)) {
      Interval removed = target.pivot < 0 ? target.entries.remove(source.pivot) : null;
      if (removed != null && stepsLeft >= 0) {
        DirectedRounding.div(factor, removed.lo, removed.hi, pivot.lo, pivot.hi);
        subtractProduct(target.right, factor, source.right);
        source.entries.forEach(
            (unknown, entry) -> {
              if (unknown != source.pivot) {
                subtractProduct(entry(target, unknown), factor, entry);
              }
            });
        stepsLeft -= source.entries.size();
        counter.add(60L * source.entries.size());
      }
    }
  }

  private Interval entry(Equation equation, int unknown) {
    Interval entry = equation.entries.get(unknown);
    if (entry == null) {
      entry = new Interval(0, 0);
      equation.entries.put(unknown, entry);
      equationsWith(unknown).add(equation);
    }
    return entry;
  }

  private List<Equation> equationsWith(int unknown) {
    return occurrences.computeIfAbsent(unknown, unused -> new ArrayList<>());
  }

  private void subtractProduct(Interval target, Interval a, Interval b) {
    DirectedRounding.mul(product, a.lo, a.hi, b.lo, b.hi);
    DirectedRounding.sub(target, target.lo, target.hi, product.lo, product.hi);
  }

  private static boolean isZero(Interval value) {
    return value.lo == 0 && value.hi == 0;
  }
}
