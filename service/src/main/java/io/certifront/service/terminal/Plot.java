package io.certifront.service.terminal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.List;

/** A small scatter plot of two columns, in Braille dots where the locale has them. */
final class Plot {
  private static final int COLUMNS = 60;
  private static final int ROWS = 14;

  /** The bit of each dot of a Braille cell, by its row and column. */
  private static final int[][] DOTS = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};

  private final boolean unicode = "UTF-8".equalsIgnoreCase(System.getProperty("native.encoding"));
  private final int[][] cells = new int[ROWS][COLUMNS];
  private final Range across;
  private final Range down;

  Plot(List<double[]> rows) {
    across = extent(rows, 0);
    down = extent(rows, 1);
    for (double[] row : rows) {
      int x = (int) Math.round(share(row[0], across) * (2 * COLUMNS - 1));
      int y = (int) Math.round((1 - share(row[1], down)) * (4 * ROWS - 1));
      cells[y / 4][x / 2] |= DOTS[y % 4][x % 2];
    }
  }

  static Range extent(List<double[]> rows, int column) {
    double low = POSITIVE_INFINITY;
    double high = NEGATIVE_INFINITY;
    for (double[] row : rows) {
      low = Math.min(low, row[column]);
      high = Math.max(high, row[column]);
    }
    return new Range(low, high);
  }

  /** Where a value lies in an extent, from 0 to 1. */
  static double share(double value, Range extent) {
    return Interval.clamp((value - extent.low()) / (extent.high() - extent.low()), 0, 1);
  }

  void print(List<String> names, PrintWriter out) {
    String top = Numbers.near(down.high(), 5);
    String bottom = Numbers.near(down.low(), 5);
    int margin = 2 + Math.max(top.length(), bottom.length());
    out.println(" ".repeat(margin + 1) + SourceText.printable(names.get(1)));
    for (int row = 0; row < ROWS; row++) {
      String label = row == 0 ? top : row == ROWS - 1 ? bottom : "";
      StringBuilder line = new StringBuilder(" ".repeat(margin - label.length()) + label);
      line.append(unicode ? " │" : " |");
      for (int cell : cells[row]) {
        line.append(cell == 0 ? ' ' : unicode ? (char) (0x2800 + cell) : '*');
      }
      out.println(line.toString().stripTrailing());
    }
    out.println(
        " ".repeat(margin) + (unicode ? " └" + "─".repeat(COLUMNS) : " +" + "-".repeat(COLUMNS)));
    String left = Numbers.near(across.low(), 5);
    String name = SourceText.printable(names.get(0));
    String right = Numbers.near(across.high(), 5);
    String space = " ".repeat(Math.max(1, (COLUMNS - (left + name + right).length()) / 2));
    out.println(" ".repeat(margin + 2) + left + space + name + space + right);
  }
}
