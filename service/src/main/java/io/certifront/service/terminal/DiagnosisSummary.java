package io.certifront.service.terminal;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Conflict;
import io.certifront.core.api.Result;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.List;
import java.util.StringJoiner;

/** Shows why a problem is infeasible, or why a run has no proof. */
public final class DiagnosisSummary {
  private static final int MAX_MEMBERS = 20;
  private static final int MAX_VALUES = 6;

  private DiagnosisSummary() {}

  static void print(Result result, PrintWriter out) {
    result.conflict().ifPresent(conflict -> print(conflict, result.problem().variables(), out));
    if (!result.advice().isEmpty()) {
      out.println("\nWhy there is no proof:");
      result.advice().forEach(advice -> out.println(SourceText.printable("  " + advice.text())));
    }
  }

  private static void print(Conflict conflict, List<String> variables, PrintWriter out) {
    List<Conflict.Member> members = conflict.members();
    out.println("\n" + heading(conflict));
    for (Conflict.Member member : members.subList(0, Math.min(members.size(), MAX_MEMBERS))) {
      out.println(SourceText.printable("  " + describe(member)));
      if (!member.x().isEmpty()) {
        out.println(SourceText.printable("    as at " + design(member.x(), variables)));
      }
    }
    if (members.size() > MAX_MEMBERS) {
      out.println("  ... and " + (members.size() - MAX_MEMBERS) + " more in the result file");
    }
  }

  public static String heading(Conflict conflict) {
    return conflict.minimal()
        ? "These cannot hold together, though without any one of them the others can:"
        : "These cannot hold together, though fewer of them may already conflict:";
  }

  public static String describe(Conflict.Member member) {
    String line = member.line() > 0 ? " (line " + member.line() + ")" : "";
    return member.name() + line + relaxation(member);
  }

  private static String relaxation(Conflict.Member member) {
    if (member.needed() == POSITIVE_INFINITY) {
      return ": relaxing this alone is not enough";
    }
    String needed = Numbers.down(member.needed(), 4);
    if (member.enough() == POSITIVE_INFINITY) {
      return member.needed() > 0 ? ": it must give by at least " + needed : "";
    }
    return ": a design exists if it gives by "
        + Numbers.up(member.enough(), 4)
        + (member.needed() > 0 ? ", and none below " + needed : "");
  }

  private static String design(List<Double> x, List<String> variables) {
    StringJoiner values = new StringJoiner(", ");
    for (int i = 0; i < Math.min(x.size(), MAX_VALUES); i++) {
      values.add(variables.get(i) + " = " + Numbers.near(x.get(i), 6));
    }
    return x.size() > MAX_VALUES ? values + ", ..." : values.toString();
  }
}
