package io.certifront.core.reader;

import static java.util.Objects.requireNonNull;

import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.model.Constraint;
import io.certifront.core.text.Spelling;
import io.certifront.core.text.Yaml;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code constraints} section, with its chains and families. */
final class ConstraintReader {
  private static final Pattern RELATION = Pattern.compile("[=≤≥⩽⩾]");

  private final ExpressionBuilder builder;
  private final Expander expander;
  private final ExpansionBudget budget;
  private final List<Constraint> constraints = new ArrayList<>();
  private final Set<String> givenNames = new HashSet<>();

  ConstraintReader(ExpressionBuilder builder, Expander expander, ExpansionBudget budget) {
    this.builder = builder;
    this.expander = expander;
    this.budget = budget;
  }

  List<Constraint> read(Yaml section) {
    if (section instanceof Yaml.Sequence list) {
      int position = 0;
      for (Yaml item : list.items()) {
        refuseFoldedItems(item);
        readItem("c" + ++position, item);
      }
    } else if (!section.isBlank()) {
      readItem("c1", section);
    }
    return List.copyOf(constraints);
  }

  /** YAML joins an item that is indented too far to the one before, and the two read as a chain. */
  private static void refuseFoldedItems(Yaml item) {
    FoldedItem folded = FoldedItem.of(item);
    Matcher relation = RELATION.matcher(folded.written());
    int mark = relation.find() ? folded.nextMark(relation.end()) : -1;
    if (mark >= 0 && relation.find(mark)) {
      throw folded.error(
          mark,
          "is this a new constraint, or a minus? Indent it like the item above, or put the whole"
              + " chain in quotes.");
    }
  }

  private void readItem(String unnamed, Yaml item) {
    if (item instanceof Yaml.Mapping named) {
      for (Yaml.Entry entry : named.pairs()) {
        if (entry.value().isBlank()) {
          throw entry.key().error("expected a name and a constraint, as in budget: x + y <= 1.");
        }
        if (!givenNames.add(entry.key().text())) {
          throw entry.key().error(Spelling.quote(entry.key().text()) + " is repeated. Rename one.");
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
            member.add(String.valueOf(builder.graph().rational(index)));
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
              relation.equals(">=") ? builder.sub(right, left) : builder.sub(left, right),
              relation.equals("=")));
      left = right;
    }
  }
}
