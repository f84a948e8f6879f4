package io.certifront.checker.claim;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.point.StatedPoint;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a result that the checker vouches for. The points and the bound are turned so that
 * every objective is minimised.
 *
 * @param signs 1 for a minimised objective, and -1 for a maximised one
 */
public record Claim(
    String status,
    List<String> variables,
    List<String> objectives,
    List<Double> signs,
    double equalityTolerance,
    double relative,
    List<Double> absolute,
    List<Double> tolerance,
    double gap,
    List<StatedPoint> points,
    List<double[]> bound) {

  /** Throws an IllegalArgumentException that names a field which is missing or malformed. */
  public static Claim of(Object json) {
    Field result = new Field("result", json);
    result.get("format").require(result.get("format").number() == 1, "1");
    List<String> variables = result.get("variables").list(-1, Field::text);
    List<Double> signs = result.get("objectives").list(-1, Claim::sign);
    int count = signs.size();
    return new Claim(
        result.get("status").oneOf("proved", "infeasible", "stopped", "unproved"),
        variables,
        result.get("objectives").list(count, objective -> objective.get("name").text()),
        signs,
        result.get("equalityTolerance").finite(),
        result.get("settings").get("relative").finite(),
        result.get("settings").get("absolute").list(count, Field::finite),
        result.get("tolerance").list(count, Field::finite),
        result.get("gap").number(),
        result.get("points").list(-1, point -> point(point, variables.size(), signs)),
        result
            .get("bound")
            .list(-1, vector -> minimised(vector.list(count, Field::number), signs)));
  }

  private static double sign(Field objective) {
    return objective.get("sense").oneOf("minimize", "maximize").equals("minimize") ? 1 : -1;
  }

  private static double[] minimised(List<Double> vector, List<Double> signs) {
    return IntStream.range(0, signs.size())
        .mapToDouble(i -> signs.get(i) * vector.get(i))
        .toArray();
  }

  private static StatedPoint point(Field point, int variables, List<Double> signs) {
    List<Double> x = point.get("x").list(variables, Field::finite);
    List<Interval> f = point.get("f").list(signs.size(), Field::range);
    return new StatedPoint(
        x,
        point.has("box")
            ? point.get("box").list(variables, Field::range)
            : x.stream().map(Interval::of).toList(),
        IntStream.range(0, f.size()).mapToObj(i -> f.get(i).multiply(signs.get(i))).toList(),
        Set.copyOf(point.has("tight") ? point.get("tight").list(-1, Field::text) : List.of()));
  }

  /** A value of the file, with the name that a message gives it. */
  private record Field(String name, @Nullable Object value) {
    boolean has(String key) {
      return get(key).value != null;
    }

    Field get(String key) {
      return new Field(name + "." + key, as(Map.class, "an object").get(key));
    }

    /** A size below 0 allows any. */
    <T> List<T> list(int size, Function<Field, T> item) {
      List<?> items = as(List.class, "a list");
      require(size < 0 || items.size() == size, "a list of " + size);
      return items.stream().map(each -> item.apply(new Field(name, each))).toList();
    }

    String text() {
      return as(String.class, "text");
    }

    String oneOf(String... words) {
      require(List.of(words).contains(text()), String.join(" or ", words));
      return text();
    }

    double number() {
      boolean infinite = "Infinity".equals(value) || "-Infinity".equals(value);
      return infinite ? Double.parseDouble(text()) : as(Double.class, "a number");
    }

    double finite() {
      require(Double.isFinite(number()), "a finite number");
      return number();
    }

    Interval range() {
      List<Double> ends = list(2, Field::finite);
      return new Interval(ends.get(0), ends.get(1));
    }

    <T> T as(Class<T> type, String expected) {
      require(type.isInstance(value), expected);
      return type.cast(Objects.requireNonNull(value));
    }

    void require(boolean holds, String expected) {
      if (!holds) {
        throw new IllegalArgumentException("expected " + expected + " in " + name);
      }
    }
  }
}
