package io.certifront.core.work;

/** Ends a step that was told to stop before it had anything to return. */
public final class StoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StoppedException() {
    super("The run was stopped.");
  }
}
