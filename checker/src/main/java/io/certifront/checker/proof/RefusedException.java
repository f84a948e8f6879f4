package io.certifront.checker.proof;

/** A step or a claim that does not hold. The message says which, and why. */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RefusedException(String message) {
    super(message);
  }

  /** Refuses unless the condition holds. */
  public static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new RefusedException(otherwise);
    }
  }
}
