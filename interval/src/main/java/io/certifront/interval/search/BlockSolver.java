package io.certifront.interval.search;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.Fingerprint;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.structure.IndependentBlock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search of one block, which is built at its first step. One worker steps it at a time, while
 * another may read its bound and its best design.
 */
final class BlockSolver {
  private final IndependentBlock block;
  private final SearchOptions options;
  private final ToleranceRule rule;
  private final WorkCounter counter;
  private volatile @Nullable SearchTree tree;
  private volatile @Nullable SearchWorker worker;
  private volatile @Nullable CertifiedPoint best;
  private double bound = NEGATIVE_INFINITY;

  BlockSolver(
      IndependentBlock block, SearchOptions options, ToleranceRule rule, WorkCounter counter) {
    this.block = block;
    this.options = options;
    this.rule = rule;
    this.counter = counter;
  }

  /** Works on one node, and charges the work to a counter. Returns whether there are more. */
  boolean step(WorkCounter charged) {
    long before = counter.work();
    worker().step();
    charged.add(counter.work() - before);
    return !tree().isFinished();
  }

  List<PartStatistics> statistics() {
    SearchWorker built = worker;
    return built == null ? List.of() : built.statistics();
  }

  int size() {
    SearchTree built = tree;
    return built == null ? 0 : built.size();
  }

  /** A lower bound on the block's minimum; infinite if it has no feasible point. */
  double measure() {
    SearchTree built = tree;
    if (built == null) {
      return NEGATIVE_INFINITY;
    }
    List<double[]> vectors = built.snapshot().bound();
    bound = vectors.isEmpty() ? POSITIVE_INFINITY : vectors.get(0)[0];
    return bound;
  }

  /** How far the best design is above the bound last measured. */
  double gap() {
    return requireNonNull(best).worst()[0] - bound;
  }

  /** Writes its best design into one of the whole. Returns false if it has none. */
  boolean writeBest(double[] design) {
    int[] variables = block.variables();
    CertifiedPoint point = best;
    for (int i = 0; point != null && i < variables.length; i++) {
      design[variables[i]] = point.x()[i];
    }
    return point != null;
  }

  SearchState.BlockSearch save(int turn) {
    return tree == null
        ? new SearchState.BlockSearch(0, null, List.of(), turn)
        : new SearchState.BlockSearch(
            Fingerprint.of(tree.problem.model),
            tree.save(),
            best == null ? List.of() : List.of(best.x()),
            turn);
  }

  /** Takes up a saved search. Returns false, and leaves it, unless it is of this very block. */
  boolean load(SearchState.BlockSearch saved) {
    SearchState search = saved.search();
    if (search == null || saved.fingerprint() != Fingerprint.of(tree().problem.model)) {
      return false;
    }
    tree().load(search);
    for (double[] design : saved.best()) {
      best = new Certifier(tree().problem).certify(design, Source.SEARCH);
    }
    worker().inherit(best == null ? List.of() : List.of(best));
    return true;
  }

  private SearchTree tree() {
    if (tree == null) {
      tree = new SearchTree(block.compile(counter), options, Long.MAX_VALUE);
    }
    return tree;
  }

  private SearchWorker worker() {
    if (worker == null) {
      worker = new SearchWorker(tree(), rule, counter, point -> best = point);
    }
    return worker;
  }
}
