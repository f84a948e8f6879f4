package io.certifront.benchmarks.suite;

import static java.lang.Double.POSITIVE_INFINITY;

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

/** The figures in Markdown. A ratio is the peer's figure over ours, so above 1 we are ahead. */
final class Tables {
  private static final String NONE = "-";

  private record Column(String head, boolean needsPeer, Function<CaseRuns, String> cell) {}

  private final int limit;
  private final boolean hasPeers;

  Tables(int limit, boolean hasPeers) {
    this.limit = limit;
    this.hasPeers = hasPeers;
  }

  String write(List<CaseRuns> contests) {
    Column name = new Column("Case", false, contest -> contest.work.name());
    List<Column> times =
        List.of(
            name,
            new Column("Peer solving", true, c -> seconds(c.theirs, Sample::solving)),
            new Column("1 thread", false, c -> seconds(c.oneThread, Sample::solving)),
            new Column("Ratio", true, c -> timeRatio(c, c.oneThread, Sample::solving)),
            new Column("2 threads", false, c -> seconds(c.twoThreads, Sample::solving)),
            new Column("Ratio", true, c -> timeRatio(c, c.twoThreads, Sample::solving)),
            new Column("Peer process", true, c -> seconds(c.theirs, Sample::process)),
            new Column("Process", false, c -> seconds(c.byDefault(), Sample::process)),
            new Column("Ratio", true, c -> timeRatio(c, c.byDefault(), Sample::process)));
    List<Column> sizes =
        List.of(
            name,
            new Column("Peer nodes", true, c -> count(c.theirs, Sample::nodes)),
            new Column("Nodes", false, c -> count(c.oneThread, Sample::nodes)),
            new Column("Ratio", true, c -> ratio(c, c.oneThread, Sample::nodes)),
            new Column("Peer MB", true, c -> count(c.theirs, Sample::megabytes)),
            new Column("MB", false, c -> count(c.byDefault(), Sample::megabytes)),
            new Column("Ratio", true, c -> ratio(c, c.byDefault(), Sample::megabytes)),
            new Column("Peer", true, CaseRuns::verdict));
    StringBuilder text = new StringBuilder();
    text.append("Seconds:\n\n" + table(times, contests));
    text.append("\nNodes on one thread, and peak memory:\n\n" + table(sizes, contests));
    for (CaseRuns contest : contests) {
      contest
          .ourFailure()
          .ifPresent(
              why ->
                  text.append("\nCertifront failed on " + contest.work.name() + ": " + why + "\n"));
    }
    return text.toString();
  }

  private String table(List<Column> all, List<CaseRuns> contests) {
    List<Column> columns = all.stream().filter(each -> hasPeers || !each.needsPeer()).toList();
    StringBuilder text = new StringBuilder(row(columns, Column::head));
    text.append(
        row(columns, each -> List.of("Case", "Peer").contains(each.head()) ? "---" : "---:"));
    for (CaseRuns contest : contests) {
      text.append(row(columns, each -> each.cell().apply(contest)));
    }
    return text.toString();
  }

  private static String row(List<Column> columns, Function<Column, String> cell) {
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
  private String timeRatio(CaseRuns contest, Series ours, ToDoubleFunction<Sample> figure) {
    double theirTime = contest.theirs.median(figure);
    double ourTime = ours.median(figure);
    if (theirTime == POSITIVE_INFINITY && ourTime > 0 && Double.isFinite(ourTime)) {
      return "over " + digits(limit / ourTime, 2, RoundingMode.DOWN);
    }
    if (ourTime == POSITIVE_INFINITY && Double.isFinite(theirTime)) {
      return "under " + digits(theirTime / limit, 2, RoundingMode.UP);
    }
    return ratio(contest, ours, figure);
  }

  private static String ratio(CaseRuns contest, Series ours, ToDoubleFunction<Sample> figure) {
    double ratio = contest.theirs.median(figure) / ours.median(figure);
    return Double.isFinite(ratio) && Double.isFinite(ours.median(figure))
        ? digits(ratio, 2, RoundingMode.HALF_UP)
        : NONE;
  }

  private static String digits(double value, int count, RoundingMode rounding) {
    return BigDecimal.valueOf(value).round(new MathContext(count, rounding)).toPlainString();
  }
}
