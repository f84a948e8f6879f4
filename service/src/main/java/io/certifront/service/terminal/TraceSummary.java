package io.certifront.service.terminal;

import io.certifront.core.api.Curve;
import io.certifront.core.result.TraceResult;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.List;

/** Says in plain words what a trace proved, and shows the curve in its first two variables. */
public final class TraceSummary {
  private TraceSummary() {}

  public static void print(TraceResult result, PrintWriter out) {
    List<double[]> points = result.points();
    List<String> variables = result.problem().variables();
    boolean loop = result.ends().contains(Curve.End.LOOP);
    out.println(SourceText.printable(result.problem().name()) + ": " + verdict(result));
    out.println();
    if (points.size() > 1) {
      new Plot(points).print(variables, out);
      out.println();
    }
    if (!loop) {
      Table table = new Table();
      table.add("end", result.ends().stream().map(Curve.End::label).toList());
      for (int i = 0; i < variables.size(); i++) {
        table.add(
            variables.get(i),
            List.of(
                Numbers.near(points.get(0)[i], 8),
                Numbers.near(points.get(points.size() - 1)[i], 8)));
      }
      table.print(out);
      if (result.ends().contains(Curve.End.SINGULAR)) {
        out.println(
            "  singular: no further step could be proved, as at a crossing, a kink, the edge");
        out.println(
            "  of a function's domain, or a bound that the curve touches without crossing.");
      }
      out.println();
    }
    out.println(
        Numbers.count(result.parallelotopes(), "parallelotope")
            + " and "
            + Numbers.count(points.size(), "point")
            + " in "
            + Numbers.seconds(result.seconds())
            + ".");
  }

  private static String verdict(TraceResult result) {
    if (result.ends().contains(Curve.End.LOOP)) {
      return "proved to be a closed curve.";
    }
    if (result.parallelotopes() == 0) {
      return "no step from the start was proved.";
    }
    return result.ends().stream().allMatch(end -> end == Curve.End.LEFT_DOMAIN)
        ? "proved to be one connected curve, which leaves the domain at both ends."
        : "proved to be one connected curve as far as it was followed.";
  }
}
