package io.certifront.benchmarks.suite;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.benchmarks.solver.Peer;
import io.certifront.benchmarks.solver.Sample;
import io.certifront.core.text.SourceText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The figures in Markdown. A ratio is the peer's time over ours on one thread, so above 1 we are
 * ahead.
 */
final class Table {
  private static final String NONE = "-";

  private record Column(String head, Function<CaseRuns, String> cell) {}

  private final int limit;
  private final List<Column> columns = new ArrayList<>();

  Table(int limit, List<Peer> peers) {
    this.limit = limit;
    add("Case", runs -> runs.work.name());
    add("1 thread", runs -> seconds(runs.oneThread, Sample::solving));
    add("2 threads", runs -> seconds(runs.twoThreads, Sample::solving));
    add("Process", runs -> seconds(runs.byDefault(), Sample::process));
    add("Nodes", runs -> count(runs.oneThread, Sample::nodes));
    add("MB", runs -> count(runs.byDefault(), Sample::megabytes));
    for (String family : peers.stream().map(Peer::family).distinct().toList()) {
      add(family, runs -> seconds(runs.of(family), Sample::solving));
      add("Ratio", runs -> ratio(runs.of(family), runs.oneThread));
      add("Nodes", runs -> count(runs.of(family), Sample::nodes));
      add("MB", runs -> count(runs.of(family), Sample::megabytes));
    }
    add("Notes", runs -> String.join("; ", runs.notes()));
  }

  String write(List<CaseRuns> cases) {
    StringBuilder text = new StringBuilder(row(Column::head));
    text.append(row(each -> List.of("Case", "Notes").contains(each.head()) ? "---" : "---:"));
    for (CaseRuns runs : cases) {
      text.append(row(each -> each.cell().apply(runs)));
    }
    return text.toString();
  }

  private void add(String head, Function<CaseRuns, String> cell) {
    columns.add(new Column(head, cell));
  }

  private String row(Function<Column, String> cell) {
    List<String> cells = new ArrayList<>();
    for (Column column : columns) {
      cells.add(SourceText.printable(cell.apply(column)).replace("|", "\\|"));
    }
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private String seconds(Series series, ToDoubleFunction<Sample> figure) {
    double median = series.median(figure);
    if (Double.isNaN(median)) {
      return series.isEmpty() ? NONE : "failed";
    }
    return median == POSITIVE_INFINITY ? "over " + limit : digits(median, 3, RoundingMode.HALF_UP);
  }

  private static String count(Series series, ToDoubleFunction<Sample> figure) {
    double median = series.median(figure);
    return Double.isFinite(median) ? String.format(Locale.ROOT, "%,.0f", median) : NONE;
  }

  /** Where one side ran out of time, the limit bounds the ratio, and is rounded so that it does. */
  private String ratio(Series theirs, Series ours) {
    double theirTime = theirs.median(Sample::solving);
    double ourTime = ours.median(Sample::solving);
    if (theirTime == POSITIVE_INFINITY && ourTime > 0 && Double.isFinite(ourTime)) {
      return "over " + digits(limit / ourTime, 2, RoundingMode.DOWN);
    }
    if (ourTime == POSITIVE_INFINITY && Double.isFinite(theirTime)) {
      return "under " + digits(theirTime / limit, 2, RoundingMode.UP);
    }
    return Double.isFinite(theirTime / ourTime) && Double.isFinite(ourTime)
        ? digits(theirTime / ourTime, 2, RoundingMode.HALF_UP)
        : NONE;
  }

  private static String digits(double value, int count, RoundingMode rounding) {
    return BigDecimal.valueOf(value).round(new MathContext(count, rounding)).toPlainString();
  }
}
