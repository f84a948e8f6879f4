package io.certifront.interval.search;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.heuristic.NeighbourhoodSearch;
import java.util.List;
import java.util.function.Consumer;

/**
 * A short branch and cut on a part of the domain. Only its points are used, and never its bound.
 */
final class SubdomainSearch implements NeighbourhoodSearch.SubSearch {
  private final WorkerContext context;
  private final SearchOptions options;

  SubdomainSearch(WorkerContext context) {
    this.context = context;
    options =
        context
            .options()
            .with(SearchOptions.Part.SPARSE_LP, SearchOptions.Use.ON)
            .with(SearchOptions.Part.NEIGHBOURHOODS, SearchOptions.Use.OFF)
            .with(SearchOptions.Part.LP_BOUNDS, SearchOptions.Use.OFF)
            .with(SearchOptions.Part.BLOCKS, SearchOptions.Use.OFF);
  }

  @Override
  public boolean run(double[] box, long maxWork, Consumer<CertifiedPoint> found) {
    WorkCounter counter = new WorkCounter(context.counter()::isStopped);
    SearchTree tree = SearchTree.within(context.problem(), options, box);
    SearchWorker worker = new SearchWorker(tree, context.rule(), counter, found);
    List<CertifiedPoint> known = context.cutoffs().archive().points();
    worker.inherit(known);
    counter.add(2000L * known.size());
    while (!tree.isFinished() && counter.work() < maxWork && !counter.isStopped()) {
      worker.step();
    }
    context.counter().add(counter.work());
    return tree.isFinished();
  }
}
