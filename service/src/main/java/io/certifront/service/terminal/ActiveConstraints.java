package io.certifront.service.terminal;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Result;
import io.certifront.core.front.BoundSet;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Tells which constraints and bounds limit the design on each traced stretch of the front. */
final class ActiveConstraints {
  private static final int MAX_STRETCHES = 12;
  private static final int MAX_NAMES = 8;

  private record Stretch(double from, double to, List<String> active) {}

  private ActiveConstraints() {}

  static void print(Result result, List<Point> points, PrintWriter out) {
    List<Stretch> stretches = stretches(result, points);
    if (stretches.stream().allMatch(stretch -> stretch.active().isEmpty())) {
      return;
    }
    stretches.sort(Comparator.comparingDouble(Stretch::from));
    List<String> always = new ArrayList<>(stretches.get(0).active());
    stretches.forEach(stretch -> always.retainAll(stretch.active()));
    String objective = result.problem().objectives().get(0).name();
    out.println("\nActive constraints and bounds, where the front was traced:");
    if (stretches.size() == 1) {
      always.clear();
    } else if (!always.isEmpty()) {
      out.println(SourceText.printable("  on every stretch: " + list(always)));
    }
    for (Stretch stretch : stretches.subList(0, Math.min(stretches.size(), MAX_STRETCHES))) {
      List<String> own = new ArrayList<>(stretch.active());
      own.removeAll(always);
      String range = Numbers.near(stretch.from(), 5) + " to " + Numbers.near(stretch.to(), 5);
      String names = own.isEmpty() ? (always.isEmpty() ? "none" : "no other") : list(own);
      out.println(SourceText.printable("  " + objective + " " + range + ": " + names));
    }
    if (stretches.size() > MAX_STRETCHES) {
      out.println("  ... and " + (stretches.size() - MAX_STRETCHES) + " more in the result file");
    }
  }

  /** The runs of each arc's rows that no point is clearly ahead of. */
  private static List<Stretch> stretches(Result result, List<Point> points) {
    List<MinimizedObjective> goals = Model.of(result.problem()).objectives();
    double[] tolerance = result.tolerance();
    BoundSet behind = new BoundSet(goals.size());
    for (double[] values : RepresentativeDesigns.values(points)) {
      Arrays.setAll(values, f -> goals.get(f).sign() * values[f] + tolerance[f]);
      behind.add(values);
    }
    List<Stretch> stretches = new ArrayList<>();
    for (Curve curve : result.curves()) {
      for (Curve.Arc arc : curve.arcs()) {
        List<double[]> run = new ArrayList<>();
        for (double[] f : arc.f()) {
          if (behind.covers(
              new double[] {goals.get(0).sign() * f[0], goals.get(1).sign() * f[1]})) {
            addStretch(run, arc, tolerance, stretches);
          } else {
            run.add(f);
          }
        }
        addStretch(run, arc, tolerance, stretches);
      }
    }
    return stretches;
  }

  /** Empties the run. One on which only the multipliers move is no stretch. */
  private static void addStretch(
      List<double[]> run, Curve.Arc arc, double[] tolerance, List<Stretch> stretches) {
    Range first = Plot.extent(run, 0);
    Range second = Plot.extent(run, 1);
    if (first.high() - first.low() > tolerance[0] || second.high() - second.low() > tolerance[1]) {
      stretches.add(new Stretch(first.low(), first.high(), arc.active()));
    }
    run.clear();
  }

  private static String list(List<String> names) {
    String shown = String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMES)));
    return names.size() > MAX_NAMES
        ? shown + " and " + (names.size() - MAX_NAMES) + " more"
        : shown;
  }
}
