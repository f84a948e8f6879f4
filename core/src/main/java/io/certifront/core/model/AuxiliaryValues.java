package io.certifront.core.model;

import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.tape.TapeCompiler;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out the variables that a {@link Lifting} has added, in floating point, for a design that is
 * only a guess. An instance belongs to one thread.
 */
public final class AuxiliaryValues {
  private final List<Variable> variables;
  private final int[] slots;
  private final @Nullable PointEvaluator evaluator;

  public AuxiliaryValues(Model model) {
    variables = model.variables();
    Lifting lifting = model.lifting();
    if (lifting == null) {
      slots = new int[0];
      evaluator = null;
      return;
    }
    int[] nodes = lifting.definitions().stream().mapToInt(node -> node).toArray();
    TapeCompiler compiler = new TapeCompiler(model.graph(), variables.size() - nodes.length);
    evaluator = new PointEvaluator(compiler.compile(nodes, new int[0], new int[0]));
    slots = compiler.slots(nodes);
  }

  /** Overwrites the added variables of a design with the values that the others give them. */
  public void update(double[] x) {
    if (evaluator != null) {
      evaluator.evaluate(x);
      for (int k = 0, i = variables.size() - slots.length; k < slots.length; k++, i++) {
        x[i] = variables.get(i).nearest(evaluator.values[slots[k]]);
      }
    }
  }

  /** A copy of a design of the written problem, with the added variables. */
  public double[] extend(double[] design) {
    double[] x = Arrays.copyOf(design, variables.size());
    update(x);
    return x;
  }
}
