package io.certifront.core.api;

import java.util.Locale;

/** The methods that cooperate in a run. */
public enum Source {
  EVOLUTION,
  SEARCH,
  CONTINUATION;

  /** The lower-case name that files and messages use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
