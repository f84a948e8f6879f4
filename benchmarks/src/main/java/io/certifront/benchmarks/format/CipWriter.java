package io.certifront.benchmarks.format;

import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.util.Optional;

/**
 * Writes a problem for SCIP, as it was read. Its objective must be linear, so each of ours is
 * bounded by a variable of its own: z1, z2 and so on. The first is minimised.
 */
public final class CipWriter {
  private final Model model;
  private final Formulas formulas;

  public CipWriter(Model model) {
    this.model = model;
    formulas = new CipFormulas(model);
  }

  /** Why the problem cannot be written, if it cannot. */
  public Optional<String> obstacle() {
    return formulas.obstacle();
  }

  public String text() {
    StringBuilder text = new StringBuilder("STATISTICS\n  Problem name : problem\n");
    text.append("OBJECTIVE\n  Sense : minimize\nVARIABLES\n");
    for (int i = 0; i < model.variables().size(); i++) {
      Variable variable = model.variables().get(i);
      text.append(variable.integer() ? "  [integer] <" : "  [continuous] <")
          .append(Formulas.variable(i) + ">: obj=0, original bounds=[")
          .append(bound(variable.outerLo()) + "," + bound(variable.outerHi()) + "]\n");
    }
    StringBuilder constraints = new StringBuilder("CONSTRAINTS\n");
    for (int f = 1; f <= model.objectives().size(); f++) {
      text.append("  [continuous] <z" + f + ">: obj=" + (f == 1 ? 1 : 0))
          .append(", original bounds=[-inf,+inf]\n");
      String objective = formulas.write(model.objectives().get(f - 1).node());
      constraints.append("  [nonlinear] <f" + f + ">: " + objective + " - <z" + f + "> <= 0;\n");
    }
    for (int c = 0; c < model.constraints().size(); c++) {
      Constraint constraint = model.constraints().get(c);
      constraints
          .append("  [nonlinear] <c" + (c + 1) + ">: " + formulas.write(constraint.node()))
          .append(constraint.equality() ? " == 0;\n" : " <= 0;\n");
    }
    return text.append(constraints).append("END\n").toString();
  }

  private static String bound(double value) {
    return Double.isFinite(value) ? String.valueOf(value) : value > 0 ? "+inf" : "-inf";
  }
}
