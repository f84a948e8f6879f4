package io.certifront.core.api;

import java.util.List;

/**
 * One observation on a run that ended without a proof: what it did prove, or what holds its gap
 * open.
 *
 * @param about the variables, objectives and constraints that it concerns
 */
public record Advice(List<String> about, String text) {
  public Advice {
    about = List.copyOf(about);
  }
}
