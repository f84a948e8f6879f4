package io.certifront.service.terminal;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.List;

/** A small scatter plot of the first two objectives, in Braille dots where the locale has them. */
final class Plot {
  private static final int COLUMNS = 60;
  private static final int ROWS = 14;

  /** The bit of each dot of a Braille cell, by its row and column. */
  private static final int[][] DOTS = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};

  private final boolean unicode = "UTF-8".equalsIgnoreCase(System.getProperty("native.encoding"));
  private final int[][] cells = new int[ROWS][COLUMNS];
  private final Range across;
  private final Range down;

  Plot(List<Point> points) {
    across = Designs.extent(points, 0);
    down = Designs.extent(points, 1);
    for (Point point : points) {
      int x = (int) Math.round(Designs.share(point, 0, across) * (2 * COLUMNS - 1));
      int y = (int) Math.round((1 - Designs.share(point, 1, down)) * (4 * ROWS - 1));
      cells[y / 4][x / 2] |= DOTS[y % 4][x % 2];
    }
  }

  void print(List<Objective> objectives, PrintWriter out) {
    String top = Numbers.near(down.high(), 5);
    String bottom = Numbers.near(down.low(), 5);
    int margin = 2 + Math.max(top.length(), bottom.length());
    out.println(" ".repeat(margin + 1) + SourceText.printable(objectives.get(1).name()));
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
    String name = SourceText.printable(objectives.get(0).name());
    String right = Numbers.near(across.high(), 5);
    String space = " ".repeat(Math.max(1, (COLUMNS - (left + name + right).length()) / 2));
    out.println(" ".repeat(margin + 2) + left + space + name + space + right);
  }
}
