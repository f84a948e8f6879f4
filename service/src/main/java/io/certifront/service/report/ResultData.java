package io.certifront.service.report;

import io.certifront.cooperation.decide.FrontPrices;
import io.certifront.cooperation.decide.Knee;
import io.certifront.core.api.Curve;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.saved.SavedStatistics;
import io.certifront.core.text.Numbers;
import io.certifront.service.document.Page;
import io.certifront.service.files.ShownColumns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbers that a result's figures are drawn from, as packed columns with the user's signs. */
final class ResultData {
  /** About 65 MB of page, which a browser still opens in a second or two. */
  private static final long MAX_NUMBERS = 6_000_000;

  private static final List<Source> SOURCES = List.of(Source.values());

  private final SavedResult result;
  private final @Nullable Model model;
  private final List<Point> shown;
  private final boolean hasBoxes;

  ResultData(SavedResult result, @Nullable Model model) {
    this.result = result;
    this.model = model;
    int constraints = model == null ? 0 : model.constraints().size();
    hasBoxes = result.points().stream().anyMatch(point -> !point.box().isEmpty());
    int variables = (hasBoxes ? 3 : 1) * result.variables().size();
    int extras = 3 * ShownColumns.names(result.points()).size();
    shown = sample(result, variables + extras + 3 * result.objectives().size() + constraints);
  }

  /** How many designs the page holds. */
  int designs() {
    return shown.size();
  }

  /** How many variables the page holds the paving in, from the first on. */
  int pavedVariables() {
    long affordable = MAX_NUMBERS / Math.max(1, 2L * result.paving().size());
    return (int) Math.min(result.variables().size(), Math.max(2, affordable));
  }

  Map<String, Object> fields() {
    List<double[]> x = shown.stream().map(Point::x).toList();
    List<double[]> f = shown.stream().map(result.signs()::worst).map(result.signs()::flip).toList();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("objectives", each(result.objectives().size(), i -> objective(i, f)));
    data.put("variables", each(result.variables().size(), i -> variable(i, x)));
    List<Object> columns = new ArrayList<>();
    for (String name : ShownColumns.names(shown)) {
      Range unknown = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      columns.add(
          Map.of(
              "name", name,
              "values", column(shown, point -> ShownColumns.value(point, name)),
              "lows", column(shown, point -> point.show().getOrDefault(name, unknown).low()),
              "highs", column(shown, point -> point.show().getOrDefault(name, unknown).high())));
    }
    data.put("show", columns);
    data.put("constraints", model == null ? List.of() : constraints(model, x));
    data.put("sourceNames", SOURCES.stream().map(Source::label).toList());
    data.put("sources", column(shown, point -> SOURCES.indexOf(point.source())));
    data.put("tight", tight());
    data.put("prices", model == null ? Map.of() : prices(model));
    data.put("arcs", arcs());
    data.put("paving", each(pavedVariables(), this::sides));
    List<SavedStatistics.Moment> history = result.statistics().history();
    data.put(
        "history",
        Map.of(
            "seconds", column(history, SavedStatistics.Moment::seconds),
            "gap", column(history, SavedStatistics.Moment::gap),
            "best", column(history, SavedStatistics.Moment::best),
            "bound", column(history, SavedStatistics.Moment::bound)));
    return data;
  }

  /** All the points if they fit; otherwise an even share, with the extremes and the knee. */
  private static List<Point> sample(SavedResult result, int numbersEach) {
    List<Point> points = result.points();
    long stride = 1 + (long) points.size() * numbersEach / MAX_NUMBERS;
    if (stride == 1) {
      return points;
    }
    Knee front = new Knee(result.signs(), points);
    NavigableSet<Integer> kept = new TreeSet<>(List.of(front.knee()));
    IntStream.range(0, result.objectives().size()).forEach(f -> kept.add(front.bestIn(f)));
    IntStream.range(0, points.size()).filter(p -> p % stride == 0).forEach(kept::add);
    return kept.stream().map(points::get).toList();
  }

