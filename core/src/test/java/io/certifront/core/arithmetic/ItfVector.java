package io.certifront.core.arithmetic;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One line of the IEEE 1788 test library. A whole operand is read as a point interval. */
record ItfVector(String text, String operation, List<Interval> operands, List<Interval> results) {
  private static final Pattern LINE = Pattern.compile("(?m)^\\s*(\\w+) ([^=;{]*)=([^;]*);");
  private static final Pattern DECORATED = Pattern.compile("_(com|dac|def|trv|ill)|nai");
  private static final Pattern VALUE = Pattern.compile("\\[([^],]*)(?:,([^]]*))?]|-?\\d+");

  /** The vectors without decorations in a folder's files. */
  static List<ItfVector> readAll(Path folder) throws IOException {
    List<ItfVector> vectors = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".itl")).sorted().toList()) {
        Matcher line =
            LINE.matcher(Files.readString(file).replaceAll("(?s)/\\*.*?\\*/|//[^\n]*", ""));
        while (line.find()) {
          if (!DECORATED.matcher(line.group()).find()) {
            vectors.add(
                new ItfVector(
                    line.group().strip(),
                    line.group(1),
                    values(line.group(2)),
                    values(line.group(3))));
          }
        }
      }
    }
    return vectors;
  }

  /** A copy of an operand; the whole line where the vector leaves it out. */
  Interval operand(int index) {
    return index < operands.size()
        ? new Interval(operands.get(index).lo, operands.get(index).hi)
        : new Interval(NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }

  int exponent() {
    return (int) operands.get(operands.size() - 1).lo;
  }

  private static List<Interval> values(String text) {
    return VALUE.matcher(text).results().map(ItfVector::value).toList();
  }

  private static Interval value(MatchResult match) {
    String first = match.group(1) == null ? match.group() : match.group(1).strip();
    return switch (first) {
      case "empty" -> new Interval(POSITIVE_INFINITY, NEGATIVE_INFINITY);
      case "entire" -> new Interval(NEGATIVE_INFINITY, POSITIVE_INFINITY);
      default ->
          new Interval(number(first), number(match.group(2) == null ? first : match.group(2)));
    };
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace("infinity", "Infinity"));
  }
}
