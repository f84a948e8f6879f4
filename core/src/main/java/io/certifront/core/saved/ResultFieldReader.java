package io.certifront.core.saved;

import static java.lang.Double.NaN;

import io.certifront.core.api.Advice;
import io.certifront.core.api.Conflict;
import io.certifront.core.api.Curve;
import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.api.Status;
import io.certifront.core.result.Diagnosis;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.result.TracedCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the fields of a result file. Those that it does not know are passed over. */
final class ResultFieldReader {
  private final JsonValue root;
  private final List<String> variables;

  ResultFieldReader(JsonValue root) {
    this.root = root;
    variables = root.get("variables").list(JsonValue::text);
    if (variables.isEmpty()) {
      throw root.get("variables").error("there are none");
    }
  }

  SavedResult solve() {
    List<Objective> objectives = root.get("objectives").list(ResultFieldReader::objective);
    int count = objectives.size();
    if (count == 0) {
      throw root.get("objectives").error("there are none");
    }
    return new SavedResult(
        statement(),
        root.get("status").choice(Status.values(), Status::label),
        root.get("reason").text(),
        variables,
        objectives,
        root.get("equalityTolerance").size(),
        root.get("tolerance").list(count, ResultFieldReader::finiteSize),
        root.get("gap").size(),
        root.get("points").list(point -> point(point, count)),
        root.get("bound").list(vector -> vector.numbers(count)),
        root.optional("curves", all -> all.list(curve -> curve(curve, count)), List.of()),
        root.optional("paving", all -> all.list(this::box), List.of()),
        statistics(),
        new Diagnosis(
            root.has("relaxations")
                ? new Conflict(
                    root.get("relaxations").list(this::member),
                    root.get("conflictMinimal").isTrue())
                : null,
            root.optional("advice", all -> all.list(ResultFieldReader::advice), List.of())));
  }

  private Conflict.Member member(JsonValue member) {
    return new Conflict.Member(
        member.get("name").text(),
        member.optional("line", JsonValue::count, 0L).intValue(),
        member.get("needed").size(),
        member.get("enough").size(),
        member.optional("x", x -> x.list(variables.size(), JsonValue::number), List.of()),
        member.optional("box", this::box, List.of()));
  }

  private static Advice advice(JsonValue advice) {
    return new Advice(advice.get("about").list(JsonValue::text), advice.get("text").text());
  }

  SavedTrace trace() {
    List<double[]> points = designs(root.get("points"));
    if (points.isEmpty()) {
      throw root.get("points").error("there are none");
    }
    List<Curve.End> ends = ends(root.get("ends"));
    if (ends.size() != (ends.contains(Curve.End.LOOP) ? 1 : 2)) {
      throw root.get("ends").error("expected a loop, or two ends");
    }
    return new SavedTrace(statement(), variables, ends, points, statistics());
  }

  private ProblemStatement statement() {
    return new ProblemStatement(
        root.optional("name", JsonValue::text, "result"),
        root.optional("problem", JsonValue::text, ""),
        root.optional("parameters", all -> all.map(ResultFieldReader::parameter), Map.of()));
  }

  private static String parameter(JsonValue value) {
    if (value.isList()) {
      return "[" + String.join(", ", value.list(ResultFieldReader::parameter)) + "]";
    }
    return ProblemStatement.quoted(value.text());
  }

  private static Objective objective(JsonValue objective) {
    return new Objective(
        objective.get("name").text(),
        objective
            .get("sense")
            .choice(Objective.Sense.values(), sense -> sense.name().toLowerCase(Locale.ROOT)));
  }

  private Point point(JsonValue point, int objectives) {
    return new SavedPoint(
        point.get("x").finiteNumbers(variables.size()),
        point.get("f").list(objectives, value -> range(value, value.finiteNumbers(2))),
        point.optional("box", this::box, List.of()),
        point.optional("tight", names -> names.list(JsonValue::text), List.of()),
        point.optional("show", all -> all.map(value -> range(value, value.numbers(2))), Map.of()),
        point.get("source").choice(Source.values(), Source::label));
  }

  private List<Range> box(JsonValue box) {
    return box.list(variables.size(), side -> range(side, side.numbers(2)));
  }

  private static Range range(JsonValue place, double[] ends) {
    if (ends[0] > ends[1]) {
      throw place.error("the low end is above the high end");
    }
    return new Range(ends[0], ends[1]);
  }

  private static double finiteSize(JsonValue value) {
    if (Double.isInfinite(value.size())) {
      throw value.error("expected a finite number");
    }
    return value.size();
  }

  private Curve curve(JsonValue curve, int objectives) {
    return new TracedCurve(
        ends(curve.get("ends")), curve.get("arcs").list(arc -> arc(arc, objectives)));
  }

  private Curve.Arc arc(JsonValue arc, int objectives) {
    return new TracedCurve.TracedArc(
        arc.get("active").list(JsonValue::text),
        (int) arc.get("parallelotopes").count(),
        designs(arc.get("x")),
        arc.get("f").list(row -> row.numbers(objectives)));
  }

  private List<double[]> designs(JsonValue rows) {
    return rows.list(row -> row.finiteNumbers(variables.size()));
  }

  private static List<Curve.End> ends(JsonValue ends) {
    return ends.list(end -> end.choice(Curve.End.values(), Curve.End::label));
  }

  private SavedStatistics statistics() {
    JsonValue statistics = root.get("statistics");
    return new SavedStatistics(
        finiteSize(statistics.get("seconds")),
        statistics.optional("nodes", JsonValue::count, 0L),
        statistics.optional("generations", JsonValue::count, 0L),
        statistics.optional("parallelotopes", JsonValue::count, 0L),
        statistics.optional("messages", all -> all.map(JsonValue::count), Map.of()),
        statistics.optional("parts", ResultFieldReader::parts, List.of()),
        statistics.optional("history", all -> all.list(ResultFieldReader::moment), List.of()));
  }

  private static List<PartStatistics> parts(JsonValue byName) {
    List<PartStatistics> parts = new ArrayList<>();
    byName
        .map(part -> part)
        .forEach(
            (name, part) ->
                parts.add(
                    new PartStatistics(
                        name,
                        part.get("calls").count(),
                        finiteSize(part.get("seconds")),
                        part.get("gain").number())));
    return parts;
  }

  private static SavedStatistics.Moment moment(JsonValue moment) {
    return new SavedStatistics.Moment(
        finiteSize(moment.get("seconds")),
        moment.get("gap").size(),
        moment.optional("best", JsonValue::number, NaN),
        moment.optional("bound", JsonValue::number, NaN));
  }
}
