package io.certifront.service.report;

import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.tape.TapeCompiler;
import java.util.List;

/** Works out how far a design is from the limit of each constraint. */
final class Slacks {
  private final List<Constraint> constraints;
  private final double equalityTolerance;
  private final IntervalEvaluator evaluator;
  private final int[] slots;

  Slacks(Model model, double equalityTolerance) {
    this.equalityTolerance = equalityTolerance;
    constraints = model.constraints();
    int[] nodes = constraints.stream().mapToInt(Constraint::node).toArray();
    TapeCompiler compiler = new TapeCompiler(model.graph().copy(), model.variables().size());
    Tape tape = compiler.compile(nodes, new int[0], new int[0]);
    slots = compiler.slots(nodes);
    evaluator = IntervalEvaluator.exact(tape);
  }

  /** The slacks of a feasible design, from below: one that is lost in rounding is 0. */
  double[] at(double[] x) {
    boolean defined = evaluator.evaluatePoint(x);
    double[] slacks = new double[slots.length];
    for (int c = 0; c < slacks.length; c++) {
      double high = evaluator.hi(slots[c]);
      double slack =
          constraints.get(c).equality()
              ? equalityTolerance - Math.max(high, -evaluator.lo(slots[c]))
              : -high;
      slacks[c] = defined ? Math.max(0, slack) : Double.NaN;
    }
    return slacks;
  }
}
