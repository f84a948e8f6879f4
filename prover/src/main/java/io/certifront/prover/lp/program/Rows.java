package io.certifront.prover.lp.program;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.LpBasis;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import io.certifront.prover.log.ProofWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Keeps the solver's rows valid in the present case, and few. It proves cuts on demand. */
public final class Rows implements ProofWriter.Observer {
  /** Removing rows costs a new factorisation, so it waits until this share of them is old. */
  private static final double OLD_SHARE = 0.1;

  /** A cut has failed if the rules prove less than its side by this share of its terms' size. */
  private static final double MAX_SHORTFALL = 1e-7;

  private static final int MAX_POOL_SIZE = 2000;

  private record WarmStart(int depth, LpBasis basis, List<Cut> tight) {}

  private final ProofWriter writer;
  private final Proof proof;
  private final LpSolver solver;
  private final Formulation formulation;
  private final WorkCounter counter;
  private final RowBuilder builder = new RowBuilder();

  /** In the order of the solver's rows. */
  private final List<Cut> loaded = new ArrayList<>();

  private final List<Cut> pool = new ArrayList<>();
  private final Deque<Cut> proved = new ArrayDeque<>();
  private final Deque<WarmStart> starts = new ArrayDeque<>();

  /** The depth at which the rows were last used, and the least that the proof has had since. */
  private int usedDepth;

  private int minDepth;

  Rows(ProofWriter writer, LpSolver solver, Formulation formulation, WorkCounter counter) {
    this.writer = writer;
    this.solver = solver;
    this.formulation = formulation;
    this.counter = counter;
    proof = writer.proof();
    for (int node : formulation.rows()) {
      Row row = definition(node);
      if (!row.isFree()) {
        load(Cut.permanent(row, node));
      }
    }
    writer.observe(this);
  }

  public int size() {
    return loaded.size();
  }

  public Cut get(int index) {
    return loaded.get(index);
  }

  /**
   * The cut that a sum of nodes with columns is at least a number. It is not yet added.
   *
   * @param depth it is valid for as long as the case at this depth is open
   */
  public Cut cut(
      int[] terms, double[] coefficients, double lower, int depth, Cut.Derivation derivation) {
    for (int k = 0; k < terms.length; k++) {
      builder.add(formulation.column(terms[k]), coefficients[k]);
    }
    return new Cut(builder.atLeast(lower), terms, coefficients, depth, derivation);
  }

  public void add(Cut cut) {
    update();
    load(cut);
  }

  /** Adds a cut that waits in a pool whenever it is slack for long. */
  public void addPooled(Cut cut) {
    cut.isPooled = true;
    add(cut);
  }

  /** Adds the cuts of the pool that the point violates by a distance, and says how many. */
  public int separatePool(double[] point, double minEfficacy) {
    update();
    int before = loaded.size();
    for (Cut cut : pool) {
      counter.add(5L + cut.row.size());
      if (!cut.isLoaded && cut.row.efficacy(point) > minEfficacy) {
        load(cut);
      }
    }
    pool.removeIf(cut -> cut.isLoaded);
    return loaded.size() - before;
  }

  /** Gives the cut a node in the present case, with the best bound that its steps prove. */
  public void prove(Cut cut) {
    if (cut.node >= 0 || cut.derivation == null) {
      return;
    }
    cut.derivation.premises().forEach(this::prove);
    if (proof.isContradicted()) {
      return;
    }
    cut.node = writer.defineSum(cut.terms, cut.coefficients);
    proved.push(cut);
    if (proof.range(cut.node).lo() < cut.row.lower()) {
      cut.derivation.prove(writer, cut.node);
    }
    double size = Math.abs(cut.row.lower()) + cut.row.norm();
    cut.hasFailed =
        !proof.isContradicted()
            && proof.range(cut.node).lo() < cut.row.lower() - MAX_SHORTFALL * size;
  }

