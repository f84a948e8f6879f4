package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.text.SourceLocation;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An expression as written, before names and loops are expanded. */
sealed interface Syntax {
  Place place();

  /** A span of a scalar's text. */
  record Place(Yaml.Scalar scalar, int from, int to) implements SourceLocation {
    @Override
    public InputException error(String cause) {
      return scalar.error(from, to, cause);
    }
  }

  record Literal(Place place, Rational value) implements Syntax {}

  /** A name, with its indices if it has any. */
  record Name(Place place, String name, List<Syntax> indices) implements Syntax {}

  record Call(Place place, String name, List<Syntax> arguments) implements Syntax {}

  record Negation(Place place, Syntax operand) implements Syntax {}

  record Power(Place place, Syntax base, Syntax exponent) implements Syntax {}

  /** Operands of one precedence, kept flat so that a long sum is not a deep tree. */
  record Chain(Place place, List<Syntax> operands, List<String> operators) implements Syntax {
    /** Whether it compares values, or joins comparisons. */
    boolean isCondition() {
      return !"+-*/".contains(operators.get(0));
    }
  }

  /** A list that is written out. */
  record Items(Place place, List<Syntax> items) implements Syntax {}

  /** A body for each value of the loops; the first loop is the outermost. */
  record Generator(Place place, Syntax body, List<Loop> loops) implements Syntax {}

  /** {@code first..last}, in a loop or in the declaration of a variable. */
  record Span(Place place, Syntax first, Syntax last) implements Syntax {}

  /** A loop, with the filter on its turns if it has one. */
  record Loop(String name, Span span, @Nullable Syntax filter) {}

  /** The expressions directly within this one. */
  default List<Syntax> parts() {
    if (this instanceof Name name) {
      return name.indices();
    } else if (this instanceof Call call) {
      return call.arguments();
    } else if (this instanceof Negation negation) {
      return List.of(negation.operand());
    } else if (this instanceof Power power) {
      return List.of(power.base(), power.exponent());
    } else if (this instanceof Chain chain) {
      return chain.operands();
    } else if (this instanceof Items list) {
      return list.items();
    } else if (this instanceof Span span) {
      return List.of(span.first(), span.last());
    } else if (this instanceof Generator generator) {
      List<Syntax> parts = new ArrayList<>(List.of(generator.body()));
      for (Loop loop : generator.loops()) {
        parts.add(loop.span());
        if (loop.filter() != null) {
          parts.add(loop.filter());
        }
      }
      return parts;
    }
    return List.of();
  }

  /** Whether any name within this expression is one of these. */
  default boolean mentions(Set<String> names) {
    if (this instanceof Name name && names.contains(name.name())) {
      return true;
    }
    for (Syntax part : parts()) {
      if (part.mentions(names)) {
        return true;
      }
    }
    return false;
  }
}
