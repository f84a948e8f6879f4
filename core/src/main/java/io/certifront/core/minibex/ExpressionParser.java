package io.certifront.core.minibex;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.reader.Numerals;
import io.certifront.core.text.SizeLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Parses expressions by recursive descent. */
final class ExpressionParser {
  private final TokenCursor cursor;

  ExpressionParser(TokenCursor cursor) {
    this.cursor = cursor;
  }

  /** An expression, or two with a relation between them. */
  Syntax relation() {
    Syntax left = expression();
    if (!isAtRelation()) {
      return left;
    }
    Syntax relation = new Syntax.Relation(cursor.advance(), left, expression());
    if (isAtRelation()) {
      throw cursor.peek().error("Minibex has no chains. Is a ';' missing? Or write e in [0, 1].");
    }
    return relation;
  }

  Syntax expression() {
    return chain("+", "-", this::product);
  }

  /** The {@code = first:last} of a loop or a sum. */
  Syntax.Span loopSpan() {
    cursor.expect("=");
    Syntax first = expression();
    cursor.expect(":");
    return new Syntax.Span(cursor.previous(), first, expression());
  }

  private boolean isAtRelation() {
    return cursor.isAt("<=") || cursor.isAt(">=") || cursor.isAt("=") || cursor.isAt("in");
  }

  private Syntax product() {
    return chain("*", "/", () -> signed(this::power));
  }

  private Syntax chain(String one, String other, Supplier<Syntax> operand) {
    Syntax first = operand.get();
    if (!cursor.isAt(one) && !cursor.isAt(other)) {
      return first;
    }
    List<Syntax> operands = new ArrayList<>(List.of(first));
    List<Token> operators = new ArrayList<>();
    while (cursor.isAt(one) || cursor.isAt(other)) {
      operators.add(cursor.advance());
      operands.add(operand.get());
    }
    return new Syntax.Chain(first.at(), operands, operators);
  }

  private Syntax signed(Supplier<Syntax> unsigned) {
    Token before = cursor.previous();
    Token sign = cursor.peek();
    boolean negative = false;
    while (cursor.isAt("+") || cursor.isAt("-")) {
      negative ^= cursor.advance().is("-");
    }
    Syntax operand = unsigned.get();
    if ((sign.is("+") || sign.is("-"))
        && (before.is("/") || before.is("^"))
        && (cursor.isAt("*") || cursor.isAt("/"))) {
      throw sign.error(
          "this is ambiguous: in Ibex the sign takes the whole product. Add brackets.");
    }
    return negative ? new Syntax.Negation(sign, operand) : operand;
  }

  private Syntax power() {
    Syntax base = postfix();
    if (!isAtPower()) {
      return base;
    }
    Token operator = cursor.advance();
    Syntax exponent =
        operator.is("^")
            ? signed(this::postfix)
            : new Syntax.Literal(operator, Rational.of(operator.is("²") ? 2 : 3));
    if (isAtPower()) {
      throw cursor.peek().error("this is ambiguous: Ibex reads a^b^c as (a^b)^c. Add brackets.");
    }
    return new Syntax.Power(base.at(), base, exponent);
  }

  private boolean isAtPower() {
    return cursor.isAt("^") || cursor.isAt("²") || cursor.isAt("³");
  }

  private Syntax postfix() {
    Syntax result = atom();
    for (int count = 0; cursor.isAt("(") || cursor.isAt("[") || cursor.isAt("'"); count++) {
      Token open = cursor.advance();
      if (count == SizeLimits.NESTING) {
        throw open.error("this nests past the limit of 200 deep. Flatten the expression.");
      }
      Syntax head = result;
      result =
          open.is("'")
              ? new Syntax.Transpose(head.at(), head)
              : cursor.nested(() -> application(head, open));
    }
    return result;
  }

  private Syntax application(Syntax head, Token open) {
    Syntax first = argument();
    if (head instanceof Syntax.Name
        && head.at().lowerCase().equals("sum")
        && first instanceof Syntax.Name
        && cursor.isAt("=")) {
      Syntax.Span span = loopSpan();
      cursor.expect(",");
      Syntax body = expression();
      cursor.close(open, open.is("(") ? ")" : "]");
      return new Syntax.Sum(first.at(), span, body);
    }
    List<Syntax> arguments = new ArrayList<>(List.of(first));
    while (cursor.skip(",")) {
      arguments.add(argument());
    }
    cursor.close(open, open.is("(") ? ")" : "]");
    return new Syntax.Application(head.at(), head, arguments, open.is("(") ? 1 : 0);
  }

  private Syntax argument() {
    if (cursor.skip(":")) {
      return new Syntax.All(cursor.previous());
    }
    Syntax first = expression();
    return cursor.skip(":") ? new Syntax.Span(cursor.previous(), first, expression()) : first;
  }

  private Syntax atom() {
    Token token = cursor.peek();
    if (token.kind() == Token.Kind.NUMBER) {
      return new Syntax.Literal(cursor.advance(), Numerals.decimal(token.text(), token));
    }
    if (token.kind() == Token.Kind.NAME) {
      return new Syntax.Name(cursor.advance());
    }
    if (cursor.skip("(")) {
      return cursor.nested(() -> bracketed(token));
    }
    if (cursor.skip("[")) {
      return cursor.nested(() -> range(token));
    }
    if (token.is("<=")
        && token.source().text().startsWith("<", token.from())
        && token.to() == token.from() + 1) {
      throw token.error("a ball <centre, radius> is not supported. Write [low, high].");
    }
    throw cursor.unexpected("a number, a name or '('");
  }

  private Syntax bracketed(Token open) {
    List<Syntax> items = new ArrayList<>(List.of(relation()));
    String separator = cursor.isAt(";") ? ";" : ",";
    while (cursor.skip(separator)) {
      if (cursor.isAtKeyword() || cursor.isAtEnd()) {
        break;
      }
      items.add(relation());
    }
    cursor.close(open, ")");
    return items.size() == 1 ? items.get(0) : new Syntax.Vector(open, items, separator.equals(";"));
  }

  private Syntax range(Token open) {
    Syntax low = expression();
    cursor.expect(",");
    Syntax high = expression();
    cursor.close(open, "]");
    return new Syntax.Range(open, low, high);
  }
}
