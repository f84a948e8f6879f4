package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the names of a problem stand for. */
final class SymbolTable {
  /** A named expression, or a function if it has formal arguments. */
  record Definition(String name, List<String> parameters, Syntax body) {}

  /** Parameters and variables. */
  private final Map<String, Table> tables = new LinkedHashMap<>();

  private final Map<String, Definition> definitions = new LinkedHashMap<>();

  /** The functions, by their names in lower case. */
  private final Map<String, List<Definition>> functions = new HashMap<>();

  /** Refuses a name that is taken. */
  void claim(String name, Syntax.Place place) {
    if (name.equals("pi") || name.equals("inf") || name.equalsIgnoreCase("for")) {
      throw place.error("'" + name + "' is built in. Choose another name.");
    }
    if (has(name)) {
      throw place.error(Spelling.quote(name) + " is already declared. Rename one of them.");
    }
  }

  boolean has(String name) {
    return tables.containsKey(name) || definitions.containsKey(name);
  }

  void add(Table table) {
    tables.put(table.name, table);
  }

  void add(Definition definition) {
    definitions.put(definition.name(), definition);
    if (!definition.parameters().isEmpty()) {
      String key = definition.name().toLowerCase(Locale.ROOT);
      functions.putIfAbsent(key, new ArrayList<>());
      functions.get(key).add(definition);
    }
  }

  @Nullable Table table(String name) {
    return tables.get(name);
  }

  @Nullable Definition definition(String name) {
    return definitions.get(name);
  }

  Collection<Definition> definitions() {
    return definitions.values();
  }

  /** The user's function of this name, in any letter case if that leaves just one. */
  @Nullable Definition function(String name) {
    Definition exact = definitions.get(name);
    if (exact != null && !exact.parameters().isEmpty()) {
      return exact;
    }
    if (Functions.isReserved(name)) {
      return null;
    }
    List<Definition> alike = functions.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
    return alike.size() == 1 ? alike.get(0) : null;
  }

  static boolean isPi(String name) {
    return name.equalsIgnoreCase("pi");
  }

  static boolean isInfinity(String name) {
    return name.equalsIgnoreCase("inf") || name.equalsIgnoreCase("infinity");
  }

  InputException unknownName(Syntax.Name reference, Collection<String> locals) {
    String name = reference.name();
    List<String> known = new ArrayList<>(locals);
    known.addAll(tables.keySet());
    known.addAll(definitions.keySet());
    String fallback =
        name.equals("e")
            ? " Write exp(1) for Euler's number."
            : Functions.isBuiltIn(name)
                ? " Write " + name + "(...) to call the function."
                : " Declare it under variables or define, or earlier under parameters.";
    String mend = Spelling.suggest(name, known, fallback);
    return reference.place().error("unknown name " + Spelling.quote(name) + "." + mend);
  }

  InputException unknownFunction(Syntax.Call call) {
    String name = Spelling.quote(call.name());
    if (has(call.name())) {
      return call.place()
          .error(name + " is no function. Write an index as x[1], and a product as x*(...).");
    }
    List<String> known = Functions.names();
    known.addAll(definitions.keySet());
    String all = " The functions are " + String.join(", ", Functions.names()) + ".";
    return call.place()
        .error("unknown function " + name + "." + Spelling.suggest(call.name(), known, all));
  }
}
