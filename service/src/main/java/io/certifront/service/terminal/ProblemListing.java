package io.certifront.service.terminal;

import io.certifront.core.api.Problem;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.ExpressionPrinter;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.ShownValue;
import io.certifront.core.model.Variable;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** Prints a problem as it was understood: expanded, with each constraint's terms on one side. */
public final class ProblemListing {
  private ProblemListing() {}

  public static void print(Problem problem, PrintWriter out) {
    Model model = Model.of(problem);
    ExpressionGraph graph = model.graph().copy();
    ExpressionBuilder algebra = new ExpressionBuilder(graph);
    ExpressionPrinter printer =
        new ExpressionPrinter(graph, model.variables().stream().map(ProblemListing::name).toList());
    Consumer<String> say = line -> out.println(SourceText.printable(line));
    say.accept(
        model.name()
            + ": "
            + String.join(
                ", ",
                Numbers.count(model.variables().size(), "variable"),
                Numbers.count(model.objectives().size(), "objective"),
                Numbers.count(model.constraints().size(), "constraint")));
    out.println("\nvariables");
    for (Variable variable : model.variables()) {
      say.accept(
          "  "
              + variable.name()
              + " in "
              + variable.bounds()
              + (variable.integer() && variable.catalogue() == null ? ", integer" : ""));
    }
    out.print(model.objectives().isEmpty() ? "" : "\nobjectives\n");
    for (MinimizedObjective goal : model.objectives()) {
      String sense = goal.sign() > 0 ? "minimize" : "maximize";
      int node = goal.sign() > 0 ? goal.node() : algebra.neg(goal.node());
      say.accept("  " + sense + " " + goal.objective().name() + ": " + printer.print(node));
    }
    out.print(model.constraints().isEmpty() ? "" : "\nconstraints\n");
    for (Constraint constraint : model.constraints()) {
      String relation = constraint.equality() ? " = 0" : " <= 0";
      say.accept("  " + constraint.name() + ": " + printer.print(constraint.node()) + relation);
    }
    out.print(model.shown().isEmpty() ? "" : "\nshow\n");
    for (ShownValue value : model.shown()) {
      say.accept("  " + value.name() + ": " + printer.print(value.node()));
    }
  }

  /** The solver's variable for a catalogue is the position of the value in it. */
  private static String name(Variable variable) {
    return variable.catalogue() == null ? variable.name() : "position(" + variable.name() + ")";
  }
}
