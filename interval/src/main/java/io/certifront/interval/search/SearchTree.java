package io.certifront.interval.search;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.select.LargestGapSelector;
import io.certifront.interval.select.MaxDistanceSelector;
import io.certifront.interval.select.NodeSelector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The whole state of a search, shared by its workers: the open nodes, the cutoffs that closed the
 * rest, and the ideal points of boxes too small to split. A node that a worker is processing, or
 * that is leased, stays here, unchanged, until its children and cutoffs replace it in one step. So
 * a snapshot is always true.
 */
public final class SearchTree {
  private static final int WORST_BOXES = 4;

  final CompiledProblem problem;
  final SharedFormulation formulation;
  private final List<Node> inProgress = new ArrayList<>();
  private final List<NodeLease> leases = new ArrayList<>();
  private final double[] domain;
  private OpenNodes open;
  private ClosedNodes closed;
  private SearchOptions options;
  private long nodeLimit;
  private long nodes;
  private int reserved;
  private boolean partial;
  private boolean raceClaimed;
  private boolean racing;
  private boolean draining;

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
    open = new OpenNodes(selector(changed.order()));
    closed = new ClosedNodes(problem.objectives);
    leases.clear();
    Node root = new Node(Region.whole(problem));
    System.arraycopy(domain, 0, root.region.box, 0, domain.length);
    root.root = true;
    root.history.extended = FormulationChoice.beginsExtended(problem, changed);
    raceClaimed = false;
    racing = false;
    reserved = 0;
    draining = false;
    open.add(root);
  }

  /** Takes up a saved search in the place of its own. The cutoffs stay. No worker is running. */
  public synchronized void load(SearchState state) {
    open.clear();
    closed.keepOnlyCutoffs();
    absorb(state);
  }

  /** No worker is running. */
  public synchronized SearchState save() {
    List<Node> all = unfinished();
    all.sort(Comparator.comparingLong(node -> node.arrival));
    return closed.with(all.stream().map(Node::save).toList());
  }

  public synchronized SearchOptions options() {
    return options;
  }

  public synchronized long nodes() {
    return nodes;
  }

  /** Allows this many nodes from now on. */
  public synchronized void allow(long more) {
    nodeLimit = nodes + Math.min(more, Long.MAX_VALUE - nodes);
  }

  /** About what a snapshot costs, in vectors. */
  public synchronized int size() {
    return open.size() + closed.size();
  }

  /** How many nodes wait for a worker. */
  public synchronized int waiting() {
    return closed.isAbandoned() ? 0 : open.size();
  }

  /** How many boxes it keeps in memory. */
  public synchronized long boxes() {
    return open.boxes() + closed.boxes();
  }

  /** Whether no worker will get another node. */
  public synchronized boolean isFinished() {
    return inProgress.isEmpty()
        && leases.isEmpty()
        && ((waiting() == 0 && !waitsForRace()) || nodes >= nodeLimit);
  }

  /** Whether some box that matters is too small to split. */
  public synchronized boolean isStuck() {
    return closed.isStuck();
  }

  public synchronized BoundSnapshot snapshot() {
    return new BoundSnapshotBuilder(problem, closed.cutoffs).build(unfinished(), closed.corners());
  }

  /** A few of the boxes that hold the gap open: stuck ones, then those with the largest gaps. */
  public synchronized List<OpenBox> worstBoxes() {
    List<OpenBox> worst = new ArrayList<>();
    closed.stuckRegions().forEach(region -> worst.add(new OpenBox(region, true)));
    Comparator<Node> byGap =
        Comparator.<Node>comparingDouble(node -> node.gap).thenComparing(Comparator.reverseOrder());
    PriorityQueue<Node> largest = new PriorityQueue<>(byGap);
    for (Node node : unfinished()) {
      boolean ranks = largest.size() < WORST_BOXES || byGap.compare(node, largest.element()) > 0;
      if (ranks && !closed.cutoffs.covers(node.region.lo)) {
        largest.add(node);
        if (largest.size() > WORST_BOXES) {
          largest.remove();
        }
      }
    }
    largest.stream()
        .sorted(byGap.reversed())
        .forEach(node -> worst.add(new OpenBox(node.region.duplicate(), false)));
    return worst;
  }

  /** In a search that paves, boxes that hold every Pareto-optimal design. No worker is running. */
  public synchronized List<double[]> paving() {
    return closed.paving(unfinished());
  }

  /** Ranks the open nodes for an archive with this unit and latest point. */
  public synchronized void follow(double[] unit, @Nullable CertifiedPoint latest) {
    open.follow(unit, latest);
  }

  /** Lends one of several even shares of the most urgent nodes, of at most this many boxes. */
  public synchronized NodeLease lend(int shares, int maxBoxes) {
    NodeLease lease = new NodeLease(open.removeShare(shares, maxBoxes));
    leases.add(lease);
    return lease;
  }

  /**
   * Replaces a lease by what became of it. An answer to a lease that is no longer out does nothing.
   */
  public synchronized void settle(NodeLease lease, SearchState outcome, long processed) {
    if (leases.remove(lease)) {
      nodes += processed;
      absorb(outcome);
      closed.review(nodes);
    }
  }

  /** Opens a lease's boxes again, unless it has been settled. */
  public synchronized void recall(NodeLease lease) {
    settle(lease, lease.share(), 0);
  }

  /** The largest gap of the nodes that workers have taken, and so about that of any. */
  synchronized double gapInProgress(double[] unit) {
    double largest = 0;
    for (int n = 0; n < inProgress.size(); n++) {
      largest = Math.max(largest, inProgress.get(n).gapIn(unit));
    }
    return largest;
  }

  /** The next node, which the caller must not change; null if there is none for now. */
  synchronized @Nullable Node take(Plunging plunging) {
    if (waiting() == 0 || draining || !allowsNode()) {
      return null;
    }
    Node node = open.remove(plunging.select(open));
    inProgress.add(node);
    return node;
  }

  /**
   * Replaces a taken node by its children. The worker's new cutoffs account for the rest of it.
   *
   * @param processed whether the node was worked on, and so counts
   */
  synchronized void replace(Node taken, List<Node> children, CutoffSet cutoffs, boolean processed) {
    inProgress.remove(taken);
    nodes += processed ? 1 : 0;
    for (int c = 0; c < cutoffs.newCutoffs().size(); c++) {
      closed.cutoffs.add(cutoffs.newCutoffs().get(c));
    }
    cutoffs.newCutoffs().clear();
    open.follow(cutoffs.unit(), cutoffs.latest());
    for (int c = 0; c < children.size(); c++) {
      open.add(children.get(c));
    }
    closed.review(nodes);
  }

  /** Keeps the ideal point of a box that cannot be split. */
  synchronized void keepStuck(Region region) {
    closed.noteStuck(region);
    closed.addStuck(region.lo, nodes);
  }

  /** Keeps a box that is narrow enough for the paving. */
  synchronized void keepPaved(Region region) {
    closed.addPaved(region.duplicate());
  }

  /** Whether the caller is the one worker that runs the {@link Race}. */
  synchronized boolean claimRace() {
    boolean granted = !raceClaimed && !partial && FormulationChoice.isOpen(problem, options);
    raceClaimed = true;
    racing |= granted;
    return granted;
  }

  /** Whether the next node is on the extended formulation. */
  synchronized boolean isExtended() {
    return open.size() == 0
        ? FormulationChoice.beginsExtended(problem, options)
        : open.first().history.extended;
  }

  /** Whether it is past its root, and does not solve blocks, each of which has its own race. */
  synchronized boolean isBranching() {
    return open.size() > 0 && !open.first().root && open.first().blocks == null;
  }

  /** A new search of the whole domain. */
  SearchTree onFormulation(boolean extended) {
    SearchOptions whole = options().with(SearchOptions.Part.BLOCKS, SearchOptions.Use.OFF);
    SearchTree other = new SearchTree(problem, whole, Long.MAX_VALUE, domain);
    other.open.first().history.extended = extended;
    return other;
  }

  /** Whether it has ended without a proof, while the second tree of a race may still give one. */
  synchronized boolean waitsForRace() {
    return racing && waiting() == 0 && inProgress.isEmpty() && closed.isStuck();
  }

  synchronized void endRace() {
    racing = false;
  }

  /** Holds room within the node limit for a node of a race's second tree, if there is any. */
  synchronized boolean reserveNode() {
    reserved = allowsNode() ? 1 : 0;
    return reserved > 0;
  }

  private boolean allowsNode() {
    return nodes + inProgress.size() + reserved < nodeLimit;
  }

  /** Counts a node of a race's second tree, and takes the cutoffs that came with it. */
  synchronized void share(CutoffSet cutoffs, boolean processed) {
    reserved = 0;
    nodes += processed ? 1 : 0;
    cutoffs.newCutoffs().forEach(closed.cutoffs::add);
  }

  /** Only for a tree that no other thread uses. */
  void takeCutoffs(SearchTree source) {
    synchronized (source) {
      source.closed.cutoffs.vectors().forEach(closed.cutoffs::add);
    }
  }

  /**
   * Exchanges all nodes with a tree that no other thread uses. While a node is in progress it
   * returns false instead, and gives out no more until it is called again.
   */
  synchronized boolean exchangeNodes(SearchTree other) {
    if (!leases.isEmpty() || !other.inProgress.isEmpty()) {
      throw new IllegalStateException("a tree in a race has nodes elsewhere");
    }
    draining = !inProgress.isEmpty();
    if (draining) {
      return false;
    }
    other.takeCutoffs(this);
    OpenNodes formerOpen = open;
    ClosedNodes formerClosed = closed;
    open = other.open;
    closed = other.closed;
    other.open = formerOpen;
    other.closed = formerClosed;
    return true;
  }

  private NodeSelector selector(SearchOptions.Order order) {
    return switch (order) {
      case ADAPTIVE -> new LargestGapSelector();
      case OC1 -> NodeSelector.bestBound(0);
      case OC2 -> NodeSelector.bestBound(1);
      case OC3 -> NodeSelector.bestMeanBound();
      case OC4 -> NodeSelector.largestVolume(problem);
      case MAXDIST -> new MaxDistanceSelector();
    };
  }

  private void absorb(SearchState state) {
    state.cutoffs().forEach(closed.cutoffs::add);
    state.stuck().forEach(ideal -> closed.addStuck(ideal, nodes));
    state.paved().forEach(closed::addPaved);
    state.open().forEach(box -> open.add(Node.of(box)));
  }

  private List<Node> unfinished() {
    List<Node> all = open.toList();
    all.addAll(inProgress);
    leases.forEach(lease -> all.addAll(lease.nodes));
    return all;
  }
}
