package io.certifront.core.model;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Range;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A problem, expanded into a graph that no longer changes.
 *
 * @param parameters the values in force, as they were written
 * @param start where a trace begins, or a guess for a solve; NaN for a variable that it leaves out,
 *     and empty if the file gives none
 * @param equalityTolerance the default of the file's format: equalities hold to within this
 * @param solver the file's settings, which the solver reads
 * @param readingNanos how long the file took to read
 * @param warnings what was read, but may not be what the user meant
 * @param lifting null unless the solver has added variables
 */
public record Model(
    String name,
    SourceText source,
    Map<String, Yaml> parameters,
    ExpressionGraph graph,
    List<Variable> variables,
    List<MinimizedObjective> objectives,
    List<Constraint> constraints,
    List<Double> start,
    double equalityTolerance,
    @Nullable Yaml solver,
    long readingNanos,
    List<ShownValue> shown,
    List<String> warnings,
    @Nullable Lifting lifting)
    implements Problem.Definition {
  /** A problem with no shown values and no warnings. */
  public Model(
      String name,
      SourceText source,
      Map<String, Yaml> parameters,
      ExpressionGraph graph,
      List<Variable> variables,
      List<MinimizedObjective> objectives,
      List<Constraint> constraints,
      List<Double> start,
      double equalityTolerance,
      @Nullable Yaml solver,
      long readingNanos) {
    this(
        name,
        source,
        parameters,
        graph,
        variables,
        objectives,
        constraints,
        start,
        equalityTolerance,
        solver,
        readingNanos,
        List.of(),
        List.of(),
        null);
  }

  public static Model of(Problem problem) {
    return (Model) problem.definition();
  }

  @Override
  public List<String> variableNames() {
    List<String> names = new ArrayList<>(variables.size());
    for (Variable variable : variables) {
      names.add(variable.name());
    }
    return Collections.unmodifiableList(names);
  }

  @Override
  public List<Objective> declaredObjectives() {
    List<Objective> declared = new ArrayList<>();
    for (MinimizedObjective minimized : objectives) {
      declared.add(minimized.objective());
    }
    return Collections.unmodifiableList(declared);
  }

  /** Whether the file gives an objective of its own. */
  public boolean hasObjective() {
    return objectives.size() > 1
        || (objectives.size() == 1
            && !(objectives.get(0).objective().name().equals(MinimizedObjective.FEASIBILITY.name())
                && graph.isConstant(objectives.get(0).node())));
  }

  /**
   * A design as users see it, with the value of each catalogue variable. Further entries are left
   * out.
   */
  public double[] toUser(double[] x) {
    double[] design = new double[variables.size()];
    for (int i = 0; i < design.length; i++) {
      design[i] = variables.get(i).toUser(x[i]);
    }
    return design;
  }

  /** The solver's form of a user's design. */
  public double[] fromUser(double[] design) {
    double[] x = new double[design.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = variables.get(i).fromUser(design[i]);
    }
    return x;
  }

  /** A box of the solver's as users see it. */
  public List<Range> boxToUser(double[] box) {
    List<Range> sides = new ArrayList<>(variables.size());
    for (int i = 0; i < variables.size(); i++) {
      sides.add(variables.get(i).toUser(box[2 * i], box[2 * i + 1]));
    }
    return sides;
  }

  /** The same problem with more variables, as {@link Lifting} describes. */
  public Model lift(
      ExpressionGraph newGraph,
      List<Variable> newVariables,
      List<MinimizedObjective> newObjectives,
      List<Constraint> newConstraints,
      List<Integer> definitions) {
    return new Model(
        name,
        source,
        parameters,
        newGraph,
        List.copyOf(newVariables),
        List.copyOf(newObjectives),
        List.copyOf(newConstraints),
        start,
        equalityTolerance,
        solver,
        readingNanos,
        shown,
        warnings,
        new Lifting(this, List.copyOf(definitions)));
  }

  /** The model before any lifting. */
  public Model written() {
    return lifting == null ? this : lifting.written();
  }

  /** A problem that the solver makes out of this one, for its own use. */
  public Model derive(
      ExpressionGraph newGraph,
      List<Variable> newVariables,
      List<MinimizedObjective> newObjectives,
      List<Constraint> newConstraints) {
    return new Model(
        name,
        source,
        Map.of(),
        newGraph,
        newVariables,
        newObjectives,
        newConstraints,
        List.of(),
        0,
        null,
        0);
  }
}
