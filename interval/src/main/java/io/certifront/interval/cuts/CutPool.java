package io.certifront.interval.cuts;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.Separator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Keeps globally valid cuts that have left the linear program, in case they are violated again. */
public final class CutPool implements Separator {
  private static final double MIN_EFFICACY = 1e-5;

  /** A cut is forgotten after this many points in a row have satisfied it. */
  private static final int MAX_AGE = 50;

  /** Beyond this many coefficients in all, the cuts that came first are forgotten. */
  private static final int MAX_ENTRIES = 50_000;

  /** For each cut, the number of calls before it came. */
  private final Map<Row, Long> arrivals = new LinkedHashMap<>();

  private final WorkCounter counter;
  private long calls;
  private int entries;

  public CutPool(WorkCounter counter) {
    this.counter = counter;
  }

  public void add(Row cut) {
    if (arrivals.putIfAbsent(cut, calls) == null) {
      entries += cut.size();
    }
  }

  /** Forgets a cut, and says whether it was here. */
  public boolean remove(Row cut) {
    boolean present = arrivals.remove(cut) != null;
    entries -= present ? cut.size() : 0;
    return present;
  }

  /** Passes on the violated cuts, and forgets them. */
  @Override
  public void separate(double[] point, double[] lower, double[] upper, Consumer<Row> cuts) {
    calls++;
    counter.add(2L * entries + 15L * arrivals.size());
    for (var iterator = arrivals.entrySet().iterator(); iterator.hasNext(); ) {
      Map.Entry<Row, Long> entry = iterator.next();
      Row cut = entry.getKey();
      boolean violated = cut.efficacy(point) > MIN_EFFICACY;
      if (violated || calls - entry.getValue() >= MAX_AGE || entries > MAX_ENTRIES) {
        iterator.remove();
        entries -= cut.size();
      }
      if (violated) {
        cuts.accept(cut);
      }
    }
  }
}
