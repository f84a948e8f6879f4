package io.certifront.core.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The loop indices and formal arguments in force, the innermost first.
 *
 * @param element the indices of the variable whose bound is being read, which a list takes too
 * @param used where to note the names' values that are used; null within a side of an {@code if}
 */
record Scope(
    String name,
    Term value,
    @Nullable Scope outer,
    List<Integer> element,
    @Nullable Set<Integer> used) {
  /** No name is empty, so this binds nothing. */
  static final Scope EMPTY = ofElement(List.of());

  static Scope ofElement(List<Integer> element) {
    return new Scope("", new Term(0, false), null, element, null);
  }

  /** The empty scope of a function's body, which notes the nodes of the arguments that it uses. */
  static Scope noting(Set<Integer> used) {
    return new Scope("", new Term(0, false), null, List.of(), used);
  }

  Scope with(String inner, Term term) {
    return new Scope(inner, term, this, element, used);
  }

  /** The scope of something that is evaluated only under a condition. */
  Scope inBranch() {
    return new Scope(name, value, outer, element, null);
  }

  @Nullable Term find(String wanted) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.name.equals(wanted)) {
        return scope.value;
      }
    }
    return null;
  }

  void noteUse(Term term) {
    if (used != null) {
      used.add(term.node());
    }
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Scope scope = this; scope.outer != null; scope = scope.outer) {
      names.add(scope.name);
    }
    return names;
  }
}
