package io.certifront.core.reader;

import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.ExpressionPrinter;
import io.certifront.core.piecewise.Steps;
import io.certifront.core.piecewise.Tables;
import io.certifront.core.text.SourceLocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Expands what uses a list: an entry, {@code length} and {@code interpolate}. */
final class ListExpander {
  /** Stands for an index that varies. No constant index is this large. */
  private static final int VARYING = Integer.MIN_VALUE;

  /** A part of a table, and how many values each of its varying indices has. */
  private record Slice(IntUnaryOperator entryAt, List<Integer> lengths) {}

  private final Expander expander;
  private final Steps steps;
  private final Tables tables;
  private final ExpressionBuilder builder;
  private final ExpressionGraph graph;
  private final SymbolTable names;
  private final ExpansionBudget budget;
  private final Map<String, Slice> slices = new HashMap<>();

  ListExpander(Expander expander, Steps steps, SymbolTable names, ExpansionBudget budget) {
    this.expander = expander;
    this.steps = steps;
    this.names = names;
    this.budget = budget;
    tables = new Tables(steps);
    builder = steps.builder();
    graph = builder.graph();
  }

  Term entry(Syntax.Name reference, Table table, Scope scope) {
    if (reference.indices().isEmpty()) {
      boolean isList = table.isParameter && !table.has(List.of());
      return table.get(isList ? scope.element() : List.of(), reference.place());
    }
    List<Integer> indices = new ArrayList<>(reference.indices().size());
    List<Integer> varying = new ArrayList<>();
    for (Syntax syntax : reference.indices()) {
      Term index = expander.finite(syntax, scope);
      if (!index.varies() || !table.isParameter) {
        indices.add(Numerals.index(graph, index, syntax.place()));
      } else if (steps.isWhole(index.node())) {
        indices.add(VARYING);
        varying.add(index.node());
      } else {
        throw syntax
            .place()
            .error("an index must be a whole number. Use an integer variable, or floor(...).");
      }
    }
    return varying.isEmpty()
        ? table.get(indices, reference.place())
        : new Term(lookUp(table, indices, varying, reference.place()), true);
  }

  Term length(Syntax.Call call, Scope scope) {
    Functions.checkCount(call, 1);
    Syntax list = call.arguments().get(0);
    int length =
        list instanceof Syntax.Items written
            ? written.items().size()
            : tableOf(list, scope).length(prefixOf(list, scope));
    return new Term(builder.number(length), false);
  }

  Term interpolate(Syntax.Call call, Scope scope) {
    Functions.checkCount(call, 3);
    Term x = expander.finite(call.arguments().get(0), scope);
    Syntax.Place first = call.arguments().get(1).place();
    int[] xs = constants(call.arguments().get(1), scope);
    int[] ys = constants(call.arguments().get(2), scope);
    if (xs.length != ys.length || xs.length < 2) {
      throw first.error(
          String.format(
              "the two lists need the same length, of at least 2. They have %d and %d values.",
              xs.length, ys.length));
    }
    if (isBelow(xs[1], xs[0])) {
      xs = reversed(xs);
      ys = reversed(ys);
    }
    for (int k = 1; k < xs.length; k++) {
      if (!isBelow(xs[k - 1], xs[k])) {
        String value = new ExpressionPrinter(graph, List.of()).print(xs[k]);
        throw first.error(
            "these values must all rise or all fall, but "
                + value
                + " is repeated or out of order.");
      }
    }
    budget.spend(1, call.place());
    return new Term(tables.interpolate(x.node(), xs, ys), x.varies());
  }

  /** The nodes of a list of finite constants. */
  int[] constants(Syntax list, Scope scope) {
    if (list instanceof Syntax.Items written) {
      int[] nodes = new int[written.items().size()];
      for (int k = 0; k < nodes.length; k++) {
        Syntax item = written.items().get(k);
        nodes[k] = finiteConstant(expander.finite(item, scope), item.place());
      }
      return nodes;
    }
    Table table = tableOf(list, scope);
    List<Integer> prefix = prefixOf(list, scope);
    int[] nodes = new int[table.length(prefix)];
    for (int k = 0; k < nodes.length; k++) {
      budget.step(list.place());
      Term entry = table.get(Table.extended(prefix, k + 1), list.place());
      nodes[k] = finiteConstant(entry, list.place());
    }
    return nodes;
  }

