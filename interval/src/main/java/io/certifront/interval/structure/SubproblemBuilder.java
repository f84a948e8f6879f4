package io.certifront.interval.structure;

import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.RealPower;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.work.StopSignal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies some terms and constraints of a problem into a problem of their own. */
final class SubproblemBuilder {
  private final CompiledProblem whole;
  private final ExpressionGraph source;
  private final ExpressionBuilder builder = new ExpressionBuilder(new ExpressionGraph());
  private final Map<Integer, Integer> copies = new HashMap<>();
  private final List<Variable> variables = new ArrayList<>();

  SubproblemBuilder(CompiledProblem whole, ExpressionGraph source) {
    this.whole = whole;
    this.source = source;
  }

  /** Takes in these variables of the whole, in this order. */
  SubproblemBuilder over(int... indices) {
    for (int i : indices) {
      copies.put(source.variable(i), builder.graph().variable(variables.size()));
      variables.add(whole.variables[i]);
    }
    return this;
  }

  /** The problem of minimising the terms' sum. They use no variable that was not taken in. */
  CompiledProblem compile(List<Integer> terms, List<Constraint> constraints, StopSignal stop) {
    int sum = builder.number(0);
    for (int term : terms) {
      sum = builder.add(sum, copy(term));
    }
    List<Constraint> copied = new ArrayList<>();
    for (Constraint constraint : constraints) {
      copied.add(new Constraint(constraint.name(), copy(constraint.node()), constraint.equality()));
    }
    Model model = whole.model;
    List<MinimizedObjective> objective =
        List.of(new MinimizedObjective(model.objectives().get(0).objective(), sum));
    return new CompiledProblem(
        model.derive(builder.graph(), variables, objective, copied), whole.equalityTolerance, stop);
  }

  /** Without recursion, since a long sum is a deep chain. */
  private int copy(int root) {
    Deque<Integer> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      int node = pending.element();
      if (copies.containsKey(node)) {
        pending.pop();
      } else if (source.op(node) == Op.CONSTANT) {
        Rational value = source.rational(node);
        copies.put(node, value == null ? builder.graph().pi() : builder.graph().constant(value));
      } else if (source.op(node) == Op.VARIABLE) {
        throw new IllegalStateException("a variable was left out");
      } else {
        Integer a = copies.get(source.left(node));
        Integer b = copies.get(source.right(node));
        if (a == null || b == null) {
          pending.push(a == null ? source.left(node) : source.right(node));
        } else {
          copies.put(node, operation(node, a, b));
        }
      }
    }
    return requireNonNull(copies.get(root));
  }

  private int operation(int node, int a, int b) {
    return switch (source.op(node)) {
      case ADD -> builder.add(a, b);
      case SUB -> builder.sub(a, b);
      case MUL -> builder.mul(a, b);
      case DIV -> builder.div(a, b);
      case NEG -> builder.neg(a);
      case SQR -> builder.power(a, 2);
      case POW -> builder.realPower(a, b);
      case APPLY ->
          source.function(node) instanceof RealPower
              ? builder.realPower(a, b)
              : builder.apply(source.function(node), a);
      case ATAN2 -> builder.atan2(a, b);
      case MIN -> builder.min(a, b);
      case MAX -> builder.max(a, b);
      case CONSTANT, VARIABLE -> throw new IllegalStateException("a leaf has no operand");
    };
  }
}
