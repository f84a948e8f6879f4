package io.certifront.interval;

import io.certifront.core.arithmetic.ErrorFunction;
import io.certifront.interval.PlantedProblem.Kind;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;

/** Random expressions that are defined at a design, though often not in all of the box. */
final class RandomTerms {
  /** A form's value is NaN where its argument is too near the border of its domain to tell. */
  private static final List<Form> FORMS =
      List.of(
          new Form("# + @", (a, b) -> a + b),
          new Form("# - @", (a, b) -> a - b),
          new Form("#*@", (a, b) -> a * b),
          new Form("#*@", (a, b) -> a * b),
          new Form("#/@", (a, b) -> a / nonzero(b)),
          new Form("#/(1 + @^2)", (a, b) -> a / (1 + b * b)),
          new Form("min(#, @)", Math::min),
          new Form("max(#, @)", Math::max),
          new Form("abs(# - @)", (a, b) -> Math.abs(a - b)),
          new Form("sqrt(#^2 + @^2)", Math::hypot),
          new Form("log(exp(#) + exp(@))", (a, b) -> Math.log(Math.exp(a) + Math.exp(b))),
          new Form("atan2(#, @)", (a, b) -> Math.atan2(nonzero(a), b)),
          new Form("#^0.7*@^-1.5", (a, b) -> Math.pow(nonzero(a), 0.7) * Math.pow(b, -1.5)),
          new Form("(1 + #^2)^(@/3)", (a, b) -> Math.pow(1 + a * a, b / 3)),
          new Form("#^2", (a, b) -> a * a),
          new Form("#^3", (a, b) -> a * a * a),
          new Form("#^-1", (a, b) -> 1 / nonzero(a)),
          new Form("#^-2", (a, b) -> 1 / (nonzero(a) * a)),
          new Form("abs(#)", (a, b) -> Math.abs(a)),
          new Form("sqrt(#)", (a, b) -> Math.sqrt(nonzero(a))),
          new Form("log(#)", (a, b) -> Math.log(nonzero(a))),
          new Form("#*log(#)", (a, b) -> a * Math.log(nonzero(a))),
          new Form("exp(#/2)", (a, b) -> Math.exp(a / 2)),
          new Form("sin(3*#)", (a, b) -> Math.sin(3 * a)),
          new Form("tan(#)", (a, b) -> Math.tan(a)),
          new Form("asin(#/3.1)", (a, b) -> Math.asin(a / 3.1)),
          new Form("tanh(#)", (a, b) -> Math.tanh(a)),
          new Form("log2(#)", (a, b) -> Math.log(nonzero(a)) / Math.log(2)),
          new Form("erf(#)", (a, b) -> ErrorFunction.value(a)),
          new Form("floor(# + 0.03)", (a, b) -> floor(a + 0.03)),
          new Form("if(# < @, #^2, 1 - @)", (a, b) -> nonzero(a - b) * 0 + (a < b ? a * a : 1 - b)),
          new Form("if(# > 0, log(#), @)", (a, b) -> nonzero(a) <= 0 ? b : Math.log(nonzero(a))),
          new Form("interpolate(#, [-3, 0, 1, 4], [5, -1, 1, -2])", (a, b) -> brokenLine(a)),
          new Form("table[floor(# + 2.03)]", (a, b) -> entry(floor(a + 2.03))));

  /** The parameters that the terms use. */
  static final String PARAMETERS = "parameters: {table: [1, 4, 9, 0]}\n";

  private static final double MAX_VALUE = 100;

  private final SplittableRandom random;
  private final Kind kind;
  private final double[] design;

  private record Form(String text, DoubleBinaryOperator value) {}

  /**
   * An expression.
   *
   * @param atDesign the expression with the design's numbers for the variables
   * @param value that number, approximately
   */
  record Term(String text, String atDesign, double value) {
    /** The expression less its exact value at the design. */
    String change() {
      return "(" + text + " - " + atDesign + ")";
    }
  }

  RandomTerms(SplittableRandom random, Kind kind, double[] design) {
    this.random = random;
    this.kind = kind;
    this.design = design;
  }

  Term variable(int i) {
    return new Term("x" + (i + 1), "(" + design[i] + ")", design[i]);
  }

  /** A weighted sum of this many terms. */
  Term sum(int count) {
    Term sum = new Term("0", "0", 0);
    for (int t = 0; t < count; t++) {
      double weight = List.of(1.0, -1.0, 2.0, 0.3, -0.7, 5.0, -12.5).get(random.nextInt(7));
      sum = apply(new Form("# + (" + weight + ")*@", (a, b) -> a + weight * b), sum, term());
    }
    return sum;
  }

  private Term term() {
    if (kind == Kind.LINEAR || random.nextBoolean()) {
      return anyVariable();
    }
    if (kind == Kind.QUADRATIC) {
      Term first = anyVariable();
      return apply(
          new Form("#*@", (a, b) -> a * b), first, random.nextBoolean() ? first : anyVariable());
    }
    if (random.nextInt(12) == 0) {
      // The design lies on a kink, on a jump, or on the border of the domain.
      String form = List.of("abs", "sqrt", "floor", "ceil").get(random.nextInt(4));
      return new Term(form + anyVariable().change(), "0", 0);
    }
    return nonlinear(random.nextInt(1, 3));
  }

  private Term nonlinear(int depth) {
    if (depth == 0) {
      return anyVariable();
    }
    Term term;
    do {
      Form form = FORMS.get(random.nextInt(FORMS.size()));
      term = apply(form, nonlinear(depth - 1), nonlinear(random.nextInt(depth)));
    } while (!(Math.abs(term.value) < MAX_VALUE));
    return term;
  }

  private Term anyVariable() {
    return variable(random.nextInt(design.length));
  }

  private static Term apply(Form form, Term a, Term b) {
    return new Term(
        "(" + form.text.replace("#", a.text).replace("@", b.text) + ")",
        "(" + form.text.replace("#", a.atDesign).replace("@", b.atDesign) + ")",
        form.value.applyAsDouble(a.value, b.value));
  }

  private static double nonzero(double value) {
    return Math.abs(value) < 1e-3 ? Double.NaN : value;
  }

  private static double floor(double value) {
    return Math.floor(value + 0 * nonzero(value - Math.rint(value)));
  }

  private static double brokenLine(double x) {
    return x < -2.99 || x > 3.99 ? Double.NaN : x < 0 ? -1 - 2 * x : x < 1 ? 2 * x - 1 : 2 - x;
  }

  private static double entry(double index) {
    return index >= 1 && index <= 4 ? index * index % 16 : Double.NaN;
  }
}
