package io.certifront.core.nl;

import io.certifront.core.api.InputException;
import io.certifront.core.text.SourceText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The names of variables, constraints and objectives. They come in the files {@code .col} and
 * {@code .row}, and are appended to the problem's text as comments, so that it stands alone.
 */
final class NlNames {
  private static final String COLUMN = "#col ";
  private static final String ROW = "#row ";

  private final int constraints;
  private final List<String> columns;
  private final List<String> rows;

  NlNames(SourceText source, NlHeader header) {
    constraints = header.constraints();
    columns = appended(source, COLUMN, header.variables);
    rows = appended(source, ROW, constraints + header.objectives);
  }

  /** The comments for the names that lie beside a file. */
  static String comments(Path file, NlHeader header) {
    int rows = header.constraints() + header.objectives;
    // AMPL may list the defined variables after the others.
    return comments(
            beside(file, ".col"),
            COLUMN,
            header.variables,
            header.definedVariables,
            header.hasColumnNames)
        + comments(beside(file, ".row"), ROW, rows, 0, header.hasRowNames);
  }

  String variable(int index) {
    return columns.isEmpty() ? "x" + (index + 1) : columns.get(index);
  }

  String constraint(int index) {
    return rows.isEmpty() ? "c" + (index + 1) : rows.get(index);
  }

  String objective(int index) {
    return rows.isEmpty() ? "f" + (index + 1) : rows.get(constraints + index);
  }

  /** A file that has come by way of Windows may be named in capitals. */
  private static Path beside(Path file, String extension) {
    Path usual = NlFiles.sibling(file, extension);
    return Files.exists(usual) ? usual : NlFiles.sibling(file, extension.toUpperCase(Locale.ROOT));
  }

  private static String comments(Path file, String mark, int count, int spare, boolean announced) {
    if (!Files.exists(file)) {
      return "";
    }
    List<String> names = SourceText.read(file).text().stripTrailing().lines().toList();
    if (names.size() < count || names.size() > count + spare) {
      if (!announced) {
        // An earlier model left it behind.
        return "";
      }
      throw new InputException(
          file
              + ": expected "
              + count
              + " names, not "
              + names.size()
              + ". Write the model again, or delete this file.");
    }
    StringBuilder comments = new StringBuilder();
    Set<String> seen = new HashSet<>();
    for (String line : names.subList(0, count)) {
      String name = SourceText.printable(line).strip();
      if (name.isEmpty() || !seen.add(name)) {
        throw new InputException(
            file
                + ":"
                + (seen.size() + 1)
                + ": this name is empty or repeated. Write the model again, or delete this file.");
      }
      comments.append(mark).append(name).append('\n');
    }
    return comments.toString();
  }

  private static List<String> appended(SourceText source, String mark, int count) {
    String text = source.text();
    int first = text.indexOf("\n" + mark) + 1;
    if (first == 0) {
      return List.of();
    }
    List<String> names =
        text.substring(first)
            .lines()
            .filter(line -> line.startsWith(mark))
            .map(line -> line.substring(mark.length()))
            .toList();
    if (names.size() != count || new HashSet<>(names).size() != count) {
      throw source.error(first, first + mark.length(), "expected " + count + " different names.");
    }
    return names;
  }

  static boolean areAppendedTo(SourceText source) {
    return source.text().contains("\n" + COLUMN) || source.text().contains("\n" + ROW);
  }
}
