package io.certifront.service.report;

import io.certifront.core.model.Constraint;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.tape.TapeCompiler;
import java.util.Arrays;
import java.util.List;

/** Works out how far a design is from the limit of each constraint. */
final class Slacks {
  /** A constraint counts as active if a move of the variables by this share could break it. */
  private static final double ACTIVE_MOVE = 1e-7;

  private static final int SAMPLED_DESIGNS = 15;

  private final List<Variable> variables;
  private final List<Constraint> constraints;
  private final double equalityTolerance;
  private final IntervalEvaluator evaluator;
  private final int[] slots;

  Slacks(Model model, double equalityTolerance) {
    this.equalityTolerance = equalityTolerance;
    variables = model.variables();
    constraints = model.constraints();
    int[] nodes = constraints.stream().mapToInt(Constraint::node).toArray();
    TapeCompiler compiler = new TapeCompiler(model.graph().copy(), model.variables().size());
    Tape tape = compiler.compile(nodes, new int[0], new int[0]);
    slots = compiler.slots(nodes);
    evaluator = IntervalEvaluator.exact(tape);
  }

  /**
   * For each constraint, the slack up to which it counts as active. It is the median over some of
   * the designs, since a constraint may be steep near a few.
   */
  double[] activeBelow(List<double[]> designs) {
    int count = Math.min(SAMPLED_DESIGNS, designs.size());
    double[][] widths = new double[slots.length][Math.max(1, count)];
    double[] box = new double[2 * variables.size()];
    for (int d = 0; d < count; d++) {
      double[] x = designs.get(d * designs.size() / count);
      for (int i = 0; i < x.length; i++) {
        Variable variable = variables.get(i);
        double scale = Math.min(variable.scale(x[i]), 1 + Math.abs(x[i]));
        double move = variable.isMovable() ? ACTIVE_MOVE * scale : 0;
        box[2 * i] = x[i] - move;
        box[2 * i + 1] = x[i] + move;
      }
      boolean defined = evaluator.evaluate(box);
      for (int c = 0; defined && c < slots.length; c++) {
        double width = evaluator.hi(slots[c]) - evaluator.lo(slots[c]);
        widths[c][d] = Double.isFinite(width) ? width : 0;
      }
    }
    return Arrays.stream(widths)
        .mapToDouble(row -> Arrays.stream(row).sorted().toArray()[row.length / 2])
        .toArray();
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
