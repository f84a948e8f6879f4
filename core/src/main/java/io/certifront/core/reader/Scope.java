package io.certifront.core.reader;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loop indices and formal arguments in force, the innermost first. */
record Scope(String name, Term value, @Nullable Scope outer) {
  /** No name is empty, so this binds nothing. */
  static final Scope EMPTY = new Scope("", new Term(0, false), null);

  Scope with(String inner, Term term) {
    return new Scope(inner, term, this);
  }

  @Nullable Term find(String wanted) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.name.equals(wanted)) {
        return scope.value;
      }
    }
    return null;
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Scope scope = this; scope.outer != null; scope = scope.outer) {
      names.add(scope.name);
    }
    return names;
  }
}
