package io.certifront.service.terminal;

import io.certifront.core.result.PartStatistics;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Shows what each part of the solver cost and gained, the costliest first. */
public final class PartTable {
  private PartTable() {}

  public static void print(List<PartStatistics> parts, PrintWriter out) {
    Table table = new Table();
    table.add("part", List.of("calls", "seconds", "gain"));
    List<PartStatistics> sorted = new ArrayList<>(parts);
    sorted.sort(Comparator.comparingDouble(PartStatistics::seconds).reversed());
    for (PartStatistics part : sorted) {
      table.add(
          part.name(),
          List.of(
              Numbers.grouped(part.calls()),
              String.format(Locale.ROOT, "%.3f", part.seconds()),
              Numbers.grouped(Math.round(part.gain()))));
    }
    out.println();
    table.print(out);
    out.println("The gain is about the nodes that a part saved, or the points that it found.");
  }
}
