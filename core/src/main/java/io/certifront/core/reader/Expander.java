package io.certifront.core.reader;

import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.piecewise.Steps;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns syntax into nodes of the graph: resolves names, unrolls loops and inlines definitions. */
final class Expander {
  final ListExpander lists;
  private final ConditionExpander conditions;
  private final Steps steps;
  private final ExpressionBuilder builder;
  private final ExpressionGraph graph;
  private final SymbolTable names;
  private final ExpansionBudget budget;
  private final Map<String, Term> expanded = new HashMap<>();
  private int definitionDepth;

  Expander(Steps steps, SymbolTable names, ExpansionBudget budget) {
    this.steps = steps;
    builder = steps.builder();
    this.names = names;
    this.budget = budget;
    graph = builder.graph();
    lists = new ListExpander(this, steps, names, budget);
    conditions = new ConditionExpander(this, steps, budget);
  }

  Term finite(Syntax syntax, Scope scope) {
    Term term = expand(syntax, scope);
    if (term.isInfinite()) {
      throw syntax.place().error("only a variable's bound may be infinite. Leave this side out.");
    }
    return term;
  }

  /** A value that may be infinite, and is otherwise proved to be a defined constant. */
  Term constant(Syntax syntax, Scope scope) {
    Term term = expand(syntax, scope);
    if (term.varies()) {
      throw syntax.place().error("this must be a constant. Put relations under constraints.");
    }
    if (!term.isInfinite() && !graph.isConstant(term.node())) {
      throw syntax.place().error("this constant is undefined, or too close to it to tell.");
    }
    return term;
  }

  int whole(Syntax syntax, Scope scope) {
    return Numerals.index(graph, finite(syntax, scope), syntax.place());
  }

  /** Calls the action in the scope of each turn of a generator's loops. */
  void unroll(Syntax.Generator generator, Scope scope, Consumer<Scope> action) {
    Set<String> indices = new HashSet<>();
    double turns = 1;
    for (Syntax.Loop loop : generator.loops()) {
      if (loop.span().mentions(indices)) {
        break;
      }
      turns *=
          Math.max(0, whole(loop.span().last(), scope) - whole(loop.span().first(), scope) + 1.0);
      if (loop.filter() != null) {
        budget.foreseeSteps(turns, generator.place());
        break;
      }
      // An outer loop turns even where the inner ones are empty.
      budget.foresee(turns - 1, generator.place());
      indices.add(loop.name());
    }
    unroll(generator.loops(), scope, action);
  }

  private void unroll(List<Syntax.Loop> loops, Scope scope, Consumer<Scope> action) {
    if (loops.isEmpty()) {
      action.accept(scope);
      return;
    }
    Syntax.Loop loop = loops.get(0);
    int last = whole(loop.span().last(), scope);
    for (int i = whole(loop.span().first(), scope); i <= last; i++) {
      Scope inner = scope.with(loop.name(), new Term(builder.number(i), false));
      if (loop.filter() == null || conditions.holds(loop.filter(), inner)) {
        unroll(loops.subList(1, loops.size()), inner, action);
      }
    }
  }

  /** A value that may be infinite. */
  Term expand(Syntax syntax, Scope scope) {
    budget.step(syntax.place());
    if (syntax instanceof Syntax.Literal literal) {
      return new Term(graph.constant(literal.value()), false);
    } else if (syntax instanceof Syntax.Name name) {
      return resolve(name, scope);
    } else if (syntax instanceof Syntax.Chain chain) {
      if (chain.isCondition()) {
        throw chain.place().error("a comparison is no number. Write if(x <= 2, 1, 0) for one.");
      }
      return fold(chain, scope);
    } else if (syntax instanceof Syntax.Call call) {
      return call(call, scope);
    } else if (syntax instanceof Syntax.Power power) {
      return power(power, scope);
    } else if (syntax instanceof Syntax.Negation negation) {
      Term operand = expand(negation.operand(), scope);
      return operand.isInfinite()
          ? new Term(Term.PLUS_INFINITY + Term.MINUS_INFINITY - operand.node(), false)
          : counted(builder.neg(operand.node()), operand.varies(), syntax);
    }
    if (syntax instanceof Syntax.Items) {
      throw syntax.place().error("expected one value here, not a list.");
    }
    throw syntax.place().error("a loop or a range belongs in sum(x[i] for i in 1..n) or its like.");
  }

  private Term counted(int node, boolean varies, Syntax syntax) {
    budget.spend(graph.op(node).isLeaf() ? 0 : 1, syntax.place());
    return new Term(node, varies);
  }

