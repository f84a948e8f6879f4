package io.certifront.service.terminal;

import io.certifront.cooperation.decide.PickOutcome;
import io.certifront.core.api.Point;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import io.certifront.service.files.ShownColumns;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints one design, with the values that it is proved to reach. */
final class DesignPrinter {
  static final int DIGITS = 10;

  private DesignPrinter() {}

  /** The decimals are null unless the design was rounded. */
  static void print(
      SavedResult result, Point design, PickOutcome.@Nullable Decimals decimals, PrintWriter out) {
    ObjectiveSigns senses = result.signs();
    Table table = new Table();
    double[] reached = senses.flip(senses.worst(design));
    for (int f = 0; f < reached.length; f++) {
      table.add(
          result.objectives().get(f).name(),
          List.of(reached(senses.isMinimised(f), reached[f], DIGITS)));
    }
    for (String name : design.show().keySet()) {
      double value = ShownColumns.value(design, name);
      table.add(name, List.of(Double.isNaN(value) ? "undefined" : Numbers.near(value, DIGITS)));
    }
    table.add("", List.of());
    double[] x = design.x();
    for (int i = 0; i < x.length; i++) {
      String value = decimals == null ? Numbers.exact(x[i]) : decimals.values().get(i);
      table.add(result.variables().get(i), List.of(value));
    }
    out.println();
    table.print(out);
    if (decimals != null && !decimals.unrounded().isEmpty()) {
      out.println(
          SourceText.printable(
              "  (Not rounded, as they follow from equalities or are fixed: "
                  + String.join(", ", decimals.unrounded())
                  + ".)"));
    } else if (decimals == null && !design.box().isEmpty()) {
      out.println(
          "  (The exactly feasible design lies in a tiny box around this, which --json gives.)");
    }
    out.println();
  }

  /** A claim that a value is at most, or else at least, a number. */
  static String reached(boolean atMost, double value, int digits) {
    return atMost ? "<= " + Numbers.up(value, digits) : ">= " + Numbers.down(value, digits);
  }
}
