package io.certifront.core.rewrite;

/**
 * Abandons the rewriting of a problem that would not take linear time, or whose run has been
 * stopped.
 */
final class RewriteLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;
}
