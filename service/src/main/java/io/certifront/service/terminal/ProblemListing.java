package io.certifront.service.terminal;

import io.certifront.core.api.Problem;
import io.certifront.core.expression.Algebra;
import io.certifront.core.expression.Graph;
import io.certifront.core.expression.Printer;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Goal;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.function.Consumer;

/** Prints a problem as it was understood: expanded, with each constraint's terms on one side. */
public final class ProblemListing {
  private ProblemListing() {}

  public static void print(Problem problem, PrintWriter out) {
    Model model = problem.model();
    Graph graph = model.graph().copy();
    Algebra algebra = new Algebra(graph);
    Printer printer = new Printer(graph, problem.variables());
    Consumer<String> say = line -> out.println(SourceText.printable(line));
    say.accept(
        model.name()
            + ": "
            + String.join(
                ", ",
                Numbers.count(model.variables().size(), "variable"),
                Numbers.count(model.goals().size(), "objective"),
                Numbers.count(model.constraints().size(), "constraint")));
    out.println("\nvariables");
    for (Variable variable : model.variables()) {
      say.accept(
          "  "
              + variable.name()
              + " in "
              + variable.bounds()
              + (variable.integer() ? ", integer" : ""));
    }
    out.print(model.goals().isEmpty() ? "" : "\nobjectives\n");
    for (Goal goal : model.goals()) {
      String sense = goal.sign() > 0 ? "minimize" : "maximize";
      int node = goal.sign() > 0 ? goal.node() : algebra.neg(goal.node());
      say.accept("  " + sense + " " + goal.objective().name() + ": " + printer.print(node));
    }
    out.print(model.constraints().isEmpty() ? "" : "\nconstraints\n");
    for (Constraint constraint : model.constraints()) {
      String relation = constraint.equality() ? " = 0" : " <= 0";
      say.accept("  " + constraint.name() + ": " + printer.print(constraint.node()) + relation);
    }
  }
}
