package io.certifront.cooperation.settings;

import io.certifront.core.api.Source;
import io.certifront.interval.search.SearchOptions;
import java.util.Set;

/** A paper's method, as a configuration of the one engine. */
public enum Preset {
  DEFAULT,
  MARTIN_2014,
  CHARIBDE;

  /** Throws an {@link InputException} that lists the names, if there is none such. */
  public static Preset named(String name) {
    return SearchSection.choice(name, values());
  }

  SearchOptions search() {
    return switch (this) {
      case DEFAULT -> SearchOptions.DEFAULT;
      case MARTIN_2014 -> SearchOptions.MARTIN_2014;
      case CHARIBDE -> SearchOptions.CHARIBDE;
    };
  }

  Set<Source> without() {
    return switch (this) {
      case DEFAULT -> Set.of();
      case MARTIN_2014 -> Set.of(Source.EVOLUTION, Source.CONTINUATION);
      case CHARIBDE -> Set.of(Source.CONTINUATION);
    };
  }
}
