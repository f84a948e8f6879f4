package io.certifront.cooperation.decide;

import io.certifront.core.api.Point;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.AuxiliaryValues;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.work.WorkCounter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Estimates the prices at many designs of a result, within a fixed amount of work. */
public final class FrontPrices {
  private static final long MAX_WORK = 500_000_000;
  private static final int MAX_DESIGNS = 3000;

  private FrontPrices() {}

  /**
   * The estimates that were made, by index into the designs. The knee and each objective's best
   * come first, and the others are spread evenly over the front.
   */
  public static Map<Integer, Sensitivity> of(Model model, SavedResult result, List<Point> designs) {
    Map<Integer, Sensitivity> prices = new TreeMap<>();
    if (designs.isEmpty()) {
      return prices;
    }
    WorkCounter[] counter = {new WorkCounter()};
    counter[0] = new WorkCounter(() -> counter[0].work() > MAX_WORK);
    CompiledProblem problem = Sensitivity.compile(model, result, counter[0]);
    AuxiliaryValues auxiliaries = new AuxiliaryValues(problem.model);
    LocalSolver solver = LocalSolver.of(problem, counter[0]);
    Pick pick = Pick.of(result, List.of(), OptionalInt.empty());
    for (int index : order(result, designs)) {
      if (solver == null || counter[0].isStopped()) {
        break;
      }
      Sensitivity found = Sensitivity.of(problem, auxiliaries, solver, pick, designs.get(index));
      if (found != null) {
        prices.put(index, found);
      }
    }
    return prices;
  }

  private static List<Integer> order(SavedResult result, List<Point> designs) {
    Knee front = new Knee(result.signs(), designs);
    Set<Integer> order = new LinkedHashSet<>(List.of(front.knee()));
    IntStream.range(0, result.objectives().size()).forEach(f -> order.add(front.bestIn(f)));
    for (int stride = Integer.highestOneBit(designs.size()); stride > 0; stride /= 2) {
      for (int index = 0; index < designs.size(); index += stride) {
        order.add(index);
      }
    }
    return order.stream().limit(MAX_DESIGNS).toList();
  }
}
