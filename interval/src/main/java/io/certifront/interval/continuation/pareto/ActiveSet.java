package io.certifront.interval.continuation.pareto;

import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.continuation.InequalityMonitor;
import io.certifront.interval.continuation.parcont.Boxes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Which limits are active, and so what the unknowns of a Fritz John system are: the free variables,
 * and then a multiplier for each objective, equality and active inequality. A variable that is held
 * at a bound, fixed or whole is no unknown, and costs nothing in the linear algebra.
 */
final class ActiveSet {
  final FritzJohnContext context;
  final BitSet active;

  /** The range of each variable that is not free. */
  final double[] held;

  /** For each variable, its place among the unknowns, or -1. */
  final int[] places;

  final int free;

  /** The function of each multiplier, and its limit; -1 for an objective or an equality. */
  final int[] functions;

  final int[] limits;

  /** The design gives the values of the integer variables. */
  ActiveSet(FritzJohnContext context, BitSet active, double[] design) {
    this.context = context;
    this.active = active;
    CompiledProblem problem = context.problem;
    held = problem.domain();
    places = new int[problem.variables.length];
    List<int[]> multipliers = new ArrayList<>();
    for (int f = 0; f < problem.functions; f++) {
      if (f < problem.objectives || (problem.isExactEquality(f) && canMove(problem, f))) {
        multipliers.add(new int[] {f, -1});
      }
    }
    for (int l = active.nextSetBit(0); l >= 0; l = active.nextSetBit(l + 1)) {
      InequalityMonitor limit = context.limits.get(l);
      if (limit.isBound()) {
        places[limit.slot()] = -1;
        held[2 * limit.slot()] = limit.levelLo();
        held[2 * limit.slot() + 1] = limit.levelHi();
      } else {
        multipliers.add(new int[] {limit.function(), l});
      }
    }
    int count = 0;
    for (int i = 0; i < places.length; i++) {
      places[i] = places[i] == 0 && problem.variables[i].isMovable() ? count++ : -1;
      if (problem.variables[i].integer()) {
        Arrays.fill(held, 2 * i, 2 * i + 2, design[i]);
      }
    }
    free = count;
    functions = new int[multipliers.size()];
    limits = new int[multipliers.size()];
    for (int k = 0; k < functions.length; k++) {
      functions[k] = multipliers.get(k)[0];
      limits[k] = multipliers.get(k)[1];
    }
  }

  /**
   * An equality of integers alone holds all along a curve, and its multiplier would be arbitrary.
   */
  private static boolean canMove(CompiledProblem problem, int function) {
    for (int variable : problem.gradientVariables[function]) {
      if (problem.variables[variable].isMovable()) {
        return true;
      }
    }
    return false;
  }

  int size() {
    return free + functions.length;
  }

  /** What the k-th multiplier's function is multiplied by in the Lagrangian. */
  double weight(int k) {
    return context.weights[functions[k]]
        * (limits[k] < 0 ? 1 : context.limits.get(limits[k]).sign());
  }

  /** The place among the unknowns of an active inequality's multiplier, or -1. */
  int placeOf(int limit) {
    for (int k = 0; k < limits.length; k++) {
      if (limits[k] == limit) {
        return free + k;
      }
    }
    return -1;
  }

  boolean isSameAs(ActiveSet other) {
    return active.equals(other.active) && Arrays.equals(held, other.held);
  }

  List<String> names() {
    return active.stream().mapToObj(l -> context.limits.get(l).name()).toList();
  }

  /** The design at a point of the unknowns. */
  double[] design(double[] z) {
    double[] x = new double[places.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = places[i] >= 0 ? z[places[i]] : context.problem.variables[i].nearest(held[2 * i]);
    }
    return x;
  }

  /** Each function's weight in the Lagrangian, at a point of the unknowns. */
  double[] multipliers(double[] z) {
    double[] multipliers = new double[context.problem.functions];
    for (int k = 0; k < functions.length; k++) {
      multipliers[functions[k]] += weight(k) * z[free + k];
    }
    return multipliers;
  }

  /** The unknowns, from a design and each function's weight in the Lagrangian. */
  double[] unknowns(double[] x, double[] multipliers) {
    double[] z = new double[size()];
    for (int i = 0; i < x.length; i++) {
      if (places[i] >= 0) {
        z[places[i]] = x[i];
      }
    }
    double squares = 0;
    for (int k = 0; k < functions.length; k++) {
      z[free + k] = multipliers[functions[k]] / weight(k);
      squares += z[free + k] * z[free + k];
    }
    for (int k = free; k < z.length; k++) {
      z[k] /= Math.sqrt(squares);
    }
    return z;
  }

  ActiveSet toggled(int limit) {
    BitSet changed = (BitSet) active.clone();
    changed.flip(limit);
    return new ActiveSet(context, changed, Boxes.middle(held));
  }

  /**
   * A box of another set's unknowns, in this one's. Where the limit between them has both its slack
   * and its multiplier at zero, a zero of one system is a zero of the other.
   */
  double[] translate(ActiveSet other, double[] box) {
    double[] result = new double[2 * size()];
    for (int i = 0; i < places.length; i++) {
      if (places[i] >= 0) {
        boolean wasFree = other.places[i] >= 0;
        System.arraycopy(
            wasFree ? box : other.held,
            2 * (wasFree ? other.places[i] : i),
            result,
            2 * places[i],
            2);
      }
    }
    for (int k = 0; k < functions.length; k++) {
      int place = limits[k] < 0 ? other.free + k : other.placeOf(limits[k]);
      if (place >= 0) {
        System.arraycopy(box, 2 * place, result, 2 * (free + k), 2);
      }
    }
    return result;
  }
}
