package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks every definition, used or not, for cycles, depth and unknown names. */
final class DefinitionCheck {
  private final Names names;
  private final List<String> path = new ArrayList<>();
  private final Map<String, Integer> depths = new HashMap<>();
  private final boolean allDeclared;

  private DefinitionCheck(Names names, boolean allDeclared) {
    this.names = names;
    this.allDeclared = allDeclared;
  }

  /** Unknown names are let pass until all are declared, since bounds may use definitions. */
  static void run(Names names, boolean allDeclared) {
    DefinitionCheck check = new DefinitionCheck(names, allDeclared);
    for (Names.Definition definition : names.definitions()) {
      check.depth(definition, definition.body());
    }
  }

  static InputException tooDeep(Syntax use) {
    return use.place().error("definitions nest past the limit of " + Limits.NESTING + " deep.");
  }

  private int depth(Names.Definition definition, Syntax use) {
    String name = definition.name();
    Integer known = depths.get(name);
    if (known != null) {
      return known;
    }
    if (path.contains(name)) {
      String cycle = String.join(" -> ", path.subList(path.indexOf(name), path.size()));
      throw use.place()
          .error("circular definition: " + cycle + " -> " + name + ". Make one a variable.");
    }
    path.add(name);
    int depth =
        path.size() > Limits.NESTING
            ? path.size()
            : 1 + depth(definition.body(), definition.formals());
    if (depth > Limits.NESTING) {
      throw tooDeep(use);
    }
    path.remove(name);
    depths.put(name, depth);
    return depth;
  }

  private int depth(Syntax syntax, List<String> outer) {
    List<String> locals = outer;
    Names.Definition used = null;
    if (syntax instanceof Syntax.Generator generator) {
      locals = new ArrayList<>(outer);
      for (Syntax.Loop loop : generator.loops()) {
        locals.add(loop.name());
      }
    } else if (syntax instanceof Syntax.Name reference && !locals.contains(reference.name())) {
      String name = reference.name();
      used = names.definition(name);
      if (allDeclared && !names.has(name) && !Names.isPi(name) && !Names.isInfinity(name)) {
        throw names.unknownName(reference, locals);
      }
    } else if (syntax instanceof Syntax.Call call) {
      used = names.function(call.name());
      if (allDeclared && used == null && !Functions.isBuiltIn(call.name())) {
        throw names.unknownFunction(call);
      }
    }
    int deepest = used == null ? 0 : depth(used, syntax);
    for (Syntax part : syntax.parts()) {
      deepest = Math.max(deepest, depth(part, locals));
    }
    return deepest;
  }
}
