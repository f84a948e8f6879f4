package io.certifront.prover.taylor;

/** Lets a costly trial run while it succeeds often enough, and otherwise now and then. */
final class TrialBudget {
  /** What a success earns. */
  private static final double REWARD = 2;

  /** A failure costs 1, and each chance to run earns this much. */
  private static final double INCOME = 0.05;

  /** The most failures in a row before it pauses. */
  private static final double MAX_BALANCE = 20;

  private double balance = MAX_BALANCE;

  boolean isDue() {
    balance = Math.min(MAX_BALANCE, balance + INCOME);
    return balance >= 1;
  }

  void settle(boolean succeeded) {
    balance += succeeded ? REWARD : -1;
  }
}
