package io.certifront.interval.search;

import static java.util.Objects.requireNonNull;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.cutoff.CutoffSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The whole state of a search, shared by its workers. A node that is being processed, here or under
 * a lease, stays in it until its children and cutoffs have arrived. So a snapshot is always true.
 *
 * <p>A worker holds the lock only to take a batch of nodes and to put their children back. The
 * counts are read without it, cutoffs are added without it, and a snapshot is built outside it.
 */
public final class SearchTree {
  /** A batch leaves the other workers this many times its size, for each of them. */
  private static final int WAITING_PER_TAKEN = 4;

  final CompiledProblem problem;
  final SharedFormulation formulation;
  final double[] domain;

  private final AtomicInteger snapshotsUnderWay = new AtomicInteger();
  private volatile SearchOptions options;
  private volatile DomainCover lead;
  private long nodeLimit;
  private int nodesInProgress;
  private boolean partial;
  private boolean raceClaimed;
  private boolean racing;

  // Written under the lock.
  private volatile int workers;
  private volatile long nodes;
  private volatile int waiting;
  private volatile long boxes;
  private volatile boolean waitsForRace;
  private volatile boolean finished;

  public SearchTree(CompiledProblem problem, SearchOptions options, long nodeLimit) {
    this(problem, options, nodeLimit, problem.domain());
  }

  private SearchTree(
      CompiledProblem problem, SearchOptions options, long nodeLimit, double[] domain) {
    this.domain = domain;
    this.problem = problem;
    formulation = new SharedFormulation(problem, domain);
    this.nodeLimit = nodeLimit;
    restart(options);
  }

  /** A tree that will hold leased shares of another, one after another. */
  public static SearchTree forShares(CompiledProblem problem, SearchOptions options) {
    SearchTree tree = new SearchTree(problem, options, 0);
    tree.partial = true;
    return tree;
  }

  /** A search whose bound holds only within a box. */
  static SearchTree within(CompiledProblem problem, SearchOptions options, double[] box) {
    return new SearchTree(problem, options, Long.MAX_VALUE, box);
  }

  /** Opens the whole domain again, for new workers. None is running. */
  public synchronized void restart(SearchOptions changed) {
    options = changed;
    lead = new DomainCover(problem, changed.order(), new SharedCutoffs(problem.objectives));
    lead.addRoot(problem, domain, FormulationChoice.beginsExtended(problem, changed));
    raceClaimed = false;
    racing = false;
    nodesInProgress = 0;
    workers = 0;
    publish();
  }

  /** Takes up a saved search in the place of its own. The cutoffs stay. No worker is running. */
  public synchronized void load(SearchState state) {
    lead.open.clear();
    lead.closed.keepOnlyCutoffs();
    lead.absorb(state, nodes);
    publish();
  }

  /** No worker is running. */
  public synchronized SearchState save() {
    return lead.save();
  }

  public SearchOptions options() {
    return options;
  }

  public long nodes() {
    return nodes;
  }

  /** How many nodes wait for a worker. */
  public int waiting() {
    return waiting;
  }

  /** How many boxes it keeps in memory. */
  public long boxes() {
    return boxes;
  }

  /** Whether no worker will get another node. */
  public boolean isFinished() {
    return finished;
  }

  /** Allows this many nodes from now on. */
  public synchronized void allow(long more) {
    nodeLimit = nodes + Math.min(more, Long.MAX_VALUE - nodes);
    publish();
  }

  /** About what a snapshot costs, in vectors. */
  public synchronized int size() {
    return lead.open.size() + lead.closed.size();
  }

  /** Whether some box that matters is too small to split. */
  public synchronized boolean isStuck() {
    return lead.closed.isStuck();
  }

  public BoundSnapshot snapshot() {
    return snapshot(lead);
  }

  /** A few of the boxes that hold the gap open. */
  public synchronized List<OpenBox> worstBoxes() {
    return lead.closed.cutoffs.read(cutoffs -> OpenBox.worst(lead, cutoffs));
  }

  /** In a search that paves, boxes that hold every Pareto-optimal design. No worker is running. */
  public synchronized List<double[]> paving() {
    return lead.closed.paving(lead.unfinished());
  }

  /** Ranks the open nodes for an archive with this unit and latest point. */
  public synchronized void follow(double[] unit, @Nullable CertifiedPoint latest) {
    lead.open.follow(unit, latest);
  }

  /** Lends one of several even shares of the most urgent nodes, of at most this many boxes. */
  public NodeLease lend(int shares, int maxBoxes) {
    return lend(lead, shares, maxBoxes);
  }

