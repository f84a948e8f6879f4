package io.certifront.cooperation.settings;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A caller's changes to a problem's options. It is immutable. Each change is checked as it is
 * added, so that a wrong one is refused before any problem is read.
 */
public final class Overrides {
  public static final Overrides NONE = new Overrides(List.of());

  private final List<Consumer<OptionsBuilder>> changes;

  private Overrides(List<Consumer<OptionsBuilder>> changes) {
    this.changes = changes;
  }

  /** Adds a change, which must do the same each time that it is applied. */
  public Overrides with(Consumer<OptionsBuilder> change) {
    change.accept(new OptionsBuilder(1));
    return then(new Overrides(List.of(change)));
  }

  /** Sets one of the options that a file and the command line share, by its name. */
  public Overrides with(String option, String text) {
    return with(builder -> SolverSection.set(builder, option, text));
  }

  /** These changes, and then the later ones. */
  public Overrides then(Overrides later) {
    List<Consumer<OptionsBuilder>> both = new ArrayList<>(changes);
    both.addAll(later.changes);
    return new Overrides(both);
  }

  /** The time limit that they set, which is known before the problem is; null if they set none. */
  public @Nullable Duration timeLimit() {
    OptionsBuilder builder = new OptionsBuilder(1);
    applyTo(builder);
    return builder.timeLimit;
  }

  void applyTo(OptionsBuilder builder) {
    for (Consumer<OptionsBuilder> change : changes) {
      change.accept(builder);
    }
  }
}
