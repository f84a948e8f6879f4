package io.certifront.core.nl;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.piecewise.Steps;
import io.certifront.core.reader.ExpansionBudget;
import io.certifront.core.reader.Numerals;
import io.certifront.core.reader.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/** Reads expressions, which are in prefix order, into a graph. */
final class NlExpressions {
  private final NlInput in;
  private final NlHeader header;
  private final ExpressionBuilder algebra;
  private final Steps steps;
  private final NlConditions conditions;
  private final CompositeFunctions composites;
  private final ExpansionBudget budget = new ExpansionBudget();
  private final Map<Integer, Term> definedVariables = new HashMap<>();

  /** How many mentions of variables were read, which tells whether an exponent has any. */
  private int mentions;

  private boolean hasJumps;

  NlExpressions(NlInput in, NlHeader header, Steps steps) {
    this.in = in;
    this.header = header;
    this.steps = steps;
    algebra = steps.builder();
    conditions = new NlConditions(steps);
    composites = new CompositeFunctions(algebra);
  }

  /** Reads the linear terms and the expression of a defined variable. */
  void define(int index, int linearTerms) {
    int before = mentions;
    int linear = linear(linearTerms);
    Term term = new Term(algebra.add(expression(), linear), mentions > before);
    if (index < header.variables || definedVariables.put(index, term) != null) {
      throw in.damaged("v" + index + " is defined twice");
    }
  }

  int definedCount() {
    return definedVariables.size();
  }

  boolean hasJumps() {
    return hasJumps;
  }

  /** Reads lines of a variable and its coefficient, and returns their sum. */
  int linear(int terms) {
    int sum = algebra.number(0);
    for (int i = 0; i < terms; i++) {
      spend();
      int variable = variable(header.variables);
      sum = algebra.add(sum, algebra.mul(constant(in.finite()), variable));
      in.endLine();
    }
    return sum;
  }

  int expression() {
    char letter = in.letter();
    if (letter == 'o') {
      spend();
      int code = in.integer();
      in.endLine();
      return operation(code);
    }
    int leaf = letter == 'v' ? variable(header.nonlinearLimit) : constant(number(letter));
    in.endLine();
    return leaf;
  }

  int constant(double value) {
    return algebra.graph().constant(Rational.exactly(value));
  }

  private int operation(int code) {
    return switch (code) {
      case 0 -> algebra.add(expression(), expression());
      case 1 -> algebra.sub(expression(), expression());
      case 2 -> algebra.mul(expression(), expression());
      case 3 -> algebra.div(expression(), expression());
      case 5, 76, 78 -> power();
      case 6 -> composites.positivePart(algebra.sub(expression(), expression()));
      case 11 -> reduce(algebra::min);
      case 12 -> reduce(algebra::max);
      case 15 -> apply(BuiltinFunction.ABS);
      case 16 -> algebra.neg(expression());
      case 37 -> apply(BuiltinFunction.TANH);
      case 38 -> apply(BuiltinFunction.TAN);
      case 39 -> apply(BuiltinFunction.SQRT);
      case 40 -> apply(BuiltinFunction.SINH);
      case 41 -> apply(BuiltinFunction.SIN);
      case 42 -> apply(BuiltinFunction.LOG10);
      case 43 -> apply(BuiltinFunction.LOG);
      case 44 -> apply(BuiltinFunction.EXP);
      case 45 -> apply(BuiltinFunction.COSH);
      case 46 -> apply(BuiltinFunction.COS);
      case 47 -> composites.atanh(expression());
      case 48 -> algebra.atan2(expression(), expression());
      case 49 -> apply(BuiltinFunction.ATAN);
      case 50 -> composites.asinh(expression());
      case 51 -> apply(BuiltinFunction.ASIN);
      case 52 -> composites.acosh(expression());
      case 53 -> apply(BuiltinFunction.ACOS);
      case 54 -> reduce(algebra::add);
      case 64 -> piecewiseLinear();
      case 77 -> algebra.power(expression(), 2);
      default -> jump(code);
    };
  }

  private int jump(int code) {
    hasJumps = true;
    return switch (code) {
      case 13 -> steps.floor(expression());
      case 14 -> steps.ceil(expression());
      case 20 -> conditions.or(expression(), expression());
      case 21 -> conditions.and(expression(), expression());
      case 22 -> conditions.below(expression(), expression());
      case 23 -> conditions.atMost(expression(), expression());
      case 24 -> conditions.equal(expression(), expression());
      case 28 -> conditions.not(conditions.below(expression(), expression()));
      case 29 -> conditions.not(conditions.atMost(expression(), expression()));
      case 30 -> conditions.not(conditions.equal(expression(), expression()));
      case 34 -> conditions.not(expression());
      case 35 -> conditions.choose(expression(), expression(), expression());
      case 70 -> reduce(conditions::and);
      case 71 -> reduce(conditions::or);
      default -> throw Unsupported.operator(in, code);
    };
  }

  private int apply(BuiltinFunction function) {
    return algebra.apply(function, expression());
  }

  private int power() {
    int base = expression();
    int before = mentions;
    return Numerals.power(algebra, base, new Term(expression(), mentions > before), in);
  }

  private int reduce(IntBinaryOperator operator) {
    int count = operandCount();
    int result = expression();
    for (int i = 1; i < count; i++) {
      spend();
      result = operator.applyAsInt(result, expression());
    }
    return result;
  }

  /** Slopes and breakpoints alternate, and the argument follows the last slope. */
  private int piecewiseLinear() {
    int count = operandCount();
    List<Integer> slopes = new ArrayList<>(List.of(numberLine()));
    List<Integer> breakpoints = new ArrayList<>();
    while (slopes.size() < count) {
      spend();
      breakpoints.add(numberLine());
      slopes.add(numberLine());
    }
    return composites.piecewiseLinear(expression(), slopes, breakpoints);
  }

  private int numberLine() {
    int node = constant(number(in.letter()));
    in.endLine();
    return node;
  }

  private int operandCount() {
    int count = in.integer();
    if (count < 1) {
      throw in.damaged("an operator needs operands");
    }
    in.endLine();
    return count;
  }

  private double number(char letter) {
    return switch (letter) {
      case 'n' -> in.finite();
      case 'l' -> in.integer();
      case 's' -> in.shortInteger();
      case 'f', 'h' -> throw Unsupported.externalFunctions(in);
      default -> throw in.damaged("expected an expression");
    };
  }

  private int variable(int limit) {
    int index = in.below(header.variables + header.definedVariables, "a variable");
    if (index >= limit && index < header.variables) {
      // Older releases of JuMP count nonlinear variables in another way.
      throw in.error(
          "the header calls this variable linear, so it is unclear which variables are integers."
              + " Write the file with a later release of the modelling system.");
    }
    if (index < header.variables) {
      mentions++;
      return algebra.graph().variable(index);
    }
    Term defined = definedVariables.get(index);
    if (defined == null) {
      throw in.damaged("v" + index + " is used before it is defined");
    }
    mentions += defined.varies() ? 1 : 0;
    return defined.node();
  }

  private void spend() {
    budget.step(in);
    budget.spend(1, in);
  }
}
