package io.certifront.core.minibex;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named values of a file, a call or one iteration of a loop. */
final class Scope {
  private final @Nullable Scope outer;
  private final Map<String, Matrix> values = new LinkedHashMap<>(4);

  /** The local names that nothing has read yet. */
  private final Map<String, Token> unread = new LinkedHashMap<>(4);

  Scope(@Nullable Scope outer) {
    this.outer = outer;
  }

  void declare(Token name, Matrix value) {
    if (name.text().equals("pi") || name.text().equals("oo")) {
      throw name.error(name.quoted() + " is built in. Choose another name.");
    }
    if (values.put(name.text(), value) != null) {
      throw name.error(name.quoted() + " is already declared. Rename one of them.");
    }
  }

  /** Declares a name, and keeps track of whether it is read. */
  void assign(Token name, Matrix value) {
    declare(name, value);
    unread.put(name.text(), name);
  }

  @Nullable Matrix find(String name) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Matrix value = scope.values.get(name);
      if (value != null) {
        scope.unread.remove(name);
        return value;
      }
    }
    return null;
  }

  /** An equality with a misspelt left side reads as an assignment, and would vanish unseen. */
  void refuseUnread() {
    if (!unread.isEmpty()) {
      Token name = unread.values().iterator().next();
      throw name.error(
          name.quoted() + " is not declared, and nothing uses it. Mend its name, or remove it.");
    }
  }

  /** The values that nothing has read, and the vectors, of which only a part may have been read. */
  List<Matrix> possiblyUnused() {
    return values.entrySet().stream()
        .filter(entry -> unread.containsKey(entry.getKey()) || !entry.getValue().isScalar())
        .map(Map.Entry::getValue)
        .toList();
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Scope scope = this; scope != null; scope = scope.outer) {
      names.addAll(scope.values.keySet());
    }
    return names;
  }
}
