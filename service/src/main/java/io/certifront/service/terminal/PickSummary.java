package io.certifront.service.terminal;

import io.certifront.cooperation.decide.Pick;
import io.certifront.cooperation.decide.PickLimit;
import io.certifront.cooperation.decide.PickOutcome;
import io.certifront.cooperation.decide.Sensitivity;
import io.certifront.core.api.Point;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.List;
import java.util.StringJoiner;

/** Shows a picked design, and says how much better any other could be. */
public final class PickSummary {
  private static final int DIGITS = DesignPrinter.DIGITS;
  private static final int MAX_PRICES = 12;

  private final PickOutcome outcome;
  private final Pick pick;
  private final SavedResult result;
  private final ObjectiveSigns senses;
  private final PrintWriter out;

  private PickSummary(PickOutcome outcome, PrintWriter out) {
    this.outcome = outcome;
    this.out = out;
    pick = outcome.pick();
    result = pick.result();
    senses = result.signs();
  }

  public static void print(PickOutcome outcome, PrintWriter out) {
    new PickSummary(outcome, out).print();
  }

  private void print() {
    String title = result.statement().name() + ": ";
    Point design = pick.design();
    if (design != null) {
      describe(title, design);
    } else if (pick.impossible()) {
      say(title + "it is proved that there is no feasible design" + with(pick.limits()) + ".");
    } else if (outcome.refined() == null) {
      say(title + "the result has no certified design" + with(pick.limits()) + ".");
      say("Nor does it prove that there is none. Add --refine to solve again within the limits.");
    } else {
      say(title + "no design" + with(pick.limits()) + " was found, nor proved not to exist.");
    }
    if (result.equalityTolerance() > 0) {
      say("Equalities were relaxed by " + Numbers.near(result.equalityTolerance(), 15) + ".");
    }
    describeChecks();
    if (outcome.sensitivity() != null) {
      describe(outcome.sensitivity());
    }
    if (outcome.worstCase() != null) {
      WorstCaseSummary.print(outcome, outcome.worstCase(), out);
    }
  }

  private void describe(String title, Point design) {
    String choice = pick.best().isEmpty() ? "the knee" : "the best " + name(pick.best().getAsInt());
    String among =
        outcome.refined() == null
            ? Numbers.count(pick.candidates(), "certified design")
            : "all designs";
    List<String> priorities = outcome.request().priorities();
    say(
        priorities.size() > 1
            ? title + "the design for the priorities " + String.join(", ", priorities) + "."
            : title + choice + " of " + among + with(pick.limits()) + ".");
    DesignPrinter.print(result, design, outcome.decimals(), out);
    describeRounding();
    pick.margins().forEach(this::describe);
    List<PickLimit> unused = pick.limits().stream().filter(l -> !l.narrowsBound(senses)).toList();
    if (outcome.refined() == null && !unused.isEmpty()) {
      say("That bound does not use " + list(unused) + ", so it may be loose.");
      say("For the best design under such a limit, add --refine.");
    } else if (Boolean.FALSE.equals(outcome.refined())) {
      say("Solving again ended without a proof, so this is only the best design that was found.");
    }
  }

  private void describeChecks() {
    Point design = pick.design();
    if (design != null && !design.tight().isEmpty()) {
      say(
          "Tight, and so proved at one exact point of this design's box alone: "
              + String.join(", ", design.tight())
              + ".");
    }
    say(outcome.checked().describe());
    if (outcome.checked().independent() && outcome.request().needsProblem()) {
      say("That covers the saved result. What this pick has solved anew is the solver's word.");
    }
  }

  private void describeRounding() {
    Integer digits = outcome.request().digits();
    if (digits == null) {
      return;
    }
    String count = Numbers.count(digits, "significant digit");
    if (outcome.decimals() == null) {
      say("No feasible design of " + count + " was found near this one. Try more digits.");
      return;
    }
    StringJoiner changes = new StringJoiner(" and ");
    for (int f = 0; f < outcome.roundingCost().size(); f++) {
      double cost = outcome.roundingCost().get(f);
      changes.add(
          (cost < 0 ? "gains " : "costs ") + Numbers.near(Math.abs(cost), 3) + " in " + name(f));
    }
    boolean whole = outcome.decimals().unrounded().isEmpty();
    say(
        (whole
                ? "It is feasible exactly as printed."
                : "It is feasible with the rounded values exactly as printed.")
            + " Rounding to "
            + count
            + " "
            + changes
            + ".");
  }

  private void describe(Sensitivity sensitivity) {
    if (sensitivity.prices().isEmpty() && sensitivity.tradeOffs().isEmpty()) {
      return;
    }
    out.println();
    say("What limits this design (estimates, for small changes):");
    String unit = " in " + sensitivity.objective();
    sensitivity
        .tradeOffs()
        .forEach(
            (name, rate) ->
                say("  improving " + name + " by 1 costs " + Numbers.near(rate, 3) + unit));
    sensitivity.prices().entrySet().stream()
        .limit(MAX_PRICES)
        .forEach(
            price ->
                say(
                    "  relaxing "
                        + price.getKey()
                        + " by 1 gains "
                        + Numbers.near(price.getValue(), 3)
                        + unit));
    if (sensitivity.prices().size() > MAX_PRICES) {
      say("  ... and " + (sensitivity.prices().size() - MAX_PRICES) + " more, which --json gives");
    }
  }

  private void describe(Pick.Margin margin) {
    String name = name(margin.objective());
    String rivals = pick.best().isEmpty() ? " that is otherwise as good" : with(pick.limits());
    if (Double.isInfinite(margin.bound())) {
      say("The result does not bound how much better " + name + " could be.");
      return;
    }
    String beyond =
        senses.isMinimised(margin.objective())
            ? " < " + Numbers.down(margin.bound(), DIGITS)
            : " > " + Numbers.up(margin.bound(), DIGITS);
    String gain = Numbers.up(margin.gain(), 3);
    say(
        "No feasible design"
            + rivals
            + " has "
            + name
            + beyond
            + ": none gains more than "
            + gain
            + ".");
  }

  private String name(int objective) {
    return result.objectives().get(objective).name();
  }

  private static String with(List<PickLimit> limits) {
    return limits.isEmpty() ? "" : " with " + list(limits);
  }

  private static String list(List<PickLimit> limits) {
    return String.join(" and ", limits.stream().map(PickLimit::text).toList());
  }

  private void say(String line) {
    out.println(SourceText.printable(line));
  }
}
