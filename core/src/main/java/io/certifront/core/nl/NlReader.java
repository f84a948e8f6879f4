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
  private final List<Range> bounds;
  private final List<Variable> variables;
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
    NlSegments first = NlSegments.read(in, header, List.of());
    names = new NlNames(source, header);
    bounds = IntStream.range(0, header.variables).mapToObj(i -> boundsOf(i, first)).toList();
    variables = IntStream.range(0, header.variables).mapToObj(this::variable).toList();
    segments = first.expressions.hasJumps() ? readAgain() : first;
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

  /** Jumps are built better from the variables' bounds and types, which follow them in the file. */
  private NlSegments readAgain() {
    TextInput in = new TextInput(source);
    return NlSegments.read(in, new NlHeader(in), variables);
  }

  private Model model() {
    for (int row = 0; row < header.constraints(); row++) {
      ReaderThread.throwIfAbandoned();
      addRow(
          names.constraint(row),
          segments.constraints.body(row),
          segments.constraintBounds.get(row));
    }
    for (int i = 0; i < header.variables; i++) {
      // To a modelling system, bounds that cross make a model infeasible and not malformed.
      if (bounds.get(i).low() > bounds.get(i).high()) {
        addInequality(
            names.variable(i) + ".upper", algebra.graph().variable(i), node(bounds.get(i).high()));
      }
    }
    return new Model(
        source.stem(),
        source,
        Map.of(),
        algebra.graph(),
        variables,
        objectives(),
        List.copyOf(constraints),
        start(),
        0,
        null,
        System.nanoTime() - startedAt);
  }

  private void addRow(String name, int body, Range range) {
    boolean hasLower = range.low() > NEGATIVE_INFINITY;
    boolean hasUpper = range.high() < POSITIVE_INFINITY;
    if (range.low() == range.high()) {
      constraints.add(new Constraint(name, algebra.sub(body, node(range.low())), true));
      return;
    }
    if (hasLower) {
      addInequality(hasUpper ? name + ".lower" : name, node(range.low()), body);
    }
    if (hasUpper) {
      addInequality(hasLower ? name + ".upper" : name, body, node(range.high()));
    }
    if (!hasLower && !hasUpper && !algebra.graph().isTotal(body)) {
      // All that is left to ask is that the body be defined.
      addInequality(name, algebra.mul(node(0), body), node(0));
    }
  }

  private void addInequality(String name, int lesser, int greater) {
    constraints.add(new Constraint(name, algebra.sub(lesser, greater), false));
  }

  private Range boundsOf(int index, NlSegments from) {
    Range given = from.variableBounds.get(index);
    if (!header.isInteger(index)) {
      return given;
    }
    double low = Math.ceil(given.low());
    double high = Math.floor(given.high());
    return header.isBinary(index)
        ? new Range(Math.max(low, 0), Math.min(high, 1))
        : new Range(low, high);
  }

  private Variable variable(int index) {
    String name = names.variable(index);
    boolean integer = header.isInteger(index);
    // Adding 0 turns -0 into 0.
    double low = bounds.get(index).low() + 0.0;
    double high = Math.max(low, bounds.get(index).high()) + 0.0;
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
      return List.of(new MinimizedObjective(MinimizedObjective.FEASIBILITY, node(0)));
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
  private List<Double> start() {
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
