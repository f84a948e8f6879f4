package io.certifront.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.expression.ExpressionPrinter;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.util.ArrayList;
import java.util.List;

/** What the reader makes of a text. */
public final class Reading {
  private Reading() {}

  /** All of a problem's meaning, as lines to compare. */
  public static List<String> understood(Problem problem) {
    Model model = Model.of(problem);
    ExpressionPrinter printer = new ExpressionPrinter(model.graph(), problem.variables());
    List<String> lines = new ArrayList<>();
    for (Variable variable : model.variables()) {
      lines.add(variable.name() + (variable.integer() ? " whole in " : " in ") + variable.bounds());
    }
    for (MinimizedObjective goal : model.objectives()) {
      lines.add(
          goal.objective().name()
              + (goal.sign() > 0 ? ": " : " negated: ")
              + printer.print(goal.node()));
    }
    for (Constraint constraint : model.constraints()) {
      lines.add(
          constraint.name()
              + ": "
              + printer.print(constraint.node())
              + (constraint.equality() ? " = 0" : " <= 0"));
    }
    return lines;
  }

  /** The first line of the refusal's message. */
  public static String refusal(String text) {
    InputException refusal = catchThrowableOfType(InputException.class, () -> Problem.parse(text));
    assertThat(refusal).as("the refusal").isNotNull();
    return refusal.getMessage().lines().findFirst().orElseThrow();
  }
}
