package io.certifront.core.rewrite;

/** Abandons the rewriting of a problem on which it would not take linear time. */
final class RewriteLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;
}
