package io.certifront.core.expression;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.work.StopSignal;

/**
 * Reverse-mode symbolic differentiation. A derivative is one more node of the graph, so it shares
 * the function's subexpressions and runs on the same tape. It means something only where the
 * function is at least {@link io.certifront.core.arithmetic.Regularity#CONTINUOUS}.
 */
public final class Differentiator {
  private static final int NONE = -1;
  private static final int STEPS_PER_POLL = 1 << 14;

  private final ExpressionGraph graph;
  private final ExpressionBuilder algebra;
  private int[] adjoints = new int[0];
  private final SubexpressionFinder reach;
  private final StopSignal stop;
  private long steps;

  /** Receives each partial derivative that is not identically zero. */
  public interface Sink {
    void accept(int variable, int derivative);
  }

  public Differentiator(ExpressionGraph graph, StopSignal stop) {
    this.stop = stop;
    this.graph = graph;
    algebra = new ExpressionBuilder(graph);
    reach = new SubexpressionFinder(graph);
  }

  /** How many nodes all calls so far have visited. */
  public long steps() {
    return steps;
  }

  /**
   * Adds the partial derivatives of a node to the graph.
   *
   * @throws io.certifront.core.work.StoppedException if the stop signal comes first
   */
  public void gradient(int root, Sink sink) {
    int[] nodes = reach.from(root);

    if (adjoints.length <= root) {
      adjoints = new int[2 * graph.size()];
    }
    for (int node : nodes) {
      adjoints[node] = NONE;
    }
    int zero = algebra.number(0);
    adjoints[root] = algebra.number(1);
    for (int i = nodes.length - 1; i >= 0; i--) {
      if (++steps % STEPS_PER_POLL == 0) {
        stop.throwIfStopped();
      }
      int node = nodes[i];
      if (adjoints[node] == NONE || adjoints[node] == zero || graph.isConstant(node)) {
        continue;
      }
      if (graph.op(node) == Op.VARIABLE) {
        sink.accept(graph.left(node), adjoints[node]);
      } else {
        propagate(node, adjoints[node]);
      }
    }
  }

  private void propagate(int node, int adjoint) {
    int a = graph.left(node);
    int b = graph.right(node);
    Op op = graph.op(node);
    if (!graph.isConstant(a)) {
      accumulate(a, algebra.mul(adjoint, leftPartial(node, a, b)));
    }
    if (!graph.isConstant(b) && op != Op.NEG && op != Op.SQR && op != Op.APPLY) {
      accumulate(b, algebra.mul(adjoint, rightPartial(node, a, b)));
    }
  }

  private void accumulate(int node, int term) {
    adjoints[node] = adjoints[node] == NONE ? term : algebra.add(adjoints[node], term);
  }

  private int leftPartial(int node, int a, int b) {
    return switch (graph.op(node)) {
      case ADD, SUB -> algebra.number(1);
      case NEG -> algebra.number(-1);
      case MUL -> b;
      case DIV -> algebra.power(b, -1);
      case SQR -> algebra.mul(algebra.number(2), a);
      case POW -> powerRule(a, b);
      case ATAN2 -> algebra.div(b, squaredRadius(a, b));
      case MIN -> step(b, a);
      case MAX -> step(a, b);
      case APPLY -> derivative(node, a, b);
      case CONSTANT, VARIABLE -> throw new IllegalStateException("a leaf has no operand");
    };
  }

  private int rightPartial(int node, int a, int b) {
    return switch (graph.op(node)) {
      case ADD -> algebra.number(1);
      case SUB -> algebra.number(-1);
      case MUL -> a;
      case DIV -> algebra.neg(algebra.div(node, b));
      case POW -> algebra.mul(node, algebra.apply(BuiltinFunction.LOG, a));
      case ATAN2 -> algebra.neg(algebra.div(a, squaredRadius(a, b)));
      case MIN -> step(a, b);
      case MAX -> step(b, a);
      default -> throw new IllegalStateException(graph.op(node) + " has no second operand");
    };
  }

  private int derivative(int node, int x, int exponent) {
    UnaryFunction function = graph.function(node);
    if (function instanceof IntegerPower power) {
      return power.n() == 0
          ? algebra.number(0)
          : algebra.mul(algebra.number(power.n()), algebra.power(x, power.n() - 1));
    }
    if (!(function instanceof BuiltinFunction builtin)) {
      return powerRule(x, exponent);
    }
    int one = algebra.number(1);
    return switch (builtin) {
      case SQRT -> algebra.mul(graph.constant(Rational.HALF), algebra.power(node, -1));
      case EXP -> node;
      case LOG -> algebra.power(x, -1);
      case LOG10 ->
          algebra.div(algebra.power(x, -1), algebra.apply(BuiltinFunction.LOG, algebra.number(10)));
      case SIN -> algebra.apply(BuiltinFunction.COS, x);
      case COS -> algebra.neg(algebra.apply(BuiltinFunction.SIN, x));
      case TAN -> algebra.add(one, algebra.power(node, 2));
      case ASIN -> arcsineSlope(x);
      case ACOS -> algebra.neg(arcsineSlope(x));
      case ATAN -> algebra.power(squaredRadius(one, x), -1);
      case SINH -> algebra.apply(BuiltinFunction.COSH, x);
      case COSH -> algebra.apply(BuiltinFunction.SINH, x);
      case TANH -> algebra.sub(one, algebra.power(node, 2));
      case ABS -> algebra.apply(BuiltinFunction.SIGN, x);
      case ENTROPY -> algebra.add(algebra.apply(BuiltinFunction.LOG, x), one);
      case SIGN -> algebra.number(0);
    };
  }

  private int powerRule(int base, int exponent) {
    return algebra.mul(exponent, algebra.realPower(base, algebra.sub(exponent, algebra.number(1))));
  }

  private int arcsineSlope(int x) {
    int cosineSquared = algebra.sub(algebra.number(1), algebra.power(x, 2));
    return algebra.power(algebra.apply(BuiltinFunction.SQRT, cosineSquared), -1);
  }

  private int squaredRadius(int a, int b) {
    return algebra.add(algebra.power(a, 2), algebra.power(b, 2));
  }

  /** One where a is above b, zero where it is below, and all between where they meet. */
  private int step(int a, int b) {
    int sign = algebra.apply(BuiltinFunction.SIGN, algebra.sub(a, b));
    return algebra.mul(graph.constant(Rational.HALF), algebra.add(algebra.number(1), sign));
  }
}
