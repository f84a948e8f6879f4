package io.certifront.checker;

import io.certifront.checker.claim.Claim;
import io.certifront.checker.claim.ProblemPrinter;
import io.certifront.checker.problem.Problem;

/**
 * A claim that the checker has accepted, and the problem that it is about.
 *
 * @param steps how many steps the proof of the bound has
 */
public record CheckedClaim(Problem problem, Claim claim, long steps) {
  /** The certificate's problem section, line for line. */
  public String problemText() {
    return problem.text();
  }

  /** The problem and the claim, in words. */
  public String describe() {
    StringBuilder text = new StringBuilder(ProblemPrinter.print(problem));
    text.append("\nVerified, in " + steps + " steps, with the status " + claim.status() + ".\n");
    if (claim.bound().isEmpty()) {
      text.append("  No design is feasible.\n");
    } else {
      text.append("  Points     " + claim.points().size());
      text.append(", each exactly feasible and within its intervals; none dominates another\n");
      long tight = claim.points().stream().filter(point -> !point.tight().isEmpty()).count();
      text.append(
          tight == 0
              ? ""
              : "  Tight      "
                  + tight
                  + " of the points, for functions that hold at one design of the box alone\n");
      text.append("  Bound      " + claim.bound().size());
      text.append(claim.bound().size() == 1 ? " vector" : " vectors");
      text.append("; every feasible design is no better than one of them\n");
      text.append("  Gap        " + claim.gap() + " times the tolerance, at most\n");
      text.append("  Tolerance  " + claim.tolerance() + ", within relative " + claim.relative());
      text.append(" and absolute " + claim.absolute() + "\n");
    }
    return text
        + "Not checked: the result's curves, paving, show, conflict, advice and statistics,"
        + " and its copy of the problem's text.\n";
  }
}
