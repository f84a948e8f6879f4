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
  private final ExpressionBuilder builder;
  private int[] adjoints = new int[0];
  private final SubexpressionFinder subexpressions;
  private final StopSignal stop;
  private long steps;

  /** Receives each partial derivative that is not identically zero. */
  public interface Sink {
    void accept(int variable, int derivative);
  }

  public Differentiator(ExpressionGraph graph, StopSignal stop) {
    this.stop = stop;
    this.graph = graph;
    builder = new ExpressionBuilder(graph);
    subexpressions = new SubexpressionFinder(graph);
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
    int[] nodes = subexpressions.from(root);

    if (adjoints.length <= root) {
      adjoints = new int[2 * graph.size()];
    }
    for (int node : nodes) {
      adjoints[node] = NONE;
    }
    int zero = builder.number(0);
    adjoints[root] = builder.number(1);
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
      accumulate(a, builder.mul(adjoint, leftPartial(node, a, b)));
    }
    if (!graph.isConstant(b) && op != Op.NEG && op != Op.SQR && op != Op.APPLY) {
      accumulate(b, builder.mul(adjoint, rightPartial(node, a, b)));
    }
  }

  private void accumulate(int node, int term) {
    adjoints[node] = adjoints[node] == NONE ? term : builder.add(adjoints[node], term);
  }

  private int leftPartial(int node, int a, int b) {
    return switch (graph.op(node)) {
      case ADD, SUB -> builder.number(1);
      case NEG -> builder.number(-1);
      case MUL -> b;
      case DIV -> builder.power(b, -1);
      case SQR -> builder.mul(builder.number(2), a);
      case POW -> powerRule(a, b);
      case ATAN2 -> builder.div(b, squaredRadius(a, b));
      case MIN -> step(b, a);
      case MAX -> step(a, b);
      case APPLY -> derivative(node, a, b);
      case CONSTANT, VARIABLE -> throw new IllegalStateException("a leaf has no operand");
    };
  }

  private int rightPartial(int node, int a, int b) {
    return switch (graph.op(node)) {
      case ADD -> builder.number(1);
      case SUB -> builder.number(-1);
      case MUL -> a;
      case DIV -> builder.neg(builder.div(node, b));
      case POW -> builder.mul(node, builder.apply(BuiltinFunction.LOG, a));
      case ATAN2 -> builder.neg(builder.div(a, squaredRadius(a, b)));
      case MIN -> step(a, b);
      case MAX -> step(b, a);
      default -> throw new IllegalStateException(graph.op(node) + " has no second operand");
    };
  }

  private int derivative(int node, int x, int exponent) {
    UnaryFunction function = graph.function(node);
    if (function instanceof IntegerPower power) {
      return power.n() == 0
          ? builder.number(0)
          : builder.mul(builder.number(power.n()), builder.power(x, power.n() - 1));
    }
    if (function instanceof PiecewiseFunction pieces) {
      return builder.apply(new PiecewiseDerivative(pieces, false), x);
    }
    if (function instanceof PiecewiseDerivative first) {
      return builder.apply(new PiecewiseDerivative(first.function(), true), x);
    }
    if (function == EqualForms.IDENTITY) {
      return builder.number(1);
    }
    if (!(function instanceof BuiltinFunction builtin)) {
      return powerRule(x, exponent);
    }
    int one = builder.number(1);
    return switch (builtin) {
      case SQRT -> builder.mul(graph.constant(Rational.HALF), builder.power(node, -1));
      case EXP -> node;
      case LOG -> builder.power(x, -1);
      case LOG2, LOG10 -> {
        int base = builder.number(builtin == BuiltinFunction.LOG2 ? 2 : 10);
        yield builder.div(builder.power(x, -1), builder.apply(BuiltinFunction.LOG, base));
      }
      case ERF ->
          builder.mul(
              builder.div(builder.number(2), builder.apply(BuiltinFunction.SQRT, graph.pi())),
              builder.apply(BuiltinFunction.EXP, builder.neg(builder.power(x, 2))));
      case SIN -> builder.apply(BuiltinFunction.COS, x);
      case COS -> builder.neg(builder.apply(BuiltinFunction.SIN, x));
      case TAN -> builder.add(one, builder.power(node, 2));
      case ASIN -> arcsineDerivative(x);
      case ACOS -> builder.neg(arcsineDerivative(x));
      case ATAN -> builder.power(squaredRadius(one, x), -1);
      case SINH -> builder.apply(BuiltinFunction.COSH, x);
      case COSH -> builder.apply(BuiltinFunction.SINH, x);
      case TANH -> builder.sub(one, builder.power(node, 2));
      case ABS -> builder.apply(BuiltinFunction.SIGN, x);
      case ENTROPY -> builder.add(builder.apply(BuiltinFunction.LOG, x), one);
      case SIGN -> builder.number(0);
    };
  }

  private int powerRule(int base, int exponent) {
    return builder.mul(exponent, builder.realPower(base, builder.sub(exponent, builder.number(1))));
  }

  private int arcsineDerivative(int x) {
    int cosineSquared = builder.sub(builder.number(1), builder.power(x, 2));
    return builder.power(builder.apply(BuiltinFunction.SQRT, cosineSquared), -1);
  }

  private int squaredRadius(int a, int b) {
    return builder.add(builder.power(a, 2), builder.power(b, 2));
  }

  /** One where a is above b, zero where it is below, and all between where they meet. */
  private int step(int a, int b) {
    int sign = builder.apply(BuiltinFunction.SIGN, builder.sub(a, b));
    return builder.mul(graph.constant(Rational.HALF), builder.add(builder.number(1), sign));
  }
}
