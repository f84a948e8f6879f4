package io.certifront.core.reader;

import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.model.Variable;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Reads the {@code variables} section. */
final class VariableReader {
  private static final String BOUNDS = "two bounds, such as [0, 1] or [-inf, inf]";

  private final ExpressionGraph graph;
  private final SymbolTable names;
  private final Expander expander;
  private final List<Variable> variables = new ArrayList<>();
  private final Set<String> families = new HashSet<>();

  VariableReader(ExpressionGraph graph, SymbolTable names, Expander expander) {
    this.graph = graph;
    this.names = names;
    this.expander = expander;
  }

  List<Variable> read(Yaml section) {
    for (Yaml.Entry entry : section.entries("names with bounds, such as x: [0, 1]")) {
      if (!(ExpressionParser.head(entry.key()) instanceof Syntax.Name head)) {
        throw entry.key().error("write a vector of variables with square brackets: x[1..n].");
      }
      Map<List<Integer>, Term> table = names.table(head.name());
      if (table == null || head.indices().isEmpty() || !families.contains(head.name())) {
        names.claim(head.name(), head.place());
        table = names.addTable(head.name());
      }
      if (!head.indices().isEmpty()) {
        families.add(head.name());
      }
      Function<String, Variable> kind = kind(entry, head.name());
      for (List<Integer> indices : indices(head)) {
        String name = head.name() + (indices.isEmpty() ? "" : indices.toString().replace(" ", ""));
        if (table.put(indices, new Term(graph.variable(variables.size()), true)) != null) {
          throw entry.key().error(name + " is declared twice. Make the ranges disjoint.");
        }
        variables.add(kind.apply(name));
      }
    }
    if (variables.isEmpty()) {
      throw section.error("the problem has no variables. Add some, as in variables: {x: [0, 1]}");
    }
    return List.copyOf(variables);
  }

  private List<List<Integer>> indices(Syntax.Name head) {
    List<List<Integer>> all = List.of(List.of());
    for (Syntax index : head.indices()) {
      int first = expander.whole(index instanceof Syntax.Span s ? s.first() : index, Scope.EMPTY);
      int last = expander.whole(index instanceof Syntax.Span s ? s.last() : index, Scope.EMPTY);
      checkCount(all.size() * (1L + last - first), head);
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> prefix : all) {
        for (int i = first; i <= last; i++) {
          longer.add(new ArrayList<>(prefix));
          longer.get(longer.size() - 1).add(i);
        }
      }
      all = longer;
    }
    checkCount(all.size(), head);
    return all;
  }

  private void checkCount(long more, Syntax.Name head) {
    if (variables.size() + more > SizeLimits.VARIABLES) {
      throw head.place().error("this passes the limit of 5,000 variables.");
    }
  }

  private Function<String, Variable> kind(Yaml.Entry entry, String name) {
    if (!(entry.value() instanceof Yaml.Mapping)) {
      return bounded(entry.value(), name, false);
    }
    Map<String, Yaml> fields = entry.value().fields(List.of("bounds", "type"), BOUNDS);
    Yaml bounds = fields.get("bounds");
    if (bounds == null) {
      throw entry.key().error(Spelling.quote(name) + " needs bounds: " + BOUNDS + ".");
    }
    Yaml type = fields.get("type");
    return bounded(bounds, name, type != null && isInteger(type.scalar("integer or real")));
  }

  private static boolean isInteger(Yaml.Scalar type) {
    return switch (type.text().toLowerCase(Locale.ROOT)) {
      case "integer" -> true;
      case "real", "continuous" -> false;
      default ->
          throw type.error(
              "unknown type "
                  + Spelling.quote(type.text())
                  + ". Write integer or real; a binary is an integer in [0, 1].");
    };
  }

  private Function<String, Variable> bounded(Yaml bounds, String name, boolean integer) {
    if (!(bounds instanceof Yaml.Sequence pair) || pair.items().size() != 2) {
      boolean many = bounds instanceof Yaml.Sequence list && list.items().size() > 2;
      throw bounds.error(
          Spelling.quote(name)
              + " needs "
              + BOUNDS
              + (many ? ". Write decimals with a point, not a comma." : "."));
    }
    int low = expander.constant(ExpressionParser.expression(pair.items().get(0))).node();
    int high = expander.constant(ExpressionParser.expression(pair.items().get(1))).node();
    return new VariableBounds(graph).between(low, high, integer, name, pair);
  }
}
