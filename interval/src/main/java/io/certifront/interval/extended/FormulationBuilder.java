package io.certifront.interval.extended;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the objectives and constraints of a problem into columns and rows. */
final class FormulationBuilder {
  final ColumnTable table;

  /** The last ones define the objectives. */
  final List<Row> rows = new ArrayList<>();

  /** The constraints that have an auxiliary column, and {@code objective <= column} for each. */
  final List<Row> nonlinearRows = new ArrayList<>();

  final int[] objectiveColumns;
  final @Nullable ObjectiveGrid[] grids;
  final @Nullable Map<BitSet, Coefficient> polynomial;

  /** The outer functions whose constraints are enforced on their arguments. */
  private final BitSet bypassed = new BitSet();

  private final RowBuilder row = new RowBuilder();

  FormulationBuilder(CompiledProblem problem, double[] box, WorkCounter work) {
    table = new ColumnTable(problem.variables, box);

    int objectives = problem.objectives;
    int[] roots = new int[problem.functions];
    for (int f = 0; f < roots.length; f++) {
      roots[f] =
          f < objectives ? problem.model.objectives().get(f).node() : problem.constraint(f).node();
    }
    ExpressionConverter converter = new ExpressionConverter(problem, roots, table, work);
    Sum[] sums = new Sum[roots.length];
    for (int f = 0; f < roots.length; f++) {
      sums[f] = converter.root(roots[f], problem.isEquality(f));
    }
    for (int f = objectives; f < roots.length; f++) {
      addConstraint(sums[f], f, problem, converter.operations);
      work.throwIfStopped();
    }
    disaggregateNorms(work);
    for (Map.Entry<Integer, Sum> alias : converter.aliases.entrySet()) {
      rows.add(alias.getValue().addTo(row).add(alias.getKey(), -1).build(0, 0));
    }
    grids = new ObjectiveGrid[objectives];
    for (int f = 0; f < objectives; f++) {
      grids[f] = ObjectiveGrid.of(ObjectiveDefinition.of(f, sums, problem, table), table);
    }
    Sum first = ObjectiveDefinition.of(0, sums, problem, table);
    boolean unconstrained = sums.length == (first.equals(sums[0]) ? 1 : 2);
    polynomial = unconstrained && objectives == 1 ? BinaryPolynomial.of(first, table, work) : null;
    Sum[] goals = IntegerSums.extract(Arrays.copyOf(sums, objectives), table);
    for (int column = table.variables; column < table.size(); column++) {
      Sum sum = table.get(column).sum;
      if (sum != null) {
        rows.add(sum.addTo(row).add(column, -1).build(0, 0));
      }
    }
    objectiveColumns = new int[objectives];
    for (int f = 0; f < objectives; f++) {
      objectiveColumns[f] = table.addSum(goals[f]);
      rows.add(goals[f].addTo(row).add(objectiveColumns[f], -1).build(0, 0));
      if (isNonlinear(sums[f])) {
        nonlinearRows.add(sums[f].addTo(row).add(objectiveColumns[f], -1).atMost(0));
      }
    }
  }

  private void addConstraint(
      Sum sum, int function, CompiledProblem problem, Operations operations) {
    Sum cone =
        problem.isEquality(function) ? null : SecondOrderCones.rewrite(sum, table, operations);
    // A cone's first form stays for propagation, but is neither separated nor branched on.
    Row constraint = addRow(sum, problem.outerMin(function), problem.outerMax(function));
    if (cone != null) {
      nonlinearRows.add(addRow(cone, NEGATIVE_INFINITY, 0));
    } else if (isNonlinear(sum)) {
      Row inner = withoutOuterFunction(sum, constraint);
      nonlinearRows.add(inner);
      if (!inner.equals(constraint)) {
        rows.add(inner);
        bypassed.set(sum.firstColumn());
      }
    }
  }

  private void disaggregateNorms(WorkCounter work) {
    for (int c = table.variables, end = table.size(); c < end; c++) {
      Term term = table.get(c).term;
      NormHandler norm = term == null || bypassed.get(c) ? null : NormHandler.detect(term, table);
      Sum excess = norm == null ? null : norm.disaggregate(table);
      if (excess != null) {
        rows.add(excess.addTo(row).atMost(0));
        work.add(2000L * excess.size());
        work.throwIfStopped();
      }
    }
  }

  private Row addRow(Sum sum, double lo, double hi) {
    Row constraint = sum.addTo(row).build(lo, hi);

    Argument argument = table.existingArgument(sum);
    if (sum.isConstant()) {
      table.infeasible |= constraint.lower() > 0 || constraint.upper() < 0;
    } else if (argument == null || argument.direction() == 0) {
      rows.add(constraint);
    } else {
      narrow(argument, lo, hi);
      if (sum.size() > 1) {
        // Separators of integer cuts read the row as it was written.
        rows.add(constraint);
      }
    }
    return constraint;
  }

  /**
   * A constraint on a monotone function of a sum is enforced on the sum. Its summands then get
   * estimators of their own, which are far tighter together than those of the whole.
   */
  private Row withoutOuterFunction(Sum sum, Row constraint) {
    if (sum.size() != 1
        || constraint.size() != 1
        || !(table.get(sum.firstColumn()).term instanceof UnivariateTerm outer)
        || outer.first.column < table.variables
        || outer.curvature == 0
        || outer.monotonicity(table.range(outer.first)) == 0) {
      return constraint;
    }
    Interval value = new Interval(NEGATIVE_INFINITY, POSITIVE_INFINITY);
    ReverseOperations.mul(
        value, constraint.low(0), constraint.high(0), constraint.lower(), constraint.upper());
    Interval range = table.range(outer.first);
    Interval kept = new Interval(range.lo, range.hi);
    outer.function.narrow(kept, value.lo, value.hi);
    if (kept.isEmpty()) {
      return constraint;
    }
    return outer
        .first
        .toSum()
        .addTo(row)
        .build(
            kept.lo > range.lo ? kept.lo : NEGATIVE_INFINITY,
            kept.hi < range.hi ? kept.hi : POSITIVE_INFINITY);
  }

  /** A constraint on a single column is a bound. */
  private void narrow(Argument argument, double lo, double hi) {
    Column column = table.get(argument.column);
    Interval range = new Interval(column.range.lo, column.range.hi);
    Interval from = lo == NEGATIVE_INFINITY ? null : solve(argument, lo);
    Interval to = solve(argument, hi);
    double far = from == null ? NEGATIVE_INFINITY : argument.direction() > 0 ? from.lo : -from.hi;
    if (argument.direction() > 0) {
      range.intersect(far, to.hi);
    } else {
      range.intersect(to.lo, -far);
    }
    if (column.integer) {
      range.intersect(Math.ceil(range.lo) + 0.0, Math.floor(range.hi));
    }
    if (range.isEmpty()) {
      table.infeasible = true;
    } else {
      column.range.set(range.lo, range.hi);
    }
  }

  /** Encloses the value of the column at which the argument has a value. */
  private static Interval solve(Argument argument, double value) {
    return Coefficient.within(value, value)
        .add(argument.offset.negate())
        .divide(argument.scale)
        .enclosure();
  }

  private boolean isNonlinear(Sum sum) {
    return !sum.isConstant() && sum.entries.lastKey() >= table.variables;
  }
}
