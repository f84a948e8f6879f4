package io.certifront.core.reader;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.ExpressionPrinter;
import io.certifront.core.model.Catalogue;
import io.certifront.core.model.Variable;
import io.certifront.core.text.ReaderThread;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the {@code variables} section. */
final class VariableReader {
  private static final String BOUNDS = "two bounds, such as [0, 1] or [-inf, inf]";
  private static final List<String> KEYS = List.of("bounds", "type", "values");

  /** Adds one variable of a declaration, and returns the node that its name stands for. */
  private interface Declaration {
    int declare(String label, List<Integer> indices);
  }

  private final ExpressionGraph graph;
  private final SymbolTable names;
  private final Expander expander;
  private final List<Variable> variables;
  private final Set<String> families = new HashSet<>();

  /** The variables are added to the list as they are read. */
  VariableReader(
      ExpressionGraph graph, SymbolTable names, Expander expander, List<Variable> variables) {
    this.graph = graph;
    this.names = names;
    this.expander = expander;
    this.variables = variables;
  }

  void read(Yaml section) {
    for (Yaml.Entry entry : section.entries("names with bounds, such as x: [0, 1]")) {
      if (!(ExpressionParser.head(entry.key()) instanceof Syntax.Name head)) {
        throw entry.key().error("write a vector of variables with square brackets: x[1..n].");
      }
      Table table = names.table(head.name());
      if (table == null || head.indices().isEmpty() || !families.contains(head.name())) {
        names.claim(head.name(), head.place());
        table = new Table(head.name(), false);
        names.add(table);
      }
      if (!head.indices().isEmpty()) {
        families.add(head.name());
      }
      Declaration declaration = declaration(entry, head.name());
      for (List<Integer> indices : indices(head, expander, variables.size())) {
        ReaderThread.throwIfAbandoned();
        String label = label(head.name(), indices);
        if (!table.put(indices, new Term(declaration.declare(label, indices), true))) {
          throw entry.key().error(label + " is declared twice. Make the ranges disjoint.");
        }
      }
    }
    if (variables.isEmpty()) {
      throw section.error("the problem has no variables. Add some, as in variables: {x: [0, 1]}");
    }
  }

  static String label(String name, List<Integer> indices) {
    return name + (indices.isEmpty() ? "" : indices.toString().replace(" ", ""));
  }

