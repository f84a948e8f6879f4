package io.certifront.cooperation.diagnose;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Advice;
import io.certifront.core.expression.ExpressionPrinter;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.search.OpenBox;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Says what a run without a proof did prove, and what holds its gap open. */
public final class Adviser {
  /** For a run that has shown nothing yet. */
  public static final Advice TOO_SHORT =
      new Advice(
          List.of(),
          "The run ended before it had both a design and a finite bound. Give it longer.");

  private Adviser() {}

  /**
   * There is always some advice.
   *
   * @param boxes those that matter most among the search's open boxes
   */
  public static List<Advice> advise(
      CompiledProblem problem, FrontEnclosure enclosure, List<OpenBox> boxes, boolean searched) {
    Model model = problem.model;
    List<Advice> advice = new ArrayList<>();
    if (!searched) {
      advice.add(new Advice(List.of(), "Only the search gives a bound. Run with it for a proof."));
      return advice;
    }
    advice.addAll(new BoxCauses(problem, boxes, enclosure.points().size() > 0).advice());
    if (advice.isEmpty() || enclosure.gap() < POSITIVE_INFINITY) {
      advice.addAll(LooseTerms.advice(model, boxes));
    }
    advice.addAll(new ProvedSoFar(model, enclosure).advice());
    if (advice.isEmpty()) {
      advice.add(
          enclosure.isProof()
              ? new Advice(List.of(), "The front is proved. Only the paving is still too coarse.")
              : TOO_SHORT);
    }
    return advice;
  }

  /** Up to five names, joined as in a sentence. */
  static String list(List<String> names) {
    int shown = Math.min(names.size(), 5);
    String last = shown < names.size() ? (names.size() - shown) + " more" : names.get(--shown);
    return shown == 0 ? last : String.join(", ", names.subList(0, shown)) + " and " + last;
  }

  static String functionName(Model model, int function) {
    int objectives = model.objectives().size();
    return function < objectives
        ? model.objectives().get(function).objective().name()
        : model.constraints().get(function - objectives).name();
  }

  static List<String> variableNames(Model model, BitSet variables) {
    return variables.stream().mapToObj(i -> model.variables().get(i).name()).toList();
  }

  /** An expression, cut short where it would swamp a sentence. */
  static String print(Model model, int node) {
    String text = new ExpressionPrinter(model.graph(), model.variableNames()).print(node);
    return text.length() <= 80 ? text : text.substring(0, 76) + " ...";
  }
}
