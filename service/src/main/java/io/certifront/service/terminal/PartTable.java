package io.certifront.service.terminal;

import io.certifront.core.result.PartStatistics;
import io.certifront.core.text.Numbers;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Shows what each part of the solver cost and gained, the costliest first. */
public final class PartTable {
  public static final List<String> HEADER = List.of("part", "calls", "seconds", "gain");
  public static final String KEY =
      "The gain is about the nodes that a part saved, or the points that it found.";

  private PartTable() {}

  public static List<List<String>> rows(List<PartStatistics> parts) {
    return parts.stream()
        .sorted(Comparator.comparingDouble(PartStatistics::seconds).reversed())
        .map(
            part ->
                List.of(
                    part.name(),
                    Numbers.grouped(part.calls()),
                    String.format(Locale.ROOT, "%.3f", part.seconds()),
                    Numbers.grouped(Math.round(part.gain()))))
        .toList();
  }

  public static void print(List<PartStatistics> parts, PrintWriter out) {
    Table table = new Table();
    table.add(HEADER.get(0), HEADER.subList(1, HEADER.size()));
    rows(parts).forEach(row -> table.add(row.get(0), row.subList(1, row.size())));
    out.println();
    table.print(out);
    out.println(KEY);
  }
}
