package io.certifront.benchmarks.format;

import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Writes a problem as it was read, before any rewriting. Every objective is minimised, and bounds
 * are rounded outward.
 */
public final class MinibexWriter {

  private final Model model;
  private final Formulas formulas;

  public MinibexWriter(Model model) {
    this.model = model;
    formulas = new MinibexFormulas(model);
  }

  /** Why the problem cannot be written, if it cannot. */
  public Optional<String> obstacle() {
    return formulas.obstacle();
  }

  /** For ibexopt, with one objective. */
  public String withObjective() {
    String objective = "minimize " + formulas.write(model.objectives().get(0).node()) + ";\n";
    return variables() + objective + constraints(List.of());
  }

  /**
   * For ibexMop, whose objectives are the last variables, defined by the first constraints.
   *
   * @param scales what each objective is divided by
   */
  public String withObjectivesAsVariables(double[] scales) {
    StringBuilder text = new StringBuilder(variables());
    List<String> definitions = new ArrayList<>();
    for (int f = 0; f < scales.length; f++) {
      // The range that ibexMop's own examples give them.
      text.append("  z" + (f + 1) + " in [-1e8, 1e8];\n");
      String objective = formulas.write(model.objectives().get(f).node());
      definitions.add(objective + "/" + number(scales[f]) + " = z" + (f + 1));
    }
    return text + constraints(definitions);
  }

  private String variables() {
    StringBuilder text = new StringBuilder("variables\n");
    for (int i = 0; i < model.variables().size(); i++) {
      Variable variable = model.variables().get(i);
      text.append("  " + Formulas.variable(i))
          .append(
              " in [" + number(variable.outerLo()) + ", " + number(variable.outerHi()) + "];\n");
    }
    return text.toString();
  }

  private String constraints(List<String> first) {
    List<String> all = new ArrayList<>(first);
    for (Constraint constraint : model.constraints()) {
      all.add(formulas.write(constraint.node()) + (constraint.equality() ? " = 0" : " <= 0"));
    }
    for (int i = 0; i < model.variables().size(); i++) {
      if (model.variables().get(i).integer()) {
        all.add("integer(" + Formulas.variable(i) + ")");
      }
    }
    return all.isEmpty() ? "" : "constraints\n  " + String.join(";\n  ", all) + ";\nend\n";
  }

  private static String number(double value) {
    return Formulas.lowerCase(value).replace("infinity", "oo");
  }
}
