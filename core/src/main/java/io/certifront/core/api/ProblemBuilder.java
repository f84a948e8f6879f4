package io.certifront.core.api;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts a problem together in Java. Names and expressions are text, in the language of a problem
 * file. A number stands for the decimal that Java prints for it, so {@code 0.1} is one tenth.
 *
 * <p>It writes a problem file, so that a result can carry the problem's text. Most faults are
 * therefore found by {@link #build}. A builder is not safe to share between threads.
 */
public final class ProblemBuilder {
  private final Map<String, StringBuilder> sections = new LinkedHashMap<>();
  private String name = "problem";
  private String lastSense = "";

  ProblemBuilder() {}

  /** The name in the result. */
  public ProblemBuilder name(String name) {
    this.name = requireNonNull(name, "name");
    return this;
  }

  /** A constant, such as {@code "20"} or {@code "2*pi"}. It may use those before it. */
  public ProblemBuilder parameter(String name, String value) {
    return entry("parameters", name, quote(value));
  }

  /** A list of constants, indexed from 1. */
  public ProblemBuilder parameter(String name, List<? extends Number> values) {
    return entry("parameters", name, list(name, values));
  }

  /** A table of constants, as a list of its rows. */
  public ProblemBuilder table(String name, List<? extends List<? extends Number>> rows) {
    return entry(
        "parameters",
        name,
        rows.stream().map(row -> list(name, row)).collect(joining(", ", "[", "]")));
  }

  /** A list from a column of a CSV file. {@link #build} reads the file. */
  public ProblemBuilder parameter(String name, Path csv, String column) {
    return entry(
        "parameters", name, "{file: " + quote(csv.toString()) + ", column: " + quote(column) + "}");
  }

  /** A table from a CSV file. {@link #build} reads the file. */
  public ProblemBuilder table(String name, Path csv) {
    return entry("parameters", name, "{file: " + quote(csv.toString()) + "}");
  }

  /** A real variable, or a vector of them such as {@code x[1..n]}. A bound may be infinite. */
  public ProblemBuilder variable(String name, double lower, double upper) {
    return variable(name, decimal(name, lower), decimal(name, upper));
  }

  /** The same, with constant expressions for bounds. A list gives each variable its own entry. */
  public ProblemBuilder variable(String name, String lower, String upper) {
    return entry("variables", name, "[" + quote(lower) + ", " + quote(upper) + "]");
  }

  /** An integer variable, or a vector of them. */
  public ProblemBuilder integer(String name, long lower, long upper) {
    return entry("variables", name, "{bounds: [" + lower + ", " + upper + "], type: integer}");
  }

  /** An integer variable, or a vector of them, with constant expressions or lists for bounds. */
  public ProblemBuilder integer(String name, String lower, String upper) {
    return entry(
        "variables", name, "{bounds: [" + quote(lower) + ", " + quote(upper) + "], type: integer}");
  }

  /** A variable that is 0 or 1, or a vector of them. */
  public ProblemBuilder binary(String name) {
    return entry("variables", name, "{type: binary}");
  }

  /** A variable that takes one of these values, or a vector of them. */
  public ProblemBuilder catalogue(String name, List<? extends Number> values) {
    return entry("variables", name, "{values: " + list(name, values) + "}");
  }

  /** The same, with the values of a parameter's list. */
  public ProblemBuilder catalogue(String name, String list) {
    return entry("variables", name, "{values: " + quote(list) + "}");
  }

  /** One more value to report for each design, in {@link Point#show}. */
  public ProblemBuilder show(String name, String expression) {
    return entry("show", name, quote(expression));
  }

  /** A guess at a variable's value in a good design. */
  public ProblemBuilder start(String variable, double value) {
    return entry("start", variable, decimal(variable, value));
  }

  /** A named expression, or a function such as {@code miss(a, b)}. */
  public ProblemBuilder define(String name, String expression) {
    return entry("define", name, quote(expression));
  }

  /**
   * An objective. Objectives keep the order of these calls.
   *
   * @throws InputException if a maximised objective would stand between minimised ones
   */
  public ProblemBuilder minimize(String name, String expression) {
    return objective("minimize", name, expression);
  }

  /** The mirror of {@link #minimize}. */
  public ProblemBuilder maximize(String name, String expression) {
    return objective("maximize", name, expression);
  }

  /** A constraint, a chain or a family, named {@code c1}, {@code c2}, ... by its position. */
  public ProblemBuilder constraint(String relation) {
    return line("constraints", "- " + quote(relation));
  }

  /** The same, with a name. */
  public ProblemBuilder constraint(String name, String relation) {
    return line("constraints", "- " + quote(name) + ": " + quote(relation));
  }

  /**
   * The problem so far. With no objective, any feasible design will do. The builder may be used
   * further.
   *
   * @throws InputException if it is wrong; the message shows the text at fault
   */
  public Problem build() {
    StringBuilder text = new StringBuilder("name: " + quote(name) + "\n");
    sections.forEach((key, lines) -> text.append(key).append(":\n").append(lines));
    if (!sections.containsKey("variables")) {
      throw new InputException("The problem has no variables. Call variable or integer.");
    }
    return Problem.reader().parse(text.toString(), Path.of(""));
  }

  /** A file has one section for each sense, and regrouping would silently reorder the results. */
  private ProblemBuilder objective(String sense, String name, String expression) {
    if (!sense.equals(lastSense) && sections.containsKey(sense)) {
      throw new InputException(
          "The objective '"
              + name
              + "' is out of order. Keep the calls of "
              + sense
              + " together.");
    }
    entry(sense, name, quote(expression));
    lastSense = sense;
    return this;
  }

  private ProblemBuilder entry(String section, String key, String value) {
    return line(section, quote(key) + ": " + value);
  }

  private ProblemBuilder line(String section, String line) {
    sections.computeIfAbsent(section, key -> new StringBuilder()).append("  " + line + "\n");
    return this;
  }

  private static String list(String name, List<? extends Number> values) {
    return values.stream().map(value -> decimal(name, value)).collect(joining(", ", "[", "]"));
  }

  private static String decimal(String name, Number value) {
    if (Double.isNaN(value.doubleValue())) {
      throw new InputException("'" + name + "' is given NaN. Give it a number.");
    }
    return value.toString().replace("Infinity", "inf");
  }

  /** On one line and within single quotes, only a single quote means anything to YAML. */
  private static String quote(String text) {
    StringBuilder line = new StringBuilder("'");
    for (char c : text.replace("'", "''").toCharArray()) {
      line.append(Character.isISOControl(c) ? ' ' : c);
    }
    return line.append("'").toString();
  }
}
