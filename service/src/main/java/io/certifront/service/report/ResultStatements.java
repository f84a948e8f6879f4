package io.certifront.service.report;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.check.CheckedResult;
import io.certifront.core.api.Advice;
import io.certifront.core.api.Conflict;
import io.certifront.core.api.Objective;
import io.certifront.core.api.Status;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.Numbers;
import io.certifront.service.document.Block;
import io.certifront.service.terminal.DiagnosisSummary;
import java.util.ArrayList;
import java.util.List;

/** What a result proves, in plain words. Each number is rounded the way that keeps it true. */
final class ResultStatements {
  private static final int DIGITS = 12;

  private final CheckedResult checked;
  private final SavedResult result;
  private final List<String> facts = new ArrayList<>();

  private ResultStatements(CheckedResult checked) {
    this.checked = checked;
    result = checked.result();
  }

  static Block of(CheckedResult checked) {
    return new ResultStatements(checked).block();
  }

  private Block block() {
    if (result.status() == Status.INFEASIBLE) {
      facts.add("No design within the bounds is defined and meets all the constraints.");
    } else if (result.points().isEmpty()) {
      facts.add("The result holds no design, and it is not proved that there is none.");
      describeBounds();
    } else if (result.objectives().size() == 1) {
      describeOptimum();
    } else {
      describeFront();
    }
    if (!result.paving().isEmpty()) {
      String boxes = Numbers.count(result.paving().size(), "box");
      facts.add("Every optimal design lies in a paving of " + boxes + ".");
    }
    if (result.equalityTolerance() > 0) {
      String tolerance = Numbers.near(result.equalityTolerance(), 15);
      facts.add("All this is for the problem with each equality relaxed by " + tolerance + ".");
    }
    long tight = result.points().stream().filter(point -> !point.tight().isEmpty()).count();
    if (tight > 0) {
      facts.add(
          "Marked as tight: "
              + Numbers.count(tight, "design")
              + ". Some of what is stated of such a design is proved at one exact point of its box alone, and its numbers as printed may break that.");
    }
    facts.add(checked.describe());
    boolean settled =
        checked.unconfirmed() == 0
            && (result.status() == Status.PROVED || result.status() == Status.INFEASIBLE);
    List<Block> blocks =
        new ArrayList<>(
            List.of(
                new Block.Paragraph(verdict() + " " + result.reason()), new Block.Items(facts)));
    Conflict conflict = result.diagnosis().conflict();
    if (conflict != null) {
      blocks.add(new Block.Paragraph(DiagnosisSummary.heading(conflict)));
      blocks.add(
          new Block.Items(conflict.members().stream().map(DiagnosisSummary::describe).toList()));
    }
    List<Advice> advice = result.diagnosis().advice();
    if (!advice.isEmpty()) {
      blocks.add(new Block.Paragraph("Why there is no proof:"));
      blocks.add(new Block.Items(advice.stream().map(Advice::text).toList()));
    }
    return new Block.Group(settled ? "findings settled" : "findings open", blocks);
  }

  private String verdict() {
    return switch (result.status()) {
      case PROVED -> "Proved.";
      case INFEASIBLE -> "Proved infeasible.";
      case STOPPED -> "Stopped before a full proof.";
      case UNPROVED -> "Ended without a full proof.";
    };
  }

  private void describeOptimum() {
    double reached = result.minimisedFront().get(0)[0];
    String value =
        result.signs().isMinimised(0)
            ? " ≤ " + Numbers.up(reached, DIGITS)
            : " ≥ " + Numbers.down(-reached, DIGITS);
    facts.add("The design shown is feasible, with " + name(0) + value + ".");
    describeBounds();
    double gain = subUp(reached, least(0));
    facts.add(
        gain == POSITIVE_INFINITY
            ? "How much better other designs may be is not known."
            : "So none is better than it by more than " + Numbers.up(gain, 3) + ".");
  }

  private void describeFront() {
    List<String> goals = new ArrayList<>();
    for (Objective.Sense sense : Objective.Sense.values()) {
      List<String> names =
          result.objectives().stream()
              .filter(goal -> goal.sense() == sense)
              .map(Objective::name)
              .toList();
      if (!names.isEmpty()) {
        goals.add(
            (sense == Objective.Sense.MINIMIZE ? "minimise " : "maximise ") + join(names, " and "));
      }
    }
    facts.add("The aim is to " + String.join(", and to ", goals) + ".");
    String designs = Numbers.count(result.points().size(), "design");
    facts.add("Found " + designs + ", each proved feasible in exact arithmetic.");
    if (result.gap() == POSITIVE_INFINITY) {
      facts.add("How much better other designs may be is not known.");
    } else {
      List<String> margins = new ArrayList<>();
      for (int f = 0; f < result.objectives().size(); f++) {
        margins.add(
            Numbers.up(mulUp(result.gap(), result.tolerance().get(f)), 3) + " in " + name(f));
      }
      facts.add(
          "Every feasible design is matched by one of them to within "
              + join(margins, " and ")
              + ".");
    }
    describeBounds();
  }

  private void describeBounds() {
    List<String> beyond = new ArrayList<>();
    int digits = result.objectives().size() == 1 ? DIGITS : 6;
    for (int f = 0; f < result.objectives().size(); f++) {
      double least = least(f);
      if (Double.isFinite(least)) {
        beyond.add(
            name(f)
                + (result.signs().isMinimised(f)
                    ? " < " + Numbers.down(least, digits)
                    : " > " + Numbers.up(-least, digits)));
      }
    }
    if (!beyond.isEmpty()) {
      facts.add("No feasible design has " + join(beyond, " or ") + ".");
    }
  }

  /** The bound on one objective alone, minimised. */
  private double least(int objective) {
    double least = POSITIVE_INFINITY;
    for (double[] vector : result.bound()) {
      least = Math.min(least, result.signs().flip(objective, vector[objective]));
    }
    return least;
  }

  private String name(int objective) {
    return result.objectives().get(objective).name();
  }

  private static String join(List<String> parts, String conjunction) {
    int last = parts.size() - 1;
    return (last == 0 ? "" : String.join(", ", parts.subList(0, last)) + conjunction)
        + parts.get(last);
  }
}
