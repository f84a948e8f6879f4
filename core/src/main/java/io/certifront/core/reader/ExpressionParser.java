package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Parses the text of one scalar, by recursive descent. */
final class ExpressionParser {
  private static final List<String> RELATIONS = List.of("<=", ">=", "=");
  private static final List<String> OR = List.of("or");
  private static final List<String> AND = List.of("and");
  private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "=", "!=");
  private static final List<String> ADDITIVE = List.of("+", "-");
  private static final List<String> MULTIPLICATIVE = List.of("*", "/");

  private final Yaml.Scalar scalar;
  private final Lexer lexer;
  private Token previous;
  private Token token;
  private int depth;
  private int powers;

  /** Whether brackets may hold a condition here. */
  private boolean inCondition;

  private ExpressionParser(Yaml.Scalar scalar) {
    this.scalar = scalar;
    lexer = new Lexer(scalar);
    token = lexer.next();
    previous = token;
  }

  static Syntax expression(Yaml yaml) {
    ExpressionParser parser = new ExpressionParser(yaml.scalar("an expression"));
    return parser.whole(parser.sum());
  }

  /** An expression, or a YAML list of such values. */
  static Syntax valueOrList(Yaml yaml) {
    if (!(yaml instanceof Yaml.Sequence list)) {
      return expression(yaml);
    }
    ParameterReader.refuseDecimalCommas(list);
    List<Syntax> items = new ArrayList<>();
    for (Yaml item : list.items()) {
      items.add(valueOrList(item));
    }
    Yaml.Scalar bracket = new Yaml.Scalar(list.source(), list.start(), list.end(), "", false);
    return new Syntax.Items(new Syntax.Place(bracket, 0, 0), items);
  }

  /** A chain of comparisons, within a generator if it is a family. */
  static Syntax constraint(Yaml yaml) {
    ExpressionParser parser = new ExpressionParser(yaml.scalar("a constraint such as x <= 1"));
    Syntax comparison = parser.chain(RELATIONS);
    Syntax constraint = parser.whole(parser.generator(comparison));
    if (!(comparison instanceof Syntax.Chain chain && RELATIONS.containsAll(chain.operators()))) {
      throw yaml.error("a constraint needs <=, >= or =, as in x + y <= 1.");
    }
    return constraint;
  }

  /** A key that declares something: a name, perhaps with ranges of indices or with arguments. */
  static Syntax head(Yaml.Scalar key) {
    ExpressionParser parser = new ExpressionParser(key);
    if (parser.token.kind() == Token.Kind.NAME) {
      Syntax head = parser.reference();
      if (parser.token.kind() == Token.Kind.END) {
        return head;
      }
    }
    throw key.error(
        Spelling.quote(key.text()) + " is no name. Use a letter, then letters, digits and _.");
  }

  private Syntax whole(Syntax parsed) {
    if (token.kind() != Token.Kind.END) {
      throw unexpected("an operator");
    }
    return parsed;
  }

  private Syntax sum() {
    return chain(ADDITIVE);
  }

  private Syntax chain(List<String> symbols) {
    int from = token.from();
    Syntax first = operand(symbols);
    if (!isAmong(symbols)) {
      return first;
    }
    List<Syntax> operands = new ArrayList<>(List.of(first));
    List<String> operators = new ArrayList<>();
    while (isAmong(symbols)) {
      operators.add(advance().text().toLowerCase(Locale.ROOT));
      operands.add(operand(symbols));
    }
    return new Syntax.Chain(since(from), operands, operators);
  }

  private Syntax operand(List<String> symbols) {
    return switch (symbols.get(0)) {
      case "or" -> chain(AND);
      case "and" -> chain(COMPARISONS);
      case "+" -> chain(MULTIPLICATIVE);
      case "*" -> signed();
      default -> sum();
    };
  }

  private Syntax condition() {
    boolean outer = inCondition;
    inCondition = true;
    Syntax condition = chain(OR);
    inCondition = outer;
    return condition;
  }

  private Syntax signed() {
    int from = token.from();
    boolean negative = false;
    while (isAmong(ADDITIVE)) {
      negative ^= advance().is("-");
    }
    Syntax operand = power();
    return negative ? new Syntax.Negation(since(from), operand) : operand;
  }

  private Syntax power() {
    int from = token.from();
    Syntax base = atom();
    if (token.kind() == Token.Kind.SUPERSCRIPT) {
      Syntax exponent = literal();
      return new Syntax.Power(since(from), base, exponent);
    }
    if (!token.is("^")) {
      return base;
    }
    advance();
    // A tower of powers recurses as brackets do, but a lone power is no level of nesting.
    if (++powers > 2 * SizeLimits.NESTING) {
      throw tooDeep();
    }
    Syntax exponent = signed();
    powers--;
    return new Syntax.Power(since(from), base, exponent);
  }

  private Syntax atom() {
    if (token.kind() == Token.Kind.NUMBER) {
      return literal();
    }
    if (token.kind() == Token.Kind.NAME) {
      return reference();
    }
    if (!token.is("(")) {
      throw unexpected("a number, a name or '('");
    }
    Token open = advance();
    Syntax inner = nested(inCondition ? this::condition : this::sum);
    close(open, ")");
    return inner;
  }

  private Syntax literal() {
    Token number = advance();
    Syntax.Place place = since(number.from());
    return new Syntax.Literal(place, Numerals.decimal(number.text(), place));
  }

  private Syntax reference() {
    Token name = advance();
    Syntax.Place place = since(name.from());
    if (token.is("(")) {
      boolean isIf = name.isWord("if");
      return new Syntax.Call(place, name.text(), list(")", () -> argument(isIf)));
    }
    List<Syntax> indices = new ArrayList<>();
    while (token.is("[")) {
      indices.addAll(list("]", this::indexOrSpan));
    }
    return new Syntax.Name(since(name.from()), name.text(), indices);
  }

  private Syntax argument(boolean mayBeCondition) {
    if (!token.is("[")) {
      return generator(mayBeCondition ? condition() : sum());
    }
    int from = token.from();
    List<Syntax> items = list("]", this::sum);
    return new Syntax.Items(since(from), items);
  }

  private List<Syntax> list(String closer, Supplier<Syntax> item) {
    Token open = advance();
    List<Syntax> items = new ArrayList<>(List.of(nested(item)));
    Token suspect = null;
    boolean spaced = false;
    while (token.is(",")) {
      Token before = previous;
      Token comma = advance();
      spaced |= token.from() > comma.to();
      if (isDigits(before) && isDigits(token) && token.from() == before.to() + 1) {
        suspect = comma;
      }
      items.add(nested(item));
    }
    // max(x, 0,5) would read as three values; its mix of two kinds of comma gives it away.
    if (suspect != null && spaced && closer.equals(")")) {
      throw scalar.error(suspect.from(), suspect.to(), Yaml.DECIMAL_COMMA);
    }
    close(open, closer);
    return items;
  }

  private static boolean isDigits(Token word) {
    return word.kind() == Token.Kind.NUMBER && !word.text().contains(".");
  }

  private Syntax indexOrSpan() {
    int from = token.from();
    Syntax first = sum();
    if (!token.is("..")) {
      return first;
    }
    advance();
    Syntax last = sum();
    return new Syntax.Span(since(from), first, last);
  }

  private Syntax generator(Syntax body) {
    List<Syntax.Loop> loops = new ArrayList<>();
    while (token.isWord("for")) {
      advance();
      Token name = advance();
      if (name.kind() != Token.Kind.NAME
          || !advance().isWord("in")
          || !(indexOrSpan() instanceof Syntax.Span span)) {
        throw since(name.from()).error("write a loop as: for i in 1..n");
      }
      Syntax filter = null;
      if (token.isWord("if")) {
        advance();
        filter = nested(this::condition);
      }
      loops.add(new Syntax.Loop(name.text(), span, filter));
      if (loops.size() > SizeLimits.NESTING) {
        throw tooDeep();
      }
    }
    return loops.isEmpty() ? body : new Syntax.Generator(since(body.place().from()), body, loops);
  }

  private Syntax nested(Supplier<Syntax> inner) {
    if (++depth > SizeLimits.NESTING) {
      throw tooDeep();
    }
    Syntax parsed = inner.get();
    depth--;
    return parsed;
  }

  private InputException tooDeep() {
    return since(previous.from())
        .error(
            "this nests past the limit of "
                + SizeLimits.NESTING
                + " deep. Flatten the expression.");
  }

  private void close(Token open, String closer) {
    if (token.kind() == Token.Kind.END) {
      String mend =
          scalar.inBrackets()
              ? " Within [...] or {...} a comma ends the text, so put it in quotes."
              : " Add '" + closer + "'.";
      throw scalar.error(open.from(), open.to(), "this bracket is never closed." + mend);
    }
    if (!token.is(closer)) {
      throw unexpected("'" + closer + "'");
    }
    advance();
  }

  private InputException unexpected(String expected) {
    return scalar.error(
        token.from(), token.to(), SyntaxSuggestions.unexpected(previous, token, expected));
  }

  private boolean isAmong(List<String> symbols) {
    return token.kind() == Token.Kind.SYMBOL
        ? symbols.contains(token.text())
        : token.isWord(symbols.get(0));
  }

  private Token advance() {
    previous = token;
    token = lexer.next();
    return previous;
  }

  private Syntax.Place since(int from) {
    return new Syntax.Place(scalar, from, previous.to());
  }
}
