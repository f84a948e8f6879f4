package io.certifront.core.reader;

import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.model.Variable;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the {@code start} section: a value for some or all of the variables. */
final class StartReader {
  private final ExpressionGraph graph;
  private final SymbolTable names;
  private final Expander expander;
  private final List<Variable> variables;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<Double> start;

  private StartReader(
      ExpressionGraph graph, SymbolTable names, Expander expander, List<Variable> variables) {
    this.graph = graph;
    this.names = names;
    this.expander = expander;
    this.variables = variables;
    start = new ArrayList<>(Collections.nCopies(variables.size(), Double.NaN));
    for (Variable variable : variables) {
      positions.put(variable.name(), positions.size());
    }
  }

  /** As {@link Model#start} holds it. */
  static List<Double> read(
      Yaml section,
      ExpressionGraph graph,
      SymbolTable names,
      Expander expander,
      List<Variable> variables) {
    List<Yaml.Entry> entries = section.entries("values of variables, such as {x: 0, y: 1}");
    if (entries.isEmpty()) {
      return List.of();
    }
    StartReader reader = new StartReader(graph, names, expander, variables);
    for (Yaml.Entry entry : entries) {
      reader.read(entry);
    }
    return List.copyOf(reader.start);
  }

  private void read(Yaml.Entry entry) {
    if (!(ExpressionParser.head(entry.key()) instanceof Syntax.Name head)) {
      throw entry.key().error("expected a variable with a finite value.");
    }
    if (!names.has(head.name())) {
      throw names.unknownName(head, List.of());
    }
    Syntax value = ExpressionParser.valueOrList(entry.value());
    for (List<Integer> indices : VariableReader.indices(head, expander, 0)) {
      set(head, indices, value);
    }
  }

  /** A list gives the values of a vector, from index 1 on. */
  private void set(Syntax.Name head, List<Integer> indices, Syntax value) {
    if (value instanceof Syntax.Items list) {
      for (int k = 0; k < list.items().size(); k++) {
        set(head, Table.extended(indices, k + 1), list.items().get(k));
      }
      return;
    }
    int position = position(head, indices);
    Term term = expander.constant(value, Scope.ofElement(indices));
    if (position < 0 || term.isInfinite()) {
      throw head.place().error("expected a variable with a finite value.");
    }
    double given = Objects.requireNonNull(graph.enclosure(term.node())).middle();
    start.set(position, variables.get(position).fromUser(given));
  }

  /** Negative if the name is no variable. A definition may be another name for one. */
  private int position(Syntax.Name head, List<Integer> indices) {
    Table table = names.table(head.name());
    if (table == null) {
      int node = expander.finite(head, Scope.EMPTY).node();
      return graph.op(node) == Op.VARIABLE ? graph.left(node) : -1;
    }
    if (!table.has(indices)) {
      throw table.missing(indices, head.place());
    }
    return positions.getOrDefault(VariableReader.label(head.name(), indices), -1);
  }
}