  /** The indices of each variable that a key such as {@code x[1..n, 2]} names. */
  static List<List<Integer>> indices(Syntax.Name head, Expander expander, int declared) {
    List<List<Integer>> all = List.of(List.of());
    for (Syntax index : head.indices()) {
      int first = expander.whole(index instanceof Syntax.Span s ? s.first() : index, Scope.EMPTY);
      int last = expander.whole(index instanceof Syntax.Span s ? s.last() : index, Scope.EMPTY);
      checkCount(declared + all.size() * (1L + last - first), head);
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> prefix : all) {
        for (int i = first; i <= last; i++) {
          longer.add(Table.extended(prefix, i));
        }
      }
      all = longer;
    }
    checkCount((long) declared + all.size(), head);
    return all;
  }

  private static void checkCount(long count, Syntax.Name head) {
    if (count > SizeLimits.VARIABLES) {
      throw head.place().error(SizeLimits.TOO_MANY_VARIABLES);
    }
  }

  private Declaration declaration(Yaml.Entry entry, String name) {
    if (!(entry.value() instanceof Yaml.Mapping)) {
      return bounded(entry.value(), name, false);
    }
    Map<String, Yaml> fields = entry.value().fields(KEYS, BOUNDS);
    Yaml values = fields.get("values");
    if (values != null) {
      if (fields.size() > 1) {
        throw entry.key().error("a variable with values takes no bounds and no type. Remove them.");
      }
      return catalogue(values, name);
    }
    Yaml bounds = fields.get("bounds");
    Yaml written = fields.get("type");
    String type = written == null ? "real" : type(written.scalar("integer, binary or real"));
    if (type.equals("binary")) {
      return binary(bounds, name, entry.key());
    }
    if (bounds == null) {
      throw entry.key().error(Spelling.quote(name) + " needs bounds: " + BOUNDS + ".");
    }
    return bounded(bounds, name, type.equals("integer"));
  }

  private static String type(Yaml.Scalar written) {
    String type = written.text().toLowerCase(Locale.ROOT);
    if (!List.of("integer", "binary", "real", "continuous").contains(type)) {
      throw written.error(
          "unknown type " + Spelling.quote(written.text()) + ". Write integer, binary or real.");
    }
    return type;
  }

  private Declaration binary(@Nullable Yaml bounds, String name, Yaml key) {
    if (bounds == null) {
      Function<String, Variable> binary = wholeRange(0, 1, name, key);
      return (label, indices) -> add(binary.apply(label));
    }
    Declaration integer = bounded(bounds, name, true);
    return (label, indices) -> {
      int node = integer.declare(label, indices);
      Variable variable = variables.get(variables.size() - 1);
      if (variable.outerLo() < 0 || variable.outerHi() > 1) {
        throw bounds.error("a binary lies in [0, 1]. Remove these bounds, or write type: integer.");
      }
      return node;
    };
  }

  /** The variable is the position of its value, among the values in increasing order. */
  private Declaration catalogue(Yaml written, String name) {
    int[] values =
        Arrays.stream(expander.lists.constants(ExpressionParser.valueOrList(written), Scope.EMPTY))
            .distinct()
            .boxed()
            .sorted(Comparator.comparingDouble(node -> entry(node).nearest()))
            .mapToInt(node -> node)
            .toArray();
    if (values.length == 0) {
      throw written.error(Spelling.quote(name) + " needs at least one value.");
    }
    Catalogue catalogue = new Catalogue(Arrays.stream(values).mapToObj(this::entry).toList());
    ExpressionPrinter printer = new ExpressionPrinter(graph, List.of());
    String text =
        Arrays.stream(values).mapToObj(printer::print).collect(Collectors.joining(", ", "{", "}"));
    IntUnaryOperator valueAt = expander.lists.indexed(values);
    return (label, indices) ->
        valueAt.applyAsInt(add(Variable.ofCatalogue(label, catalogue, text)));
  }

  private Declaration bounded(Yaml bounds, String name, boolean integer) {
    if (!(bounds instanceof Yaml.Sequence pair) || pair.items().size() != 2) {
      boolean many = bounds instanceof Yaml.Sequence list && list.items().size() > 2;
      throw bounds.error(
          Spelling.quote(name)
              + " needs "
              + BOUNDS
              + (many ? ". Write decimals with a point, not a comma." : "."));
    }
    Syntax low = ExpressionParser.valueOrList(pair.items().get(0));
    Syntax high = ExpressionParser.valueOrList(pair.items().get(1));
    VariableBounds maker = new VariableBounds(graph);
    if (!usesList(low) && !usesList(high)) {
      Function<String, Variable> alike =
          maker.between(bound(low, List.of()), bound(high, List.of()), integer, name, pair);
      return (label, indices) -> add(alike.apply(label));
    }
    return (label, indices) ->
        add(
            maker
                .between(bound(low, indices), bound(high, indices), integer, label, pair)
                .apply(label));
  }

  /** Where a bound is or names a list, each variable takes the entry at its own indices. */
  private int bound(Syntax syntax, List<Integer> indices) {
    Syntax entry = syntax;
    for (int k = 0; entry instanceof Syntax.Items list; k++) {
      if (k == indices.size() || indices.get(k) < 1 || indices.get(k) > list.items().size()) {
        throw list.place()
            .error(
                indices.isEmpty()
                    ? "a single variable has a single bound, not a list."
                    : "this list has no entry for the index " + indices + ".");
      }
      entry = list.items().get(indices.get(k) - 1);
    }
    return expander.constant(entry, Scope.ofElement(indices)).node();
  }

  private boolean usesList(Syntax syntax) {
    if (syntax instanceof Syntax.Name name && name.indices().isEmpty()) {
      Table table = names.table(name.name());
      return table != null && table.isParameter && !table.has(List.of());
    }
    List<Syntax> parts = syntax.parts();
    if (syntax instanceof Syntax.Call call && names.function(call.name()) == null) {
      // These take a list as a whole.
      parts = call.name().equalsIgnoreCase("length") ? List.of() : parts;
      parts = call.name().equalsIgnoreCase("interpolate") ? parts.subList(0, 1) : parts;
    }
    boolean uses = syntax instanceof Syntax.Items;
    for (Syntax part : parts) {
      uses = uses || usesList(part);
    }
    return uses;
  }

  private Function<String, Variable> wholeRange(int low, int high, String name, Yaml place) {
    return new VariableBounds(graph)
        .between(
            graph.constant(Rational.of(low)), graph.constant(Rational.of(high)), true, name, place);
  }

  private int add(Variable variable) {
    variables.add(variable);
    return graph.variable(variables.size() - 1);
  }

  private Catalogue.Entry entry(int node) {
    return Catalogue.Entry.of(Objects.requireNonNull(Coefficient.of(graph, node)));
  }
}