  /** Removes the cuts that could not be proved, and says whether there were any. */
  public boolean removeFailed() {
    return remove(cut -> cut.hasFailed);
  }

  /** Removes the cuts that have been slack for so many solves, if there are enough of them. */
  public void removeOld(int minAge) {
    int old = 0;
    for (int i = 0; i < loaded.size(); i++) {
      old += loaded.get(i).age >= minAge ? 1 : 0;
    }
    if (old > OLD_SHARE * loaded.size()) {
      remove(cut -> cut.age >= minAge);
    }
  }

  /** The next solve in this case, after an inner one has closed, starts from the present basis. */
  public void saveBasis() {
    update();
    if (!starts.isEmpty() && starts.element().depth() == proof.depth()) {
      starts.pop();
    }
    List<Cut> tight = new ArrayList<>();
    for (int i = 0; i < loaded.size(); i++) {
      if (loaded.get(i).derivation != null && solver.isTight(i)) {
        tight.add(loaded.get(i));
      }
    }
    starts.push(new WarmStart(proof.depth(), solver.basis(), tight));
  }

  /** Returns to the basis that was saved last. */
  public void restoreBasis() {
    if (!starts.isEmpty()) {
      for (Cut cut : starts.element().tight()) {
        load(cut);
      }
      solver.setBasis(starts.element().basis());
    }
  }

  @Override
  public void caseClosed() {
    minDepth = Math.min(minDepth, proof.depth());
    while (!proved.isEmpty() && proved.element().node >= proof.size()) {
      proved.pop().node = -1;
    }
  }

  /** Drops what went with the cases that have closed. */
  void update() {
    if (minDepth < usedDepth) {
      remove(cut -> cut.depth > minDepth);
      pool.removeIf(cut -> cut.depth > minDepth);
      while (!starts.isEmpty() && starts.element().depth() > minDepth) {
        starts.pop();
      }
      restoreBasis();
    }
    usedDepth = proof.depth();
    minDepth = usedDepth;
  }

  /** Call it after a solve. */
  void age() {
    for (int i = 0; i < loaded.size(); i++) {
      Cut cut = loaded.get(i);
      cut.age = cut.derivation == null || solver.isTight(i) ? 0 : cut.age + 1;
    }
    counter.add(4L * loaded.size());
  }

  void load(Cut cut) {
    if (!cut.isLoaded && !cut.hasFailed) {
      cut.isLoaded = true;
      cut.age = 0;
      loaded.add(cut);
      solver.addRow(cut.row);
      counter.add(15L * cut.row.size() + 100);
    }
  }

  private boolean remove(Predicate<Cut> test) {
    int before = loaded.size();
    solver.removeRows(index -> test.test(loaded.get(index)));
    if (solver.rowCount() == before) {
      return false;
    }
    for (Cut cut : loaded) {
      cut.isLoaded = !test.test(cut);
      if (!cut.isLoaded && cut.isPooled && !cut.hasFailed && pool.size() < MAX_POOL_SIZE) {
        pool.add(cut);
      }
    }
    loaded.removeIf(cut -> !cut.isLoaded);
    counter.add(10L * before);
    return true;
  }

  /** A side that the ranges of the terms imply is left out. */
  private Row definition(int node) {
    Node.Sum sum = (Node.Sum) proof.node(node);
    for (int k = 0; k < sum.operands().length; k++) {
      builder.add(
          formulation.column(sum.operands()[k]), sum.coefficients()[k].enclosure().middle());
    }
    builder.addConstant(sum.constant().enclosure().middle());
    if (formulation.column(node) >= 0) {
      return builder.add(formulation.column(node), -1).build(0, 0);
    }
    Interval range = proof.range(node);
    Interval image = sum.range(proof::range);
    return builder.build(
        range.isPoint() || range.lo() > image.lo() ? range.lo() : Double.NEGATIVE_INFINITY,
        range.isPoint() || range.hi() < image.hi() ? range.hi() : Double.POSITIVE_INFINITY);
  }
}
