package io.certifront.core.model;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Problem;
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
 * @param start where a trace begins; empty if the file gives no such point
 * @param equalityTolerance the default of the file's format: equalities hold to within this
 * @param solver the file's settings, which the solver reads
 * @param readingNanos how long the file took to read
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
    long readingNanos)
    implements Problem.Definition {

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
