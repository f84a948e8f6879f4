package io.certifront.core.work;

/**
 * Tells long work that the run must end. An optional step is then skipped; one that has no useful
 * partial result throws {@link StoppedException}.
 */
@FunctionalInterface
public interface StopSignal {
  /** For work that nothing limits. It is no lambda, as linking one slows the start. */
  StopSignal NEVER =
      new StopSignal() {
        @Override
        public boolean isStopped() {
          return false;
        }
      };

  boolean isStopped();

  default void throwIfStopped() {
    if (isStopped()) {
      throw new StoppedException();
    }
  }
}
