package io.certifront.interval.search;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Archive;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.work.StoppedException;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import java.util.List;

/**
 * Points with tight inequalities are a last resort. After a proof that rests on some, this searches
 * again and refuses them, until the other points give a proof too or its work is spent.
 */
public final class StrictPointSearch {
  /** It gets this much work, and as much again as the first search took. */
  private static final long MIN_WORK = 100_000_000;

  private StrictPointSearch() {}

  /** A proof without tight points if one is found, and otherwise the given enclosure. */
  public static FrontEnclosure improve(
      FrontEnclosure given,
      SearchTree first,
      long firstWork,
      ToleranceRule rule,
      WorkCounter counter) {
    List<CertifiedPoint> strict =
        given.points().points().stream().filter(p -> p.tightInequalities().length == 0).toList();
    if (!given.isProof() || strict.size() == given.points().size()) {
      return given;
    }
    // Blocks and neighbourhoods have searches of their own, which would stop at tight points.
    SearchOptions options =
        first.options().paving(0).with(Part.BLOCKS, Use.OFF).with(Part.NEIGHBOURHOODS, Use.OFF);
    SearchTree tree = SearchTree.within(first.problem, options, first.problem.domain());
    Archive points = new Archive(first.problem.objectives);
    strict.forEach(points::add);
    SearchWorker worker = new SearchWorker(tree, rule, counter, points::add);
    worker.refuseTightPoints();
    worker.inherit(strict);
    long limit = counter.work() + MIN_WORK + firstWork;
    long nextCheck = 0;
    while (!tree.isFinished() && counter.work() < limit && !counter.isStopped()) {
      if (counter.work() >= nextCheck) {
        if (new FrontEnclosure(points, given.bound(), rule.of(points)).isProof()) {
          break;
        }
        nextCheck = counter.work() + 10_000L * given.bound().size();
      }
      try {
        worker.step();
      } catch (StoppedException stopped) {
        // The node that was cut short is still in the tree.
        break;
      }
    }
    for (List<double[]> bound : List.of(given.bound(), tree.snapshot().bound())) {
      FrontEnclosure found = new FrontEnclosure(points, bound, rule.of(points));
      if (found.isProof()) {
        return found;
      }
    }
    return given;
  }
}
