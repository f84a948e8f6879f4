package io.certifront.service.terminal;

import io.certifront.cooperation.decide.PickOutcome;
import io.certifront.cooperation.decide.WorstCase;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Shows what tolerances do to a design, and a robust design if it fails. */
final class WorstCaseSummary {
  private static final int MAX_CONSTRAINTS = 20;

  private WorstCaseSummary() {}

  static void print(PickOutcome outcome, WorstCase worst, PrintWriter out) {
    SavedResult result = outcome.pick().result();
    String tolerances = String.join(", ", outcome.request().variations());
    out.println();
    out.println(SourceText.printable("The worst case with " + tolerances + ":"));
    printValues(result, worst, out);
    if (Boolean.TRUE.equals(worst.robust())) {
      out.println("The design is robust: it is proved feasible within all these tolerances.");
      return;
    }
    out.println(
        SourceText.printable(
            worst
                .failure()
                .map(WorstCaseSummary::describe)
                .orElse("Whether the design is robust could not be decided.")));
    PickOutcome.Alternative other = outcome.alternative();
    if (other == null) {
      out.println("No robust design was found, though that is no proof that there is none.");
      return;
    }
    out.println("\nThe nearest design that was proved robust:");
    DesignPrinter.print(result, other.design(), other.decimals(), out);
    out.println("Its worst case:");
    printValues(result, other.worstCase(), out);
  }

  private static String describe(WorstCase.Case failure) {
    StringJoiner offsets = new StringJoiner(", ");
    failure.offsets().forEach((name, offset) -> offsets.add(name + " " + offset));
    String fault = failure.sign() == 0 ? " is undefined" : " fails";
    return "The design is not robust: " + failure.name() + fault + " with " + offsets + ".";
  }

  /** The objectives come first in the worst case, and then the constraints. */
  private static void printValues(SavedResult result, WorstCase worst, PrintWriter out) {
    List<Map.Entry<String, Double>> values = new ArrayList<>(worst.worst().entrySet());
    int objectives = result.objectives().size();
    values.subList(objectives, values.size()).sort(Map.Entry.comparingByValue());
    Table table = new Table();
    for (int f = 0; f < Math.min(values.size(), objectives + MAX_CONSTRAINTS); f++) {
      boolean atMost = f < objectives && result.signs().isMinimised(f);
      String claim =
          DesignPrinter.reached(atMost, values.get(f).getValue(), f < objectives ? 7 : 4);
      table.add(values.get(f).getKey() + (f < objectives ? "" : " slack"), List.of(claim));
    }
    table.print(out);
    if (values.size() > objectives + MAX_CONSTRAINTS) {
      out.println(
          "  ... and "
              + (values.size() - objectives - MAX_CONSTRAINTS)
              + " more, which --json gives");
    }
  }
}
