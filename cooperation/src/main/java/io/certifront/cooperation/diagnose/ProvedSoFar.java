package io.certifront.cooperation.diagnose;

import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.api.Advice;
import io.certifront.core.api.Objective;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.front.Archive;
import io.certifront.core.model.Model;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.text.Numbers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;

/** States the tolerance at which a result is already a proof, and where its front is still open. */
final class ProvedSoFar {
  private static final int MAX_LISTED = 3;

  private final Model model;
  private final FrontEnclosure enclosure;
  private final List<String> names;

  ProvedSoFar(Model model, FrontEnclosure enclosure) {
    this.model = model;
    this.enclosure = enclosure;
    names = model.declaredObjectives().stream().map(Objective::name).toList();
  }

  List<Advice> advice() {
    if (enclosure.isProof() || enclosure.gap() == POSITIVE_INFINITY) {
      return List.of();
    }
    return names.size() == 1 ? List.of(tolerance()) : List.of(openPart(), tolerance());
  }

  private Advice tolerance() {
    List<String> distances = new ArrayList<>();
    double largestShare = 0;
    StringJoiner absolute = new StringJoiner(",");
    for (int f = 0; f < names.size(); f++) {
      double distance = mulUp(enclosure.gap(), enclosure.tolerance()[f]);
      double scale = scale(f);
      String share =
          distance < scale
              ? " (" + Numbers.up(mulUp(100, divUp(distance, scale)), 2) + "%" + ofWhat() + ")"
              : "";
      // The option takes 12,35 for a number with a decimal comma.
      absolute.add(
          Numbers.up(distance, 3)
              + (names.size() > 1 && Numbers.up(distance, 3).matches("\\d+") ? ".0" : ""));
      largestShare =
          Math.max(largestShare, distance < scale ? divUp(distance, scale) : POSITIVE_INFINITY);
      distances.add(Numbers.up(distance, 3) + share + " in " + names.get(f));
    }
    boolean isBrief = names.size() > MAX_LISTED && largestShare < POSITIVE_INFINITY;
    return new Advice(
        names,
        "It is proved that no design is better by more than "
            + (isBrief
                ? Numbers.up(mulUp(100, largestShare), 2) + "% of the spread in each objective"
                : String.join(" and ", distances))
            + ". With --absolute "
            + absolute
            + " this result is already a proof.");
  }

  private String ofWhat() {
    return names.size() == 1 ? "" : " of the spread";
  }

  /** The size of the best value, or the spread of the points. */
  private double scale(int f) {
    DoubleSummaryStatistics values =
        enclosure.points().points().stream().mapToDouble(p -> p.worst()[f]).summaryStatistics();
    return names.size() == 1 ? Math.abs(values.getMin()) : values.getMax() - values.getMin();
  }

  private Advice openPart() {
    Archive points = enclosure.points();
    double[] widest = enclosure.bound().get(0);
    double largest = 0;
    Interval open = new Interval(POSITIVE_INFINITY, NEGATIVE_INFINITY);
    for (double[] vector : enclosure.bound()) {
      double gap = points.gain(vector, enclosure.tolerance());
      if (gap > 1) {
        double reached = nearest(vector)[0];
        open.set(Math.min(open.lo, Math.min(vector[0], reached)), Math.max(open.hi, reached));
      }
      widest = gap > largest ? vector : widest;
      largest = Math.max(largest, gap);
    }
    List<String> place = new ArrayList<>();
    for (int f = 0; f < names.size(); f++) {
      place.add(names.get(f) + " = " + Numbers.near(sign(f) * nearest(widest)[f], 4));
    }
    String text = "The gap is widest near the design with " + String.join(", ", place) + ".";
    if (!open.isEmpty()) {
      if (sign(0) < 0) {
        open.negate();
      }
      String range = Numbers.down(open.lo, 4) + " to " + Numbers.up(open.hi, 4);
      text = "The front is still open from " + names.get(0) + " = " + range + ". " + text;
    }
    return new Advice(names, text);
  }

  private double[] nearest(double[] vector) {
    return requireNonNull(enclosure.points().nearest(vector, enclosure.tolerance())).worst();
  }

  private int sign(int f) {
    return model.objectives().get(f).sign();
  }
}
