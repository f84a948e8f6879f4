package io.certifront.interval.extended;

import io.certifront.core.expression.Coefficient;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import io.certifront.interval.lp.RowPresolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as linear rows over its variables and auxiliary columns, each of which is defined by a
 * sum or a nonlinear {@link Term} of earlier columns. Every feasible point of the box that it was
 * made for, extended by those definitions, satisfies the rows and the bounds. It is immutable.
 */
public final class ExtendedFormulation {
  final Occurrences occurrences;

  /** The constraints that have an auxiliary column, and {@code objective <= column} for each. */
  final List<Row> nonlinearRows;

  /** For each linear auxiliary column, its sum without the constant. */
  final @Nullable Row[] sums;

  /** For each column, its term and then its other handlers. */
  final NonlinearHandler[][] handlers;

  final ProductGraph products;
  final RltCandidates rlt;
  final Locks locks;

  private final int variables;
  private final boolean[] integer;
  private final BitSet complementary = new BitSet();
  private final double[] constants;
  private final double[] lower;
  private final double[] upper;
  private final List<Row> rows;
  private final List<Row> presolvedRows;
  private final List<Term> terms;
  private final int[] objectiveColumns;
  private final @Nullable ObjectiveGrid[] grids;
  private final @Nullable Map<BitSet, Coefficient> polynomial;
  private final boolean infeasible;
  private final long fingerprint;

  /**
   * Builds the formulation from the problem as it was written. The narrower the box, the more
   * structure is found, since signs decide convexity.
   *
   * @param box variable i ranges from {@code box[2i]} to {@code box[2i + 1]}
   * @throws StoppedException if the work is stopped
   */
  public static ExtendedFormulation of(CompiledProblem problem, double[] box, WorkCounter work) {
    return new ExtendedFormulation(new FormulationBuilder(problem, box, work), work);
  }

  private ExtendedFormulation(FormulationBuilder built, WorkCounter work) {
    ColumnTable table = built.table;
    int columns = table.size();
    variables = table.variables;
    rows = List.copyOf(built.rows);
    nonlinearRows = built.nonlinearRows;
    objectiveColumns = built.objectiveColumns;
    grids = built.grids;
    polynomial = built.polynomial;
    integer = new boolean[columns];
    lower = new double[columns];
    upper = new double[columns];
    sums = new Row[columns];
    constants = new double[columns];
    handlers = new NonlinearHandler[columns][];
    Arrays.fill(handlers, new NonlinearHandler[0]);
    List<Term> termList = new ArrayList<>();
    RowBuilder row = new RowBuilder();
    for (int c = 0; c < columns; c++) {
      Column column = table.get(c);
      integer[c] = column.integer;
      lower[c] = column.range.lo;
      upper[c] = column.range.hi;
      if (column.term != null) {
        termList.add(column.term);
      } else if (column.sum != null) {
        sums[c] = column.sum.addTo(row).build(0, 0);
        constants[c] = column.sum.constant.enclosure().middle();
      }
    }

    terms = List.copyOf(termList);
    fingerprint = Fingerprint.of(rows, terms);
    occurrences = new Occurrences(columns, rows, terms);
    BoundPropagator propagator = new BoundPropagator(this, work);
    boolean feasible = !table.infeasible && propagator.propagateAll();
    takeBounds(propagator);
    presolvedRows = new RowPresolver(lower, upper, objectiveColumns[0], work).reduce(rows);
    for (int c = 0; c < columns; c++) {
      feasible &= propagator.tighten(c, lower[c], upper[c]);
    }
    infeasible = !(feasible && propagator.propagate());
    takeBounds(propagator);
    for (int c = 0; c < columns; c++) {
      table.get(c).range.set(lower[c], upper[c]);
    }
    for (Term term : terms) {
      handlers[term.column] = NonlinearHandlers.of(term, table);
      if (term instanceof ProductTerm && lower[term.column] == 0 && upper[term.column] == 0) {
        for (Argument factor : term.arguments()) {
          complementary.set(factor.column, factor.plain || complementary.get(factor.column));
        }
      }
      work.add(2000);
      work.throwIfStopped();
    }
    List<Row> constraints = rows.subList(0, rows.size() - objectiveColumns.length);
    List<NonlinearHandler> discrete = IndicatorProbing.handlers(this, propagator, work);
    discrete.addAll(ChoiceHandler.detect(constraints, terms, table));
    for (NonlinearHandler handler : discrete) {
      int column = handler.column();
      handlers[column] = Arrays.copyOf(handlers[column], handlers[column].length + 1);
      handlers[column][handlers[column].length - 1] = handler;
    }
    products = new ProductGraph(columns, terms);
    rlt = new RltCandidates(constraints, products, table, work);
    rlt.equations.addAll(QuotientEquations.find(constraints, terms, columns, work));
    locks = new Locks(this, lower, upper);
  }

