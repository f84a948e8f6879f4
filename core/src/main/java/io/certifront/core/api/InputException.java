package io.certifront.core.api;

/** A problem or a setting is wrong. The message gives the place, the cause and a likely mend. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  @Internal
  public InputException(String message) {
    super(message);
  }
}