  private Term fold(Syntax.Chain chain, Scope scope) {
    Term result = finite(chain.operands().get(0), scope);
    for (int i = 1; i < chain.operands().size(); i++) {
      Term next = finite(chain.operands().get(i), scope);
      int node =
          switch (chain.operators().get(i - 1)) {
            case "+" -> builder.add(result.node(), next.node());
            case "-" -> builder.sub(result.node(), next.node());
            case "*" -> builder.mul(result.node(), next.node());
            default -> builder.div(result.node(), next.node());
          };
      result = counted(node, result.varies() || next.varies(), chain);
    }
    return result;
  }

  private Term power(Syntax.Power power, Scope scope) {
    Term base = finite(power.base(), scope);
    Term exponent = finite(power.exponent(), scope);
    boolean varies = base.varies() || exponent.varies();
    int node = Numerals.power(builder, base.node(), exponent, power.exponent().place());
    return counted(node, varies, power);
  }

  private Term call(Syntax.Call call, Scope scope) {
    SymbolTable.Definition function = names.function(call.name());
    if (function == null && !Functions.isBuiltIn(call.name())) {
      throw names.unknownFunction(call);
    }
    return switch (function == null ? call.name().toLowerCase(Locale.ROOT) : "") {
      case "if" -> conditions.choose(call, scope);
      case "length" -> lists.length(call, scope);
      case "interpolate" -> lists.interpolate(call, scope);
      default -> apply(function, call, scope);
    };
  }

  /** A user's function, or else a built-in one, on the values of all its arguments. */
  private Term apply(SymbolTable.@Nullable Definition function, Syntax.Call call, Scope scope) {
    List<Term> arguments = new ArrayList<>();
    for (Syntax argument : call.arguments()) {
      if (argument instanceof Syntax.Generator generator && Functions.isReduction(call.name())) {
        unroll(
            generator,
            scope,
            inner -> {
              arguments.add(finite(generator.body(), inner));
              budget.foresee(arguments.size() - 1, generator.place());
            });
      } else {
        arguments.add(finite(argument, scope));
      }
    }
    if (function != null) {
      Functions.checkCount(call, function.parameters().size());
      return inline(function, arguments, call);
    }
    budget.spend(Math.max(1, arguments.size() - 1), call.place());
    boolean varies = false;
    for (Term argument : arguments) {
      varies |= argument.varies();
    }
    return new Term(Functions.apply(steps, call, arguments), varies);
  }

  private Term inline(SymbolTable.Definition definition, List<Term> arguments, Syntax use) {
    if (++definitionDepth > SizeLimits.NESTING) {
      throw DefinitionCheck.tooDeep(use);
    }
    Set<Integer> used = new HashSet<>();
    Scope scope = Scope.noting(used);
    for (int i = 0; i < arguments.size(); i++) {
      scope = scope.with(definition.parameters().get(i), arguments.get(i));
    }
    Term term = expand(definition.body(), scope);
    definitionDepth--;
    // An argument must be defined even where the function does not use it.
    for (Term argument : arguments) {
      if (!term.isInfinite() && !used.contains(argument.node())) {
        int node = steps.requireDefined(term.node(), argument.node());
        term = new Term(node, term.varies() || (node != term.node() && argument.varies()));
      }
    }
    return term;
  }

  private Term resolve(Syntax.Name reference, Scope scope) {
    String name = reference.name();
    Term term = scope.find(name);
    Table table = names.table(name);
    if (term != null) {
      scope.noteUse(term);
    } else if (table != null) {
      return lists.entry(reference, table, scope);
    } else {
      term = named(reference, scope);
    }
    if (!reference.indices().isEmpty()) {
      throw reference.place().error(Spelling.quote(name) + " is one value, and takes no index.");
    }
    return term;
  }

  private Term named(Syntax.Name reference, Scope scope) {
    String name = reference.name();
    SymbolTable.Definition definition = names.definition(name);
    if (definition == null) {
      if (SymbolTable.isPi(name) || SymbolTable.isInfinity(name)) {
        return new Term(SymbolTable.isPi(name) ? graph.pi() : Term.PLUS_INFINITY, false);
      }
      throw names.unknownName(reference, scope.names());
    }
    if (!definition.parameters().isEmpty()) {
      String use = name + "(" + String.join(", ", definition.parameters()) + ")";
      throw reference.place().error("this is a function. Call it as " + use + ".");
    }
    Term term = expanded.get(name);
    if (term == null) {
      term = inline(definition, List.of(), reference);
      expanded.put(name, term);
    }
    return term;
  }
}
