package io.certifront.core.piecewise;

import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.ExpressionPrinter;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** The variables and constraints that a lifting adds to a model, on a copy of its graph. */
final class LiftedModel {
  private static final int MAX_NAME_LENGTH = 60;

  final ExpressionGraph graph;
  final ExpressionBuilder builder;
  final Steps steps;
  final List<Variable> variables;

  private final Model written;
  private final ExpressionPrinter printer;
  private final List<Integer> definitions = new ArrayList<>();
  private final List<Constraint> links = new ArrayList<>();

  LiftedModel(Model written) {
    this.written = written;
    graph = written.graph().copy();
    builder = new ExpressionBuilder(graph);
    variables = new ArrayList<>(written.variables());
    steps = new Steps(builder, variables);
    printer = new ExpressionPrinter(graph, written.variableNames());
  }

  /** What a node of the written variables is called in advice. */
  String name(int node) {
    String text = printer.print(node);
    return text.length() > MAX_NAME_LENGTH ? text.substring(0, MAX_NAME_LENGTH) + " ..." : text;
  }

  /** Adds an integer variable that stands for a node of the written ones, and returns its node. */
  int addInteger(String name, int definition, double low, double high) {
    String bounds = "[" + low + ", " + high + "]";
    variables.add(new Variable(name, low, low, high, high, true, null, null, bounds));
    definitions.add(definition);
    return graph.variable(variables.size() - 1);
  }

  void requireAtMost(String name, int a, int b) {
    links.add(new Constraint(name, builder.sub(a, b), false));
  }

  void requireEqual(String name, int a, int b) {
    links.add(new Constraint(name, builder.sub(a, b), true));
  }

  /** A constraint cannot be strict, but the domain of a logarithm is. */
  void requirePositive(String name, int a) {
    int undefinedElsewhere = builder.mul(builder.number(0), builder.apply(BuiltinFunction.LOG, a));
    requireAtMost(name, undefinedElsewhere, builder.number(1));
  }

  /**
   * The model whose functions are the images of the written ones; that one if nothing was added.
   */
  Model build(int[] images) {
    if (definitions.isEmpty()) {
      return written;
    }
    List<MinimizedObjective> objectives = new ArrayList<>();
    for (MinimizedObjective minimized : written.objectives()) {
      objectives.add(new MinimizedObjective(minimized.objective(), images[minimized.node()]));
    }
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint c : written.constraints()) {
      constraints.add(new Constraint(c.name(), images[c.node()], c.equality()));
    }
    constraints.addAll(links);
    return written.lift(graph, variables, objectives, constraints, definitions);
  }
}