  private void takeBounds(BoundPropagator propagator) {
    System.arraycopy(propagator.lower, 0, lower, 0, lower.length);
    System.arraycopy(propagator.upper, 0, upper, 0, upper.length);
  }

  /** Equal for formulations whose columns mean the same. */
  public long fingerprint() {
    return fingerprint;
  }

  public int columns() {
    return lower.length;
  }

  /** The number of the problem's own variables, which are the first columns. */
  public int variables() {
    return variables;
  }

  /** An auxiliary column is integer if its definition implies that. */
  public boolean isInteger(int column) {
    return integer[column];
  }

  /** The auxiliary columns that are integer sums. */
  public int[] integerSums() {
    return IntStream.range(variables, objectiveColumns[0])
        .filter(c -> integer[c] && sums[c] != null)
        .toArray();
  }

  /** Whether a column is a factor of a product that must be zero. */
  public boolean isComplementary(int column) {
    return complementary.get(column);
  }

  /** The constraints and the definitions of sums. A constraint on one column is only a bound. */
  public List<Row> rows() {
    return rows;
  }

  /** Fewer and shorter rows that say the same within the bounds, for a linear program. */
  public List<Row> presolvedRows() {
    return presolvedRows;
  }

  /** The nonlinear terms, in the order of their columns. */
  public List<Term> terms() {
    return terms;
  }

  /**
   * A new array of the columns whose bounds some estimator depends on, so that tightening them
   * pays. Those that the most estimators use come first.
   */
  public int[] nonconvexArguments() {
    return locks.nonconvexArguments(columns());
  }

  /** The column that equals a minimised objective. No term and no other row uses it. */
  public int objectiveColumn(int objective) {
    return objectiveColumns[objective];
  }

  /** Null unless the objective is known to move in steps. */
  public @Nullable ObjectiveGrid grid(int objective) {
    return grids[objective];
  }

  /**
   * If the problem is to minimise a polynomial in binaries and no more, the coefficient of each
   * product; else null. It is at most the objective at every feasible point. Not to be changed.
   */
  public @Nullable Map<BitSet, Coefficient> binaryPolynomial() {
    return polynomial;
  }

  /** A new array of the columns' lower bounds. */
  public double[] lower() {
    return lower.clone();
  }

  /** A new array of the columns' upper bounds. */
  public double[] upper() {
    return upper.clone();
  }

  /** Whether the box is proved to hold no feasible point. */
  public boolean isInfeasible() {
    return infeasible;
  }

  /**
   * The approximate values of all columns at a design, which is the start of the given array. A
   * value is not finite where a term is undefined.
   */
  public double[] extend(double[] design) {
    double[] point = new double[columns()];
    System.arraycopy(design, 0, point, 0, variables);
    complete(point);
    return point;
  }

  /** Overwrites the auxiliary columns of a point with their values at its variables. */
  void complete(double[] point) {
    for (int c = variables; c < point.length; c++) {
      Row sum = sums[c];
      point[c] = sum != null ? constants[c] + sum.activity(point) : handlers[c][0].value(point);
    }
  }
}