  private Map<String, Object> objective(int index, List<double[]> values) {
    boolean drawsBound = result.objectives().size() == 2;
    return Map.of(
        "name", result.objectives().get(index).name(),
        "sign", result.signs().flip(index, 1),
        "tolerance", result.tolerance().get(index),
        "values", Page.pack(values, index),
        "lows", column(shown, point -> point.objectives().get(index).low()),
        "highs", column(shown, point -> point.objectives().get(index).high()),
        "bound", Page.pack(drawsBound ? result.bound() : List.of(), index));
  }

  private Map<String, Object> variable(int index, List<double[]> values) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", result.variables().get(index));
    fields.put("values", Page.pack(values, index));
    if (hasBoxes) {
      fields.put("lows", Page.pack(shown.size(), p -> side(p, index, values).low()));
      fields.put("highs", Page.pack(shown.size(), p -> side(p, index, values).high()));
    }
    if (model != null) {
      Variable variable = model.variables().get(index);
      fields.put("discrete", variable.integer());
      fields.put("low", variable.toUser(variable.innerLo()));
      fields.put("high", variable.toUser(variable.innerHi()));
    }
    return fields;
  }

  private Range side(int point, int variable, List<double[]> designs) {
    List<Range> box = shown.get(point).box();
    double value = designs.get(point)[variable];
    return box.isEmpty() ? new Range(value, value) : box.get(variable);
  }

  private List<Object> constraints(Model source, List<double[]> designs) {
    Slacks evaluator = new Slacks(source, result.equalityTolerance());
    List<double[]> points = designs.stream().map(source::fromUser).toList();
    List<double[]> slacks = points.stream().map(evaluator::at).toList();
    double[] activeBelow = evaluator.activeBelow(points);
    return each(
        source.constraints().size(),
        c -> {
          Constraint constraint = source.constraints().get(c);
          return Map.of(
              "name", constraint.name(),
              "activeBelow", activeBelow[c],
              "values", Page.pack(slacks, c));
        });
  }

  /** The names of the tight functions, by the index of each design that has some. */
  private Map<String, Object> tight() {
    Map<String, Object> tight = new LinkedHashMap<>();
    for (int p = 0; p < shown.size(); p++) {
      if (!shown.get(p).tight().isEmpty()) {
        tight.put(String.valueOf(p), shown.get(p).tight());
      }
    }
    return tight;
  }

  /** The estimates, by the index of each design that has some. */
  private Map<String, Object> prices(Model source) {
    Map<String, Object> prices = new LinkedHashMap<>();
    FrontPrices.of(source, result, shown)
        .forEach(
            (index, found) ->
                prices.put(
                    index.toString(),
                    List.of(found.objective(), rates(found.tradeOffs()), rates(found.prices()))));
    return prices;
  }

  private static List<List<String>> rates(Map<String, Double> byName) {
    return byName.entrySet().stream()
        .map(rate -> List.of(rate.getKey(), Numbers.near(rate.getValue(), 3)))
        .toList();
  }

  private List<Object> arcs() {
    List<Object> arcs = new ArrayList<>();
    for (Curve curve : result.objectives().size() == 2 ? result.curves() : List.<Curve>of()) {
      for (Curve.Arc arc : curve.arcs()) {
        List<double[]> f = arc.f();
        arcs.add(Map.of("active", arc.active(), "x", Page.pack(f, 0), "y", Page.pack(f, 1)));
      }
    }
    return arcs;
  }

  private Map<String, Object> sides(int variable) {
    List<Range> sides = result.paving().stream().map(box -> box.get(variable)).toList();
    return Map.of("low", column(sides, Range::low), "high", column(sides, Range::high));
  }

  private static <T> String column(List<T> items, ToDoubleFunction<T> value) {
    return Page.pack(items.size(), i -> value.applyAsDouble(items.get(i)));
  }

  private static List<Object> each(int count, IntFunction<Object> item) {
    return IntStream.range(0, count).mapToObj(item).toList();
  }
}
