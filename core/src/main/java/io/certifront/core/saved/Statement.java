package io.certifront.core.saved;

import io.certifront.core.api.Problem;
import java.util.Map;

/**
 * The problem that a result belongs to.
 *
 * @param text the problem file; empty if the result does not carry it
 * @param parameters the values in force, as {@code --set} would give them
 */
public record Statement(String name, String text, Map<String, String> parameters) {
  public Problem parse() {
    return Problem.parse(text, parameters);
  }
}
