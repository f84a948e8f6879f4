package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceLocation;
import io.certifront.core.text.Spelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries of a parameter or a variable, by their indices. A single value has no index. */
final class Table {
  /** A list's own hash gives a large table only some 32 codes for each row. */
  private record Key(List<Integer> indices) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && indices.equals(that.indices);
    }

    @Override
    public int hashCode() {
      int hash = 1;
      for (int k = 0; k < indices.size(); k++) {
        hash = hash * 1_000_003 + indices.get(k);
      }
      return hash;
    }
  }

  final String name;
  final boolean isParameter;
  private final Map<Key, Term> entries = new LinkedHashMap<>();

  /** How many indices follow each beginning of a list of indices. */
  private final Map<Key, Integer> lengths = new HashMap<>();

  Table(String name, boolean isParameter) {
    this.name = name;
    this.isParameter = isParameter;
  }

  static List<Integer> extended(List<Integer> prefix, int index) {
    Integer[] indices = prefix.toArray(new Integer[prefix.size() + 1]);
    indices[prefix.size()] = index;
    return List.of(indices);
  }

  /** Returns false if the indices were taken. */
  boolean put(List<Integer> indices, Term term) {
    if (entries.put(new Key(indices), term) != null) {
      return false;
    }
    int size = indices.size() - 1;
    while (size >= 0 && lengths.merge(new Key(indices.subList(0, size)), 1, Integer::sum) == 1) {
      size--;
    }
    return true;
  }

  int size() {
    return entries.size();
  }

  /** Whether these indices lead to one value, and not to a list. */
  boolean has(List<Integer> indices) {
    return entries.containsKey(new Key(indices));
  }

  /** The length of the list that these indices lead to; 0 if they lead to none. */
  int length(List<Integer> prefix) {
    return lengths.getOrDefault(new Key(prefix), 0);
  }

  Term get(List<Integer> indices, SourceLocation place) {
    Term term = entries.get(new Key(indices));
    if (term == null) {
      throw missing(indices, place);
    }
    return term;
  }

  InputException missing(List<Integer> indices, SourceLocation place) {
    List<List<Integer>> known = entries.keySet().stream().map(Key::indices).toList();
    if (known.isEmpty() || known.get(0).isEmpty()) {
      String what = known.isEmpty() ? " has no elements." : " is one value, and takes no index.";
      return place.error(Spelling.quote(name) + what);
    }
    String fault =
        indices.size() == known.get(0).size()
            ? "the index of " + name + indices + " is out of range."
            : "wrong number of indices for " + Spelling.quote(name) + ".";
    String first = name + known.get(0);
    String last = name + known.get(known.size() - 1);
    return place.error(fault + " It runs from " + first + " to " + last + ".");
  }
}
