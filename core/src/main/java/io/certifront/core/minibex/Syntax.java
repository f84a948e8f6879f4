package io.certifront.core.minibex;

import io.certifront.core.arithmetic.Rational;
import java.util.List;

/** An expression or a statement as written, before names and loops are expanded. */
sealed interface Syntax {
  /** The token that an error points at. */
  Token at();

  record Literal(Token at, Rational value) implements Syntax {}

  record Name(Token at) implements Syntax {}

  record Negation(Token at, Syntax operand) implements Syntax {}

  record Transpose(Token at, Syntax operand) implements Syntax {}

  record Power(Token at, Syntax base, Syntax exponent) implements Syntax {}

  /** Operands with an operator between each two: flat, so that a long sum is not deep. */
  record Chain(Token at, List<Syntax> operands, List<Token> operators) implements Syntax {}

  /**
   * A call, or an index: only the names in scope tell which.
   *
   * @param origin the first index: 1 in round brackets, and 0 in square ones
   */
  record Application(Token at, Syntax head, List<Syntax> arguments, int origin) implements Syntax {}

  /** {@code first:last} in an index or a loop. */
  record Span(Token at, Syntax first, Syntax last) implements Syntax {}

  /** A lone colon in an index. */
  record All(Token at) implements Syntax {}

  /** {@code [low, high]}. */
  record Range(Token at, Syntax low, Syntax high) implements Syntax {}

  /** {@code (a, b)} side by side, or {@code (a; b)} one below the other. */
  record Vector(Token at, List<Syntax> items, boolean isColumn) implements Syntax {}

  /** {@code sum(i=1:n, body)}, at its index. */
  record Sum(Token at, Span span, Syntax body) implements Syntax {}

  /** A comparison, a membership or an assignment, at its operator. */
  record Relation(Token at, Syntax left, Syntax right) implements Syntax {}

  /** {@code for i=1:n; body end}, at its index. */
  record Loop(Token at, Span span, List<Syntax> body) implements Syntax {}

  /** A name with none, one or two dimensions. */
  record Declared(Token at, List<Syntax> dimensions) {}

  /** A function: its assignments in order, and what it returns. */
  record Function(Token at, List<Declared> formals, List<Relation> steps, Syntax result) {}
}
