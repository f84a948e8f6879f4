package io.certifront.core.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** An optimisation problem, as read from a problem file. It is immutable and safe to share. */
public final class Problem {
  private static final String READER_CLASS = "io.certifront.core.format.ProblemFiles";

  private final Definition definition;

  /** What a reader made of the file. */
  @Internal
  public interface Definition {
    String name();

    List<String> variableNames();

    List<Objective> declaredObjectives();

    List<String> warnings();
  }

  /** Reads problem files, in every format. */
  @Internal
  public interface Reader {
    Problem read(Path file, Map<String, String> parameters);

    Problem parse(String text, Map<String, String> parameters);

    /** Reads a text that may name data files, which are found from a folder. */
    Problem parse(String text, Path folder);
  }

  @Internal
  public Problem(Definition definition) {
    this.definition = definition;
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
    return reader().read(file, parameters);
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
    return reader().parse(text, parameters);
  }

  /** Starts a problem that is put together in Java. */
  public static ProblemBuilder builder() {
    return new ProblemBuilder();
  }

  public String name() {
    return definition.name();
  }

  /** The variables' names, in the order of a point's coordinates. */
  public List<String> variables() {
    return definition.variableNames();
  }

  /** The objectives, in the file's order. A file that has none gets the constant 0. */
  public List<Objective> objectives() {
    return definition.declaredObjectives();
  }

  /** What was read, but may not be what was meant. Each gives the place and the cause. */
  public List<String> warnings() {
    return definition.warnings();
  }

  @Internal
  public Definition definition() {
    return definition;
  }

  /**
   * The readers use this package's types, so it finds them by name and depends on none. A {@link
   * java.util.ServiceLoader} would search the class path, which slows each start.
   */
  static Reader reader() {
    try {
      return Class.forName(READER_CLASS).asSubclass(Reader.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError(READER_CLASS + " is missing from the class path.", missing);
    }
  }
}
