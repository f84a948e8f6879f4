package io.certifront.cooperation.settings;

import io.certifront.core.api.Source;
import io.certifront.interval.search.SearchOptions;
import java.util.Set;

/** A paper's method, as a configuration of the one engine. */
public enum Preset {
  DEFAULT,
  MARTIN_2014,
  CHARIBDE;

  SearchOptions search() {
    return switch (this) {
      case DEFAULT -> SearchOptions.DEFAULT;
      case MARTIN_2014 -> SearchOptions.MARTIN_2014;
      case CHARIBDE -> SearchOptions.CHARIBDE;
    };
  }

  /** Whether evolution keeps half of its thread's time, however little it gains. */
  public boolean sharesTimeEvenly() {
    return this == CHARIBDE;
  }

  Set<Source> without() {
    return switch (this) {
      case DEFAULT -> Set.of();
      case MARTIN_2014 -> Set.of(Source.EVOLUTION, Source.CONTINUATION);
      case CHARIBDE -> Set.of(Source.CONTINUATION);
    };
  }
}
