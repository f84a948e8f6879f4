package io.certifront.core.reader;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.piecewise.Conditionals;
import io.certifront.core.piecewise.Steps;
import org.jspecify.annotations.Nullable;

/** Expands {@code if}, and the conditions in it and in the filters of loops. */
final class ConditionExpander {
  private final Expander expander;
  private final Steps steps;
  private final Conditionals conditionals;
  private final ExpressionBuilder builder;
  private final ExpressionGraph graph;
  private final ExpansionBudget budget;

  ConditionExpander(Expander expander, Steps steps, ExpansionBudget budget) {
    this.expander = expander;
    this.steps = steps;
    this.budget = budget;
    conditionals = new Conditionals(steps);
    builder = steps.builder();
    graph = builder.graph();
  }

  /** A constant condition leaves the other side unread, so {@code if(i > 1, x[i-1], 0)} works. */
  Term choose(Syntax.Call call, Scope scope) {
    Functions.checkCount(call, 3);
    Term condition = condition(call.arguments().get(0), scope);
    Rational decided = decided(condition);
    if (decided != null) {
      return expander.expand(call.arguments().get(decided.signum() > 0 ? 1 : 2), scope);
    }
    Term then = expander.finite(call.arguments().get(1), scope.inBranch());
    Term otherwise = expander.finite(call.arguments().get(2), scope.inBranch());
    int before = graph.size();
    int node = conditionals.choose(condition.node(), then.node(), otherwise.node());
    budget.spend(graph.size() - before, call.place());
    return new Term(node, condition.varies() || then.varies() || otherwise.varies());
  }

  /** Whether a loop's filter holds. */
  boolean holds(Syntax filter, Scope scope) {
    Term condition = condition(filter, scope);
    Rational decided = decided(condition);
    if (decided == null) {
      throw filter
          .place()
          .error(
              condition.varies()
                  ? "a filter may use only indices and parameters. Write if(...) for a variable."
                  : "cannot tell whether this holds: a value is undefined, or the two are too close.");
    }
    return decided.signum() > 0;
  }

  private @Nullable Rational decided(Term condition) {
    return condition.varies() ? null : graph.rational(condition.node());
  }

  private Term condition(Syntax syntax, Scope scope) {
    budget.step(syntax.place());
    if (!(syntax instanceof Syntax.Chain chain && chain.isCondition())) {
      throw syntax.place().error("expected a comparison, such as x <= 2.");
    }
    String operator = chain.operators().get(0);
    return operator.equals("and") || operator.equals("or")
        ? junction(chain, operator.equals("and"), scope)
        : comparisons(chain, scope);
  }

  /** It stops at a constant that settles it, so {@code i > 1 and a[i-1] > 0} works. */
  private Term junction(Syntax.Chain chain, boolean isAnd, Scope scope) {
    Term result = condition(chain.operands().get(0), scope);
    for (Syntax operand : chain.operands().subList(1, chain.operands().size())) {
      Rational decided = decided(result);
      if (decided != null && (decided.signum() > 0) != isAnd) {
        break;
      }
      Term next = condition(operand, decided == null ? scope.inBranch() : scope);
      int before = graph.size();
      int node =
          isAnd
              ? conditionals.and(result.node(), next.node())
              : conditionals.or(result.node(), next.node());
      budget.spend(graph.size() - before, operand.place());
      result = new Term(node, result.varies() || next.varies());
    }
    return result;
  }

  private Term comparisons(Syntax.Chain chain, Scope scope) {
    Term left = expander.finite(chain.operands().get(0), scope);
    boolean varies = left.varies();
    int all = builder.number(1);
    for (int i = 0; i < chain.operators().size(); i++) {
      Term right = expander.finite(chain.operands().get(i + 1), scope);
      varies |= right.varies();
      budget.spend(varies ? 2 : 0, chain.place());
      all = builder.mul(all, compare(left.node(), chain.operators().get(i), right.node()));
      left = right;
    }
    return new Term(all, varies);
  }

  private int compare(int a, String operator, int b) {
    return switch (operator) {
      case "<=" -> steps.atMost(a, b);
      case ">=" -> steps.atMost(b, a);
      case "<" -> steps.below(a, b);
      case ">" -> steps.below(b, a);
      case "=" -> steps.equal(a, b);
      default -> steps.not(steps.equal(a, b));
    };
  }
}