  /** Gives the entry of a list of constants at any index node. */
  IntUnaryOperator indexed(int[] values) {
    return tables.list(values);
  }

  private Table tableOf(Syntax list, Scope scope) {
    if (list instanceof Syntax.Name name && scope.find(name.name()) == null) {
      Table table = names.table(name.name());
      if (table == null && !names.has(name.name())) {
        throw names.unknownName(name, scope.names());
      }
      if (table != null && !table.has(prefixOf(name, scope))) {
        return table;
      }
    }
    throw list.place().error("expected a list: the name of one, or [1, 2, 3].");
  }

  /** The indices that choose a row, as in {@code loss[2]}. */
  private List<Integer> prefixOf(Syntax list, Scope scope) {
    List<Integer> prefix = new ArrayList<>();
    for (Syntax index : list.parts()) {
      prefix.add(expander.whole(index, scope));
    }
    Table table = names.table(((Syntax.Name) list).name());
    if (table != null && !prefix.isEmpty() && !table.has(prefix) && table.length(prefix) == 0) {
      throw list.place().error(table.name + prefix + " is out of range, or empty.");
    }
    return prefix;
  }

  /** Several varying indices become one, which counts the entries row by row. */
  private int lookUp(
      Table table, List<Integer> indices, List<Integer> varying, Syntax.Place place) {
    Slice slice = slices.get(table.name + indices);
    if (slice == null) {
      List<Integer> values = new ArrayList<>();
      List<Integer> lengths = new ArrayList<>();
      collect(table, indices, List.of(), values, lengths, place);
      slice = new Slice(tables.list(values.stream().mapToInt(v -> v).toArray()), lengths);
      slices.put(table.name + indices, slice);
    }
    budget.spend(varying.size(), place);
    int position = varying.get(0);
    for (int k = 1; k < varying.size(); k++) {
      int rowsBefore = builder.sub(position, builder.number(1));
      int rowLength = builder.number(slice.lengths().get(k));
      position = builder.add(builder.mul(rowLength, rowsBefore), varying.get(k));
    }
    int node = slice.entryAt().applyAsInt(position);
    for (int k = 1; k < varying.size(); k++) {
      node = tables.requireIndex(node, varying.get(k), slice.lengths().get(k));
    }
    return node;
  }

  private void collect(
      Table table,
      List<Integer> indices,
      List<Integer> prefix,
      List<Integer> values,
      List<Integer> lengths,
      Syntax.Place place) {
    budget.step(place);
    if (prefix.size() == indices.size()) {
      values.add(finiteConstant(table.get(prefix, place), place));
      return;
    }
    int index = indices.get(prefix.size());
    if (index != VARYING) {
      collect(table, indices, Table.extended(prefix, index), values, lengths, place);
      return;
    }
    int length = table.length(prefix);
    if (length == 0) {
      throw table.missing(indices.stream().map(i -> i == VARYING ? 1 : i).toList(), place);
    }
    int dimension = Collections.frequency(indices.subList(0, prefix.size()), VARYING);
    if (dimension == lengths.size()) {
      lengths.add(length);
    } else if (lengths.get(dimension) != length) {
      throw place.error("a table at a variable index needs rows of one length.");
    }
    for (int i = 1; i <= length; i++) {
      collect(table, indices, Table.extended(prefix, i), values, lengths, place);
    }
  }

  private int finiteConstant(Term term, SourceLocation place) {
    Interval value = term.isInfinite() || term.varies() ? null : graph.enclosure(term.node());
    if (value == null || !(Interval.magnitude(value.lo, value.hi) < Double.MAX_VALUE)) {
      throw place.error("each value of this list must be a finite constant.");
    }
    return term.node();
  }

  private boolean isBelow(int a, int b) {
    return requireNonNull(graph.enclosure(a)).hi < requireNonNull(graph.enclosure(b)).lo;
  }

  private static int[] reversed(int[] nodes) {
    int[] reversed = new int[nodes.length];
    Arrays.setAll(reversed, k -> nodes[nodes.length - 1 - k]);
    return reversed;
  }
}
