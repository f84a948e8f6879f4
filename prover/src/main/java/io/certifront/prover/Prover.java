package io.certifront.prover;

import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.work.StopSignal;
import io.certifront.prover.ProofAttempt.Method;
import io.certifront.prover.search.SearchBudget;
import io.certifront.prover.taylor.TaylorRelaxation;
import java.util.List;
import java.util.function.Consumer;

/**
 * Searches for the proof of a bound, and writes its steps. Where both of its methods apply and the
 * likelier one is slow, they race.
 */
public final class Prover {
  /** With more integer variables, branch and cut is likelier to beat expansions. */
  private static final int MAX_INTEGERS_FOR_EXPANSIONS = 9;

  /** The likelier method runs alone for this much work. */
  private static final long HEAD_START = 400_000_000;

  private static final long TURN_WORK = 20_000_000;

  /** The attempt that seems closer to its end gets this many times the other's work. */
  private static final int LEADER_FACTOR = 3;

  /** Once they hold back this many characters, only the leader goes on. */
  private static final long MAX_HELD_LENGTH = 100_000_000;

  private Prover() {}

  /**
   * Writes a proof that every feasible design is at least as large as one of the vectors that this
   * returns. They are the targets, and weaker vectors wherever the budget did not suffice.
   */
  public static List<double[]> prove(
      Problem problem,
      List<CertifiedPoint> designs,
      List<double[]> targets,
      Consumer<CharSequence> out,
      SearchBudget budget,
      StopSignal stop) {
    long integers = problem.variables().stream().filter(Node.Variable::integer).count();
    boolean isSmall = TaylorRelaxation.suits(problem);
    boolean expandsFirst = isSmall && integers <= MAX_INTEGERS_FOR_EXPANSIONS;
    ProofAttempt first =
        new ProofAttempt(
            expandsFirst ? Method.EXPANSIONS : Method.BRANCH_AND_CUT,
            problem,
            designs,
            targets,
            budget,
            stop);
    if (isSmall && budget.isUnshared()) {
      first.advance(HEAD_START);
      if (!first.hasSucceeded() && budget.isUnshared()) {
        Method other = expandsFirst ? Method.BRANCH_AND_CUT : Method.EXPANSIONS;
        first =
            race(first, new ProofAttempt(other, problem, designs, targets, budget, stop), budget);
      }
    }
    return first.finish(out);
  }

  /** Gives the attempt that should be written. */
  private static ProofAttempt race(ProofAttempt first, ProofAttempt second, SearchBudget budget) {
    while (true) {
      boolean firstLeads =
          second.hasFailed()
              || (!first.hasFailed() && !(second.remainingWork() < first.remainingWork()));
      ProofAttempt leader = second.hasSucceeded() || !firstLeads ? second : first;
      ProofAttempt other = leader.equals(first) ? second : first;
      if (leader.hasSucceeded()
          || other.hasFailed()
          || !budget.isUnshared()
          || first.heldLength() + second.heldLength() > MAX_HELD_LENGTH) {
        return leader;
      }
      (leader.work() > LEADER_FACTOR * other.work() ? other : leader).advance(TURN_WORK);
    }
  }
}
