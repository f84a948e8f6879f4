package io.certifront.cooperation.run;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Curve;
import io.certifront.core.api.Source;
import io.certifront.core.front.Archive;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.search.SearchOptions;
import io.certifront.interval.search.SearchState;
import io.certifront.interval.search.SearchTree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run has proved: the search tree of the present pass, and what the passes before it left.
 * Use it only while no agent is running.
 */
final class ProofState {
  private final RunAgents agents;
  private final SearchTree tree;
  private final Options options;

  /** As the user gave them. Before a certificate, the search's own are a little tighter. */
  private final Checkpoint.Terms terms;

  /** The best bound of the passes before this one; null in the first. */
  private @Nullable List<double[]> earlierBound;

  /** Null until a pass that paves is over. */
  private @Nullable List<double[]> finishedPaving;

  /** Whether some cutoffs come from another process, whose points may not all have arrived. */
  private boolean hasForeignCutoffs;

  ProofState(RunAgents agents, Checkpoint.Terms terms, boolean remote) {
    this.terms = terms;
    this.agents = agents;
    tree = agents.tree;
    options = agents.context.options();
    hasForeignCutoffs = remote;
  }

  /** Loads a saved search, and starts it over if it dropped boxes that are now wanted. */
  void resume(Checkpoint.Proof saved) {
    hasForeignCutoffs = true;
    earlierBound = saved.earlierBound();
    boolean samePaving = saved.terms().pave() == options.pave();
    finishedPaving = samePaving ? saved.paving() : null;
    SearchOptions search = finishedPaving == null ? options.search() : options.search().paving(0);
    agents.restart(search);
    tree.load(saved.search());
    boolean tighter = terms.isTighterThan(saved.terms());
    if (!samePaving || (tighter && isTooLoose(saved.search()))) {
      earlierBound = enclosure(agents.collector.archive()).bound();
      agents.restart(search);
    }
  }

  /** Opens the whole domain for another pass. The bound holds until that pass has a better one. */
  void startOver(List<double[]> bound) {
    finishedPaving = paving();
    earlierBound = bound;
    hasForeignCutoffs = false;
    agents.restart(options.search().paving(0));
  }

  /** Whether a pass that ended without a proof may have closed boxes at too loose a tolerance. */
  boolean mayGainFromAnotherPass() {
    boolean toleranceMayDiffer = hasForeignCutoffs || agents.context.problem().objectives > 1;
    return options.uses(Source.SEARCH)
        && (tree.options().paves() || (toleranceMayDiffer && agents.collector.points() > 0))
        && tree.nodes() < options.nodeLimit()
        && !tree.isStuck();
  }

  /** What the best bound so far proves with these points. */
  FrontEnclosure enclosure(Archive points) {
    double[] tolerance = agents.context.rule().of(points);
    FrontEnclosure present = new FrontEnclosure(points, tree.snapshot().bound(), tolerance);
    if (earlierBound == null) {
      return present;
    }
    FrontEnclosure earlier = new FrontEnclosure(points, earlierBound, tolerance);
    return earlier.gap() < present.gap() ? earlier : present;
  }

  /** Null if none was asked for. */
  @Nullable List<double[]> paving() {
    return tree.options().paves() ? tree.paving() : finishedPaving;
  }

  Checkpoint.Proof save(List<Curve> curves) {
    return new Checkpoint.Proof(terms, tree.save(), earlierBound, finishedPaving, curves);
  }

  /** Blocks have cutoffs of their own, which only their sum would show to be too loose. */
  private boolean isTooLoose(SearchState search) {
    Archive points = agents.collector.archive();
    return search.open().stream().anyMatch(box -> !box.blocks.isEmpty())
        || (!search.cutoffs().isEmpty()
            && points.gap(search.cutoffs(), agents.context.rule().of(points)) > 1);
  }
}
