package io.certifront.cooperation.api;

/** A result that its certificate does not prove. The message names the first step that fails. */
public final class VerificationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  VerificationException(RuntimeException refusal) {
    super(refusal.getMessage(), refusal);
  }
}
