package io.certifront.service.terminal;

import io.certifront.cooperation.decide.Pick;
import io.certifront.cooperation.decide.PickLimit;
import io.certifront.core.api.Point;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import io.certifront.service.files.ShownColumns;
import java.io.PrintWriter;
import java.util.List;

/** Shows a picked design, and says how much better any other could be. */
public final class PickSummary {
  private static final int DIGITS = 10;

  private final Pick pick;
  private final SavedResult result;
  private final ObjectiveSigns senses;
  private final PrintWriter out;

  private PickSummary(Pick pick, PrintWriter out) {
    this.pick = pick;
    this.out = out;
    result = pick.result();
    senses = result.senses();
  }

  public static void print(Pick pick, PrintWriter out) {
    new PickSummary(pick, out).print();
  }

  private void print() {
    String title = result.statement().name() + ": ";
    Point design = pick.design();
    if (design != null) {
      String choice =
          pick.best().isEmpty() ? "the knee" : "the best " + name(pick.best().getAsInt());
      String among = Numbers.count(pick.candidates(), "certified design");
      say(title + choice + " of " + among + with(pick.limits()) + ".");
      show(design);
      pick.margins().forEach(this::describe);
    } else if (pick.impossible()) {
      say(title + "it is proved that there is no feasible design" + with(pick.limits()) + ".");
    } else {
      say(title + "the result has no certified design" + with(pick.limits()) + ".");
      say("Nor does it prove that there is none. Add the limits to the problem, and solve again.");
    }
    List<PickLimit> unused = pick.limits().stream().filter(l -> !l.narrowsBound(senses)).toList();
    if (design != null && !unused.isEmpty()) {
      say("That bound does not use " + list(unused) + ", so it may be loose.");
      say("For the best design under such a limit, add it to the problem and solve again.");
    }
    if (result.equalityTolerance() > 0) {
      say("Equalities were relaxed by " + Numbers.near(result.equalityTolerance(), 15) + ".");
    }
  }

  private void show(Point design) {
    Table table = new Table();
    double[] reached = senses.flip(senses.worst(design));
    for (int f = 0; f < reached.length; f++) {
      String value =
          senses.isMinimised(f)
              ? "<= " + Numbers.up(reached[f], DIGITS)
              : ">= " + Numbers.down(reached[f], DIGITS);
      table.add(name(f), List.of(value));
    }
    for (String name : design.show().keySet()) {
      double value = ShownColumns.value(design, name);
      table.add(name, List.of(Double.isNaN(value) ? "undefined" : Numbers.near(value, DIGITS)));
    }
    table.add("", List.of());
    double[] x = design.x();
    for (int i = 0; i < x.length; i++) {
      table.add(result.variables().get(i), List.of(Numbers.exact(x[i])));
    }
    out.println();
    table.print(out);
    if (!design.box().isEmpty()) {
      say("  (The exactly feasible design lies in a tiny box around this, which --json gives.)");
    }
    out.println();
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
