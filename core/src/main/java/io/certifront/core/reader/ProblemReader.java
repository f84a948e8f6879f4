package io.certifront.core.reader;

import static java.util.Objects.requireNonNull;

import io.certifront.core.api.Objective;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import io.certifront.core.text.YamlReader;
import java.util.ArrayList;
import java.util.Collections;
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
          "start",
          "solver");

  private final long startedAt = System.nanoTime();
  private final ExpressionGraph graph = new ExpressionGraph();
  private final ExpressionBuilder builder = new ExpressionBuilder(graph);
  private final SymbolTable names = new SymbolTable();
  private final ExpansionBudget budget = new ExpansionBudget();
  private final Expander expander = new Expander(builder, names, budget);
  private final List<MinimizedObjective> objectives = new ArrayList<>();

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
    List<Variable> variables =
        new VariableReader(graph, names, expander).read(sections.getOrDefault("variables", absent));
    DefinitionCheck.run(names, true);
    for (Map.Entry<String, Yaml> section : sections.entrySet()) {
      if (section.getKey().equals("minimize")) {
        readObjectives(section.getValue(), Objective.Sense.MINIMIZE);
      } else if (section.getKey().equals("maximize")) {
        readObjectives(section.getValue(), Objective.Sense.MAXIMIZE);
      }
    }
    List<Constraint> constraints =
        new ConstraintReader(builder, expander, budget)
            .read(sections.getOrDefault("constraints", absent));
    List<Double> start = readStart(sections.getOrDefault("start", absent), variables);
    if (objectives.isEmpty() && start.isEmpty()) {
      throw absent.error("the problem has no objective. Add 'minimize:' or 'maximize:'.");
    }
    Yaml name = sections.getOrDefault("name", absent);
    return new Model(
        name.isBlank() ? source.stem() : name.scalar("a name").text(),
        source,
        parameters,
        graph,
        variables,
        List.copyOf(objectives),
        constraints,
        start,
        0,
        sections.get("solver"),
        System.nanoTime() - startedAt);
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
      if (!parameters.isEmpty() && Functions.isBuiltIn(name)) {
        throw head.place().error("'" + name + "' is built in. Choose another name.");
      }
      names.claim(name, head.place());
      names.add(
          new SymbolTable.Definition(name, parameters, ExpressionParser.expression(entry.value())));
    }
  }

  private void readObjectives(Yaml section, Objective.Sense sense) {
    if (section instanceof Yaml.Mapping named) {
      for (Yaml.Entry entry : named.pairs()) {
        addObjective(entry.key().text(), entry.key(), entry.value(), sense);
      }
      return;
    }
    for (Yaml item : section instanceof Yaml.Sequence list ? list.items() : List.of(section)) {
      if (item instanceof Yaml.Mapping) {
        readObjectives(item, sense);
      } else {
        addObjective("f" + (objectives.size() + 1), item, item, sense);
      }
    }
  }

  private void addObjective(String name, Yaml place, Yaml text, Objective.Sense sense) {
    if (objectives.size() == SizeLimits.OBJECTIVES) {
      throw place.error("this passes the limit of " + SizeLimits.OBJECTIVES + " objectives.");
    }
    for (MinimizedObjective minimized : objectives) {
      if (minimized.objective().name().equals(name)) {
        throw place.error("the objective " + Spelling.quote(name) + " is repeated. Rename one.");
      }
    }
    if (text.isBlank() || place.source().isDecimalComma(place.start() - 1)) {
      throw place.error("this objective needs an expression.");
    }
    int node = expander.finite(ExpressionParser.expression(text), Scope.EMPTY).node();
    objectives.add(
        new MinimizedObjective(
            new Objective(name, sense),
            sense == Objective.Sense.MINIMIZE ? node : builder.neg(node)));
  }

  private List<Double> readStart(Yaml section, List<Variable> variables) {
    if (section.isBlank()) {
      return List.of();
    }
    List<Double> start = new ArrayList<>(Collections.nCopies(variables.size(), Double.NaN));
    for (Yaml.Entry entry : section.entries("a value for each variable, such as {x: 0, y: 1}")) {
      int variable = expander.finite(ExpressionParser.head(entry.key()), Scope.EMPTY).node();
      Term value = expander.constant(ExpressionParser.expression(entry.value()));
      if (graph.op(variable) != Op.VARIABLE || value.isInfinite()) {
        throw entry.key().error("expected a variable with a finite value.");
      }
      start.set(graph.left(variable), requireNonNull(graph.enclosure(value.node())).middle());
    }
    if (start.contains(Double.NaN)) {
      String missing = variables.get(start.indexOf(Double.NaN)).name();
      throw section.error("the start has no value for " + missing + ". Give each variable one.");
    }
    return List.copyOf(start);
  }
}