  /**
   * Replaces a lease by what became of it. An answer to a lease that is no longer out does nothing.
   */
  public synchronized void settle(NodeLease lease, SearchState outcome, long processed) {
    DomainCover source = requireNonNull(lease.batch.source);
    if (source.end(lease.batch, nodes)) {
      source.absorb(outcome, nodes + processed);
      count(source, processed);
    }
  }

  /** Opens a lease's boxes again, unless it has been settled. */
  public void recall(NodeLease lease) {
    settle(lease, lease.share(), 0);
  }

  /** The nodes whose bound is the search's. */
  DomainCover lead() {
    return lead;
  }

  /** Whether its nodes are leased from a tree on another machine. */
  boolean holdsShares() {
    return partial;
  }

  synchronized void addWorker() {
    workers++;
  }

  int workers() {
    return workers;
  }

  /** Some node waits. */
  synchronized NodeLease lend(DomainCover cover, int shares, int maxBoxes) {
    NodeLease lease = new NodeLease(cover.open.removeShare(shares, maxBoxes));
    cover.begin(lease.batch);
    publish();
    return lease;
  }

  /**
   * Fills an empty batch with up to this many nodes, which the caller must not change. Returns
   * about the largest gap of any node, in this unit; NaN if there is no node for now.
   */
  synchronized double take(
      DomainCover cover, NodeBatch batch, int wanted, Plunging plunging, double[] unit) {
    long share = Math.max(1, cover.waiting() / (WAITING_PER_TAKEN * Math.max(1, workers)));
    long allowed = Math.min(cover.waiting(), nodeLimit - nodes - nodesInProgress);
    for (long n = Math.min(Math.min(wanted, share), allowed); n > 0; n--) {
      batch.taken.add(cover.open.remove(plunging.select(cover.open)));
    }
    if (batch.taken.isEmpty()) {
      return Double.NaN;
    }
    nodesInProgress += batch.taken.size();
    cover.begin(batch);
    publish();
    return cover.gapInProgress(unit);
  }

  /**
   * Replaces a batch's nodes by its outcome. The worker's new cutoffs account for the rest of them,
   * so they go first. Returns whether the nodes may be recycled, which a snapshot forbids.
   */
  boolean replace(NodeBatch batch, CutoffSet cutoffs) {
    DomainCover source = requireNonNull(batch.source);
    source.closed.cutoffs.addAll(cutoffs.newCutoffs());
    cutoffs.newCutoffs().clear();
    synchronized (this) {
      source.open.follow(cutoffs.unit(), cutoffs.latest());
      source.end(batch, nodes);
      nodesInProgress -= batch.taken.size();
      count(source, batch.processed);
    }
    return snapshotsUnderWay.get() == 0;
  }

  /** The cutoffs are read after the nodes, so they hold all that closed the nodes that are gone. */
  BoundSnapshot snapshot(DomainCover cover) {
    snapshotsUnderWay.incrementAndGet();
    try {
      List<Node> unfinished;
      List<double[]> idealPoints;
      synchronized (this) {
        unfinished = cover.unfinished();
        idealPoints = cover.closed.idealPoints();
      }
      return cover.closed.cutoffs.read(
          cutoffs -> new BoundSnapshotBuilder(problem, cutoffs).build(unfinished, idealPoints));
    } finally {
      snapshotsUnderWay.decrementAndGet();
    }
  }

  /** Whether the caller is the one that runs the {@link Race}. */
  synchronized boolean claimRace() {
    boolean granted = !raceClaimed && !partial && FormulationChoice.isOpen(problem, options);
    raceClaimed = true;
    racing |= granted;
    publish();
    return granted;
  }

  /** Whether it has ended without a proof, while the other nodes of a race may still give one. */
  boolean waitsForRace() {
    return waitsForRace;
  }

  synchronized void endRace() {
    racing = false;
    publish();
  }

  /** Makes other nodes the search's own, and returns those that were. Batches keep their source. */
  synchronized DomainCover exchange(DomainCover other) {
    DomainCover former = lead;
    lead = other;
    publish();
    return former;
  }

  private synchronized void count(DomainCover source, long processed) {
    nodes += processed;
    source.closed.review(nodes);
    publish();
  }

  private void publish() {
    waiting = lead.waiting();
    boxes = lead.open.boxes() + lead.closed.boxes();
    waitsForRace = racing && lead.isExhausted() && lead.closed.isStuck();
    finished = !lead.isInProgress() && ((waiting == 0 && !waitsForRace) || nodes >= nodeLimit);
  }
}
