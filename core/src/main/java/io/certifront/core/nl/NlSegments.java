package io.certifront.core.nl;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.api.Range;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.model.Variable;
import io.certifront.core.piecewise.Steps;
import io.certifront.core.text.ReaderThread;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The segments that follow the header, in any order. Nothing is allocated by a count of the header,
 * and every count is checked at the end, which is how a file cut between two segments is noticed.
 */
final class NlSegments {
  private static final Set<String> SOS_SUFFIXES = Set.of("sos", "sosno");
  private static final int SUFFIX_KINDS = 8;
  private static final int REAL_SUFFIX = 4;

  final ExpressionBuilder algebra = new ExpressionBuilder(new ExpressionGraph());
  final NlExpressions expressions;
  final List<Range> variableBounds = new ArrayList<>();
  final List<Range> constraintBounds = new ArrayList<>();
  final BitSet maximized = new BitSet();
  final Map<Integer, Double> guesses = new HashMap<>();
  final Rows constraints;
  final Rows objectives;

  private final NlInput in;
  private final NlHeader header;

  /** The constraints or the objectives. Each is a nonlinear part plus a linear one. */
  final class Rows {
    private final String kind;
    private final int count;
    private final Map<Integer, Integer> nonlinear = new HashMap<>();
    private final Map<Integer, Integer> linear = new HashMap<>();
    private long nonzeros;

    private Rows(String kind, int count) {
      this.kind = kind;
      this.count = count;
    }

    int body(int row) {
      return algebra.add(
          requireNonNull(nonlinear.get(row)), linear.getOrDefault(row, algebra.number(0)));
    }

    private int index(Map<Integer, Integer> part) {
      int row = in.below(count, "the " + kind);
      if (part.containsKey(row)) {
        throw in.damaged("this segment is repeated");
      }
      return row;
    }

    private void readNonlinear(int row) {
      in.endLine();
      nonlinear.put(row, expressions.expression());
    }

    private void readLinear() {
      int row = index(linear);
      int terms = in.below(header.variables + 1, "the number of terms");
      in.endLine();
      linear.put(row, expressions.linear(terms));
      nonzeros += terms;
    }

    private void checkComplete(int expectedNonzeros) {
      expect(nonlinear.size(), count, kind);
      expect(nonzeros, expectedNonzeros, "linear terms of " + kind);
    }
  }

  private NlSegments(NlInput in, NlHeader header, List<Variable> variables) {
    this.in = in;
    this.header = header;
    expressions = new NlExpressions(in, header, new Steps(algebra, variables));
    constraints = new Rows("constraints", header.constraints());
    objectives = new Rows("objectives", header.objectives);
  }

  /** The variables are empty while they are not yet known. */
  static NlSegments read(NlInput in, NlHeader header, List<Variable> variables) {
    NlSegments segments = new NlSegments(in, header, variables);
    while (!in.isAtEnd()) {
      ReaderThread.throwIfAbandoned();
      segments.readSegment();
    }
    segments.checkComplete();
    return segments;
  }

  private void readSegment() {
    switch (in.letter()) {
      case 'C' -> constraints.readNonlinear(constraints.index(constraints.nonlinear));
      case 'O' -> readObjective();
      case 'J' -> constraints.readLinear();
      case 'G' -> objectives.readLinear();
      case 'V' -> readDefinedVariable();
      case 'b' -> readBounds(variableBounds, header.variables);
      case 'r' -> readBounds(constraintBounds, header.constraints());
      case 'x' -> guesses.putAll(readGuesses(header.variables));
      case 'd' -> readGuesses(header.constraints());
      case 'k', 'K' -> skipColumnCounts();
      case 'S' -> skipSuffix();
      case 'F' -> throw Unsupported.externalFunctions(in);
      case 'L' -> throw Unsupported.logicalConstraints(in);
      default -> throw in.damaged("expected the start of a segment");
    }
  }

  private void readObjective() {
    int row = objectives.index(objectives.nonlinear);
    maximized.set(row, in.below(2, "an objective's sense") == 1);
    objectives.readNonlinear(row);
  }

  private void readDefinedVariable() {
    int known = header.variables + header.definedVariables;
    int index = in.below(known, "a defined variable");
    int linearTerms = in.below(known, "the number of terms");
    // The row that alone uses it.
    in.integer();
    in.endLine();
    expressions.define(index, linearTerms);
  }

  private void readBounds(List<Range> bounds, int count) {
    if (!bounds.isEmpty()) {
      throw in.damaged("this segment is repeated");
    }
    in.endLine();
    while (bounds.size() < count) {
      Range range = readRange();
      if (range.low() == POSITIVE_INFINITY || range.high() == NEGATIVE_INFINITY) {
        throw in.error("these bounds hold no finite number.");
      }
      bounds.add(range);
      in.endLine();
    }
  }

  private Range readRange() {
    return switch (in.letter()) {
      case '0' -> new Range(in.number(), in.number());
      case '1' -> new Range(NEGATIVE_INFINITY, in.number());
      case '2' -> new Range(in.number(), POSITIVE_INFINITY);
      case '3' -> new Range(NEGATIVE_INFINITY, POSITIVE_INFINITY);
      case '4' -> {
        double value = in.number();
        yield new Range(value, value);
      }
      case '5' -> throw Unsupported.complementarity(in);
      default -> throw in.damaged("expected bounds");
    };
  }

  private Map<Integer, Double> readGuesses(int limit) {
    int count = in.below(limit + 1, "the number of guesses");
    in.endLine();
    Map<Integer, Double> values = new HashMap<>();
    for (int i = 0; i < count; i++) {
      values.put(in.below(limit, "a guess"), in.number());
      in.endLine();
    }
    return values;
  }

  private void skipColumnCounts() {
    int count = in.below(header.variables, "the number of columns");
    in.endLine();
    for (int i = 0; i < count; i++) {
      in.integer();
      in.endLine();
    }
  }

  /** But for ordered sets, suffixes are hints such as priorities and scales. */
  private void skipSuffix() {
    boolean real = (in.below(SUFFIX_KINDS, "a suffix's kind") & REAL_SUFFIX) != 0;
    int count = in.below(Integer.MAX_VALUE, "the number of values");
    if (SOS_SUFFIXES.contains(in.name()) && count > 0) {
      throw Unsupported.orderedSets(in);
    }
    in.endLine();
    for (int i = 0; i < count; i++) {
      in.integer();
      if (real) {
        in.number();
      } else {
        in.integer();
      }
      in.endLine();
    }
  }

  private void checkComplete() {
    expect(expressions.definedCount(), header.definedVariables, "defined variables");
    expect(variableBounds.size(), header.variables, "bounds of variables");
    expect(constraintBounds.size(), header.constraints(), "bounds of constraints");
    constraints.checkComplete(header.jacobianNonzeros);
    objectives.checkComplete(header.gradientNonzeros);
  }

  private void expect(long found, int announced, String what) {
    if (found != announced) {
      String cause = "the header gives " + announced + " " + what + ", and the file has " + found;
      throw found < announced ? in.truncated(cause) : in.damaged(cause);
    }
  }
}
