package io.certifront.core.expression;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;

/**
 * Builds expressions in a graph. It rewrites only where the result has the same value on the same
 * domain, and does so to share more nodes and to give tighter ranges.
 */
public final class ExpressionBuilder {
  /** The largest whole exponent; it leaves room for two derivatives. */
  public static final int MAX_EXPONENT = 1_000_000_000;

  private final ExpressionGraph graph;
  private final int zero;
  private final int one;
  private final int minusOne;

  public ExpressionBuilder(ExpressionGraph graph) {
    this.graph = graph;
    zero = graph.constant(Rational.ZERO);
    one = graph.constant(Rational.ONE);
    minusOne = graph.constant(Rational.of(-1));
  }

  public ExpressionGraph graph() {
    return graph;
  }

  public int number(long value) {
    return value == 0
        ? zero
        : value == 1 ? one : value == -1 ? minusOne : graph.constant(Rational.of(value));
  }

  public int add(int a, int b) {
    if (a == zero || b == zero) {
      return a == zero ? b : a;
    }
    if (graph.op(b) == Op.NEG) {
      return sub(a, graph.left(b));
    }
    return a == b ? mul(number(2), a) : commutative(Op.ADD, a, b);
  }

  public int sub(int a, int b) {
    if (a == zero || b == zero) {
      return b == zero ? a : neg(b);
    }
    if (graph.op(b) == Op.NEG) {
      return add(a, graph.left(b));
    }
    return a == b && graph.isTotal(a) ? zero : graph.operation(Op.SUB, a, b, null);
  }

  public int neg(int a) {
    return mul(minusOne, a);
  }

  /** Constant factors move to the front, so that 3*x*x holds a square. */
  public int mul(int a, int b) {
    if (graph.isConstant(a) || graph.isConstant(b)) {
      return graph.isConstant(a) ? scale(a, b) : scale(b, a);
    }
    return scale(scale(factor(a), factor(b)), product(unscaled(a), unscaled(b)));
  }

  public int div(int a, int b) {
    int inverse = graph.isConstant(b) ? graph.operation(Op.DIV, one, b, null) : b;
    return graph.isConstant(inverse) ? scale(inverse, a) : graph.operation(Op.DIV, a, b, null);
  }

  public int power(int base, int n) {
    return switch (n) {
      case 0 -> graph.isTotal(base) ? one : apply(new IntegerPower(0), base);
      case 1 -> base;
      case 2 -> graph.operation(Op.SQR, base, base, null);
      default -> apply(new IntegerPower(n), base);
    };
  }

  /** A power that needs a positive base, or a zero base and a positive exponent. */
  public int realPower(int base, int exponent) {
    Interval value = graph.enclosure(exponent);
    if (value == null || Math.floor(value.hi) >= value.lo) {
      return graph.operation(Op.POW, base, exponent, null);
    }
    if (Rational.HALF.equals(graph.rational(exponent))) {
      return apply(BuiltinFunction.SQRT, base);
    }
    // The exponent is the second operand, which keeps different powers apart.
    return graph.operation(Op.APPLY, base, exponent, new RealPower(value.lo, value.hi));
  }

  public int apply(UnaryFunction function, int argument) {
    return graph.operation(Op.APPLY, argument, argument, function);
  }

  /** One node for two forms that have the same value everywhere. It has the tighter range. */
  public int equalForms(int a, int b) {
    return a == b ? a : graph.operation(Op.APPLY, a, b, EqualForms.IDENTITY);
  }

  public int atan2(int y, int x) {
    return graph.operation(Op.ATAN2, y, x, null);
  }

  public int min(int a, int b) {
    return a == b ? a : commutative(Op.MIN, a, b);
  }

  public int max(int a, int b) {
    return a == b ? a : commutative(Op.MAX, a, b);
  }

  /** The operation of a node, on other operands that have the same values. */
  public int repeat(int node, int a, int b) {
    Op op = graph.op(node);
    return switch (op) {
      case ADD -> add(a, b);
      case SUB -> sub(a, b);
      case MUL -> mul(a, b);
      case DIV -> div(a, b);
      case NEG -> neg(a);
      default -> graph.operation(op, a, b, op == Op.APPLY ? graph.function(node) : null);
    };
  }

  private int scale(int constant, int a) {
    if (constant == one || a == one) {
      return constant == one ? a : constant;
    }
    if (constant == zero && graph.isTotal(a)) {
      return zero;
    }
    if (graph.isConstant(a)) {
      boolean negated = graph.op(a) == Op.MUL && graph.left(a) == minusOne;
      return negated && constant == minusOne ? graph.right(a) : commutative(Op.MUL, constant, a);
    }
    if (factor(a) != one) {
      return scale(scale(constant, factor(a)), unscaled(a));
    }
    return constant == minusOne
        ? graph.operation(Op.NEG, a, a, null)
        : graph.operation(Op.MUL, constant, a, null);
  }

  private int factor(int a) {
    return graph.op(a) == Op.NEG ? minusOne : isScaled(a) ? graph.left(a) : one;
  }

  private int unscaled(int a) {
    return graph.op(a) == Op.NEG || isScaled(a) ? graph.right(a) : a;
  }

  private boolean isScaled(int a) {
    return graph.op(a) == Op.MUL && graph.isConstant(graph.left(a));
  }

  private int product(int a, int b) {
    if (a == b) {
      return power(a, 2);
    }
    int entropy = entropy(a, b);
    if (entropy < 0) {
      entropy = entropy(b, a);
    }
    return entropy >= 0 ? entropy : commutative(Op.MUL, a, b);
  }

  /** The product as c t log t, where the second factor is log t and the first is c t; else -1. */
  private int entropy(int a, int logarithm) {
    if (graph.op(logarithm) != Op.APPLY || graph.function(logarithm) != BuiltinFunction.LOG) {
      return -1;
    }
    int t = graph.left(logarithm);
    if (graph.isConstant(t) || unscaled(t) != a) {
      return -1;
    }
    int inverse = div(one, factor(t));
    return graph.isConstant(inverse) ? scale(inverse, apply(BuiltinFunction.ENTROPY, t)) : -1;
  }

  private int commutative(Op op, int a, int b) {
    return graph.operation(op, Math.min(a, b), Math.max(a, b), null);
  }
}
