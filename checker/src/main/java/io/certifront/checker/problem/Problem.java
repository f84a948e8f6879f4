package io.certifront.checker.problem;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Interval;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A problem as a certificate states it. A design is feasible if it is within the bounds, every node
 * is defined there, and the constraints hold.
 *
 * @param nodes the variables, and then the operations
 * @param equalityTolerance an equality's node may be this far from zero
 * @param text the lines that it was read from
 */
public record Problem(
    String name,
    List<Node.Variable> variables,
    List<Node> nodes,
    List<Objective> objectives,
    List<Constraint> constraints,
    double equalityTolerance,
    String text) {
  /** The node is to be minimised. If the objective is maximised, the node is its negation. */
  public record Objective(String name, boolean maximised, int node) {}

  /** {@code node <= 0}, or {@code node = 0}. */
  public record Constraint(String name, boolean equality, int node) {}

  /** The values that a constraint allows its node. */
  public Interval allowed(Constraint constraint) {
    return constraint.equality()
        ? new Interval(-equalityTolerance, equalityTolerance)
        : new Interval(Double.NEGATIVE_INFINITY, 0);
  }

  /** Reads the lines from {@code problem} to {@code equality-tolerance}. */
  public static Problem read(Lines in) throws IOException {
    if (!in.next().equals("problem")) {
      throw in.damaged("expected 'problem'");
    }
    String name = in.name();
    StringBuilder text = new StringBuilder(in.text()).append('\n');
    List<Node.Variable> variables = new ArrayList<>();
    List<Node> nodes = new ArrayList<>();
    List<Objective> objectives = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>();
    for (String word = in.next(); !word.equals("equality-tolerance"); word = in.next()) {
      text.append(in.text()).append('\n');
      if (word.equals("objective")) {
        objectives.add(
            new Objective(in.name(), in.either("maximize", "minimize"), in.index(nodes.size())));
      } else if (word.equals("constraint")) {
        constraints.add(new Constraint(in.name(), in.either("=", "<="), in.index(nodes.size())));
      } else if (!word.equals(Integer.toString(nodes.size()))) {
        throw in.damaged("expected node " + nodes.size() + ", an objective or a constraint");
      } else if (in.either("=", "variable")) {
        nodes.add(Node.read(in, nodes.size()));
      } else if (variables.size() == nodes.size()) {
        variables.add(readVariable(in));
        nodes.add(variables.get(nodes.size()));
      } else {
        throw in.damaged("the variables must come first");
      }
    }
    double tolerance = in.value();
    if (tolerance < 0 || objectives.isEmpty()) {
      throw in.damaged("a problem has an objective, and an equality tolerance of 0 or more");
    }
    text.append(in.text()).append('\n');
    return new Problem(name, variables, nodes, objectives, constraints, tolerance, text.toString());
  }

  private static Node.Variable readVariable(Lines in) throws IOException {
    String name = in.name();
    boolean integer = in.either("integer", "real");
    Constant lower = Constant.parse(in.word());
    Constant upper = Constant.parse(in.word());
    List<Constant> catalogue = in.rest().stream().map(Constant::parse).toList();
    return new Node.Variable(name, integer, lower, upper, catalogue);
  }
}
