package io.certifront.core.reader;

import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.ShownValue;
import io.certifront.core.model.Variable;
import io.certifront.core.piecewise.Steps;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import io.certifront.core.text.YamlReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads a whole problem file, section by section. */
public final class ProblemReader {
  private static final List<String> KEYS =
      List.of(
          "name",
          "parameters",
          "variables",
          "define",
          "minimize",
          "maximize",
          "constraints",
          "show",
          "start",
          "solver");

  private final long startedAt = System.nanoTime();
  private final ExpressionGraph graph = new ExpressionGraph();
  private final ExpressionBuilder builder = new ExpressionBuilder(graph);
  private final SymbolTable names = new SymbolTable();
  private final ExpansionBudget budget = new ExpansionBudget();
  private final List<Variable> variables = new ArrayList<>();
  private final Expander expander = new Expander(new Steps(builder, variables), names, budget);

  private ProblemReader() {}

  /** Call it on a {@link io.certifront.core.text.ReaderThread}, as it recurses deeply. */
  public static Model read(SourceText source, Map<String, String> overrides) {
    return new ProblemReader().model(source, overrides);
  }

  private Model model(SourceText source, Map<String, String> overrides) {
    Map<String, Yaml> sections =
        YamlReader.read(source).fields(KEYS, "keys such as 'variables:' and 'minimize:'");
    Yaml absent = new Yaml.Scalar(source, 0, 0, "", false);
    Map<String, Yaml> parameters =
        new ParameterReader(names, expander, budget)
            .read(sections.getOrDefault("parameters", absent), overrides);
    readDefinitions(sections.getOrDefault("define", absent));
    DefinitionCheck.run(names, false);
    new VariableReader(graph, names, expander, variables)
        .read(sections.getOrDefault("variables", absent));
    DefinitionCheck.run(names, true);
    List<String> warnings = new ArrayList<>();
    List<MinimizedObjective> objectives =
        new ObjectiveReader(builder, expander, warnings).read(sections);
    List<Constraint> constraints =
        new ConstraintReader(builder, expander, budget)
            .read(sections.getOrDefault("constraints", absent));
    List<ShownValue> shown = readShown(sections.getOrDefault("show", absent), objectives);
    List<Double> start =
        StartReader.read(sections.getOrDefault("start", absent), graph, names, expander, variables);
    if (constraints.isEmpty()
        && !sections.containsKey("minimize")
        && !sections.containsKey("maximize")) {
      warnings.add(
          absent
              .error("the problem has no objective and no constraint, so any design will do.")
              .getMessage());
    }
    Yaml name = sections.getOrDefault("name", absent);
    return new Model(
        name.isBlank() ? source.stem() : name.scalar("a name").text(),
        source,
        parameters,
        graph,
        List.copyOf(variables),
        objectives,
        constraints,
        start,
        0,
        sections.get("solver"),
        System.nanoTime() - startedAt,
        shown,
        List.copyOf(warnings),
        null);
  }

  private void readDefinitions(Yaml section) {
    for (Yaml.Entry entry : section.entries("names with expressions, such as r: x^2 + y^2")) {
      Syntax head = ExpressionParser.head(entry.key());
      String name = head instanceof Syntax.Call call ? call.name() : ((Syntax.Name) head).name();
      List<String> parameters = new ArrayList<>();
      for (Syntax part : head.parts()) {
        if (!(head instanceof Syntax.Call && part instanceof Syntax.Name formal)
            || !formal.indices().isEmpty()
            || parameters.contains(formal.name())) {
          throw part.place().error("write a function with distinct names in brackets: f(a, b).");
        }
        parameters.add(formal.name());
      }
      if (!parameters.isEmpty() && Functions.isReserved(name)) {
        throw head.place().error("'" + name + "' is built in. Choose another name.");
      }
      names.claim(name, head.place());
      names.add(
          new SymbolTable.Definition(name, parameters, ExpressionParser.expression(entry.value())));
    }
  }

  private List<ShownValue> readShown(Yaml section, List<MinimizedObjective> objectives) {
    List<ShownValue> shown = new ArrayList<>();
    for (Yaml.Entry entry : section.entries("names with expressions, such as mass: rho*volume")) {
      String name = entry.key().text();
      Table table = names.table(name);
      boolean isTaken = table != null && !table.isParameter;
      for (MinimizedObjective minimized : objectives) {
        isTaken |= minimized.objective().name().equals(name);
      }
      if (isTaken) {
        throw entry.key().error(Spelling.quote(name) + " is shown already. Choose another name.");
      }
      Term value = expander.finite(ExpressionParser.expression(entry.value()), Scope.EMPTY);
      shown.add(new ShownValue(name, value.node()));
    }
    return List.copyOf(shown);
  }
}
