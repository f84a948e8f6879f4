package io.certifront.checker.proof;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * The state of a proof that no feasible design is left uncovered by the bound.
 *
 * <p>A design is <em>in question</em> if it is feasible, is not at least as large as any vector of
 * the result's bound, and meets the assumptions of the open cases. At each such design every node
 * is defined and lies in its range, and no nogood has all its literals true. Every rule keeps that
 * so. A contradiction therefore shows that no design is in question.
 */
public final class Proof {
  private record Case(
      List<Literal> assumptions, int nodes, int nogoods, Map<Integer, Interval> before) {}

  private final Problem problem;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Interval> ranges = new ArrayList<>();
  private final BitSet whole = new BitSet();
  private final List<List<Literal>> nogoods = new ArrayList<>();
  private final Deque<Case> cases = new ArrayDeque<>();
  private final Listener listener;
  private boolean contradicted;

  /** Hears of each range that shrinks. */
  public interface Listener {
    void narrowed(int node, Interval before);
  }

  public Proof(Problem problem, Listener listener) {
    this.problem = problem;
    this.listener = listener;
    problem.nodes().forEach(this::add);
    problem
        .constraints()
        .forEach(constraint -> narrow(constraint.node(), problem.allowed(constraint)));
  }

  public Problem problem() {
    return problem;
  }

  /** The number of nodes. */
  public int size() {
    return nodes.size();
  }

  public Node node(int node) {
    return nodes.get(node);
  }

  /** Never empty. */
  public Interval range(int node) {
    return ranges.get(node);
  }

  public boolean isWhole(int node) {
    return whole.get(node);
  }

  /** The nogoods in force. Not to be changed. */
  public List<List<Literal>> nogoods() {
    return nogoods;
  }

  /** The number of open cases. */
  public int depth() {
    return cases.size();
  }

  public boolean isContradicted() {
    return contradicted;
  }

  /** Whether the ranges show that it has a value. The last nogood may keep an operand off zero. */
  public boolean isDefined(Node node) {
    List<Literal> last = nogoods.isEmpty() ? List.of() : nogoods.get(nogoods.size() - 1);
    IntPredicate isNonzero =
        n ->
            !last.isEmpty()
                && last.stream()
                    .allMatch(literal -> literal.node() == n && literal.holdsOn(Interval.ZERO));
    // No domain ends between zero and the smallest double.
    Interval positive = new Interval(Double.MIN_VALUE, Double.POSITIVE_INFINITY);
    for (Interval side : List.of(positive, positive.negate())) {
      IntFunction<Interval> part = n -> isNonzero.test(n) ? range(n).intersect(side) : range(n);
      if (node.regularity(part) == Regularity.PARTIAL) {
        return false;
      }
    }
    return true;
  }

  /** Adds a node, which must have a value at every design in question, and gives its number. */
  public int define(Node node) {
    if (node instanceof Node.Variable || !isDefined(node)) {
      throw new RefusedException("the new node may be undefined");
    }
    add(node);
    return size() - 1;
  }

  /** Opens a case. */
  public void assume(List<Literal> assumptions) {
    if (contradicted) {
      throw new RefusedException("the present case is contradicted already");
    }
    cases.push(new Case(List.copyOf(assumptions), size(), nogoods.size(), new HashMap<>()));
    assumptions.forEach(literal -> narrow(literal.node(), literal.values()));
  }

  /** Closes a contradicted case. Its assumptions become a nogood. */
  public void end() {
    if (!contradicted || cases.isEmpty()) {
      throw new RefusedException("the case ends without a contradiction");
    }
    List<Literal> refuted = cases.element().assumptions();
    abandon();
    addNogood(refuted);
  }

  /** Closes a case, and forgets all that was done in it. */
  public void abandon() {
    if (cases.isEmpty()) {
      throw new RefusedException("no case is open");
    }
    Case closed = cases.pop();
    closed.before().forEach(ranges::set);
    nodes.subList(closed.nodes(), size()).clear();
    ranges.subList(closed.nodes(), ranges.size()).clear();
    nogoods.subList(closed.nogoods(), nogoods.size()).clear();
    contradicted = false;
  }

  /** Takes out of question the designs whose objectives are at least this vector. */
  public void bound(double[] vector) {
    List<Literal> covered = new ArrayList<>();
    for (int i = 0; i < vector.length; i++) {
      covered.add(Literal.atLeast(problem.objectives().get(i).node(), vector[i]));
    }
    addNogood(covered);
  }

  /** Unit propagation: if all the literals of a nogood but one hold, that one does not. */
  public void propagate(int nogood) {
    Literal undecided = null;
    for (Literal literal : nogoods.get(nogood)) {
      if (!literal.holdsOn(range(literal.node()))) {
        if (undecided != null) {
          return;
        }
        undecided = literal;
      }
    }
    if (undecided == null) {
      contradicted = true;
    } else {
      narrow(undecided.node(), undecided.opposite(isWhole(undecided.node())).values());
    }
  }

  /** For the rules, which must have shown that the node's value is one of these. */
  void narrow(int node, Interval values) {
    Interval before = range(node);
    double lo = Math.max(before.lo(), isWhole(node) ? Math.ceil(values.lo()) : values.lo());
    double hi = Math.min(before.hi(), isWhole(node) ? Math.floor(values.hi()) : values.hi());
    if (lo > hi || lo == Double.POSITIVE_INFINITY || hi == Double.NEGATIVE_INFINITY) {
      contradicted = true;
    } else if (lo > before.lo() || hi < before.hi()) {
      if (!cases.isEmpty()) {
        cases.element().before().putIfAbsent(node, before);
      }
      ranges.set(node, new Interval(lo, hi));
      listener.narrowed(node, before);
    }
  }

  /** For the rules, which must have shown that no design is in question. */
  void contradict() {
    contradicted = true;
  }

  private void add(Node node) {
    whole.set(size(), node.isWhole(this::isWhole));
    nodes.add(node);
    ranges.add(Interval.ENTIRE);
    narrow(size() - 1, node.range(this::range));
  }

  private void addNogood(List<Literal> literals) {
    nogoods.add(literals);
    propagate(nogoods.size() - 1);
  }
}
