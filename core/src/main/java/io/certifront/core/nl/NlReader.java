package io.certifront.core.nl;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.text.ReaderThread;
import io.certifront.core.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes a model of the text form. A number stands for the double that it parses to. */
public final class NlReader {
  /** The form and the options, and then a line that opens with three counts. */
  private static final String OPENING = "[gb][\\d .e+\\t-]*+(#.*+)?\\n[ \\t]*+\\d++ ++\\d++ ++\\d";

  private final long startedAt = System.nanoTime();
  private final SourceText source;
  private final NlHeader header;
  private final NlSegments segments;
  private final NlNames names;
  private final ExpressionBuilder algebra;
  private final List<Constraint> constraints = new ArrayList<>();

  private NlReader(SourceText source) {
    this.source = source;
    TextInput in = new TextInput(source);
    header = new NlHeader(in);
    if (header.binary) {
      throw source.error(
          0,
          1,
          "the binary form can only be read from a file whose name ends in .nl. Write it as text.");
    }
    segments = NlSegments.read(in, header);
    names = new NlNames(source, header);
    algebra = segments.algebra;
  }

  /** Whether this is the format: by its extension, or by how its text opens. */
  public static boolean accepts(SourceText source) {
    char first = source.text().isEmpty() ? ' ' : source.text().charAt(0);
    return source.extension().equals("nl")
        || ((first == 'g' || first == 'b')
            && Pattern.compile(OPENING).matcher(source.text()).lookingAt());
  }

  /** Call it on a {@link io.certifront.core.text.ReaderThread}, as it recurses deeply. */
  public static Model read(SourceText source, Map<String, String> overrides) {
    if (!overrides.isEmpty()) {
      throw source.error(
          0, 0, "a .nl file has no parameters to set. Change them in the model that wrote it.");
    }
    return new NlReader(source).model();
  }

  private Model model() {
    for (int row = 0; row < header.constraints(); row++) {
      ReaderThread.throwIfAbandoned();
      addRow(
          names.constraint(row),
          segments.constraints.body(row),
          segments.constraintBounds.get(row));
    }
    List<Variable> variables =
        IntStream.range(0, header.variables).mapToObj(this::variable).toList();
    return new Model(
        source.stem(),
        source,
        Map.of(),
        algebra.graph(),
        variables,
        objectives(),
        List.copyOf(constraints),
        start(variables),
        0,
        null,
        System.nanoTime() - startedAt);
  }

  private void addRow(String name, int body, Range bounds) {
    boolean hasLower = bounds.low() > NEGATIVE_INFINITY;
    boolean hasUpper = bounds.high() < POSITIVE_INFINITY;
    if (bounds.low() == bounds.high()) {
      constraints.add(new Constraint(name, algebra.sub(body, node(bounds.low())), true));
      return;
    }
    if (hasLower) {
      addInequality(hasUpper ? name + ".lower" : name, node(bounds.low()), body);
    }
    if (hasUpper) {
      addInequality(hasLower ? name + ".upper" : name, body, node(bounds.high()));
    }
    if (!hasLower && !hasUpper && !algebra.graph().isTotal(body)) {
      // All that is left to ask is that the body be defined.
      addInequality(name, algebra.mul(node(0), body), node(0));
    }
  }

  private void addInequality(String name, int lesser, int greater) {
    constraints.add(new Constraint(name, algebra.sub(lesser, greater), false));
  }

  private Variable variable(int index) {
    String name = names.variable(index);
    boolean integer = header.isInteger(index);
    Range bounds = segments.variableBounds.get(index);
    double low = integer ? Math.ceil(bounds.low()) : bounds.low();
    double high = integer ? Math.floor(bounds.high()) : bounds.high();
    if (header.isBinary(index)) {
      low = Math.max(low, 0);
      high = Math.min(high, 1);
    }
    if (low > high) {
      // To a modelling system such a model is infeasible, not malformed.
      addInequality(name + ".upper", algebra.graph().variable(index), node(high));
      high = low;
    }
    // Adding 0 turns -0 into 0.
    low += 0.0;
    high += 0.0;
    Rational fixed = low == high ? Rational.exactly(low) : null;
    return new Variable(
        name,
        low,
        low,
        high,
        high,
        integer,
        fixed,
        fixed,
        "[" + text(low) + ", " + text(high) + "]");
  }

  private List<MinimizedObjective> objectives() {
    if (header.objectives == 0) {
      return List.of(
          new MinimizedObjective(new Objective("f1", Objective.Sense.MINIMIZE), node(0)));
    }
    return IntStream.range(0, header.objectives).mapToObj(this::objective).toList();
  }

  private MinimizedObjective objective(int row) {
    boolean maximized = segments.maximized.get(row);
    int body = segments.objectives.body(row);
    return new MinimizedObjective(
        new Objective(
            names.objective(row), maximized ? Objective.Sense.MAXIMIZE : Objective.Sense.MINIMIZE),
        maximized ? algebra.neg(body) : body);
  }

  /** The format leaves out guesses of 0. */
  private List<Double> start(List<Variable> variables) {
    if (segments.guesses.isEmpty()) {
      return List.of();
    }
    return IntStream.range(0, variables.size())
        .mapToObj(i -> variables.get(i).nearest(segments.guesses.getOrDefault(i, 0.0)))
        .toList();
  }

  private int node(double value) {
    return segments.expressions.constant(value);
  }

  private static String text(double bound) {
    if (Double.isInfinite(bound)) {
      return bound > 0 ? "inf" : "-inf";
    }
    return Double.toString(bound).replace(".0E", "E").replaceFirst("\\.0$", "").replace('E', 'e');
  }
}
