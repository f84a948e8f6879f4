package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.ReaderThread;
import io.certifront.core.text.SizeLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks every definition, used or not, for cycles, depth and unknown names. */
final class DefinitionCheck {
  private final SymbolTable names;
  private final List<String> path = new ArrayList<>();
  private final Map<String, Integer> depths = new HashMap<>();
  private final boolean allDeclared;

  private DefinitionCheck(SymbolTable names, boolean allDeclared) {
    this.names = names;
    this.allDeclared = allDeclared;
  }

  /** Unknown names are let pass until all are declared, since bounds may use definitions. */
  static void run(SymbolTable names, boolean allDeclared) {
    DefinitionCheck check = new DefinitionCheck(names, allDeclared);
    for (SymbolTable.Definition definition : names.definitions()) {
      check.depth(definition, definition.body());
    }
  }

  static InputException tooDeep(Syntax use) {
    return use.place().error("definitions nest past the limit of " + SizeLimits.NESTING + " deep.");
  }

  private int depth(SymbolTable.Definition definition, Syntax use) {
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
        path.size() > SizeLimits.NESTING
            ? path.size()
            : 1 + depth(definition.body(), definition.parameters());
    if (depth > SizeLimits.NESTING) {
      throw tooDeep(use);
    }
    path.remove(name);
    depths.put(name, depth);
    return depth;
  }

  private int depth(Syntax syntax, List<String> outer) {
    ReaderThread.throwIfAbandoned();
    List<String> locals = outer;
    SymbolTable.Definition used = null;
    if (syntax instanceof Syntax.Generator generator) {
      locals = new ArrayList<>(outer);
      for (Syntax.Loop loop : generator.loops()) {
        locals.add(loop.name());
      }
    } else if (syntax instanceof Syntax.Name reference && !locals.contains(reference.name())) {
      String name = reference.name();
      used = names.definition(name);
      if (allDeclared
          && !names.has(name)
          && !SymbolTable.isPi(name)
          && !SymbolTable.isInfinity(name)) {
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
