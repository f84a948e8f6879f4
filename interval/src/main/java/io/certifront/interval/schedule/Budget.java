package io.certifront.interval.schedule;

/** Says when a part may run. Budgets count work, not time, so that a search can be repeated. */
public interface Budget {
  /** For a part that runs at every node. */
  Budget UNLIMITED =
      new Budget() {
        @Override
        public boolean isDue() {
          return true;
        }

        @Override
        public void settle(long work, double nodesSaved) {}
      };

  /** For a part that is turned off. */
  Budget NONE =
      new Budget() {
        @Override
        public boolean isDue() {
          return false;
        }

        @Override
        public void settle(long work, double nodesSaved) {}
      };

  boolean isDue();

  /** Charges a call's work, and pays for the nodes that it is taken to have saved. */
  void settle(long work, double nodesSaved);
}
