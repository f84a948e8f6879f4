package io.certifront.core.saved;

import com.fasterxml.jackson.core.JsonToken;
import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value of a result file that knows its place, so that it can say where the file is damaged. */
final class JsonValue {
  private final @Nullable JsonValue parent;

  /** A field's name, an item's index, or at the root the file's name. */
  private final Object key;

  private final @Nullable Object value;

  JsonValue(String file, Object value) {
    this(null, file, value);
  }

  private JsonValue(@Nullable JsonValue parent, Object key, @Nullable Object value) {
    this.parent = parent;
    this.key = key;
    this.value = value;
  }

  boolean has(String field) {
    return value instanceof Map<?, ?> map && map.containsKey(field);
  }

  JsonValue get(String field) {
    if (value instanceof Map<?, ?> map) {
      return new JsonValue(this, field, map.get(field));
    }
    throw expected("an object");
  }

  /** A field that may be left out. */
  <T> T optional(String field, Function<JsonValue, T> reader, T otherwise) {
    return has(field) ? reader.apply(get(field)) : otherwise;
  }

  <T> Map<String, T> map(Function<JsonValue, T> reader) {
    if (!(value instanceof Map<?, ?> map)) {
      throw expected("an object");
    }
    Map<String, T> fields = new LinkedHashMap<>();
    map.keySet().forEach(name -> fields.put((String) name, reader.apply(get((String) name))));
    return fields;
  }

  boolean isList() {
    return value instanceof List || value instanceof double[];
  }

  <T> List<T> list(Function<JsonValue, T> reader) {
    List<?> items;
    if (value instanceof double[] numbers) {
      items = Arrays.stream(numbers).boxed().toList();
    } else if (value instanceof List<?> list) {
      items = list;
    } else {
      throw expected("a list");
    }
    List<T> read = new ArrayList<>(items.size());
    for (Object item : items) {
      read.add(reader.apply(new JsonValue(this, read.size(), item)));
    }
    return read;
  }

  <T> List<T> list(int length, Function<JsonValue, T> reader) {
    List<T> items = list(reader);
    if (items.size() != length) {
      throw error("expected " + length + " values, not " + items.size());
    }
    return items;
  }

  boolean isTrue() {
    if (value != JsonToken.VALUE_TRUE && value != JsonToken.VALUE_FALSE) {
      throw expected("true or false");
    }
    return value == JsonToken.VALUE_TRUE;
  }

  String text() {
    if (value instanceof String text) {
      return text;
    }
    throw expected("text");
  }

  <T> T choice(T[] choices, Function<T, String> label) {
    for (T choice : choices) {
      if (label.apply(choice).equals(text())) {
        return choice;
      }
    }
    throw error(Spelling.quote(text()) + " is unknown");
  }

  /** A number, which may be infinite. */
  double number() {
    if (value instanceof Double number) {
      return number;
    }
    if ("Infinity".equals(value) || "-Infinity".equals(value)) {
      return Double.parseDouble(text());
    }
    throw expected("a number");
  }

  double size() {
    if (number() < 0) {
      throw expected("a number from 0 up");
    }
    return number();
  }

  long count() {
    return (long) size();
  }

  double[] numbers(int length) {
    return value instanceof double[] numbers && numbers.length == length
        ? numbers
        : list(length, JsonValue::number).stream().mapToDouble(Double::doubleValue).toArray();
  }

  double[] finiteNumbers(int length) {
    double[] numbers = numbers(length);
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        throw expected("finite numbers");
      }
    }
    return numbers;
  }

  InputException error(String cause) {
    return new InputException(
        SourceText.printable(
            place() + ": " + cause + ". The file is damaged: solve the problem again."));
  }

  private InputException expected(String what) {
    return error(value == null ? "this is missing" : "expected " + what);
  }

  private String place() {
    if (parent == null) {
      return key.toString();
    }
    String step = key instanceof Integer ? "[" + key + "]" : "." + key;
    return parent.place() + (parent.parent == null ? ": " + key : step);
  }
}
