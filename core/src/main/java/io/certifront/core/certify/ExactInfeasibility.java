package io.certifront.core.certify;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds constraints that contradict each other on a box by less than intervals can resolve. It puts
 * the fixed variables into the constraints as written, takes each nonlinear term that is left for
 * an unknown without bounds, and solves that linear system in exact fractions.
 */
public final class ExactInfeasibility {
  /** To read a larger problem into fractions would take a second. */
  private static final int MAX_OPERATIONS = 50_000;

  private final CompiledProblem problem;
  private final double[] box;
  private final double[] start;
  private final WorkCounter counter;
  private final long limit;
  private final Substitution substitution;
  private final ExactSimplex simplex;

  private ExactInfeasibility(
      CompiledProblem problem, double[] box, double[] start, long maxWork, WorkCounter counter) {
    this.problem = problem;
    this.box = box;
    this.start = start;
    this.counter = counter;
    limit = counter.work() + maxWork;
    substitution = new Substitution(problem, this::fixedValue, counter);
    simplex = new ExactSimplex(counter, limit);
  }

  /**
   * Sets of variables. No design is feasible that lies within the box in all the variables of one
   * set. The list may miss some, and is empty if the system has a solution.
   *
   * @param start a design near which to look
   */
  public static List<BitSet> conflicts(
      CompiledProblem problem, double[] box, double[] start, long maxWork, WorkCounter counter) {
    return problem.functions == problem.objectives || problem.tape.valuesEnd > MAX_OPERATIONS
        ? List.of()
        : new ExactInfeasibility(problem, box, start, maxWork, counter).find();
  }

  private List<BitSet> find() {
    for (int f = problem.objectives; f < problem.functions; f++) {
      if (counter.work() > limit || counter.isStopped()) {
        return List.of();
      }
      addRow(f);
    }
    List<BitSet> conflicts = new ArrayList<>();
    SubexpressionFinder finder = new SubexpressionFinder(problem.model.graph());
    for (List<Integer> keys = simplex.nextConflict(); keys != null; keys = simplex.nextConflict()) {
      conflicts.add(variablesOf(keys, finder));
    }
    return conflicts;
  }

  /** An unknown's key is its node, and a row's is its function counted back from the largest. */
  private static int rowKey(int function) {
    return Integer.MAX_VALUE - function;
  }

  private void addRow(int function) {
    ExactRow row = substitution.row(function);
    if (row == null) {
      return;
    }
    for (int node : row.terms().keySet()) {
      if (!simplex.has(node)) {
        simplex.addUnknown(node, unknown(node));
      }
    }
    Rational max = Rational.exactly(problem.outerMax(function));
    simplex.addRow(rowKey(function), row, problem.isEquality(function) ? max.negate() : null, max);
  }

  private ExactSimplex.Column unknown(int node) {
    int i = substitution.variableOf(node);
    if (i < 0) {
      return new ExactSimplex.Column(null, null, Rational.ZERO);
    }
    Variable variable = problem.variables[i];
    Rational lower = bound(box[2 * i], variable.exactLo(), 1);
    Rational upper = bound(box[2 * i + 1], variable.exactHi(), -1);
    Rational value = Rational.exactly(Double.isFinite(start[i]) ? start[i] : 0);
    return new ExactSimplex.Column(lower, upper, value);
  }

  /** The tighter of a box's end and a variable's own bound, which is inward in this direction. */
  private static @Nullable Rational bound(double end, @Nullable Rational own, int inward) {
    Rational exact = Double.isFinite(end) ? Rational.exactly(end) : null;
    return exact == null || (own != null && inward * own.compareTo(exact) > 0) ? own : exact;
  }

  /** A variable that the box fixes outside its own bounds stays an unknown, at its bound. */
  private @Nullable Rational fixedValue(int i) {
    Variable variable = problem.variables[i];
    double value = box[2 * i];
    return value == box[2 * i + 1] && value >= variable.innerLo() && value <= variable.innerHi()
        ? Rational.exactly(value)
        : variable.fixed();
  }

  private BitSet variablesOf(List<Integer> keys, SubexpressionFinder finder) {
    ExpressionGraph graph = problem.model.graph();
    BitSet variables = new BitSet();
    for (int key : keys) {
      if (key > rowKey(problem.functions)) {
        for (int node : finder.from(problem.constraint(rowKey(key)).node())) {
          counter.add(20);
          if (graph.op(node) == Op.VARIABLE) {
            variables.set(graph.left(node));
          }
        }
      }
    }
    return variables;
  }
}
