package io.certifront.core.text;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the numbers of one CSV file. {@code 0,25} and {@code 1,500.5} have one meaning. {@code
 * 1.500} has two, and is a decimal only if the rest of the file shows that the point is decimal.
 */
final class CsvNumbers {
  private enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    final char mark;
    final char grouping;
    final Pattern number;

    DecimalMark(char mark, char grouping) {
      this.mark = mark;
      this.grouping = grouping;
      number =
          Pattern.compile(
              String.format(
                  "[-+−]?(?:(?:\\d++[%1$s]?\\d*+|[%1$s]\\d++)(?:[eE][-+−]?\\d{1,6})?"
                      + "|[1-9]\\d{0,2}(?:[%2$s '’]\\d{3}){1,9}(?:[%1$s]\\d++)?)",
                  mark, grouping));
    }

    boolean reads(String cell) {
      return number.matcher(cell).matches();
    }

    String plain(String cell) {
      StringBuilder plain = new StringBuilder(cell.length());
      for (int i = 0; i < cell.length(); i++) {
        char c = cell.charAt(i);
        if (c != grouping && c != ' ' && c != '\'' && c != '’') {
          plain.append(c == mark ? '.' : c == '−' ? '-' : c);
        }
      }
      return plain.toString();
    }
  }

  /** The marks without which some cell is no number; failing that, the separator's usual one. */
  private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);

  CsvNumbers(char separator, Stream<String> cells) {
    cells.forEach(
        cell -> {
          boolean point = DecimalMark.POINT.reads(cell);
          if (point != DecimalMark.COMMA.reads(cell)) {
            marks.add(point ? DecimalMark.POINT : DecimalMark.COMMA);
          }
        });
    if (marks.isEmpty()) {
      marks.add(separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT);
    }
  }

  static boolean isNumber(String cell) {
    return DecimalMark.POINT.reads(cell) || DecimalMark.COMMA.reads(cell);
  }

  /** The number with a decimal point and no grouping. Empty if it is none, or is ambiguous. */
  Optional<String> read(String cell) {
    boolean point = DecimalMark.POINT.reads(cell);
    boolean comma = DecimalMark.COMMA.reads(cell);
    if (!point && !comma) {
      return Optional.empty();
    }
    DecimalMark mark =
        !point || (comma && cell.contains(",")) ? DecimalMark.COMMA : DecimalMark.POINT;
    boolean ambiguous = point && comma && cell.indexOf(mark.mark) >= 0;
    return ambiguous && !marks.equals(EnumSet.of(mark))
        ? Optional.empty()
        : Optional.of(mark.plain(cell));
  }
}
