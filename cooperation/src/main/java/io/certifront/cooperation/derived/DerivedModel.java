package io.certifront.cooperation.derived;

import io.certifront.core.api.Objective;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A problem that is being put together on a copy of another's graph, so that the other's nodes keep
 * their meaning. It starts with the same variables, and with no constraint.
 */
public final class DerivedModel {
  public final ExpressionGraph graph;
  public final ExpressionBuilder builder;
  public final List<Variable> variables;
  public final List<Constraint> constraints = new ArrayList<>();

  private final Model source;

  public DerivedModel(Model source) {
    this.source = source;
    graph = source.graph().copy();
    builder = new ExpressionBuilder(graph);
    variables = new ArrayList<>(source.variables());
  }

  /** One with the same feasible designs as the source. */
  public static DerivedModel withConstraints(Model source) {
    DerivedModel derived = new DerivedModel(source);
    derived.constraints.addAll(source.constraints());
    for (MinimizedObjective objective : source.objectives()) {
      derived.requireDefined(objective.objective().name(), objective.node());
    }
    return derived;
  }

  /** A variable whose bounds are doubles. */
  public static Variable variable(String name, double lo, double hi, boolean integer) {
    return new Variable(name, lo, lo, hi, hi, integer, exact(lo), exact(hi), "");
  }

  private static @Nullable Rational exact(double bound) {
    return Double.isFinite(bound) ? Rational.exactly(bound) : null;
  }

  public int constant(double value) {
    return graph.constant(Rational.exactly(value));
  }

  /** Fixes a continuous variable at a value, if that is within its bounds. */
  public void fixIfAllowed(int index, Rational value) {
    Variable old = variables.get(index);
    Interval near = value.enclosure();
    Rational lo = old.exactLo();
    Rational hi = old.exactHi();
    if (!old.integer()
        && (lo == null ? near.lo >= old.innerLo() : value.compareTo(lo) >= 0)
        && (hi == null ? near.hi <= old.innerHi() : value.compareTo(hi) <= 0)) {
      variables.set(
          index,
          new Variable(old.name(), near.lo, near.hi, near.lo, near.hi, false, value, value, ""));
    }
  }

  /** Adds the constraint {@code node <= 0}. */
  public void require(String name, int node) {
    constraints.add(new Constraint(name, node, false));
  }

  /** Keeps only the designs at which a node has a value. */
  public void requireDefined(String name, int node) {
    if (!graph.isTotal(node)) {
      require(name, builder.mul(builder.number(0), node));
    }
  }

  /** The roots with a node in the place of each variable, which is given by its index. */
  public int[] substitute(int[] roots, IntUnaryOperator replacement) {
    int[] images = new int[graph.size()];
    for (int node : new SubexpressionFinder(graph).from(roots)) {
      if (graph.op(node) == Op.VARIABLE) {
        images[node] = replacement.applyAsInt(graph.left(node));
      } else if (graph.isConstant(node)) {
        images[node] = node;
      } else {
        images[node] = builder.repeat(node, images[graph.left(node)], images[graph.right(node)]);
      }
    }
    return Arrays.stream(roots).map(root -> images[root]).toArray();
  }

  /** The indices of the variables that some nodes depend on. */
  public static BitSet variablesOf(ExpressionGraph graph, int... roots) {
    BitSet used = new BitSet();
    for (int node : new SubexpressionFinder(graph).from(roots)) {
      if (graph.op(node) == Op.VARIABLE) {
        used.set(graph.left(node));
      }
    }
    return used;
  }

  /** The variables beyond whose bounds a problem's graph no longer means what its file says. */
  public static BitSet confinedVariables(Model model) {
    return variablesOf(model.graph(), model.graph().nodesAssumedWithinBounds());
  }

  /** The problem of minimising one node. This may go on changing, and that problem does not. */
  public Model minimizing(int node) {
    Objective goal = new Objective("goal", Objective.Sense.MINIMIZE);
    return with(List.of(new MinimizedObjective(goal, node)));
  }

  public Model with(List<MinimizedObjective> objectives) {
    return source.derive(
        graph.copy(), List.copyOf(variables), objectives, List.copyOf(constraints));
  }
}
