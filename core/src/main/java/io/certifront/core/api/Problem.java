package io.certifront.core.api;

import io.certifront.core.minibex.MinibexReader;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.reader.ProblemReader;
import io.certifront.core.text.SourceText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** An optimisation problem, as read from a problem file. It is immutable and safe to share. */
public final class Problem {
  private final Model model;

  private Problem(Model model) {
    this.model = model;
  }

  /**
   * Reads a problem file: Minibex if its name ends in {@code .bch} or {@code .mbx}, YAML if in
   * {@code .yaml} or {@code .yml}, and otherwise whichever its text is.
   *
   * @throws InputException if the file cannot be read, or is wrong
   */
  public static Problem read(Path file) {
    return read(file, Map.of());
  }

  /**
   * Reads a problem file with other values for some of its parameters. The values are text, so that
   * decimals stay exact.
   *
   * @throws InputException if the file cannot be read, or it or a value is wrong
   */
  public static Problem read(Path file, Map<String, String> parameters) {
    return of(SourceText.read(file), parameters);
  }

  /**
   * Reads the text of a problem file, in YAML or Minibex.
   *
   * @throws InputException if the text is wrong
   */
  public static Problem parse(String text) {
    return parse(text, Map.of());
  }

  /** As {@link #read(Path, Map)}, for the text of a problem file. */
  public static Problem parse(String text, Map<String, String> parameters) {
    return of(SourceText.of("problem", text), parameters);
  }

  /** Starts a problem that is put together in Java. */
  public static ProblemBuilder builder() {
    return new ProblemBuilder();
  }

  @Internal
  public static Problem of(SourceText source, Map<String, String> parameters) {
    return new Problem(
        MinibexReader.accepts(source)
            ? MinibexReader.read(source, parameters)
            : ProblemReader.read(source, parameters));
  }

  public String name() {
    return model.name();
  }

  /** The variables' names, in the order of a point's coordinates. */
  public List<String> variables() {
    return model.variables().stream().map(Variable::name).toList();
  }

  /** The objectives, in the file's order. */
  public List<Objective> objectives() {
    return model.goals().stream().map(MinimizedObjective::objective).toList();
  }

  @Internal
  public Model model() {
    return model;
  }
}
