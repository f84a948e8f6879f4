package io.certifront.service.terminal;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Result;
import io.certifront.core.api.Source;
import io.certifront.core.api.Statistics;
import io.certifront.core.api.Status;
import io.certifront.core.result.CumulativeCost;
import io.certifront.core.result.RunStatistics;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Says in plain words what a run proved, and shows its front. */
public final class Summary {
  private static final String UNKNOWN_GAP = "How much better other designs may be is not known.";

  private static final int MAX_NAMES = 6;

  private final Result result;
  private final List<Point> points;
  private final List<Objective> objectives;
  private final PrintWriter out;

  private Summary(Result result, PrintWriter out) {
    this.result = result;
    this.out = out;
    points = result.points();
    objectives = result.problem().objectives();
  }

  public static void print(Result result, PrintWriter out) {
    new Summary(result, out).print();
  }

  private void print() {
    say(result.problem().name() + ": " + result.status().label() + ". " + result.reason());
    out.println();
    if (result.status() == Status.INFEASIBLE) {
      say("No design within the bounds is defined and meets all the constraints.");
    } else if (objectives.size() == 1) {
      describeOptimum();
    } else {
      describeFront();
    }
    if (result.equalityTolerance() > 0) {
      say("Equalities were relaxed by " + Numbers.near(result.equalityTolerance(), 15) + ".");
    }
    describeTightPoints();
    DiagnosisSummary.print(result, out);
    if (points.size() > 1) {
      out.println();
      new Plot(RepresentativeDesigns.values(points))
          .print(objectives.stream().map(Objective::name).toList(), out);
      if (objectives.size() > 2) {
        say("  (The first two of " + objectives.size() + " objectives.)");
      }
    }
    if (!points.isEmpty()) {
      out.println();
      RepresentativeDesigns.print(result.problem(), points, out);
      ActiveConstraints.print(result, points, out);
    }
    out.println();
    describeCost();
  }

  private void describeOptimum() {
    boolean least = objectives.get(0).sense() == Objective.Sense.MINIMIZE;
    double bound = result.bound().get(0)[0];
    String name = objectives.get(0).name();
    if (points.isEmpty()) {
      say("The result holds no design.");
    } else {
      Range value = points.get(0).objectives().get(0);
      String reached = least ? Numbers.up(value.high(), 12) : Numbers.down(value.low(), 12);
      say("The design below is feasible, with " + name + (least ? " <= " : " >= ") + reached + ".");
    }
    if (Double.isFinite(bound)) {
      String limit = least ? " < " + Numbers.down(bound, 12) : " > " + Numbers.up(bound, 12);
      say("No feasible design has " + name + limit + ".");
    } else if (!points.isEmpty()) {
      say(UNKNOWN_GAP);
    }
  }

  private void describeFront() {
    if (points.isEmpty()) {
      say("The result holds no design.");
      return;
    }
    say("Found " + Numbers.count(points.size(), "design") + ", each proved feasible.");
    if (result.gap() == POSITIVE_INFINITY) {
      say(UNKNOWN_GAP);
      return;
    }
    say("Every feasible design is matched by one of them to within:");
    double[] tolerance = result.tolerance();
    for (int f = 0; f < tolerance.length; f++) {
      say(
          "  "
              + Numbers.up(mulUp(result.gap(), tolerance[f]), 3)
              + " in "
              + objectives.get(f).name());
    }
  }

  private void describeTightPoints() {
    List<Point> tight = points.stream().filter(point -> !point.tight().isEmpty()).toList();
    if (tight.isEmpty()) {
      return;
    }
    List<String> names =
        tight.stream().flatMap(point -> point.tight().stream()).distinct().toList();
    int more = names.size() - MAX_NAMES;
    String listed =
        more > 0
            ? String.join(", ", names.subList(0, MAX_NAMES)) + " and " + more + " more"
            : String.join(", ", names);
    String which =
        points.size() == 1
            ? "The design has"
            : tight.size() + " of the designs " + (tight.size() == 1 ? "has" : "have");
    say(which + " tight functions, which leave no room or sit on a jump: " + listed + ".");
    say(
        "Like equalities, they are proved at one exact point of the design's box, not on all of it.");
    say("The numbers as printed may break them.");
  }

  private void describeCost() {
    Statistics statistics = result.statistics();
    say(
        String.join(
            ", ",
            "Gap "
                + Numbers.up(result.gap(), 3)
                + " after "
                + Numbers.seconds(statistics.seconds()),
            Numbers.count(statistics.nodes(), "node"),
            Numbers.count(statistics.generations(), "generation"),
            Numbers.count(statistics.parallelotopes(), "parallelotope") + "."));
    if (statistics instanceof RunStatistics run && run.earlier().runs() > 0) {
      CumulativeCost earlier = run.earlier();
      say(
          "Before its checkpoint: "
              + Numbers.seconds(earlier.seconds())
              + " and "
              + Numbers.count(earlier.nodes(), "node")
              + " in "
              + Numbers.count(earlier.runs(), "run")
              + ".");
    }
    Map<Source, Integer> shares = new EnumMap<>(Source.class);
    points.forEach(point -> shares.merge(point.source(), 1, Integer::sum));
    StringJoiner parts = new StringJoiner(", ", "Found by: ", ".");
    shares.forEach((source, count) -> parts.add(source.label() + " " + count));
    if (!shares.isEmpty()) {
      say(parts.toString());
    }
  }

  private void say(String line) {
    out.println(SourceText.printable(line));
  }
}
