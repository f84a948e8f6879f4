package io.certifront.core.reader;

import static java.util.Objects.requireNonNull;

import io.certifront.core.expression.Algebra;
import io.certifront.core.model.Constraint;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Reads the {@code constraints} section, with its chains and families. */
final class ConstraintReader {
  private final Algebra algebra;
  private final Expander expander;
  private final Budget budget;
  private final List<Constraint> constraints = new ArrayList<>();

  ConstraintReader(Algebra algebra, Expander expander, Budget budget) {
    this.algebra = algebra;
    this.expander = expander;
    this.budget = budget;
  }

  List<Constraint> read(Yaml section) {
    if (section instanceof Yaml.Sequence list) {
      int position = 0;
      for (Yaml item : list.items()) {
        readItem("c" + ++position, item);
      }
    } else if (!section.isBlank()) {
      readItem("c1", section);
    }
    return List.copyOf(constraints);
  }

  private void readItem(String unnamed, Yaml item) {
    if (item instanceof Yaml.Mapping named) {
      for (Yaml.Entry entry : named.pairs()) {
        if (entry.value().isBlank()) {
          throw entry.key().error("expected a name and a constraint, as in budget: x + y <= 1.");
        }
        readFamily(entry.key().text(), entry.value());
      }
    } else {
      readFamily(unnamed, item);
    }
  }

  private void readFamily(String name, Yaml text) {
    Syntax syntax = ExpressionParser.constraint(text);
    if (!(syntax instanceof Syntax.Generator family)) {
      readChain(name, (Syntax.Chain) syntax, Scope.EMPTY);
      return;
    }
    expander.unroll(
        family,
        Scope.EMPTY,
        scope -> {
          StringJoiner member = new StringJoiner(",", name + "[", "]");
          for (Syntax.Loop loop : family.loops()) {
            int index = requireNonNull(scope.find(loop.name())).node();
            member.add(String.valueOf(algebra.graph().rational(index)));
          }
          readChain(member.toString(), (Syntax.Chain) family.body(), scope);
        });
  }

  private void readChain(String name, Syntax.Chain chain, Scope scope) {
    List<String> relations = chain.operators();
    budget.spend(relations.size(), chain.place());
    int left = expander.finite(chain.operands().get(0), scope).node();
    for (int i = 0; i < relations.size(); i++) {
      int right = expander.finite(chain.operands().get(i + 1), scope).node();
      String relation = relations.get(i);
      constraints.add(
          new Constraint(
              relations.size() == 1 ? name : name + "." + (i + 1),
              relation.equals(">=") ? algebra.sub(right, left) : algebra.sub(left, right),
              relation.equals("=")));
      left = right;
    }
  }
}
