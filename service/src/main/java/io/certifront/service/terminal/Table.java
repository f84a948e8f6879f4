package io.certifront.service.terminal;

import io.certifront.core.text.SourceText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns: the first to the left, the others to the right. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  public void add(String label, List<String> cells) {
    List<String> row = new ArrayList<>(List.of(SourceText.printable(label)));
    cells.forEach(cell -> row.add(SourceText.printable(cell)));
    rows.add(row);
  }

  public void print(PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int c = 0; c < row.size(); c++) {
        widths[c] = Math.max(widths[c], row.get(c).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < row.size(); c++) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.append(c == 0 ? "  " + row.get(c) + padding : "   " + padding + row.get(c));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
