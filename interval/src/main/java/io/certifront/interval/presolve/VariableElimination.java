package io.certifront.interval.presolve;

import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a polynomial in binary variables by eliminating one after another (Bertelè and Brioschi
 * 1972). The cost is exponential in the number of variables that meet in one step, and so is small
 * for a band or a narrow grid, however high the degree.
 *
 * <p>The coefficients are rounded down to whole multiples of a power of two, so all sums are exact.
 */
public final class VariableElimination implements Contractor {
  /** The tables of all steps together have at most this many entries. */
  private static final long MAX_ENTRIES = 1 << 23;

  private final Map<BitSet, Coefficient> polynomial;
  private final Consumer<double[]> minimisers;
  private final WorkCounter counter;
  private double bound = Double.NaN;

  /** A function of some variables, which are the bits of its index in their order. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Table(int[] variables, long[] values) {}

  /** The elimination of {@code scope[0]}, whose best value depends on the rest of the scope. */
  private static final class Step {
    final int[] scope;
    final Map<BitSet, Long> monomials = new LinkedHashMap<>();
    final List<Table> tables = new ArrayList<>();
    final BitSet choices = new BitSet();

    Step(int[] scope) {
      this.scope = scope;
    }
  }

  /**
   * @param polynomial is at most the one objective at every feasible point
   * @param minimisers takes a design whose binaries minimise it
   */
  public VariableElimination(
      Map<BitSet, Coefficient> polynomial, Consumer<double[]> minimisers, WorkCounter counter) {
    this.polynomial = polynomial;
    this.minimisers = minimisers;
    this.counter = counter;
  }

  /** The first call does the work, for the whole domain. */
  @Override
  public boolean contract(Region region) {
    if (Double.isNaN(bound)) {
      bound = minimise(region);
    }
    return region.narrowObjective(0, bound, POSITIVE_INFINITY);
  }

  private double minimise(Region region) {
    double[] design = new double[region.box.length / 2];
    List<int[]> scopes =
        EliminationOrder.scopes(polynomial.keySet(), design.length, MAX_ENTRIES, counter);
    double size = 1;
    for (Coefficient value : polynomial.values()) {
      size += Interval.magnitude(value.enclosure().lo, value.enclosure().hi);
    }
    if (scopes == null || !(size < 1e100)) {
      return NEGATIVE_INFINITY;
    }
    // Every sum is then below 2^53 in size, and so is a double too.
    double scale = Math.scalb(1.0, 50 - Math.getExponent(size));
    List<Step> steps = scopes.stream().map(Step::new).toList();
    int[] turns = new int[design.length];
    for (int s = 0; s < steps.size(); s++) {
      turns[steps.get(s).scope[0]] = s;
    }
    long total = 0;
    for (Map.Entry<BitSet, Coefficient> monomial : polynomial.entrySet()) {
      long value = (long) Math.floor(mulDown(monomial.getValue().enclosure().lo, scale));
      Step step = firstStep(monomial.getKey().stream(), steps, turns);
      if (step == null) {
        total += value;
      } else {
        step.monomials.put(monomial.getKey(), value);
      }
    }
    for (Step step : steps) {
      if (counter.isStopped()) {
        return NEGATIVE_INFINITY;
      }
      Table minima = eliminate(step);
      Step next = firstStep(Arrays.stream(minima.variables()), steps, turns);
      if (next == null) {
        total += minima.values()[0];
      } else {
        next.tables.add(minima);
      }
    }
    region.middle(design);
    substituteBack(steps, design);
    minimisers.accept(design);
    return divDown((double) total, scale);
  }

  /** Null if there is no variable. */
  private static @Nullable Step firstStep(IntStream variables, List<Step> steps, int[] turns) {
    int turn = variables.map(i -> turns[i]).min().orElse(-1);
    return turn < 0 ? null : steps.get(turn);
  }

  private Table eliminate(Step step) {
    long[] values = new long[1 << step.scope.length];
    counter.add((long) values.length * (4 + step.scope.length + 4L * step.tables.size()));
    step.monomials.forEach((set, value) -> values[index(step.scope, 0, set::get)] += value);
    // From coefficients to values: each entry becomes the sum over its subsets.
    for (int bit = 1; bit < values.length; bit *= 2) {
      for (int i = bit; i < values.length; i = (i + 1) | bit) {
        values[i] += values[i - bit];
      }
    }
    for (Table table : step.tables) {
      add(table, step.scope, values);
    }
    step.tables.clear();
    long[] minima = new long[values.length / 2];
    for (int i = 0; i < minima.length; i++) {
      boolean one = values[2 * i + 1] < values[2 * i];
      step.choices.set(i, one);
      minima[i] = values[one ? 2 * i + 1 : 2 * i];
    }
    return new Table(Arrays.copyOfRange(step.scope, 1, step.scope.length), minima);
  }

  /** Adds a table whose variables are all in the scope. */
  private static void add(Table table, int[] scope, long[] values) {
    int[] places = new int[values.length];
    long[] source = table.values();
    values[0] += source[0];
    for (int k = 0; k < scope.length; k++) {
      int variable = scope[k];
      int stride = index(table.variables(), 0, i -> i == variable);
      for (int bit = 1 << k, i = 0; i < bit; i++) {
        places[bit + i] = places[i] + stride;
        values[bit + i] += source[places[bit + i]];
      }
    }
  }

  private static void substituteBack(List<Step> steps, double[] design) {
    for (int s = steps.size() - 1; s >= 0; s--) {
      Step step = steps.get(s);
      design[step.scope[0]] = step.choices.get(index(step.scope, 1, i -> design[i] == 1)) ? 1 : 0;
    }
  }

  /** The index of a choice in a table of the variables from one place on. */
  private static int index(int[] variables, int from, IntPredicate isOne) {
    int index = 0;
    for (int k = from; k < variables.length; k++) {
      index |= isOne.test(variables[k]) ? 1 << (k - from) : 0;
    }
    return index;
  }
}
