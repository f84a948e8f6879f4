package io.certifront.prover.cover;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.core.front.BoundSet;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.log.ProofWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Knows what is left of objective space in the present case, and proves the rest covered. What is
 * left lies below the corners of the cells that no bound vector covers and no cut excludes.
 */
public final class Cutoffs implements ProofWriter.Observer {
  private static final int CELL_WORK = 40;

  private final ProofWriter writer;
  private final Proof proof;
  private final WorkCounter counter;
  private final Targets targets;
  private final int[] objectives;
  private final ObjectiveCuts cuts;
  private final Cell root;
  private final Deque<CaseMark> marks = new ArrayDeque<>();
  private final BoundSet conceded;
  private double @Nullable [] best;

  public Cutoffs(ProofWriter writer, Targets targets, WorkCounter counter) {
    this.writer = writer;
    this.targets = targets;
    this.counter = counter;
    proof = writer.proof();
    objectives = targets.objectives();
    cuts = new ObjectiveCuts(writer, objectives);
    root = new Cell(targets);
    conceded = new BoundSet(objectives.length);
    writer.observe(this);
  }

  /** The nodes that corners and cuts are about. Not to be changed. */
  public int[] objectives() {
    return objectives;
  }

  /**
   * Defines a sum of the objectives, whose lower end the caller then raises. It serves as a cut
   * until the present case closes.
   *
   * @param weights none is negative
   */
  public int newCut(double[] weights) {
    return cuts.add(weights);
  }

  /** The open corner that is largest in one objective; null if none is open. It may be infinite. */
  public double @Nullable [] openCorner(int objective) {
    best = null;
    search(root, objective);
    return best;
  }

  /** Whether the ranges or a cut show that no design in question is at most this corner. */
  public boolean excludes(double[] corner) {
    for (int i = 0; i < corner.length; i++) {
      if (corner[i] < proof.range(objectives[i]).lo()) {
        return true;
      }
    }
    return cuts.excluding(corner) >= 0;
  }

  /**
   * Lowers each objective's upper end to the open corners. Returns false if the case is
   * contradicted.
   */
  public boolean peel() {
    for (int i = 0; i < objectives.length && !proof.isContradicted(); i++) {
      double[] corner = openCorner(i);
      Interval range = proof.range(objectives[i]);
      if (corner == null) {
        cover(root);
        break;
      } else if (Math.nextUp(corner[i]) < range.hi()) {
        writer.assume(Literal.atLeast(objectives[i], Math.nextUp(corner[i])));
        cover(root);
        writer.close();
      }
    }
    return !proof.isContradicted();
  }

  /** Gives up the present case: the lower ends of its objectives become a bound vector. */
  public void concede() {
    double[] vector = new double[objectives.length];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = proof.range(proof.problem().objectives().get(i).node()).lo() + 0.0;
    }
    conceded.add(vector);
    writer.bound(vector);
  }

  /** The bound vectors of the cases that were given up. */
  public BoundSet conceded() {
    return conceded;
  }

  @Override
  public void caseClosed() {
    cuts.dropUndefined();
    while (!marks.isEmpty() && marks.element().depth > proof.depth()) {
      marks.pop().open = false;
    }
  }

  /** Returns true if the whole cell is closed. */
  private boolean search(Cell cell, int objective) {
    if (cell.closedIn != null && cell.closedIn.open) {
      return true;
    }
    double[] corner = corner(cell);
    if (best != null && corner[objective] <= best[objective]) {
      return false;
    }
    counter.add(CELL_WORK + 4L * cuts.size());
    boolean closed = true;
    if (cuts.excluding(corner) < 0) {
      if (cell.pivot() < 0) {
        best = corner;
        return false;
      }
      double[] pivot = targets.vectors().get(cell.pivot());
      int last = lastPart(pivot);
      // The part that is below the pivot in this objective is the least likely to hold the best.
      for (int k = 1; k <= objectives.length; k++) {
        int i = (objective + k) % objectives.length;
        Cell part = i <= last && pivot[i] > proof.range(objectives[i]).lo() ? cell.part(i) : null;
        closed &= part == null || search(part, objective);
      }
    }
    if (closed) {
      if (marks.isEmpty() || marks.element().depth < proof.depth()) {
        marks.push(new CaseMark(proof.depth()));
      }
      cell.closedIn = marks.element();
    }
    return closed;
  }

  /** The parts after this one lie above the objectives' ranges. */
  private int lastPart(double[] pivot) {
    int i = 0;
    while (i < pivot.length - 1
        && (pivot[i] <= proof.range(objectives[i]).lo()
            || below(i, pivot[i]) < proof.range(objectives[i]).hi())) {
      i++;
    }
    return i;
  }

  /** Writes the proof that a closed cell holds no design in question. The ranges lie within it. */
  private void cover(Cell cell) {
    counter.add(CELL_WORK + 4L * cuts.size());
    int cut = cuts.excluding(corner(cell));
    if (cut >= 0) {
      writer.narrow(cut);
    }
    if (proof.isContradicted() || cell.pivot() < 0) {
      return;
    }
    double[] pivot = targets.vectors().get(cell.pivot());
    for (int i = 0; i < objectives.length && !proof.isContradicted(); i++) {
      Cell part = pivot[i] > proof.range(objectives[i]).lo() ? cell.part(i) : null;
      if (part != null) {
        writer.assume(Literal.atMost(objectives[i], below(i, pivot[i])));
        cover(part);
        if (!writer.close()) {
          return;
        }
      }
    }
    writer.propagateNogood(targets.firstNogood() + cell.pivot());
  }

  private double[] corner(Cell cell) {
    double[] corner = new double[objectives.length];
    for (int i = 0; i < corner.length; i++) {
      corner[i] = Math.min(below(i, cell.upper(i)), proof.range(objectives[i]).hi());
    }
    return corner;
  }

  /** The upper end of an objective's values that are less than a limit. */
  private double below(int objective, double limit) {
    return proof.isWhole(objectives[objective]) ? Math.ceil(limit) - 1 : limit;
  }
}
