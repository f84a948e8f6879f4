package io.certifront.service.report;

import io.certifront.core.api.Curve;
import io.certifront.core.saved.SavedTrace;
import io.certifront.core.text.Numbers;
import io.certifront.service.document.Block;
import io.certifront.service.document.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Lays out the report of a trace. */
final class TracePage {
  private TracePage() {}

  static Page of(SavedTrace trace) {
    String name = trace.statement().name();
    List<Object> variables = new ArrayList<>();
    for (String variable : trace.variables()) {
      variables.add(
          Map.of("name", variable, "values", Page.pack(trace.points(), variables.size())));
    }
    List<Block> body =
        List.of(
            new Block.Heading(1, name),
            findings(trace),
            Report.besideDesign(
                List.of(new Block.Heading(2, "The curve"), new Block.Figure("curve")),
                Report.problem(trace.statement())));
    return new Page(
        name, body, Map.of("variables", variables), List.of("design.js", "space.js", "trace.js"));
  }

  private static Block findings(SavedTrace trace) {
    List<Curve.End> ends = trace.ends();
    boolean loop = ends.contains(Curve.End.LOOP);
    if (trace.statistics().parallelotopes() == 0) {
      return new Block.Group(
          "findings open", List.of(new Block.Paragraph("No step from the start was proved.")));
    }
    List<String> facts = new ArrayList<>();
    if (!loop) {
      facts.add("At its first point, " + explain(ends.get(0)));
      facts.add("At its last point, " + explain(ends.get(1)));
    }
    facts.add(
        "It is drawn through "
            + Numbers.count(trace.points().size(), "point")
            + ", from "
            + Numbers.count(trace.statistics().parallelotopes(), "parallelotope")
            + " certified in "
            + Numbers.seconds(trace.statistics().seconds())
            + ".");
    facts.add("The equations may have other solutions than these.");
    boolean whole = List.of(Curve.End.LOOP, Curve.End.LEFT_DOMAIN).containsAll(ends);
    return new Block.Group(
        whole ? "findings settled" : "findings open",
        List.of(
            new Block.Paragraph(
                loop ? "Proved to be a closed curve." : "Proved to be one connected curve."),
            new Block.Items(facts)));
  }

  private static String explain(Curve.End end) {
    return switch (end) {
      case LEFT_DOMAIN -> "it crosses a bound or an inequality.";
      case SINGULAR -> "no further step could be proved, as at a crossing or a kink.";
      default -> "the trace was stopped, and the curve may go on.";
    };
  }
}
